package dist

import (
	"math"

	"github.com/widerand/widerand/internal/portable"
	"github.com/widerand/widerand/internal/stream"
	"github.com/widerand/widerand/internal/ziggurat"
)

// trials is the law of the successes in n trials, each with a probability p of at
// most 1/2. A p of 0 stands for its limit, the Poisson law, and n is then the largest count.
type trials struct {
	mean centre
	n    int64
	p    float64
}

func (t *trials) mass(k int64) mass {
	gap := t.mean.gap(k)
	m := poissonMass(float64(k), t.mean.value, gap)
	if t.p == 0 {
		return m
	}
	n := float64(t.n)
	return m.times(poissonMass(float64(t.n-k), n-t.mean.value, -gap)).over(peakMass(n))
}

func (t *trials) hill() hill {
	if t.mean.value < leastMean {
		return hill{mass: func(int64) mass { return mass{0, 1} }}
	}
	return hill{mode: min(t.mean.floor(t.p), t.n), hi: t.n, mass: t.mass}
}

// hatMean is the least mean that a hat covers. Smaller means are inverted.
const hatMean = 16

// invert is the inversion of a law of trials whose mean is under hatMean.
func invert(s *stream.State, n, p, mean float64) int64 {
	for {
		u := s.Float64()
		if u+mean < 1 { // the probability of 0 is at least 1 - mean
			return 0
		}
		// The probabilities are taken relative to that of 0. From k, the next is (rise - k*odds) / (k+1) times as much.
		rise, odds, log := mean, 0.0, mean
		if p > 0 {
			odds = p / (1 - p)
			rise, log = float64(n*odds), float64(-n*portable.Log1p(-p))
		}
		// Eight terms at a time need no branch. Rounding may leave something over at the end.
		left, term, k := float64(u*portable.Exp(log)), 1.0, uint64(0)
		for at := 0; at < len(reciprocals); at += 8 {
			for _, reciprocal := range reciprocals[at:][:8] {
				left -= term
				k += ^math.Float64bits(left) >> 63
				term, rise = float64(term*(rise*reciprocal)), rise-odds
			}
			if left < 0 && (p == 0 || float64(k) <= n) {
				return int64(k)
			}
		}
	}
}

// reciprocals has 1/1, 1/2 and so on, as far as any count of invert has a probability over 1e-18.
var reciprocals = func() (r [64]float64) {
	for i := range r {
		r[i] = 1 / float64(i+1)
	}
	return r
}()

// A hat proposes the count nearest to the mean plus a normal value z times the
// standard deviation, bent by the law's skew as in the expansion of Cornish and
// Fisher. That is nearly the law itself. Widening it by 1/4 covers the steps
// between counts, and about 1/(2*stddev) of the tries are then rejected.
// TestHatCovers checks that the hat is over the law, and isSure under it.
type hat struct{ variance, stddev, skew float64 }

func (t *trials) hat() hat {
	variance := float64(t.mean.value * (1 - t.p))
	return hat{variance, math.Sqrt(variance), portable.MulAdd(t.p, -1.0/3, 1.0/6)}
}

// offset returns the proposal's distance from the mean, before it is rounded.
func (h hat) offset(z float64) float64 {
	return portable.MulAdd(portable.MulAdd(h.skew, z, h.stddev+0.25), z, -h.skew)
}

// chance returns the chance to accept z, if its count has the probability m. It is
// 0 past the turning point of offset, which lies under 0.
func (h hat) chance(z float64, m mass) mass {
	slope := portable.MulAdd(2*h.skew, z, h.stddev+0.25)
	if slope <= 0 {
		return mass{math.Inf(1), 1}
	}
	height := portable.MulAdd(h.stddev, h.stddev+0.5, 0.3) / (h.variance * slope)
	return m.over(mass{float64(z * z / 2), 1}).times(mass{0, float64(height * height * (0.5 / math.Pi))})
}

// isSure reports whether the chance to accept z is over 1-u, where past is its offset less that of its count.
func (h hat) isSure(z, past, u float64) bool {
	z2 := float64(z * z)
	first := portable.MulAdd(0.25, z2, portable.MulAdd(-z, past, 0.25))
	return u*h.variance > portable.MulAdd(h.stddev, first, portable.MulAdd(z2, float64(0.1*z2), 0.6))
}

// draw returns a count, for a mean of at least hatMean.
func (t *trials) draw(s *stream.State) (k int64) {
	h := t.hat()
	if ziggurat.Glance(s, func(z, u float64) bool {
		var past float64
		k, past = t.mean.nearest(h.offset(z))
		return uint64(k) <= uint64(t.n) && h.isSure(z, past, u)
	}) {
		return k
	}
	for {
		z, u := ziggurat.Normal(s), s.Float64()
		k, past := t.mean.nearest(h.offset(z))
		if uint64(k) <= uint64(t.n) && (h.isSure(z, past, u) || h.chance(z, t.mass(k)).exceeds(1-u)) {
			return k
		}
	}
}
