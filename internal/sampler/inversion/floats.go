package inversion

import (
	"math"
	"slices"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
	"github.com/widerand/widerand/internal/support/mem"
)

// Floats has the quantiles of a continuous distribution. It is read-only.
type Floats struct {
	bins  *binTable // of a histogram, which needs none of the rest, or nil
	table table

	exact        quantileFunc  // serves where the table does not, from minNear on
	distribution *Distribution // serves under minNear
}

// An accuracy says how closely a table follows the exact quantiles.
type accuracy struct {
	tolerance float64 // the relative error of p that a row may have where it is checked
	maxSplits int     // how many rows may be cut into sub-rows
}

// Each tolerance is a quarter of what is promised. The built-in splits keep all the tables under 256 KiB.
var (
	builtInAccuracy = accuracy{0.25e-12, 24}
	ownAccuracy     = accuracy{0.25e-10, 128} // of a distribution that a user has made
)

func constantQuantiles(x float64) *Floats {
	return &Floats{table: table{rows: slices.Repeat([]kernel.Row{{x}}, kernel.RowCount(0))}}
}

// A quantileFunc returns the point beyond which the tail on a side has the mass p, which is from minNear to 1/2.
type quantileFunc func(p float64, side Side) Value

// exactQuantiles is what a table is built from.
type exactQuantiles struct {
	forTable quantileFunc // for the calls that build it, which come in order and from one goroutine
	shared   quantileFunc // for later calls, from any
	accuracy
}

func tabulate(d *Distribution, e exactQuantiles) *Floats {
	b := tabulation{e.forTable, d.ends, e.accuracy}
	return &Floats{table: b.table(), exact: e.shared, distribution: d}
}

// Quantile returns the quantile at u, which is from 0 to 1.
//
//go:noinline
func (f *Floats) Quantile(u float64) float64 { return f.ofTail(kernel.TailOf(u)) }

// Sample returns the quantile at the probability that an 8-byte draw stands for.
func (f *Floats) Sample(s *stream.State) float64 { return f.ofTail(kernel.TailOfDraw(s.Uint64())) }

// ofTail is the rule for one value. side is 0 for Lower and 1 for Upper.
func (f *Floats) ofTail(p float64, side uint64) float64 {
	return inline.Variate(func() float64 {
		if f.bins != nil {
			return f.bins.quantile(p, side)
		}
		index, place := kernel.RowOf(p, side, f.table.bits)
		row := &f.table.rows[index]
		x := row.At(place)
		if math.IsNaN(x) {
			return f.leftover(row, place, p, Side(side))
		}
		return x
	})
}

// leftover returns the value for a row that has no polynomial.
func (f *Floats) leftover(row *kernel.Row, place, p float64, side Side) float64 {
	if x := f.table.below(row, place); !math.IsNaN(x) {
		return x
	}
	ends := f.distribution.ends
	if !(p > 0) {
		return ends[side]
	}
	x := f.exact(max(p, minNear), side).Sum()
	if p < minNear { // the two depths may round differently, and their values must still be in order
		farther := f.distribution.cumulative(far).quantile(p, side).Sum()
		x = [...]float64{Lower: min(x, farther), Upper: max(x, farther)}[side]
	}
	return min(max(x, ends[Lower]), ends[Upper])
}

// A batch is the memory in which the first kernel hands the rows and places to the second.
type batch struct {
	rows   [kernel.MaxMarks]uint64
	places [kernel.MaxMarks]float64
}

// minBatch is the fewest values that repay clearing a batch.
const minBatch = 2 * kernel.Group

// FillQuantiles sets dst[i] to the Quantile of u[i]. dst may be u.
func (f *Floats) FillQuantiles(dst, u []float64) {
	if f.bins != nil {
		f.bins.fillQuantiles(dst, u)
		return
	}
	done := 0
	if len(dst) >= minBatch {
		done = len(dst) &^ (kernel.Group - 1)
		f.fillGroups(dst[:done], u[:done])
	}
	for i := done; i < len(dst); i++ {
		dst[i] = f.Quantile(u[i])
	}
}

func (f *Floats) fillGroups(dst, u []float64) {
	var b batch
	var kept [kernel.MaxMarks]float64
	for len(dst) > 0 {
		n := min(len(dst), kernel.MaxMarks)
		from := u[:n]
		if &dst[0] == &u[0] { // the leftovers need u after dst is written
			from = kept[:copy(kept[:], from)]
		}
		var leftovers kernel.Marks
		kernel.FindRows(b.rows[:n], b.places[:], from, f.table.bits)
		kernel.EvaluateRows(&leftovers, dst[:n], b.rows[:], b.places[:], f.table.rows)
		for i := range leftovers.All {
			dst[i] = f.Quantile(from[i])
		}
		dst, u = dst[n:], u[n:]
	}
}

// InvertTails replaces each signed tail by its quantile. kernel.SplitTail says what those are.
func (f *Floats) InvertTails(tails []float64) {
	if f.bins != nil {
		f.bins.fill(tails, tails)
		return
	}
	if len(tails) >= minBatch {
		done := len(tails) &^ (kernel.Group - 1)
		f.invertGroups(tails[:done])
		tails = tails[done:]
	}
	for i, tail := range tails {
		tails[i] = f.ofTail(kernel.SplitTail(tail))
	}
}

func (f *Floats) invertGroups(tails []float64) {
	var b batch
	var kept [kernel.MaxMarks]float64
	for part := range slices.Chunk(tails, kernel.MaxMarks) {
		copy(kept[:], part)
		var leftovers kernel.Marks
		kernel.TailRows(b.rows[:len(part)], b.places[:], part, f.table.bits)
		kernel.EvaluateRows(&leftovers, part, b.rows[:], b.places[:], f.table.rows)
		for i := range leftovers.All {
			part[i] = f.ofTail(kernel.SplitTail(kept[i]))
		}
	}
}

// Fill fills dst with the values of Sample.
func (f *Floats) Fill(s *stream.State, dst []float64) {
	if len(dst) >= minBatch {
		done := len(dst) &^ (kernel.Group - 1)
		f.drawGroups(s, dst[:done])
		dst = dst[done:]
	}
	for i := range dst {
		dst[i] = f.Sample(s)
	}
}

func (f *Floats) drawGroups(s *stream.State, dst []float64) {
	var b batch
	for len(dst) > 0 {
		src := stream.TakeGroups(s, min(len(dst), kernel.MaxMarks), kernel.Group)
		n := len(src)
		if f.bins != nil {
			kernel.DrawSignedTails(dst[:n], src)
			f.bins.fill(dst, dst[:n])
			dst = dst[n:]
			continue
		}
		var leftovers kernel.Marks
		kernel.DrawRows(b.rows[:n], b.places[:], src, f.table.bits)
		kernel.EvaluateRows(&leftovers, dst[:n], b.rows[:], b.places[:], f.table.rows)
		for i := range leftovers.All {
			p, side := kernel.TailOfDraw(mem.Little(src[i]))
			dst[i] = f.leftover(&f.table.rows[b.rows[i]/kernel.RowBytes], b.places[i], p, Side(side))
		}
		dst = dst[n:]
	}
}
