// Package f32kernel has the kernels of package f32, with their twins. They are partial kernels, as
// package kernel describes them, and stop at a rare draw. dst may be the memory of src, if that is
// whole steps. Package f32rule explains the arithmetic.
package f32kernel

import (
	"github.com/widerand/widerand/internal/numeric/f32rule"
	"github.com/widerand/widerand/internal/numeric/fused"
	"github.com/widerand/widerand/internal/support/inline"
	"github.com/widerand/widerand/internal/support/mem"
)

// untilRare copies the draws up to the first rare one to dst, and returns that part of it.
func untilRare(dst []float32, src []uint32) []float32 {
	draws := mem.As[uint32](dst)[:len(src)]
	copy(draws, src)
	for i, x := range draws {
		if mem.BigEndian {
			x = mem.Little(x)
			draws[i] = x
		}
		if !f32rule.IsUsual(x) {
			return dst[:i]
		}
	}
	return dst[:len(src)]
}

// inFours applies a rule to all values. It inlines, so the rule is called directly and nothing moves
// to the heap.
func inFours(values []float32, rule func(*f32rule.Four)) {
	inline.Fill(func() {
		bits := mem.As[uint32](values)
		for ; len(bits) >= 4; bits = bits[4:] {
			rule((*f32rule.Four)(bits))
		}
		if len(bits) > 0 {
			var last f32rule.Four
			copy(last[:], bits)
			rule(&last)
			copy(bits, last[:])
		}
	})
}

func normalsGo(dst []float32, src []uint32, loc, scale float32) int {
	dst = untilRare(dst, src)
	inFours(dst, f32rule.Normals)
	fused.FMAs32(dst, scale, loc)
	return len(dst)
}

func logNormalsGo(dst []float32, src []uint32, loc, scale float32) int {
	return AnyLogNormals(dst, src, loc, scale)
}

// AnyLogNormals is LogNormals for any parameters.
func AnyLogNormals(dst []float32, src []uint32, loc, scale float32) int {
	n := Normals(dst, src, loc, scale)
	for i, y := range dst[:n] {
		dst[i] = f32rule.Exp(y)
	}
	return n
}

func exponentialsGo(dst []float32, src []uint32, scale float32) int {
	dst = untilRare(dst, src)
	inFours(dst, f32rule.Exponentials)
	for i := range dst {
		dst[i] *= scale
	}
	return len(dst)
}

func gumbelsGo(dst []float32, src []uint32, loc, scale float32) int {
	dst = untilRare(dst, src)
	inFours(dst, f32rule.Exponentials)
	inFours(dst, f32rule.Gumbels)
	fused.FMAs32(dst, scale, loc)
	return len(dst)
}
