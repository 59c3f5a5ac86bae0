package inversion

import (
	"cmp"
	"math"
	"slices"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
)

// These fix the values that a probability gives.
const (
	// A table has 2^bits rows for each octave of p and each side. It takes the fewest bits for which the
	// rows that fail in the first octaves hold no more than maxFailed of the mass.
	minBits, maxBits = 4, 6
	trialOctaves     = 3
	maxFailed        = 1.0 / 128

	// A row that fails is cut into subRows, the widest first, unless it is narrower than minSplit.
	subRows  = 16
	minSplit = 0x1p-16
)

// A table has polynomials for the quantile, laid out as kernel.RowOf says. A row that starts with NaN has
// none. Its next coefficient is then the index of its first sub-row, or 0 if the model must serve.
type table struct {
	rows []kernel.Row
	bits uint64
}

// A tabulation builds a table from exact quantiles.
type tabulation struct {
	exact   quantileFunc
	support [2]float64
	accuracy
}

// A piece is the probabilities that one row covers.
type piece struct {
	row          int
	side         Side
	start, width float64
}

func (b *tabulation) table() table {
	t := table{bits: minBits}
	var failed []piece
	for ; ; t.bits++ {
		t.rows = make([]kernel.Row, kernel.RowCount(t.bits))
		failed = b.fill(t, 0, trialOctaves, nil)
		var mass float64
		for _, p := range failed {
			mass += p.width
		}
		if mass <= maxFailed || t.bits == maxBits {
			break
		}
	}
	failed = b.fill(t, trialOctaves, kernel.RowOctaves, failed)

	// The first rows serve p = 1/2 alone, and the last all that is beyond the table.
	median := b.exact(0.5, Lower).Sum()
	last := len(t.rows) - 1
	t.rows[0], t.rows[1] = kernel.Row{median}, kernel.Row{median}
	t.rows[last-1], t.rows[last] = kernel.Row{math.NaN()}, kernel.Row{math.NaN()}

	var more []kernel.Row
	for splits := 0; splits < b.maxSplits && len(failed) > 0 && failed[0].width >= minSplit; splits++ {
		parent, first := failed[0], len(t.rows)+len(more)
		failed = failed[1:]
		if parent.row < len(t.rows) {
			t.rows[parent.row][1] = float64(first)
		} else {
			more[parent.row-len(t.rows)][1] = float64(first)
		}
		width := float64(parent.width / subRows)
		for i := range subRows {
			p := piece{first + i, parent.side, arith.MulAdd(float64(i), width, parent.start), width}
			row, ok := b.polynomial(p)
			more = append(more, row)
			if !ok {
				failed = append(failed, p)
			}
		}
		slices.SortStableFunc(failed, func(a, b piece) int { return cmp.Compare(b.width, a.width) })
	}
	if more != nil {
		t.rows = slices.Concat(t.rows, more)
	}
	return t
}

// fill makes the rows of a range of octaves, and appends the pieces that fail.
func (b *tabulation) fill(t table, from, to int, failed []piece) []piece {
	perOctave := 2 << t.bits
	for row := from*perOctave + 2; row < min(to*perOctave+2, len(t.rows)-2); row++ {
		start, width := kernel.RowSpan(uint64(row), t.bits)
		p := piece{row, Side(row % 2), start, width}
		var ok bool
		t.rows[row], ok = b.polynomial(p)
		if !ok {
			failed = append(failed, p)
		}
	}
	return failed
}

// polynomial returns the one through the quantiles at the 8 Chebyshev nodes of a piece. It checks
// that at the 9 places where the error peaks, which lie between those nodes and at both ends.
func (b *tabulation) polynomial(p piece) (row kernel.Row, ok bool) {
	var places [degree + 1]float64 // from 1/2 down to -1/2
	var values [degree + 1]Value
	for k := range places {
		places[k] = float64(cosines[k] / 2)
		values[k] = b.exact(arith.MulAdd(places[k]+0.5, p.width, p.start), p.side)
	}
	first, last := values[0].Sum(), values[degree].Sum()
	if first == last {
		return kernel.Row{min(max(first, b.support[Lower]), b.support[Upper])}, true
	}
	// The kernels do not hold a value within the support, so a row must keep clear of its ends.
	const ulps = 0x1p-50
	low, high := min(first, last), max(first, last)
	isClear := arith.MulAdd(-ulps, math.Abs(low), low) > b.support[Lower] &&
		arith.MulAdd(ulps, math.Abs(high), high) < b.support[Upper]

	centre := values[degree/2]
	var rises [degree + 1]float64
	slope := math.Inf(1) // the least, by the place
	for k, v := range values {
		rises[k] = v.minus(centre)
		if k > 0 {
			slope = min(slope, math.Abs(rises[k]-rises[k-1])/(places[k-1]-places[k]))
		}
	}
	var nodes kernel.Row
	for i := range nodes {
		nodes[i], row[i] = places[2*i+1], rises[2*i+1]
	}
	interpolate(&row, &nodes)

	const lastBit = 0x1p-54 // half the rounding of a float, which is allowed on top
	allowed := arith.MulAdd(float64(b.tolerance*(p.start/p.width)), slope,
		float64(lastBit*min(math.Abs(first), math.Abs(last))))
	ok = isClear
	for k := 0; k <= degree; k += 2 {
		ok = ok && math.Abs(row.At(places[k])-rises[k]) <= allowed
	}
	if !ok {
		return kernel.Row{math.NaN()}, false
	}
	row[0] = centre.Base + (centre.Offset + row[0])
	return row, true
}

// interpolate replaces the values at the nodes by the coefficients of their polynomial, lowest first. It is
// the algorithm of Björck and Pereyra: Newton's divided differences, and then their expansion.
func interpolate(c, nodes *kernel.Row) {
	last := len(c) - 1
	for k := 1; k <= last; k++ {
		for i := last; i >= k; i-- {
			c[i] = (c[i] - c[i-1]) / (nodes[i] - nodes[i-k])
		}
	}
	for k := last - 1; k >= 0; k-- {
		for i := k; i < last; i++ {
			c[i] = arith.MulAdd(-nodes[k], c[i+1], c[i])
		}
	}
}

// below returns the value from the sub-rows of a row that has no polynomial, or NaN if none serves.
func (t *table) below(row *kernel.Row, place float64) float64 {
	for row[0] != row[0] && row[1] != 0 {
		scaled := float64((place + 0.5) * subRows)
		sub := int(scaled)
		row = &t.rows[int(row[1])+sub]
		place = scaled - float64(sub) - 0.5
	}
	return row.At(place)
}
