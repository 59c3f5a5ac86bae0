package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
)

// LogNormal returns e^y for a normal y with mean mu and standard deviation sigma,
// which must be at least 0. Its density is in proportion to
// exp(-(log x - mu)²/(2 sigma²)) / x for x > 0. The median is e^mu, and the mean is
// e^(mu + sigma²/2).
func LogNormal(r *widerand.Rand, mu, sigma float64) float64 {
	mu, sigma = arith.Unfused(mu), arith.Unfused(sigma)
	s := checkedState(r, "LogNormal", checkLogNormal(mu, sigma))
	scale, mu := splitMu(mu, sigma)
	return scale.TimesExp2(float64(arith.Affine(ziggurat.Normal(s), sigma, mu) * math.Log2E))
}

// NewLogNormal prepares the distribution of [LogNormal].
func NewLogNormal(mu, sigma float64) (*Continuous, error) {
	mu, sigma = arith.Unfused(mu), arith.Unfused(sigma)
	if v := checkLogNormal(mu, sigma); v != nil {
		return nil, v.In("dist: NewLogNormal")
	}
	p := parameters{mu, sigma}
	scale, mu := splitMu(mu, sigma)
	floats := envelope.OfNormal(mu, sigma, envelope.Exp(scale, 1))
	return newContinuous(floats, logNormalSource, p), nil
}

func checkLogNormal(mu, sigma float64) *param.Violation {
	return param.Finite("mu", mu).Or(param.NotNegative("sigma", sigma))
}

// splitMu returns e^mu as scale * e^rest. It moves mu into the scale when a sum
// with it would round away too much of a small sigma: more than 8 bits. Past 1400, e^mu is far out of
// a float's range, and such a sigma cannot bring it back.
func splitMu(mu, sigma float64) (scale arith.Wide, rest float64) {
	if size := math.Abs(mu); size > 256*sigma && size < 1400 {
		return arith.WideExp(mu), 0
	}
	return arith.Wide{Frac: 1}, mu
}

func logNormalSource(p parameters) inversion.Source {
	mu, sigma := p[0], p[1]
	// Where it can, e^mu is a factor, since a sum with mu would round the exponent.
	scale := inversion.Exponential{Factor: arith.Wide{Frac: 1}, Rate: sigma, Shift: mu}
	if math.Abs(mu) < 1400 {
		scale.Factor, scale.Shift = arith.WideExp(mu), 0
	}
	if sigma == 0 {
		return inversion.OfConstant(scale.Factor.TimesExp2(float64(scale.Shift * math.Log2E)))
	}
	return inversion.OfCurve(inversion.Curve{
		LogDensity: normalDensity, Width: 1, Ends: wholeLine, IsSymmetric: true,
		Scale: scale, Support: positiveHalf,
	})
}
