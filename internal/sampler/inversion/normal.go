package inversion

import "math"

// StandardNormal returns the quantiles of the standard normal distribution, which the whole program shares.
func StandardNormal() *Floats { return standardNormal.Build(newStandardNormal) }

var standardNormal Lazy[Floats]

func newStandardNormal() *Floats {
	wholeLine := [2]float64{math.Inf(-1), math.Inf(1)}
	return NewDistribution(OfCurve(Curve{
		LogDensity: func(y float64) float64 { return float64(-y * y / 2) },
		Width:      1, Ends: wholeLine, IsSymmetric: true,
		Scale: Linear{Unit: 1}, Support: wholeLine,
	})).Quantiles()
}
