package zipf

import (
	"math"
	"sort"

	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/zipfkernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// headLength is how many indexes get a step of their own. From there on, the sums of the weights are
// integrals to within a relative 1e-13, wherever the weights still matter.
const headLength = 1 << 14

// quantiles has the running sums of the first weights, and finds any later index by inverting an integral.
type quantiles struct {
	powerLaw powerLaw
	head     *inversion.Steps // gives headLength for any later index
	end      uint64           // of the indexes whose weights matter

	headSum, tailSum float64
	anchors          [2]anchor // by the side of u: at headLength and at end
	lastInHead       float64   // the largest u whose quantile is in the head
}

// An anchor is where a sum of weights starts or stops. By the formula of Euler and Maclaurin, the sum from
// index a up to b is the integral of the weights from a - 1/2 + shift(a) to b - 1/2 + shift(b).
type anchor struct {
	shift  float64
	x      float64 // the limit of the integral, plus v
	weight float64 // at that limit
	bend   float64 // (1-s)/x
}

func (l powerLaw) shift(x float64) float64 { return l.s / x / 24 }

func (l powerLaw) anchorAt(k uint64) anchor {
	middle := float64(k) - 0.5
	shift := l.shift(middle + l.v)
	x := middle + shift + l.v
	return anchor{shift, x, l.weight(middle + shift), (1 - l.s) / x}
}

func newQuantiles(l powerLaw) *quantiles {
	q := &quantiles{powerLaw: l, end: l.n}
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
		start, stop := l.anchorAt(headLength), l.anchorAt(q.end)
		q.anchors = [2]anchor{start, stop}
		// With g the logarithm of the ratio of the limits, the integral is x w (e^((1-s)g) - 1) / (1-s).
		length := float64(q.end-headLength) + (stop.shift - start.shift)
		growth := length / start.x
		exponent := float64((1 - l.s) / start.x * length * zipfkernel.LogRatio(growth))
		q.tailSum = float64(start.weight * length * zipfkernel.LogRatio(growth) * arith.ExpRel(exponent))
	}
	q.head = inversion.NewSteps(0, masses, q.tailSum, [2]uint64{0, l.n - 1})
	q.lastInHead = q.head.End(len(masses) - 1)
	return q
}

// The quantile of a u beyond the head comes in three steps: the mass between u and an anchor, the length that holds
// that mass, and the index there. A u up to 1/2 goes from the start of the tail, and any other from its stop.

// flat returns the length that would hold the mass between a u and its anchor, if all weights were the anchor's.
func (q *quantiles) flat(u float64, side inversion.Side) float64 {
	total := q.headSum + q.tailSum
	mass := float64((u - 1) * (1 + inversion.TieMargin) * total)
	if side == inversion.Lower {
		mass = max(arith.MulAdd(float64(u*(1-inversion.TieMargin)), total, -q.headSum), 0)
	}
	return mass / q.anchors[side].weight
}

// index returns the quantile, given the length from its anchor and the x at which that ends.
func (q *quantiles) index(length, x float64, side inversion.Side) uint64 {
	a, shift := &q.anchors[side], q.powerLaw.shift(x)
	indexes := length + (a.shift - shift)
	if side == inversion.Upper {
		if x > a.x/2 { // the distance from the end has the more digits
			return q.end - 1 - q.whole(-indexes)
		}
		indexes = x - q.powerLaw.v - shift + (0.5 - headLength)
	}
	return headLength + q.whole(math.Ceil(indexes)-1)
}

// whole returns the integer part of x, held under the number of indexes beyond the head.
func (q *quantiles) whole(x float64) uint64 {
	count := q.end - headLength
	switch {
	case x >= float64(count):
		return count - 1
	case x > 0:
		return min(uint64(x), count-1)
	}
	return 0
}

// inTail returns the quantile at a u under 1 that lies beyond the head.
func (q *quantiles) inTail(u float64) uint64 {
	side := inversion.Side(mem.Bit(u > 0.5))
	a := &q.anchors[side]
	length, x := zipfkernel.Reach(q.flat(u, side), a.x, a.bend)
	return q.index(length, x, side)
}

// fill sorts each batch into three lists, without a branch: the head, and the two sides of the tail.
func (q *quantiles) fill(dst []uint64, u []float64) {
	const batch = kernel.MaxMarks
	var lists [3]struct {
		u      [batch]float64
		places [batch]uint8
	}
	var heads [batch]uint64
	var flats, lengths, xs [batch]float64
	for ; len(u) > 0; dst, u = dst[min(batch, len(u)):], u[min(batch, len(u)):] {
		var inHead, lower, upper int
		for i, x := range u[:min(batch, len(u))] {
			isTail := mem.Bit(x > q.lastInHead) & mem.Bit(x < 1)
			isUpper := isTail & mem.Bit(x > 0.5)
			lists[0].u[lower], lists[0].places[lower] = x, uint8(i)
			lists[1].u[upper], lists[1].places[upper] = x, uint8(i)
			lists[2].u[inHead], lists[2].places[inHead] = x, uint8(i)
			lower, upper, inHead = lower+isTail-isUpper, upper+isUpper, inHead+1-isTail
		}
		inversion.FillSteps(q.head, heads[:inHead], lists[2].u[:inHead])
		for i, k := range heads[:inHead] {
			dst[lists[2].places[i]] = k
		}
		for side, n := range [...]int{inversion.Lower: lower, inversion.Upper: upper} {
			if n == 0 {
				continue
			}
			side, list, a := inversion.Side(side), &lists[side], &q.anchors[side]
			for i, x := range list.u[:n] {
				flats[i] = q.flat(x, side)
			}
			var leftovers kernel.Marks
			groups := (n + kernel.Group - 1) &^ (kernel.Group - 1)
			zipfkernel.Reaches(&leftovers, lengths[:groups], xs[:], flats[:], a.x, a.bend)
			for i := range leftovers.All {
				lengths[i], xs[i] = zipfkernel.Reach(flats[i], a.x, a.bend)
			}
			for i, place := range list.places[:n] {
				dst[place] = q.index(lengths[i], xs[i], side)
			}
		}
	}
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
	switch {
	case q.end <= headLength:
		inversion.FillSteps(q.head, dst, u)
	case len(u) >= 2*kernel.Group: // enough to repay clearing the lists
		q.fill(dst, u)
	default:
		for i, x := range u {
			dst[i] = q.at(x)
		}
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
	return z.shared.Build(func() *quantiles { return newQuantiles(z.powerLaw) })
}
