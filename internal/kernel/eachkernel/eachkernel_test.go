package eachkernel

import (
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
)

// A squeeze that is a little too loose seldom changes a value, so this compares the marks themselves.
func TestKernelsMarkWhatTheirTwinsDo(t *testing.T) {
	const n = 96
	testkit.EachBackend(t, func(t *testing.T) {
		r, table, floats, counts := widerand.New(1), ziggurat.NormalTable(), make([]float64, n), make([]int64, n)
		src := make([]uint64, 2*n)
		shape := make([]float64, n)
		mean := make([]float64, n)
		p := make([]float64, n)
		trials := make([]int64, n)
		for range testkit.Draws(2000) {
			widerand.Fill(r, src)
			widerand.FillUniform(r, shape, 1, 2)
			widerand.FillUniform(r, mean, 16, 40)
			widerand.FillUniform(r, p, 0.2, 0.8)
			widerand.FillBetween(r, trials, 81, 150)
			var got, want [4]kernel.Marks
			ModerateCubes(&got[0], floats, src, table, shape)
			moderateCubesGo(&want[0], floats, src, table, shape)
			Cubes(&got[1], floats, src, table, p)
			cubesGo(&want[1], floats, src, table, p)
			PoissonTries(&got[2], counts, src, table, mean)
			poissonTriesGo(&want[2], counts, src, table, mean)
			BinomialTries(&got[3], counts, src, table, trials, p)
			binomialTriesGo(&want[3], counts, src, table, trials, p)
			if got != want {
				t.Fatalf("got %x, want %x", got, want)
			}
		}
	})
}
