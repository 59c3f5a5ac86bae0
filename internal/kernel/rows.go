package kernel

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/support/inline"
	"github.com/widerand/widerand/internal/support/mem"
)

// A table of quantiles has a Row for each piece of the probabilities. With p the lesser of u and 1-u, the
// exponent of p and the top bits of its fraction pick the piece, so pieces narrow towards the tails and
// there is no search. The rest of the fraction is the place within the piece, from -1/2 to under 1/2.
// The rows of the lower and the upper tail alternate, starting from p = 1/2.

// A Row has the coefficients of a polynomial in the place, lowest first. It fills a cache line.
type Row [8]float64

// RowOctaves is how many octaves of p a table spans.
const RowOctaves = constants.RowOctaves

// At returns the polynomial at t. Pairs of terms come first, which halves the chain of operations.
func (r *Row) At(t float64) float64 {
	return inline.Leaf(func() float64 {
		square := float64(t * t)
		sum := arith.MulAdd(r[7], t, r[6])
		sum = arith.MulAdd(sum, square, arith.MulAdd(r[5], t, r[4]))
		sum = arith.MulAdd(sum, square, arith.MulAdd(r[3], t, r[2]))
		return arith.MulAdd(sum, square, arith.MulAdd(r[1], t, r[0]))
	})
}

// RowCount returns the number of rows of a table whose pieces are picked by that many bits of the fraction.
func RowCount(bits uint64) int { return 2 * RowOctaves << bits }

// TailOf returns the lesser of u and 1-u, and 1 if that is the upper tail. It picks by a mask, since a
// branch would be mispredicted half the time.
func TailOf(u float64) (p float64, side uint64) {
	const half = 1022 << 52
	lower, upper := math.Float64bits(u)&math.MaxInt64, math.Float64bits(1-u) // the mask makes 0 of -0
	side = (half - lower) >> 63
	return math.Float64frombits(lower ^ (lower^upper)&-side), side
}

// TailOfDraw is TailOf for the probability that a draw stands for. Its top bit is the side, and the others
// make a p from 2^-64 to 1/2.
func TailOfDraw(x uint64) (p float64, side uint64) {
	high, low := float64(int32(x>>32&math.MaxInt32)), float64(int64(uint32(x)|1))
	return arith.MulAdd(high, 0x1p-32, float64(low*0x1p-64)), x >> 63
}

// RowOf returns the row of a tail's probability, and the place in it. A p beyond the table gets one of
// the last two rows.
func RowOf(p float64, side, bits uint64) (row uint64, place float64) {
	const half, one, fraction = 1022 << 52, 1023 << 52, 1<<52 - 1
	raw, shift := math.Float64bits(p), (52-bits)&63
	piece := min(half>>shift-raw>>shift, RowOctaves<<(bits&63)-1)
	return 2*piece + side, math.Float64frombits(raw<<(bits&63)&fraction|one) - 1.5
}

// RowSpan returns the least p of a row, and the width of its piece.
func RowSpan(row, bits uint64) (start, width float64) {
	const half = 1022 << 52
	step := uint64(1) << (52 - bits)
	first := half - row/2*step
	start = math.Float64frombits(first)
	return start, math.Float64frombits(first+step) - start
}

// RowBytes is the size of a Row. The kernels pass a row on as its offset in bytes.
const RowBytes = 64

func findRowsGo(rows []uint64, places, u []float64, bits uint64) {
	for i := range rows {
		p, side := TailOf(u[i])
		rows[i], places[i] = RowOf(p, side, bits)
		rows[i] *= RowBytes
	}
}

func drawRowsGo(rows []uint64, places []float64, src []uint64, bits uint64) {
	for i := range rows {
		p, side := TailOfDraw(mem.Little(src[i]))
		rows[i], places[i] = RowOf(p, side, bits)
		rows[i] *= RowBytes
	}
}

// SplitTail returns the p and the side of a signed tail, which is a p that is negated for the upper side.
func SplitTail(tail float64) (p float64, side uint64) {
	return math.Abs(tail), math.Float64bits(tail) >> 63
}

func tailRowsGo(rows []uint64, places, tails []float64, bits uint64) {
	for i := range rows {
		p, side := SplitTail(tails[i])
		row, place := RowOf(p, side, bits)
		rows[i], places[i] = row*RowBytes, place
	}
}

func signedTailsGo(dst, u []float64) {
	for i := range dst {
		p, side := TailOf(u[i])
		dst[i] = math.Float64frombits(math.Float64bits(p) | side<<63)
	}
}

func drawSignedTailsGo(dst []float64, src []uint64) {
	for i := range dst {
		p, side := TailOfDraw(mem.Little(src[i]))
		dst[i] = math.Float64frombits(math.Float64bits(p) | side<<63)
	}
}

// EvaluateRows sets dst[i] to the polynomial of rows[i] at places[i], and marks each result that is NaN.
// The rows must come from FindRows or DrawRows, with bits that suit the table.
func EvaluateRows(marked *Marks, dst []float64, rows []uint64, places []float64, table []Row) {
	evaluateRows(marked, dst, rows, places, mem.Regroup[float64](table))
}

func evaluateRowsGo(marked *Marks, dst []float64, rows []uint64, places, table []float64) {
	all := mem.Regroup[Row](table)
	for i := range dst {
		dst[i] = all[rows[i]/RowBytes].At(places[i])
		if dst[i] != dst[i] {
			marked.SetIf(true, i)
		}
	}
}
