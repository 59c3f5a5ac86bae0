package dist

import (
	"math"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/state/stream"
)

// The scripted draws spell each v exactly, from the middle of the distribution to far past what one
// draw can reach.
func TestCauchyKeepsItsDigits(t *testing.T) {
	rng := widerand.New(1)
	for i := range 20000 {
		refinements, sign := i%12, uint64(i/12%2)
		words := append(make([]uint64, refinements), rng.Uint64()>>rng.IntN(12)|1<<52)
		if i%120 == 0 {
			words[0] = ^(words[0] >> rng.IntN(52)) // near the median
		}
		words[0] = words[0]&^(1<<11) | sign<<11
		v := math.Ldexp(kernel.Midpoint(words[refinements]), -12*refinements)
		want := math.Sin(math.Pi/2*(1-v)) / math.Sin(math.Pi/2*v)
		r := widerand.New(1)
		testkit.Script(t, (*stream.State)(r), words...)
		if got := Cauchy(r, 0, 1) * (1 - 2*float64(sign)); math.Abs(got/want-1) > 2e-15 {
			t.Fatalf("v = %v gives %v, want %v", v, got, want)
		}
	}
}
