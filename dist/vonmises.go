package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/state/stream"
)

// VonMises returns an angle within π of mean, whose density is in proportion to exp(kappa cos(x-mean)).
// kappa must be at least 0. At 0 the angle is uniform, and for a large kappa it is nearly normal, with a
// standard deviation of 1/√kappa. The value is not reduced to [-π, π], as NumPy's is.
func VonMises(r *widerand.Rand, mean, kappa float64) float64 {
	mean, kappa = arith.Unfused(mean), arith.Unfused(kappa)
	s := checkedState(r, "VonMises", checkVonMises(mean, kappa))
	return arith.MulAdd(newCircular(kappa).draw(s), math.Pi, mean)
}

// NewVonMises prepares the distribution of [VonMises].
func NewVonMises(mean, kappa float64) (*Continuous, error) {
	mean, kappa = arith.Unfused(mean), arith.Unfused(kappa)
	if v := checkVonMises(mean, kappa); v != nil {
		return nil, v.In("dist: NewVonMises")
	}
	// The grid's variable is stretched, so that its width is about 1 at any kappa.
	c := newCircular(kappa)
	stretch := max(c.root, 1)
	stretched := func(y float64) float64 { return c.logDensity(y / stretch) }
	grid := envelope.NewGrid(stretched, -stretch, stretch)
	floats := grid.Scaled(mean, math.Pi/stretch, mean-math.Pi, mean+math.Pi)
	return newContinuous(floats, vonMisesSource, parameters{mean, kappa}), nil
}

func checkVonMises(mean, kappa float64) *param.Violation {
	return param.Finite("mean", mean).Or(param.NotNegative("kappa", kappa))
}

// A circular describes v = (x-mean)/π, which is from -1 to 1, for a von Mises value x.
type circular struct{ root float64 } // of kappa

func newCircular(kappa float64) circular { return circular{math.Sqrt(kappa)} }

// logDensity returns kappa (cos πv - 1). As -2 kappa sin²(πv/2), it does not cancel.
func (c circular) logDensity(v float64) float64 {
	v = math.Abs(v)
	sine := float64(v * (math.Pi / 2))
	if v > 0x1p-30 { // under that, the sine equals its angle to the last bit
		cot := arith.Cot(min(v, 1))
		sine = 1 / math.Sqrt(arith.MulAdd(cot, cot, 1))
	}
	scaled := float64(c.root * sine)
	return float64(-2 * scaled * scaled)
}

// draw is rejection from a uniform value if kappa is at most 1, and otherwise from a normal one.
// That covers the density because sin(πv/2) >= v. Each accepts nearly half its tries or more.
func (c circular) draw(s *stream.State) float64 {
	for c.root <= 1 {
		v := arith.MulAdd(2, kernel.Midpoint(s.Uint64()), -1)
		if ziggurat.Exponential(s) > -c.logDensity(v) {
			return v
		}
	}
	for {
		z := ziggurat.Normal(s)
		v := float64(z / 2 / c.root)
		if math.Abs(v) < 1 && ziggurat.Exponential(s) > normalDensity(z)-c.logDensity(v) {
			return v
		}
	}
}

func vonMisesSource(p parameters) inversion.Source {
	mean, c := p[0], newCircular(p[1])
	return inversion.OfCurve(inversion.Curve{
		LogDensity: c.logDensity, Width: 1 / max(c.root, 1), Ends: [2]float64{-1, 1}, IsSymmetric: true,
		Scale: inversion.Linear{Loc: mean, Unit: math.Pi}, Support: [2]float64{mean - math.Pi, mean + math.Pi},
	})
}
