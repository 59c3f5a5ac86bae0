package inversion

import (
	"math"
	"slices"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/portable"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
	"github.com/widerand/widerand/internal/support/mem"
)

// MinTruncatedMass is the least share of the mass that a truncation may keep.
const MinTruncatedMass = 0x1p-60

// Floats has the quantiles of a continuous distribution. It is read-only.
type Floats struct {
	support [2]float64

	// A histogram has no table. Any other distribution has one, and a curve unless it is a single value.
	histogram *histogram
	table     table
	curve     *curve
}

// These are the relative errors of p that a row may have at the places where it is checked. Each is a
// quarter of what is promised.
const (
	builtInTolerance = 0.25e-12
	userTolerance    = 0.25e-10
)

// These are how many rows may be cut into sub-rows. The first keeps all the tables under 256 KiB.
const builtInSplits, userSplits = 24, 128

// OfCurve returns the quantiles of a built-in distribution.
func OfCurve(description Curve) *Floats {
	if description.Support[Lower] == description.Support[Upper] {
		return OfConstant(description.Support[Lower])
	}
	c := &curve{Curve: description}
	c.fit()
	return tabulate(c, builtInTolerance, builtInSplits)
}

// OfDensity returns the quantiles of a user's density, or an error that says what is wrong with it
// and where. The points ascend, and one is finite.
func OfDensity(logDensity func(float64) float64, points []float64) (*Floats, error) {
	m, err := userModel(logDensity, points)
	if err != nil {
		return nil, err
	}
	ends := [2]float64{points[0], points[len(points)-1]}
	c := &curve{Curve: Curve{Ends: ends, Scale: Direct{1}, Support: ends}, model: m}
	return tabulate(c, userTolerance, userSplits), nil
}

// OfHistogram returns the quantiles of a histogram, and takes over its slices. The edges ascend. The
// weights are finite and not negative, and one is positive.
func OfHistogram(edges, weights []float64) *Floats {
	h := newHistogram(edges, weights)
	return &Floats{support: h.support(), histogram: h}
}

// OfConstant returns the quantiles of a distribution that has one value.
func OfConstant(x float64) *Floats {
	rows := slices.Repeat([]kernel.Row{{x}}, kernel.RowCount(0))
	return &Floats{support: [2]float64{x, x}, table: table{rows: rows}}
}

func tabulate(c *curve, tolerance float64, maxSplits int) *Floats {
	b := tabulation{c.quantile, c.Support, tolerance, maxSplits}
	return &Floats{support: c.Support, table: b.table(), curve: c}
}

// Truncated returns the part from lo to hi, or nil if that has under MinTruncatedMass of the mass.
func (f *Floats) Truncated(lo, hi float64) *Floats {
	lo, hi = max(lo, f.support[Lower]), min(hi, f.support[Upper])
	switch {
	case lo == f.support[Lower] && hi == f.support[Upper]:
		return f
	case lo >= hi:
		return nil
	case f.histogram != nil:
		edges, masses := f.histogram.cut(lo, hi)
		var total float64
		for _, mass := range masses {
			total += mass
		}
		if total < MinTruncatedMass {
			return nil
		}
		return OfHistogram(edges, masses)
	}
	part := f.curve.cut(lo, hi)
	if part.model == nil || part.model.logMass-f.curve.model.logMass < portable.Log(MinTruncatedMass) {
		return nil
	}
	return tabulate(part, userTolerance, userSplits)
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
		if f.histogram != nil {
			return f.histogram.quantile(p, Side(side))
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
	if !(p > 0) {
		return f.support[side]
	}
	const minTail = 0x1p-104 // the model says nothing about a smaller one
	x := f.curve.quantile(max(p, minTail), side).float()
	return min(max(x, f.support[Lower]), f.support[Upper])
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
	if f.histogram != nil {
		f.histogram.fillQuantiles(dst, u)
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
		if f.histogram != nil {
			f.histogram.fillFromDraws(dst[:n], src)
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
