package column

import (
	"iter"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/mem"
)

// A Batch is a run of elements that a function works on at once.
type Batch struct {
	// Len is a multiple of kernel.Group, or else less than that. The function may lower it, before
	// it asks for any slice.
	Len int

	at      int
	longest int
	stages  []uint64 // longest words for each
}

// maxStages is enough for dst and four parameters.
const maxStages = 5

// Batches yields all elements of d, at most longest at a time, and stores the values of each batch.
// longest is a multiple of kernel.Group, and at most kernel.MaxMarks.
func (d *Dst) Batches(longest int) iter.Seq[*Batch] {
	return func(yield func(*Batch) bool) {
		b := Batch{longest: min(longest, d.len)}
		// Go clears a variable on the stack, so a short call gets a small one.
		const short = maxStages * 2 * kernel.Group
		if need := d.stages * b.longest; need > short {
			b.stages = new([maxStages * kernel.MaxMarks]uint64)[:]
		} else if need > 0 {
			b.stages = new([short]uint64)[:]
		}
		for ; b.at < d.len; b.at += b.Len {
			b.Len = min(d.len-b.at, b.longest)
			if b.Len > kernel.Group {
				b.Len &^= kernel.Group - 1
			}
			if !yield(&b) {
				return
			}
			if d.stage != 0 {
				d.store(&b)
			}
		}
	}
}

// stageOf returns the memory of a stage, which are numbered from 1.
func stageOf[T float64 | int64](b *Batch, number int) []T {
	return mem.As[T](b.stages[(number-1)*b.longest:][:b.longest])
}

func (d *Dst) store(b *Batch) {
	if d.As == Counts {
		d.storeCounts(d.Counts(b), b.at)
	} else {
		d.storeFloats(d.Floats(b), b.at)
	}
}

// Floats returns the place for b's values.
func (d *Dst) Floats(b *Batch) []float64 {
	if d.stage != 0 {
		return stageOf[float64](b, d.stage)[:b.Len]
	}
	return view[float64](&d.Slice)[b.at:][:b.Len]
}

// Counts returns the place for b's values, if they are counts.
func (d *Dst) Counts(b *Batch) []int64 {
	if d.stage != 0 {
		return stageOf[int64](b, d.stage)[:b.Len]
	}
	return view[int64](&d.Slice)[b.at:][:b.Len]
}

// Bools returns the place for b's values, if they are bools.
func (d *Dst) Bools(b *Batch) []bool { return view[bool](&d.Slice)[b.at:][:b.Len] }

// Floats returns b's elements. It must be called for every batch, and they must not be changed.
func (p *Param) Floats(b *Batch) []float64 {
	if p.stage == 0 {
		return view[float64](&p.Slice)[b.at:][:b.Len]
	}
	stage := stageOf[float64](b, p.stage)
	if p.len > 1 {
		kernel.ToFloat64s(stage[:b.Len], view[float32](&p.Slice)[b.at:])
	} else if b.at == 0 {
		repeat(stage, p.Min)
	}
	return stage[:b.Len]
}

// Counts returns b's elements as counts. It must be called for every batch, and they must not be changed.
func (p *Param) Counts(b *Batch) []int64 {
	if p.stage == 0 {
		return view[int64](&p.Slice)[b.at:][:b.Len]
	}
	stage := stageOf[int64](b, p.stage)
	if p.len > 1 {
		p.loadCounts(stage[:b.Len], b.at)
	} else if b.at == 0 {
		repeat(stage, p.count(0))
	}
	return stage[:b.Len]
}

func repeat[T float64 | int64](dst []T, x T) {
	for i := range dst {
		dst[i] = x
	}
}
