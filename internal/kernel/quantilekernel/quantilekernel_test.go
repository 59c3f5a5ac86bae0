package quantilekernel

import (
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
)

func TestKernelsEqualTheirTwins(t *testing.T) {
	type C = *testkit.Call
	floats, counts := testkit.Out[float64], testkit.Out[int64]
	u := func(c C) []float64 { return c.Between(0, 1) }
	trials := func(c C, lo, hi int64) []int64 { return testkit.In(c, func() int64 { return lo + c.Int64N(hi-lo) }) }
	for name, run := range map[string]func(C){
		"Normals":      func(c C) { Normals(&c.Marks, floats(c), u(c), c.Between(-9, 9), c.Between(0, 9)) },
		"Exponentials": func(c C) { Exponentials(&c.Marks, floats(c), u(c), c.Between(1, 9)) },
		"Gammas":       func(c C) { Gammas(&c.Marks, floats(c), u(c), c.Between(0.5, 18), c.Between(1, 9)) },
		"PoissonSearches": func(c C) {
			c.MarksMayDiffer = true
			PoissonSearches(&c.Marks, counts(c), u(c), c.Between(0, 10))
		},
		"BinomialSearches": func(c C) {
			c.MarksMayDiffer = true
			BinomialSearches(&c.Marks, counts(c), u(c), trials(c, 0, 20), u(c))
		},
		"PoissonExpansions":  func(c C) { PoissonExpansions(&c.Marks, counts(c), u(c), c.Between(10, 99)) },
		"BinomialExpansions": func(c C) { BinomialExpansions(&c.Marks, counts(c), u(c), trials(c, 51, 999), c.Between(0.2, 0.8)) },
	} {
		t.Run(name, func(t *testing.T) { testkit.CheckColumnKernel(t, run) })
	}
}
