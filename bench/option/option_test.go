package option

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/widerand/widerand"
)

func TestEveryWayFindsThePrice(t *testing.T) {
	const maxError = 0.05
	r := widerand.New(1)
	for name, price := range map[string]float64{
		"random": ByRandom(func(z []float64) { widerand.FillNormal(r, z, 0, 1) }, maxError),
		"Sobol":  BySobol(r, maxError),
		"Halton": ByHalton(rand.NewPCG(1, 2), maxError),
	} {
		if math.Abs(price-5.84) > 4*maxError {
			t.Errorf("%s points give %v", name, price)
		}
	}
}
