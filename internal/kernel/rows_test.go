package kernel_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/mem"
)

func TestRowKernels(t *testing.T) {
	rng, arena := rand.New(rand.NewPCG(1, 2)), testkit.NewArena(t)
	table := testkit.Place(arena, make([]kernel.Row, kernel.RowCount(4)), true)
	for i := range table {
		table[i] = kernel.Row(testkit.Repeat(8, rng.NormFloat64))
		if i%5 == 0 {
			table[i][0] = math.NaN()
		}
	}
	ends := []float64{0, math.Copysign(0, -1), 5e-324, 0x1p-17, 0.5, 0.5 + 0x1p-53, 1}
	someU := slices.Concat(testkit.SomeU(1, 5000), slices.Repeat(ends, 50))
	rows, floats := testkit.Out[uint64], testkit.Out[float64]
	for name, run := range map[string]func(c *testkit.Call){
		"SignedTails":     func(c *testkit.Call) { kernel.SignedTails(floats(c), c.Between(0, 1)) },
		"DrawSignedTails": func(c *testkit.Call) { kernel.DrawSignedTails(floats(c), c.Draws(1)) },
		"Affines":         func(c *testkit.Call) { kernel.Affines(floats(c), c.Between(-9, 9), c.NormFloat64(), c.NormFloat64()) },
		"Rotations": func(c *testkit.Call) {
			kernel.Rotations(floats(c), floats(c), c.Between(-9, 9), c.Between(-9, 9), c.Float64(), c.NormFloat64())
		},
		"TailRows": func(c *testkit.Call) { kernel.TailRows(rows(c), floats(c), c.Between(-0.5, 0.5), 4+c.Uint64N(3)) },
		"FindRows": func(c *testkit.Call) {
			u := testkit.In(c, func() float64 { return someU[c.IntN(len(someU))] })
			kernel.FindRows(rows(c), floats(c), u, 4+c.Uint64N(3))
		},
		"DrawRows": func(c *testkit.Call) {
			src := testkit.In(c, func() uint64 { // in any octave, or so near 1/2 that it rounds to that
				return mem.Little(c.Uint64()>>c.IntN(66) ^ []uint64{0, 1 << 63, 1<<63 - 1, 1<<64 - 1}[c.IntN(4)])
			})
			kernel.DrawRows(rows(c), floats(c), src, 4+c.Uint64N(3))
		},
		"EvaluateRows": func(c *testkit.Call) {
			offsets := testkit.In(c, func() uint64 { return 64 * c.Uint64N(uint64(len(table))) })
			kernel.EvaluateRows(&c.Marks, floats(c), offsets, c.Between(-0.5, 0.5), table)
		},
	} {
		t.Run(name, func(t *testing.T) { testkit.CheckColumnKernel(t, run) })
	}
}

// Another goroutine may change u after it has been checked.
func TestKernelRowsStayInTheTable(t *testing.T) {
	u := append(testkit.Noise[float64](rand.New(rand.NewPCG(1, 2)), 4000), math.NaN(), math.Inf(1), math.Inf(-1), 2,
		-1, 1.5, 0, 1)
	testkit.EachBackend(t, func(t *testing.T) {
		rows := make([]uint64, len(u))
		kernel.FindRows(rows, make([]float64, len(u)), u, 5)
		if last := slices.Max(rows) / 64; last >= uint64(kernel.RowCount(5)) {
			t.Errorf("got the row %d", last)
		}
	})
}
