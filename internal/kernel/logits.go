package kernel

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/fused"
	"github.com/widerand/widerand/internal/support/mem"
)

// PowerBound returns, for z <= 0, the straight line between the two powers of 2 around 2^z. That lies at
// most 6.2% above 2^z, and rounding takes it at most a relative 2^-40 below. It falls to 0 at z = -1023.
//
// The line is the float whose exponent field and fraction are the whole part and the fraction of
// z + 1023. Adding 4096 to that lays its digits in a float's fraction, 12 bits under their place.
func PowerBound(z float64) float64 {
	sum := z + (4096 + 1023)
	if sum < 4096 {
		return 0
	}
	return math.Float64frombits(math.Float64bits(sum) << 12)
}

func powerBoundsGo[F Float](dst []float64, logits []F, top, step float64) {
	dst = dst[:len(logits)]
	for i, logit := range logits {
		dst[i] = PowerBound(float64((float64(logit) - top) * step))
	}
}

// MinExponent is the lowest cutoff that the kernel Weights takes. A power of 2 from there on is a
// normal float.
const MinExponent = -1000

func weightsGo[F Float](dst []float64, logits []F, top, step, minimum float64) {
	for i, logit := range logits {
		z := float64((float64(logit) - top) * step)
		dst[i] = 0
		if z >= minimum {
			// The sum's low bits hold the nearest integer, which then goes into the exponent's field.
			sum := z + arith.ToInteger
			r := z - (sum - arith.ToInteger)
			power := fused.FMA(fused.Horner(arith.Exp2Series[:], r), r, 1)
			dst[i] = math.Float64frombits(math.Float64bits(power) + math.Float64bits(sum)<<52)
		}
	}
}

func keepOverGo[F Float](dst []float64, logits []F, limit float64) {
	for i, logit := range logits {
		dst[i] = math.Float64frombits(math.Float64bits(dst[i]) & -uint64(mem.Bit(float64(logit) > limit)))
	}
}
