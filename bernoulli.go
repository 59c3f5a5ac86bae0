package widerand

import (
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
)

// A trial compares a uniform real number with p, digit by digit in base 2^16. The
// first digits that differ decide, and a float has finitely many, so it is exact.
const trialBase = 1 << 16

// Bernoulli returns true with probability exactly p, however small.
// It panics unless p is in [0, 1].
func (r *Rand) Bernoulli(p float64) bool {
	return inline.Draw(func() bool {
		if !(p >= 0 && p <= 1) {
			panic(badProbability("Bernoulli", p))
		}
		for rest := p; ; {
			rest = float64(rest * trialBase)
			digit := int32(rest)
			if x := int32((*state)(r).Uint16()); x != digit {
				return x < digit
			}
			rest -= float64(digit)
			if rest == 0 {
				return false
			}
		}
	})
}

// FillBernoulli fills dst with the values of [Rand.Bernoulli].
// It panics unless p is in [0, 1].
func FillBernoulli(r *Rand, dst []bool, p float64) {
	if !(p >= 0 && p <= 1) {
		panic(badProbability("FillBernoulli", p))
	}
	s := r.stateFor("FillBernoulli")
	// The digit of p = 1 does not fit. With the largest that does, the kernel
	// gets every draw right but a tie, and ties go to Bernoulli anyway.
	digit := min(uint32(float64(p*trialBase)), trialBase-1)
	stream.Partial(s, len(dst), 1,
		func(at int, src []uint16) int { return kernel.Trials(dst[at:], src, digit) },
		func(at int) bool { dst[at] = r.Bernoulli(p); return true })
}

//go:noinline
func badProbability(fn string, p float64) string {
	return param.Message("widerand: "+fn, "p", p, "in [0, 1]")
}
