package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"time"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/timing"
)

// Variables, so that the compiler cannot specialize the peer for a constant.
var smallBound, largeBound uint64 = 100, 1e18

// A race is one job done by a fill and by a loop over math/rand/v2.
type race struct {
	name       string
	values     int
	ours, peer func()
}

func races() []race {
	const bytes = 16 << 10
	r, std := widerand.New(1), rand.New(rand.NewPCG(1, 2))
	words, halves, floats, bools := make([]uint64, bytes/8), make([]uint32, bytes/4), make([]float64, bytes/8), make([]bool, bytes)
	return []race{
		{"uint64", len(words), func() { widerand.Fill(r, words) }, func() {
			for i := range words {
				words[i] = std.Uint64()
			}
		}},
		{"uint32 below 100", len(halves), func() { widerand.FillN(r, halves, uint32(smallBound)) }, func() {
			for i := range halves {
				halves[i] = std.Uint32N(uint32(smallBound))
			}
		}},
		{"uint64 below 10^18", len(words), func() { widerand.FillN(r, words, largeBound) }, func() {
			for i := range words {
				words[i] = std.Uint64N(largeBound)
			}
		}},
		{"float64", len(floats), func() { widerand.FillFloat(r, floats) }, func() {
			for i := range floats {
				floats[i] = std.Float64()
			}
		}},
		{"bool", len(bools), func() { widerand.FillBool(r, bools) }, func() {
			for i := range bools {
				bools[i] = std.Uint64()&1 != 0
			}
		}},
	}
}

func printSpeed(out io.Writer, _ arguments) error {
	_, err := fmt.Fprintf(out, "Backend %s. Nanoseconds per value, filling 16 KiB; medians of side-by-side runs.\n\n%-20s %10s %14s %14s\n",
		widerand.Backend(), "work", "widerand", "math/rand/v2", "times faster")
	for _, c := range races() {
		if err != nil {
			break
		}
		t, n := timing.Measure(31, 2*time.Millisecond, c.ours, c.peer), float64(c.values)
		_, err = fmt.Fprintf(out, "%-20s %10.3f %14.3f %14.1f\n", c.name, t[0].Median()/n, t[1].Median()/n, t[0].TimesFaster(t[1]))
	}
	return err
}
