package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"time"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/each"
	"github.com/widerand/widerand/f32"
	"github.com/widerand/widerand/internal/support/timing"
	"github.com/widerand/widerand/keyed"
	"github.com/widerand/widerand/qmc"
	"github.com/widerand/widerand/quantile"
	"github.com/widerand/widerand/zipf"
)

// Variables, so that the compiler cannot specialize the peer for a constant.
var smallBound, largeBound uint64 = 100, 1e18

// A comparison is one job done by a fill and by a loop over math/rand/v2, if that has the distribution.
type comparison struct {
	name       string
	values     int
	ours, peer func()
}

func comparisons() []comparison {
	const bytes = 16 << 10
	r, std := widerand.New(1), rand.New(rand.NewPCG(1, 2))
	words := make([]uint64, bytes/8)
	halves := make([]uint32, bytes/4)
	floats := make([]float64, bytes/8)
	bools := make([]bool, bytes)
	counts := make([]int64, bytes/8)
	keys := valid(zipf.New(1e6, 1.1))
	stdKeys := rand.NewZipf(std, 1.1, 1, 1e6-1)
	gamma := valid(dist.NewGamma(2.5, 1))
	beta := valid(dist.NewBeta(2, 5))
	logNormal := valid(dist.NewLogNormal(0, 1))
	poisson, binomial := valid(dist.NewPoisson(100)), valid(dist.NewBinomial(1000, 0.3))
	sobol, narrow := valid(qmc.NewSobol(r, 8)), make([]float32, bytes/4)
	u := make([]float64, len(floats))
	sobol.Fill(u, 0)
	shape, scale := []float64{2.5}, []float64{1}
	return []comparison{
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
		{"normal", len(floats), func() { widerand.FillNormal(r, floats, 0, 1) }, func() {
			for i := range floats {
				floats[i] = std.NormFloat64()
			}
		}},
		{"exponential", len(floats), func() { widerand.FillExp(r, floats, 1) }, func() {
			for i := range floats {
				floats[i] = std.ExpFloat64()
			}
		}},
		{"Zipf, 10^6 keys", len(words), func() { keys.Fill(r, words) }, func() {
			for i := range words {
				words[i] = stdKeys.Uint64()
			}
		}},
		{"gamma, shape 2.5", len(floats), func() { gamma.Fill(r, floats) }, nil},
		{"beta, 2 and 5", len(floats), func() { beta.Fill(r, floats) }, nil},
		{"lognormal", len(floats), func() { logNormal.Fill(r, floats) }, nil},
		{"Poisson, mean 100", len(counts), func() { poisson.Fill(r, counts) }, nil},
		{"binomial, n = 1000", len(counts), func() { binomial.Fill(r, counts) }, nil},
		{"f32, normal", len(narrow), func() { f32.FillNormal(r, narrow, 0, 1) }, nil},
		{"each, gamma", len(floats), func() { each.Gamma(r, floats, shape, scale) }, nil},
		{"keyed, float64", len(floats), func() { keyed.FillFloat(keyed.New(1), floats, words) }, nil},
		{"quantile, gamma", len(floats), func() { quantile.Gamma(floats, u, shape, scale) }, nil},
		{"beta's quantiles", len(floats), func() { beta.FillQuantiles(floats, u) }, nil},
		{"Sobol, 8 dimensions", len(floats), func() { sobol.Fill(floats, 0) }, nil},
	}
}

// valid returns a sampler whose parameters are known to be good.
func valid[T any](sampler T, _ error) T { return sampler }

func printSpeed(out io.Writer, _ arguments) error {
	_, err := fmt.Fprintf(out, "Backend %s. Nanoseconds per value, filling 16 KiB; medians of side-by-side runs.\n\n"+
		"%-20s %10s %14s %14s\n",
		widerand.Backend(), "work", "widerand", "math/rand/v2", "times faster")
	for _, c := range comparisons() {
		if err != nil {
			break
		}
		_, err = io.WriteString(out, c.row())
	}
	return err
}

func (c comparison) row() string {
	work := []func(){c.ours}
	if c.peer != nil {
		work = append(work, c.peer)
	}
	// The ratio is of the times as they are printed, so that a reader can check it.
	var ns []float64
	for _, rounds := range timing.Measure(31, 2*time.Millisecond, work...) {
		ns = append(ns, math.Round(rounds.Median()/float64(c.values)*1e4)/1e4)
	}
	if c.peer == nil {
		return fmt.Sprintf("%-20s %10.4f %14s %14s\n", c.name, ns[0], "-", "-")
	}
	return fmt.Sprintf("%-20s %10.4f %14.4f %14.1f\n", c.name, ns[0], ns[1], ns[1]/ns[0])
}
