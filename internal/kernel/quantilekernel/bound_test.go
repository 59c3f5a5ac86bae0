package quantilekernel

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/numeric/quantilerule"
)

// At u = F(k), the true x is k+1. Those steps are the only places where an error could change a count.
func TestExpansionKeepsItsBound(t *testing.T) {
	rng, worst, checked := rand.New(rand.NewPCG(1, 2)), 0.0, 0
	for range testkit.Draws(500_000) {
		mean := quantilerule.LargeMean * math.Pow(1e11, math.Pow(rng.Float64(), 4)) // most are near the least, where the error is largest
		p := []float64{0, 0.5, rng.Float64() / 2, math.Pow(rng.Float64(), 4) / 2}[rng.IntN(4)]
		n := math.Ceil(mean / p)
		if p > 0 && n > 1e12 {
			continue
		} else if p > 0 {
			mean = n * p
		}
		k := max(math.Round(mean+math.Sqrt(mean*(1-p))*(7*rng.Float64()-3.5)), 0)
		var tail quantilerule.Tail
		if p == 0 {
			tail = quantilerule.GammaTail(k+1, mean)
		} else if k < n {
			tail = quantilerule.BetaTail(k+1, n-k, p)
		}
		u := tail.Factor * math.Exp(-tail.Exponent.Hi)
		if !tail.IsUpper {
			u = 1 - u
		}
		if z, isCentral := quantilerule.CentralNormal(u); isCentral {
			x, bound := Expand(z, mean, p)
			share := math.Abs(x-(k+1)) / bound
			worst, checked = max(worst, share), checked+1
			if !(share < 0.6) {
				t.Fatalf("mean %v, p %v, z %v: the error is %.2f of its bound", mean, p, z, share)
			}
		}
	}
	t.Logf("the worst of %d errors is %.2f of its bound", checked, worst)
	if worst < 0.2 {
		t.Error("the bound is needlessly wide, or the distributions missed the worst case")
	}
}
