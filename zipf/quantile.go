package zipf

import (
	"math"
	"sort"

	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/state/stream"
)

// headLength is how many indexes get a step of their own. From there on, the sums of the weights are
// integrals to within a relative 1e-13, wherever the weights still matter.
const headLength = 1 << 14

// quantiles has the running sums of the first weights, and finds any later index by inverting an integral.
type quantiles struct {
	law  law
	head *inversion.Steps // gives headLength for any later index
	end  uint64           // of the indexes whose weights matter

	headSum, tailSum float64
	start, stop      anchor // at headLength and at end
}

// An anchor is where a sum of weights starts or stops. By the formula of Euler and Maclaurin, the sum from
// index a up to b is the integral of the weights from a - 1/2 + shift(a) to b - 1/2 + shift(b).
type anchor struct {
	shift  float64
	x      float64 // the limit of the integral, plus v
	weight float64 // at that limit
}

func (l law) shift(x float64) float64 { return l.s / x / 24 }

func (l law) anchorAt(k uint64) anchor {
	middle := float64(k) - 0.5
	shift := l.shift(middle + l.v)
	return anchor{shift, middle + shift + l.v, l.weight(middle + shift)}
}

func newQuantiles(l law) *quantiles {
	q := &quantiles{law: l, end: l.n}
	// No more than 2^64 weights under 2^-200 can change a quantile. Leaving them out keeps the rest
	// in range.
	if octaves := sort.Search(64, func(i int) bool { return l.weight(math.Ldexp(1, i)) < 0x1p-200 }); octaves < 64 {
		q.end = min(l.n, 1<<octaves)
	}
	masses := make([]float64, min(q.end, headLength), min(q.end, headLength)+1)
	var headSum arith.Pair
	for k := range masses {
		masses[k] = l.weight(float64(k))
		headSum = headSum.Plus(masses[k])
	}
	q.headSum = headSum.Hi
	if q.end > headLength {
		q.start, q.stop = l.anchorAt(headLength), l.anchorAt(q.end)
		// With g the logarithm of the ratio of the limits, the integral is x w (e^((1-s)g) - 1) / (1-s).
		length := float64(q.end-headLength) + (q.stop.shift - q.start.shift)
		growth := length / q.start.x
		exponent := float64((1 - l.s) / q.start.x * length * logRatio(growth))
		q.tailSum = float64(q.start.weight * length * logRatio(growth) * arith.ExpRel(exponent))
	}
	q.head = inversion.NewSteps(0, masses, q.tailSum, [2]uint64{0, l.n - 1})
	return q
}

// logRatio returns log(1+z) / z, which is 1 at 0, for z > -1.
func logRatio(z float64) float64 {
	if z == 0 {
		return 1
	}
	return arith.Log1p(z) / z
}

// reach returns how many indexes from an anchor, upward or for a negative mass downward, have that mass
// together. It also returns the x at which they end.
func (l law) reach(a *anchor, mass float64) (indexes, x float64) {
	flat := mass / a.weight // the answer if the weights were equal
	z := max(float64((1-l.s)/a.x*flat), -1+0x1p-53)
	stretched := float64(flat * logRatio(z))
	g := min(stretched/a.x, 700) // the logarithm of the ratio of the limits
	x = float64(a.x * arith.Exp(g))
	return arith.MulAdd(stretched, arith.ExpRel(g), a.shift-l.shift(x)), x
}

// inTail returns the quantile at a u under 1 that lies beyond the head.
func (q *quantiles) inTail(u float64) uint64 {
	total, count := q.headSum+q.tailSum, q.end-headLength
	// whole returns the integer part of x, held under count.
	whole := func(x float64) uint64 {
		if x >= float64(count) {
			return count - 1
		}
		return min(uint64(max(x, 0)), count-1)
	}
	if u <= 0.5 {
		mass := arith.MulAdd(float64(u*(1-inversion.TieMargin)), total, -q.headSum)
		indexes, _ := q.law.reach(&q.start, max(mass, 0))
		return headLength + whole(math.Ceil(indexes)-1)
	}
	indexes, x := q.law.reach(&q.stop, float64((u-1)*(1+inversion.TieMargin)*total))
	if x > q.stop.x/2 { // the distance from the end has the more digits
		return q.end - 1 - whole(-indexes)
	}
	indexes = x - q.law.v - q.law.shift(x) + (0.5 - headLength)
	return headLength + whole(math.Ceil(indexes)-1)
}

// Quantile returns the least index at which the distribution function reaches u. It turns a uniform
// value, such as one of package keyed or qmc, into an index. u = 0 gives 0, and u = 1 gives n-1. It
// panics unless u is from 0 to 1.
//
// The result is the true quantile of a probability within 1e-12*min(u, 1-u) of u. Within
// that accuracy, a larger u never gives a smaller index. A float has only 53 bits, so for a larger n
// some indexes are the quantile of no u.
//
//go:noinline
func (z *Zipf) Quantile(u float64) uint64 {
	const fn = "zipf: Quantile"
	q := z.quantiles(fn)
	param.Must(&param.Probabilities, fn, "u", u)
	return q.at(u)
}

func (q *quantiles) at(u float64) uint64 {
	k := q.head.Quantile(u)
	if k == headLength && u < 1 {
		return q.inTail(u)
	}
	return k
}

// FillQuantiles sets dst[i] to the [Zipf.Quantile] of u[i]. If a u is not from 0 to 1, it returns an error
// and leaves dst as it was. It panics if the lengths differ, or if the slices overlap in part.
//
//go:noinline
func (z *Zipf) FillQuantiles(dst []uint64, u []float64) error {
	const fn = "zipf: FillQuantiles"
	q := z.quantiles(fn)
	if err := inversion.CheckFill(fn, dst, u, &param.Probabilities); err != nil {
		return err
	}
	if q.end <= headLength {
		inversion.FillSteps(q.head, dst, u)
		return nil
	}
	for i, x := range u {
		dst[i] = q.at(x)
	}
	return nil
}

// quantiles returns z's, and builds them at the first call. It panics in the name of fn unless z is built.
func (z *Zipf) quantiles(fn string) *quantiles {
	if !z.isBuilt() {
		panic(stream.Misuse(fn, z == nil, true))
	}
	if q := z.shared.Get(); q != nil {
		return q
	}
	return z.shared.Build(func() *quantiles { return newQuantiles(z.law) })
}
