package jobs

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/qmc"
	"gonum.org/v1/gonum/stat"
)

func TestEveryWayFindsTheAnswer(t *testing.T) {
	for i, j := range All() {
		j.MaxError *= 10
		r, source, want := widerand.New(1), rand.NewPCG(1, 2), []float64{5.84, 4.90, 16.9}[i]
		for way, got := range map[string]float64{
			"Sobol": j.BySobol(r), "Halton": j.ByHalton(source),
			"random": j.ByRandom(j.OursRandom(r)), "math/rand/v2": j.ByRandom(j.StdRandom(source)),
		} {
			if math.Abs(got-want) > 4*j.MaxError {
				t.Errorf("%s, by %s: got %v, want %v", j.Name, way, got, want)
			}
		}
	}
}

// With -v, this prints the gain that docs/models.md publishes.
func TestPrincipalComponentsShrinkTheBasketsError(t *testing.T) {
	const points, runs = 4096, 400
	r := widerand.New(1)
	sum, batch := Basket.Ours(), Basket.OursRandom(r)
	even, random := make([]float64, runs), make([]float64, runs)
	for i := range runs {
		even[i] = SumOfSobol(sum, must(qmc.NewSobol(r, Steps)), 0, points)
		for range points / Samples {
			random[i] += batch()
		}
	}
	gain := stat.StdDev(random, nil) / stat.StdDev(even, nil)
	t.Logf("the error is %.0f times less", gain)
	if gain < 50 {
		t.Error("that is under 50")
	}
}
