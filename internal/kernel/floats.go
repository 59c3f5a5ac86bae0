package kernel

import "github.com/widerand/widerand/internal/mem"

// Float is the type of a floating-point value.
type Float interface{ ~float32 | ~float64 }

// Unit returns the float in [0, 1) that the top 24 or 53 bits of a draw spell.
// W has the size of F.
func Unit[F Float, W uint32 | uint64](x W) F {
	if mem.Size[F]() == 4 {
		return F(F(int32(x>>8)) * 0x1p-24)
	}
	return F(F(int64(x>>11)) * 0x1p-53)
}

// Stretch maps u from [0, 1) to [lo, hi), where hi-lo is finite. Rounding to
// nearest leaves lo half a share and gives the other half to hi, so hi turns
// into lo. The conversion keeps the product from being fused with the sum.
func Stretch[F Float](u, lo, hi F) F {
	if v := lo + F(u*(hi-lo)); v < hi {
		return v
	}
	return lo
}

// Floats writes the Unit of each draw. W has the size of F.
func Floats[F Float, W uint32 | uint64](dst []F, src []W) {
	if mem.Size[F]() == 4 {
		floats32(mem.As[float32](dst), mem.As[uint32](src))
	} else {
		floats64(mem.As[float64](dst), mem.As[uint64](src))
	}
}

// StepFloats is Floats on draws from the lanes.
func StepFloats[F Float](dst []F, l *Lanes) {
	if mem.Size[F]() == 4 {
		stepFloats32(mem.As[float32](dst), l)
	} else {
		stepFloats64(mem.As[float64](dst), l)
	}
}

// Uniforms writes the Stretch of the Unit of each draw. W has the size of F.
func Uniforms[F Float, W uint32 | uint64](dst []F, src []W, lo, hi F) {
	if mem.Size[F]() == 4 {
		uniforms32(mem.As[float32](dst), mem.As[uint32](src), float32(lo), float32(hi))
	} else {
		uniforms64(mem.As[float64](dst), mem.As[uint64](src), float64(lo), float64(hi))
	}
}

// StepUniforms is Uniforms on draws from the lanes.
func StepUniforms[F Float](dst []F, l *Lanes, lo, hi F) {
	if mem.Size[F]() == 4 {
		stepUniforms32(mem.As[float32](dst), l, float32(lo), float32(hi))
	} else {
		stepUniforms64(mem.As[float64](dst), l, float64(lo), float64(hi))
	}
}

func floatsGo[F Float, W uint32 | uint64](dst []F, src []W) {
	dst = dst[:len(src)]
	for i, x := range src {
		dst[i] = Unit[F](mem.Little(x))
	}
}

func uniformsGo[F Float, W uint32 | uint64](dst []F, src []W, lo, hi F) {
	dst = dst[:len(src)]
	for i, x := range src {
		dst[i] = Stretch(Unit[F](mem.Little(x)), lo, hi)
	}
}

func stepFloatsGo[F Float, W uint32 | uint64](dst []F, l *Lanes) {
	var buf [2 * LaneCount]W
	for ; len(dst) > 0; dst = dst[StepBytes/mem.Size[W]():] {
		floatsGo(dst, StepGo(l, &buf))
	}
}

func stepUniformsGo[F Float, W uint32 | uint64](dst []F, l *Lanes, lo, hi F) {
	var buf [2 * LaneCount]W
	for ; len(dst) > 0; dst = dst[StepBytes/mem.Size[W]():] {
		uniformsGo(dst, StepGo(l, &buf), lo, hi)
	}
}
