package kernel

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
)

// A transform turns a position t into a distribution's value. Its kernel reads the
// positions from src, as floats in the machine's own byte order. None is NaN.

// Logistic returns the probability that has these odds, which may be infinite.
func Logistic(odds float64) float64 {
	if odds > constants.SureOdds {
		odds = constants.SureOdds
	}
	return odds / (odds + 1)
}

// Sinh returns scale * (2^z - 2^-z), without cancellation near 0. The exponent of
// scale is at most 600 either way.
func Sinh(scale arith.Wide, z float64) float64 {
	// With 2^|z| = 2^k (1+s), the difference is 2^k (s(2+s) + 1 - 4^-k) / (1+s).
	k, s := arith.Exp2(math.Abs(z))
	gap := 1 - arith.Wide{Frac: 1, Exp: -2 * min(k, 32)}.Float()
	frac := arith.MulAdd(s, s+2, gap) / (s + 1)
	return math.Copysign(arith.Wide{Frac: float64(frac * scale.Frac), Exp: scale.Exp + k}.Float(), z)
}

func powersGo[F Float](dst []F, src []float64, step, frac, exp float64) {
	scale := arith.Wide{Frac: frac, Exp: int(exp)}
	for i, t := range src {
		dst[i] = F(scale.TimesExp2(float64(t * step)))
	}
}

func nearPowersGo[F Float](dst []F, src []float64, step, scale float64) int {
	dst = dst[:len(src)]
	for i, t := range src {
		z := float64(t * step)
		if !(math.Abs(z) < arith.Near) {
			return i
		}
		k, s := arith.Exp2(z)
		dst[i] = F(math.Float64frombits(math.Float64bits(arith.MulAdd(scale, s, scale)) + uint64(k)<<52))
	}
	return len(src)
}

func logisticsGo[F Float](dst []F, src []float64, step, frac, exp float64) {
	scale := arith.Wide{Frac: frac, Exp: int(exp)}
	for i, t := range src {
		dst[i] = F(Logistic(scale.TimesExp2(float64(t * step))))
	}
}

func sinhsGo[F Float](dst []F, src []float64, step, frac, exp float64) {
	scale := arith.Wide{Frac: frac, Exp: int(exp)}
	for i, t := range src {
		dst[i] = F(Sinh(scale, float64(t*step)))
	}
}
