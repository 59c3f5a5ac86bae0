package dist

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/cholesky"
	"github.com/widerand/widerand/internal/support/mem"
)

// gram returns the covariance of dim components that mix rank sources, in units from 1e-6 to 1e6,
// with errors of that relative size.
func gram(r *widerand.Rand, dim, rank int, noise float64) []float64 {
	mix, cov := testkit.Repeat(dim*rank, r.NormFloat64), make([]float64, dim*dim)
	units := testkit.Repeat(dim, func() float64 { return []float64{1e-6, 1, 1e6}[r.IntN(3)] })
	for at := range cov {
		i, j := at/dim, at%dim
		for k := range rank {
			cov[at] = arith.MulAdd(mix[i*rank+k], mix[j*rank+k], cov[at])
		}
		cov[at] *= units[i] * units[j] * arith.MulAdd(noise, widerand.Uniform(r, -1.0, 1), 1)
	}
	return cov
}

func TestFactorsGiveTheCovarianceBack(t *testing.T) {
	r := widerand.New(1)
	for trial := range testkit.Draws(3000) {
		dim, noise := 1+r.IntN(40), []float64{0, 0, 1e-15, 1e-13, 1e-11}[trial%5]
		rank := 1 + r.IntN(dim+2)
		cov := gram(r, dim, rank, noise)
		rows, flaw := cholesky.Factor(cov, dim)
		if flaw != nil {
			t.Fatalf("rank %d of %d, with noise %v: %v", rank, dim, noise, flaw)
		}
		for at, want := range cov {
			i, j, got := at/dim, at%dim, 0.0
			for k, x := range rows[i] {
				got += x * rows[j][k]
			}
			if off := math.Abs(got-want) / math.Sqrt(cov[i*dim+i]*cov[j*dim+j]); !(off < 1e-13+300*noise) {
				t.Fatalf("rank %d of %d, with noise %v: a correlation is off by %v", rank, dim, noise, off)
			}
		}
	}
}

// The sum of the components, each with a weight, is normal with a known variance.
func TestMultiNormalFits(t *testing.T) {
	testkit.Statistical(t)
	r := widerand.New(1)
	points, below := []float64{-3, -2, -1, -0.3, 0, 0.5, 1.5, 2.5}, []float64(nil)
	for _, z := range points {
		below = append(below, math.Erfc(-z/math.Sqrt2)/2)
	}
	for _, c := range [][2]int{{1, 1}, {3, 3}, {3, 1}, {11, 20}, {20, 7}} {
		dim := c[0]
		mean, cov := testkit.Repeat(dim, r.NormFloat64), gram(r, dim, c[1], 0)
		m := testkit.Must(NewMultiNormal(mean, cov))
		values := testkit.Filled(dim*testkit.Draws(100_000), func(dst []float64) { m.Fill(r, dst) })
		for range 5 {
			weights, variance, sums := testkit.Repeat(dim, r.NormFloat64), 0.0, []float64(nil)
			for i := range weights {
				weights[i] /= math.Sqrt(cov[i*dim+i])
			}
			for at, x := range cov {
				variance += weights[at/dim] * x * weights[at%dim]
			}
			for vector := range slices.Chunk(values, m.Dim()) {
				sum := 0.0
				for i, x := range vector {
					sum += weights[i] * (x - mean[i])
				}
				sums = append(sums, sum/math.Sqrt(variance))
			}
			testkit.Fits(t, fmt.Sprint(c), testkit.Histogram(sums, points), testkit.Shares(below))
		}
	}
}

func TestSingularDistributionsStayInTheirSubspace(t *testing.T) {
	// The second component is constant, and the last is the sum of the first and the third.
	m := testkit.Must(NewMultiNormal([]float64{0, 7, 0, 0},
		[]float64{0.3, 0, 0.1, 0.4, 0, 0, 0, 0, 0.1, 0, 0.7, 0.8, 0.4, 0, 0.8, 1.2}))
	for x := range slices.Chunk(testkit.Filled(4000, func(dst []float64) { m.Fill(widerand.New(1), dst) }), 4) {
		if x[1] != 7 || math.Abs(x[0]+x[2]-x[3]) > 1e-14 || x[0] == 0 {
			t.Fatalf("got %v", x)
		}
	}
}

