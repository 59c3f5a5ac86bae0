package dist

import (
	"fmt"
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/saddle"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/state/stream"
)

// Hypergeometric returns the number of good items among draws that are taken,
// without replacement, from good and bad ones. That is k with probability
// C(good, k) C(bad, draws-k) / C(good+bad, draws), and the mean is
// draws*good/(good+bad). All must be at least 0, and draws at most good+bad.
func Hypergeometric(r *widerand.Rand, good, bad, draws int64) int64 {
	s := checkedState(r, "Hypergeometric", checkHypergeometric(good, bad, draws))
	u := newUrn(good, bad, draws)
	if u.maximum == 0 {
		return u.base
	}
	return u.base + u.sign*u.draw(s)
}

// NewHypergeometric prepares the distribution of [Hypergeometric].
func NewHypergeometric(good, bad, draws int64) (*Discrete, error) {
	if v := checkHypergeometric(good, bad, draws); v != nil {
		return nil, v.In("dist: NewHypergeometric")
	}
	u := newUrn(good, bad, draws)
	if u.maximum == 0 {
		return newDiscrete(always(u.base), bounded), nil
	}
	return newDiscrete(u.probabilities().Mapped(u.base, u.sign), bounded), nil
}

func checkHypergeometric(good, bad, draws int64) *param.Violation {
	v := param.Natural("good", good).Or(param.Natural("bad", bad)).Or(param.Natural("draws", draws))
	if v == nil && draws-good > bad {
		return &param.Violation{Name: "draws", Count: draws, Rule: fmt.Sprint("at most good + bad = ", good+bad)}
	}
	return v
}

// An urn is a hypergeometric distribution, reduced by its symmetries so that at most half the items
// are marked and at most half are taken. If k marked items are taken, the caller's count is
// base + sign*k.
type urn struct {
	marked, taken int64
	neither       uint64 // the items that are neither, when k is 0
	base, sign    int64
	maximum, mode int64
	mean          saddle.Mean
	total         float64
}

func newUrn(good, bad, draws int64) urn {
	total := uint64(good) + uint64(bad)
	fewer := int64(min(uint64(draws), total-uint64(draws)))
	u := urn{marked: min(good, bad), taken: fewer, sign: 1, total: float64(total)}
	if good > bad { // k counts the bad ones
		u.base, u.sign = u.taken, -1
	}
	if u.taken != draws { // k counts among those left behind
		u.base, u.sign = good-u.base, -u.sign
	}
	u.neither, u.maximum = total-uint64(u.marked)-uint64(u.taken), min(u.marked, u.taken)
	if u.maximum == 0 {
		return u
	}
	marked, taken := float64(u.marked), float64(u.taken)
	if mean := marked * taken / u.total; mean < 1<<14 { // its rounding is nothing beside the standard deviation
		u.mean = saddle.MeanAt(mean)
	} else {
		product := arith.PairOf(uint64(u.marked)).Times(arith.PairOf(uint64(u.taken)))
		u.mean = saddle.MeanOf(product.Over(arith.PairOf(total)))
	}
	// The mode is the integer part of (marked+1)(taken+1)/(total+2).
	u.mode = min(u.mean.Floor((marked+taken+1-float64(2*u.mean.Value))/(u.total+2)), u.maximum)
	return u
}

func (u *urn) probabilities() envelope.Unimodal {
	return envelope.Unimodal{Mode: u.mode, Hi: u.maximum, Prob: u.prob}
}

// prob returns the probability of k, up to a factor. Each of the four kinds of item has a Poisson count.
func (u *urn) prob(k int64) saddle.Prob {
	gap, mean := u.mean.Gap(k), u.mean.Value
	return saddle.PoissonProb(float64(k), mean, gap).
		Times(saddle.PoissonProb(float64(u.marked-k), float64(u.marked)-mean, -gap)).
		Times(saddle.PoissonProb(float64(u.taken-k), float64(u.taken)-mean, -gap)).
		Times(saddle.PoissonProb(float64(u.neither+uint64(k)), float64(u.neither)+mean, gap))
}

// exceeds reports whether the probability of k is more than x times the mode's.
func (u *urn) exceeds(k int64, x float64) bool {
	from := min(k, u.mode)
	to := max(k, u.mode)
	if to-from > 32 { // where the product below takes longer
		return u.prob(k).Over(u.prob(u.mode)).Exceeds(x)
	}
	ratio := 1.0 // the probability of to over that of from
	for j := from; j < to; j++ {
		above := float64(u.marked-j) * float64(u.taken-j)
		below := float64(j+1) * (float64(u.neither) + float64(j+1))
		ratio = float64(ratio * (above / (below)))
	}
	if k < u.mode {
		return x*ratio < 1
	}
	return x < ratio
}

// width returns the breadth of Stadlober's hat, which is centred on the mean plus 1/2.
func (u *urn) width() float64 {
	variance := u.mean.Value * (1 - float64(u.marked)/u.total) * ((u.total - float64(u.taken)) / (u.total - 1))
	const twiceRootTwoOverE, threeLessTwiceRootThreeOverE = 1.7155277699214135, 0.8989161620588988
	return arith.MulAdd(twiceRootTwoOverE, math.Sqrt(float64(variance)+0.5), threeLessTwiceRootThreeOverE)
}

// draw is Stadlober's ratio of uniforms.
func (u *urn) draw(s *stream.State) int64 {
	for width := u.width(); ; {
		x := kernel.Midpoint(s.Uint64())
		y := kernel.Midpoint(s.Uint64()) - 0.5
		offset := width*y/x + 0.5
		if math.Abs(offset) > 1e15 { // no probability is left there, and the sum could overflow
			continue
		}
		if k := u.mean.Floor(offset); k >= 0 && k <= u.maximum && u.exceeds(k, float64(x*x)) {
			return k
		}
	}
}
