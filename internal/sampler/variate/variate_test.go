package variate

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/widerand/widerand/internal/dev/bigmath"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/numeric/saddle"
)

var (
	exactly, log       = bigmath.New, bigmath.Log
	add, sub, mul, quo = bigmath.Add, bigmath.Sub, bigmath.Mul, bigmath.Quo
)

func TestCubeExcess(t *testing.T) {
	for w := 1e-9; w < 20; w *= 1.7 {
		for _, w := range []float64{w, max(-w, -0.999)} {
			x := exactly(w)
			square := mul(x, x)
			integral := sub(add(x, mul(square, sub(quo(x, exactly(3)), exactly(0.5)))), log(add(x, exactly(1))))
			// The chance to accept is off by about z²w²/12 times this.
			if off := bigmath.RelativeError(cubeExcess(w), quo(mul(exactly(4), integral), mul(square, square))) * min(w*w, 1); !(off < 1e-12) {
				t.Errorf("cubeExcess(%v) is off by %g", w, off)
			}
			if cubeExcess(w) > 1/min(1, 1+w) {
				t.Errorf("the squeeze is too tight at %v", w)
			}
		}
	}
}

// The chance to accept must be under 1, and over what IsSure takes for granted. Both
// differ from 1 by terms in 1/stddev that cancel, so their slack is measured in 1/variance.
func TestHatCovers(t *testing.T) {
	testkit.Statistical(t)
	r, topSlack, sureSlack := rand.New(rand.NewPCG(1, 2)), math.Inf(1), math.Inf(1)
	for i := range testkit.Draws(3000) {
		mean := constants.HatMean * math.Exp(math.Pow(r.Float64(), 4)*20)
		distribution := saddle.Binomial{Mean: saddle.MeanAt(mean), N: math.MaxInt64}
		h, prob := PoissonHat(mean), saddle.Poisson{Mean: distribution.Mean}.Prob
		if i%4 > 0 {
			n := int64(math.Ceil(2 * mean / math.Pow(r.Float64(), float64(i%4-1))))
			distribution = saddle.NewBinomial(n, arith.Pair{Hi: mean / float64(n)})
			h, prob = BinomialHat(distribution.Mean.Value, distribution.P), distribution.Prob
		}
		if h.skew > 0 && h.Offset(-(h.stddev+0.25)/(2*h.skew)) > -mean-0.5 {
			t.Fatalf("%+v: the hat does not reach 0", distribution)
		}
		for range 500 {
			// Most of the points are near the middle, and at an end of a count's interval.
			k := distribution.Mean.Floor(h.stddev * r.NormFloat64() * []float64{1, 1, 4, 20}[r.IntN(4)])
			residual := []float64{-0.5, 0.5, r.Float64() - 0.5}[r.IntN(3)]
			if k < 0 || k > distribution.N {
				continue
			}
			x, width := distribution.Mean.Gap(k)+residual+h.skew, h.stddev+0.25
			z := 2 * x / (width + math.Sqrt(width*width+4*h.skew*x))
			if off := h.Offset(z) - distribution.Mean.Gap(k) - residual; math.Abs(off) > 1e-8 {
				t.Fatalf("%+v: the offset of %v is off by %v", distribution, z, off)
			}
			miss := -math.Expm1(h.Chance(z, prob(k)).Log())
			topSlack = min(topSlack, miss*h.variance)
			sure := 1.0
			for step := 0.5; step > 1e-17; step /= 2 {
				if h.IsSure(z, residual, sure-step) {
					sure -= step
				}
			}
			if sure < 1 {
				sureSlack = min(sureSlack, (sure-miss)*h.variance)
			}
		}
	}
	if !(topSlack > 0.01 && sureSlack > 0.01) {
		t.Errorf("the hat has the slack %v, and the sure region %v", topSlack, sureSlack)
	}
}
