package dist

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel"
)

// covarianceAt returns an entry of the covariance that m draws from.
func (m *MultiNormal) covarianceAt(i, j int) (sum float64) {
	const rows = kernel.StripRows
	p, q := m.strips[i/rows], m.strips[j/rows]
	for at := 0; at < min(len(p), len(q))-rows; at += rows {
		sum += p[at+i%rows] * q[at+j%rows]
	}
	return sum
}

func mustBeWithin(t *testing.T, what string, cov []float64, tolerance float64) *MultiNormal {
	t.Helper()
	dim := int(math.Sqrt(float64(len(cov))))
	m, err := NewMultiNormalWithin(make([]float64, dim), cov, tolerance)
	if err != nil {
		t.Fatalf("%s: %v", what, err)
	}
	for at, want := range cov {
		i, j := at/dim, at%dim
		stddevs := math.Sqrt(math.Abs(cov[i*dim+i])) * math.Sqrt(math.Abs(cov[j*dim+j]))
		if miss := math.Abs(m.covarianceAt(i, j) - want); !(miss <= float64(dim)*(2*tolerance+4e-15*stddevs)) {
			t.Fatalf("%s: row %d and column %d is off by %v, with the tolerance %v", what, i, j, miss, tolerance)
		}
	}
	return m
}

// posterior returns the covariance of a Gaussian process at dim points, given its values at every third.
func posterior(dim int, length float64) []float64 {
	cov := make([]float64, dim*dim)
	for at := range cov {
		cov[at] = math.Exp(-math.Pow(float64(at/dim-at%dim)/length, 2))
	}
	for seen := 0; seen < dim; seen += 3 {
		row := slices.Clone(cov[seen*dim:][:dim])
		for at := range cov {
			cov[at] -= row[at/dim] / (row[seen] + 1e-14) * row[at%dim]
		}
	}
	return cov
}

func TestWithinAcceptsRoundedMatrices(t *testing.T) {
	r := widerand.New(1)
	for trial := range testkit.Draws(1000) {
		dim := 1 + r.IntN(30)
		cov, tolerance := gram(r, dim, r.IntN(dim+2), 0), []float64{0, 1e-20, 1e-9, 1e-3, 1e15}[trial%5]
		for at := range cov {
			// Errors that are all negative lower an eigenvalue the most.
			cov[at] += tolerance * []float64{-1, widerand.Uniform(r, -1.0, 1), float64(2*r.IntN(2) - 1)}[trial%3]
		}
		mustBeWithin(t, fmt.Sprint("trial ", trial), cov, tolerance)

		narrowed := gram(r, dim, 1+dim/3, 0)
		for at, x := range narrowed {
			narrowed[at] = float64(float32(x))
		}
		mustBeWithin(t, "float32", narrowed, slices.Max(narrowed)*0x1p-24)
	}
	for _, length := range []float64{2, 5, 9} {
		mustBeWithin(t, "a posterior", posterior(60, length), 1e-10)
	}
	mustBeWithin(t, "a huge tolerance", []float64{1, 2, 2, 1}, math.MaxFloat64)
	mustBeWithin(t, "huge variances", []float64{1e308, -1e308, -1e308, 1e308}, 1e290)
	for _, cov := range [][]float64{{1, 0, 0, -1e-17}, {1, 1e-17, 1e-17, 0}} {
		if m := mustBeWithin(t, fmt.Sprint(cov), cov, 1e-16); m.covarianceAt(0, 0) != 1 || m.covarianceAt(1, 1) != 0 {
			t.Errorf("%v: the variances became %v and %v", cov, m.covarianceAt(0, 0), m.covarianceAt(1, 1))
		}
		_, err := NewMultiNormal([]float64{0, 0}, cov)
		if !strings.Contains(fmt.Sprint(err), "NewMultiNormalWithin") {
			t.Errorf("%v: NewMultiNormal gave the error %v", cov, err)
		}
	}
}

func TestWithinAcceptsAllThatNewMultiNormalDoes(t *testing.T) {
	// outer returns B times its transpose, which is exact for these whole numbers.
	outer := func(b ...[2]float64) (cov []float64) {
		for _, p := range b {
			for _, q := range b {
				cov = append(cov, p[0]*q[0]+p[1]*q[1])
			}
		}
		return cov
	}
	all := [][]float64{
		outer([2]float64{32766, 65537}, [2]float64{32767, 65539}, [2]float64{32769, 65535}),
		{1, 1 + 1e-9, 1 + 1e-9, 1},
	}
	r := widerand.New(1)
	for range 300 {
		all = append(all,
			outer(
				testkit.Repeat(5,
					func() [2]float64 { return [2]float64{float64(32760 + r.IntN(16)), float64(65530 + r.IntN(16))} })...))
	}
	for _, cov := range all {
		dim := int(math.Sqrt(float64(len(cov))))
		testkit.Must(NewMultiNormal(make([]float64, dim), cov))
		for _, tolerance := range []float64{0, 1e-300, 1e-12, 1e-6} {
			m := testkit.Must(NewMultiNormalWithin(make([]float64, dim), cov, tolerance))
			for at, want := range cov {
				i, j := at/dim, at%dim
				if bound := 2*float64(dim)*tolerance + 3e-8*math.Sqrt(cov[i*dim+i]*cov[j*dim+j]); !(math.Abs(m.covarianceAt(i, j)-want) <= bound) {
					t.Fatalf("%v: row %d and column %d became %v", cov, i, j, m.covarianceAt(i, j))
				}
			}
		}
	}
}

func TestGoldenWithin(t *testing.T) {
	r := widerand.New(1)
	var all []float64
	for _, noise := range []float64{0, 1e-13, 1e-7, 1e-3} {
		cov := gram(r, 12, 5, noise)
		m := mustBeWithin(t, "golden", cov, 2*noise*slices.Max(cov))
		all = append(all, testkit.Filled(120, func(dst []float64) { m.Fill(r, dst) })...)
	}
	testkit.Golden(t, "MultiNormalWithin", all)
}

func TestWithinRefusals(t *testing.T) {
	for _, c := range []struct {
		cov       []float64
		tolerance float64
		cause     string
	}{
		{[]float64{1, 0, 0, -1e-3}, 1e-6, "row 1 and column 1, where it is -0.001"},
		{[]float64{1, 1.001, 1.001, 1}, 1e-6, "row 0 and column 1"},
		{[]float64{1, 0.5, 0.501, 1}, 1e-6, "row 1 and column 0"},
		{[]float64{0, 1e-9, 1e-3, 1}, 1e-6, "row 1 and column 0"},
		{[]float64{1, 1 + 1e-7, 1 + 1e-7, 1}, 1e-12, "not within the tolerance 1e-12"},
		{[]float64{1, 0, math.NaN(), 1}, 1, "row 1 and column 0, but it must be finite"},
		{[]float64{1}, 1, "len(cov) = 1"},
		{[]float64{1, 0, 0, 1}, -1, "tolerance = -1"}, {[]float64{1, 0, 0, 1}, math.NaN(), "tolerance = NaN"}, {[]float64{1, 0, 0, 1}, math.Inf(1), "tolerance = +Inf"},
	} {
		if m, err := NewMultiNormalWithin([]float64{0, 0}, c.cov, c.tolerance); m != nil ||
			!strings.Contains(fmt.Sprint(err), c.cause) {
			t.Errorf("%v: got %v, want %s", c.cov, err, c.cause)
		}
	}
}