func TestMultiNormalFillsEqualTheRule(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		var all []float64
		r, arena := widerand.New(1), testkit.NewArena(t)
		for _, dim := range []int{1, 2, 3, 4, 7, 8, 9, 16, 21, 130, 259} {
			for _, rank := range []int{dim + 3, dim / 2} {
				mean, cov := testkit.Repeat(dim, r.NormFloat64), gram(r, dim, min(rank, 30), 0)
				for i := 0; i < dim && rank > dim; i++ {
					cov[i*dim+i] *= 1.5
				}
				m := testkit.Must(NewMultiNormal(mean, cov))
				rows, _ := cholesky.Factor(cov, dim)
				for _, vectors := range []int{1, 2, 5, 3 + 1500/dim} {
					twin, got := r.Clone(), testkit.Place(arena, make([]float64, vectors*dim), true)
					m.Fill(r, got)
					for vector := range slices.Chunk(got, dim) {
						z := testkit.Repeat(dim, twin.NormFloat64)
						for i, row := range rows {
							sum := 0.0
							for j, x := range row {
								sum = arith.MulAdd(x, z[j], sum)
							}
							if vector[i] != sum+mean[i] {
								t.Fatalf("%d vectors of %d: component %d is %v, want %v", vectors, dim, i,
									vector[i], sum+mean[i])
							}
						}
					}
					testkit.SameState(t, "a fill", r, twin)
					all = append(all, got...)
				}
			}
		}
		testkit.Golden(t, "MultiNormal", all)
	})
}

func TestMultiNormalRefusals(t *testing.T) {
	for _, unit := range []float64{1, 1e-140, 1e140} {
		for cause, cov := range map[string][]float64{
			"row 0 and column 1, but it must be finite":     {1, math.NaN(), 0, 1},
			"row 1 and column 1, but it must be at least 0": {1, 0, 0, -1e-30},
			"row 0 and column 1, but it must be within ±0,": {1, 1e-30, 1e-30, 0},
			"row 0 and column 1, but it must be within":     {1, 1 + 1e-7, 1 + 1e-7, 1},
			"as at row 0 and column 1, for cov to be symm":  {1, 0.5, 0.5 + 1e-7, 1},
			"semidefinite: at row 2 and column 2":           {1, 0.9, 0.9, 0.9, 1, -0.9, 0.9, -0.9, 1},
			"semidefinite: at row 2 and column 1":           {1, 1, 1, 1, 1, 1 - 1e-7, 1, 1 - 1e-7, 1},
		} {
			dim := int(math.Sqrt(float64(len(cov))))
			for i := range dim { // the first component changes its unit
				cov[i] *= unit
				cov[i*dim] *= unit
			}
			if m, err := NewMultiNormal(make([]float64, dim), cov); m != nil || err == nil ||
				!strings.Contains(err.Error(), cause) {
				t.Errorf("%v: got %v, want %s", cov, err, cause)
			}
		}
	}
	for cause, mean := range map[string][]float64{"len(mean) = 0": nil, "len(cov) = 1": {0, 0}, "mean[0] = +Inf": {math.Inf(1)}} {
		if _, err := NewMultiNormal(mean, []float64{1}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %s", err, cause)
		}
	}
	r, m := widerand.New(1), testkit.Must(NewMultiNormal([]float64{0, 0}, []float64{1, 0, 0, 1}))
	testkit.Panics(t, func() { m.Fill(r, make([]float64, 3)) }, "len(dst) = 3", "Dim() = 2")
	testkit.Panics(t, func() { m.Fill(nil, nil) }, "the generator is nil")
	testkit.Panics(t, func() { new(MultiNormal).Fill(r, nil) }, "did not come from a New function")
	testkit.SameState(t, "the mistakes", r, widerand.New(1))
	allocs := testing.AllocsPerRun(5, func() { var dst [500]float64; m.Fill(r, dst[:]); m.Fill(r, dst[:2]) })
	if allocs != 0 &&
		!mem.Race {
		t.Errorf("%v allocations", allocs)
	}
}

func TestAnEmptyTriangleIsNamed(t *testing.T) {
	mean := []float64{0, 0}
	for empty, cov := range map[string][]float64{"lower": {2, 1, 0, 2}, "upper": {2, 0, 1, 2}} {
		_, plain := NewMultiNormal(mean, cov)
		_, within := NewMultiNormalWithin(mean, cov, 1e-6)
		for _, err := range []error{plain, within} {
			if text := fmt.Sprint(err); !strings.Contains(text, "the "+empty+" triangle of cov is all 0") ||
				strings.Contains(text, "rounding") {
				t.Errorf("got %v", err)
			}
		}
	}
}
