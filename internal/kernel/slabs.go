package kernel

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/support/mem"
)

// InSlab returns the position that the draw y chooses in slab id. Slabs are one
// unit wide, and the one numbered middle starts at 0. No position is 0.
func InSlab(id uint64, middle float64, y uint64) float64 {
	return float64(int64(id)) - middle + Midpoint(y)
}

// A Line maps t to (t*Step + Base) * Rescale, held from Min to Max. Rescale is a power of two that
// keeps the sum within a float's range. No field is -0.
type Line struct{ Step, Base, Rescale, Min, Max float64 }

// At returns the line at t.
func (l *Line) At(t float64) float64 {
	v := float64(arith.MulAdd(t, l.Step, l.Base) * l.Rescale)
	if v <= l.Min {
		return l.Min
	}
	if v >= l.Max {
		return l.Max
	}
	return v
}

func slabsGo[F Float](
	dst []F, src []uint64, table []uint64, count uint64, middle, step, base, rescale, minimum, maximum float64,
) int {
	line := Line{step, base, rescale, minimum, maximum}
	dst = dst[:len(src)/2]
	for i := range dst {
		id := Pick(table, mem.Little(src[2*i]))
		if id >= count {
			return i
		}
		dst[i] = F(line.At(InSlab(id, middle, mem.Little(src[2*i+1]))))
	}
	return len(dst)
}

// InCountSlab returns the count that the low bits of the draw y choose in slab id. Each slab holds
// 2^shift counts, and the first slab starts at offset.
func InCountSlab(id, shift, offset, y uint64) uint64 {
	return id<<(shift&63) | y&(1<<(shift&63)-1) + offset
}

func countSlabsGo(dst []uint64, src []uint64, table []uint64, count, shift, offset uint64) int {
	dst = dst[:len(src)/2]
	for i := range dst {
		id := Pick(table, mem.Little(src[2*i]))
		if id >= count {
			return i
		}
		dst[i] = InCountSlab(id, shift, offset, mem.Little(src[2*i+1]))
	}
	return len(dst)
}

// NewLine returns the line base + t*step*unit, held within [lo, hi]. The step is from 1e-50 to 1e50.
func NewLine(base, step, unit, lo, hi float64) Line {
	// A huge or tiny unit is brought toward 1 by a power of two, so that the sum neither overflows
	// nor loses digits.
	rescale := 1.0
	if size := math.Abs(unit); size > 0x1p600 {
		rescale = 0x1p300
	} else if size < 0x1p-600 && math.Abs(base) < 1 {
		rescale = 0x1p-700
	}
	// Adding 0 turns -0 into 0.
	return Line{
		Step:    float64(unit/rescale*step) + 0,
		Base:    float64(base/rescale) + 0,
		Rescale: rescale,
		Min:     lo + 0,
		Max:     hi + 0,
	}
}
