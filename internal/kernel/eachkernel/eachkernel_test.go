package eachkernel

import (
	"math"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
)

// A squeeze that is a little too loose seldom changes a value, so the marks themselves must match.
func TestKernelsEqualTheirTwins(t *testing.T) {
	type C = *testkit.Call
	table, floats, counts := ziggurat.NormalTable(), testkit.Out[float64], testkit.Out[int64]
	trials := func(c C, lo, hi int64) []int64 { return testkit.In(c, func() int64 { return lo + c.Int64N(hi-lo) }) }
	for name, run := range map[string]func(C){
		"Bernoullis":    func(c C) { Bernoullis(&c.Marks, c.Draws(1), c.Between(0, 1)) },
		"Normals":       func(c C) { Normals(&c.Marks, floats(c), c.Draws(2), table, c.Between(-9, 9), c.Between(0, 9)) },
		"Exponentials":  func(c C) { Exponentials(&c.Marks, floats(c), c.Draws(2), ziggurat.ExponentialTable(), c.Between(1, 9)) },
		"ModerateCubes": func(c C) { ModerateCubes(&c.Marks, floats(c), c.Draws(2), table, c.Between(1, 2)) },
		"Cubes":         func(c C) { Cubes(&c.Marks, floats(c), c.Draws(2), table, c.Between(0.2, 0.8)) },
		"PoissonTries":  func(c C) { PoissonTries(&c.Marks, counts(c), c.Draws(2), table, c.Between(16, 40)) },
		"BinomialTries": func(c C) {
			BinomialTries(&c.Marks, counts(c), c.Draws(2), table, trials(c, 81, 151), c.Between(0.2, 0.8))
		},
		"BinomialTrials": func(c C) { BinomialTrials(&c.Marks, counts(c), c.Draws(2), trials(c, 0, 9), c.Between(0, 1)) },
		"HatMeans":       func(c C) { HatMeans(&c.Marks, trials(c, 0, 99), c.Between(0, 1)) },
	} {
		t.Run(name, func(t *testing.T) { testkit.CheckColumnKernel(t, run) })
	}
}

func TestTruncatedNormalKernels(t *testing.T) {
	special := func(c *testkit.Call, lo, hi float64, others ...float64) []float64 {
		return testkit.In(c, func() float64 {
			if c.IntN(4) == 0 {
				return others[c.IntN(len(others))]
			}
			return lo + float64((hi-lo)*c.Float64())
		})
	}
	parameters := func(c *testkit.Call) (mean, stddev, lo, hi []float64) {
		minusZero := math.Copysign(0, -1)
		return special(c, -3, 3, 0, minusZero, 0x1p900, -1e308), special(c, 0.1, 3, 0, 0x1p-901, 0x1p-900, 0x1p900),
			special(c, -2, 0, math.Inf(-1), 0, minusZero), special(c, 0, 2, math.Inf(1), 0, minusZero)
	}
	testkit.CheckColumnKernel(t, func(c *testkit.Call) {
		mean, stddev, lo, hi := parameters(c)
		StandardBounds(testkit.Out[float64](c), testkit.Out[float64](c), mean, stddev, lo, hi)
	})
	testkit.CheckColumnKernel(t, func(c *testkit.Call) {
		near, far := special(c, -0.5, 0.5, -0x1p-12, -0x1p-13, 0x1p-1022), special(c, -0.5, 0, 0, -0x1p-1022)
		TailsBetween(&c.Marks, testkit.Out[float64](c), c.Draws(2), near, far)
	})
	testkit.CheckColumnKernel(t, func(c *testkit.Call) {
		mean, stddev, lo, hi := parameters(c)
		TruncatedNormals(&c.Marks, testkit.Out[float64](c), special(c, -4, 4, 0), mean, stddev, lo, hi)
	})
}
