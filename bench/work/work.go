// Package work lists what the published figures time: each of our jobs beside its peers.
package work

import (
	"fmt"
	"slices"
	"strings"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/mkl"
)

// The names of the peers.
const (
	MKL            = "MKL"
	MCG59          = "MKL's MCG59" // which MKL leaves out
	Gonum          = "gonum"
	Std            = "math/rand/v2"
	Loop           = "a loop"              // over our own single draws, or what a user would write by hand
	Clear          = "clear"               // of the same memory
	Cached         = "cached"              // the same fill, of a slice that fits the cache
	SetUp          = "set-up"              // of the sampler, once
	SameParameters = "the same parameters" // the root's fill, with the same parameters for all
	Single         = "one core"            // the same work without Parallel
	Bridge         = "the bridge"          // the same draws through rand.New(r)
	Unfiltered     = "no filter"           // ChooseLogits
	WithoutK       = "no K"                // the same ChooseTop with its other filters alone
	Jitter         = "jitter"              // NewMultiNormal, with an amount added to the variances that is known to do
	Formula        = "package quantile"    // its function for the distribution, or else quantile.Normal
	ManyOfGonum    = "5000 of gonum's quantiles"
	Prepared       = "Gamma(2.5)"        // the prepared fill of that
	OwnFill        = "its Fill"          // of the same sampler
	Random         = "FillFloat"         // into the same slice
	Gamma3         = "Gamma(3)"          // the same
	OwnRandom      = "our random values" // the same job with those
	Wide           = "in float64"        // our fill of float32 values that computes in float64
)

// A Row is one job. Each function does it once, and makes that many values.
type Row struct {
	Name    string
	Values  int
	Ours    func()
	Peers   Peers
	MKL     []mkl.Fill // the fastest counts
	Targets Targets
}

// WholeJob starts the name of a row whose peers take seconds.
const WholeJob = "a whole job: "

// IsWholeJob reports whether the row takes too long for many rounds.
func (r Row) IsWholeJob() bool { return strings.HasPrefix(r.Name, WholeJob) }

// Peers has the same job as others do it.
type Peers map[string]func()

// Targets has how many times faster than a peer we aim to be, on avx2 and avx512.
type Targets map[string]float64

// All returns every row. The fills that are to outgrow the caches take hugeBytes.
func All(hugeBytes int) []Row {
	return slices.Concat(
		fills(),
		hugeFills(hugeBytes),
		singles(),
		distributionRows(),
		textbookRows(),
		float32Rows(),
		eachRows(length),
		withoutSetUp(),
		keyedRows(),
		quantileRows(),
		preparedQuantiles(),
		stepQuantiles(),
		byInversion(),
		sobolRows(),
		portableRows(),
		modelRows(),
		wholeJobs(),
		choices(),
		fakeRows(),
		programs(),
		recipes(),
		filters(),
		smallCalls(),
	)
}

// length is that of a fill, unless a row says otherwise.
const length = 2048

// These are variables, so that the compiler cannot specialize either side for a constant.
var (
	hundred, billion, quintillion = 100, uint32(1e9), uint64(1e18)
)

// Sink keeps results alive.
var Sink uint64

// unaligned returns a generator that starts 8 bytes after a cache line. One from widerand.New would
// start on a line here, but a local variable or a field seldom does, and vectors that straddle two
// lines cost more.
func unaligned() *widerand.Rand {
	padded := new(struct {
		_ uint64
		r widerand.Rand
	})
	padded.r.Seed(1)
	return &padded.r
}

// loop stores draws. It inlines, and so does a literal draw, so no side pays for a call through a
// function value.
func loop[T any](dst []T, draw func() T) {
	for i := range dst {
		dst[i] = draw()
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// short writes a million as 1e6.
func short(x float64) string { return strings.Replace(fmt.Sprint(x), "e+0", "e", 1) }

func someWeights[F widerand.Float](n int) []F {
	weights := make([]F, n)
	widerand.FillUniform(widerand.New(2), weights, 0.01, 1)
	return weights
}
