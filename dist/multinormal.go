package dist

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/cholesky"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/principal"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/scratch"
)

// MultiNormal is a prepared multivariate normal distribution. It is read-only, so goroutines
// can share it, each with a generator of its own.
type MultiNormal struct {
	affineMap             // with the Cholesky factor
	rows      []factorRow // the same by rows, if there is only one strip

	principal *inversion.Lazy[affineMap] // with the principal components as the factor's columns
}

// A factorRow leaves out the zeros at its end.
type factorRow struct {
	factors []float64
	mean    float64
}

// NewMultiNormal prepares the normal distribution of vectors with that mean and the covariance
// matrix cov, which has len(mean) rows of as many elements, one row after another. It keeps neither slice,
// and its time follows the cube of len(mean).
//
// cov must be symmetric and positive semidefinite, so it may be singular. A component whose
// variance is 0 always equals its mean, and its covariances must be 0 too. The tolerance for
// rounding is 1e-8 in each correlation, which is cov[i][j] over the two standard deviations, so it
// does not depend on the units. The error for any other matrix names a row and a column, counted from 0.
// For a matrix that came out of arithmetic, see [NewMultiNormalWithin].
func NewMultiNormal(mean, cov []float64) (*MultiNormal, error) {
	const fn = "dist: NewMultiNormal"
	if err := checkMoments(fn, mean, cov); err != nil {
		return nil, err
	}
	factor, flaw := cholesky.Factor(cov, len(mean))
	if flaw != nil {
		return nil, cmp.Or(oneTriangle(fn, "cov", cov, len(mean)),
			fmt.Errorf("%s: %s; if that is only rounding, use NewMultiNormalWithin", fn, flaw.Text))
	}
	return newMultiNormal(mean, factor), nil
}

// NewMultiNormalWithin is [NewMultiNormal] for a cov whose entries have errors, such as the posterior
// of a Gaussian process or a matrix that has passed through float32. It accepts every cov whose entries
// are each within tolerance of those of a symmetric, positive semidefinite matrix, and every cov that
// NewMultiNormal accepts. The tolerance is absolute, finite and at least 0. The error for any other
// matrix names a row and a column.
//
// Each covariance that it draws from differs from its entry of cov by at most 2*len(mean)*tolerance
// plus 3e-8 times the two standard deviations. To mend a matrix it raises the variances, so the vectors
// of a singular distribution may leave their subspace by about the root of that bound.
func NewMultiNormalWithin(mean, cov []float64, tolerance float64) (*MultiNormal, error) {
	const fn = "dist: NewMultiNormalWithin"
	tolerance = arith.Unfused(tolerance)
	if err := checkMoments(fn, mean, cov); err != nil {
		return nil, err
	}
	if v := param.NotNegative("tolerance", tolerance); v != nil {
		return nil, v.In(fn)
	}
	factor, flaw := cholesky.FactorWithin(cov, len(mean), tolerance)
	if flaw != nil {
		return nil, cmp.Or(oneTriangle(fn, "cov", cov, len(mean)),
			fmt.Errorf("%s: cov is not within the tolerance %v of a symmetric, positive semidefinite "+
				"matrix: that shows at row %d and column %d, where it is %v",
				fn, tolerance, flaw.Row, flaw.Column, cov[flaw.Row*len(mean)+flaw.Column]))
	}
	return newMultiNormal(mean, factor), nil
}

// checkMoments checks the lengths, and that every element is finite.
func checkMoments(fn string, mean, cov []float64) error {
	dim := len(mean)
	if dim == 0 {
		return param.Error(fn, "len(mean)", 0, "positive")
	}
	if uint64(len(cov)) != uint64(dim)*uint64(dim) {
		return param.Error(fn, "len(cov)", len(cov), fmt.Sprint("the square of len(mean) = ", dim))
	}
	for i, x := range mean {
		if v := param.Finite("mean", x); v != nil {
			return v.At(i).In(fn)
		}
	}
	if at := slices.IndexFunc(cov, func(x float64) bool { return !arith.IsFinite(x) }); at >= 0 {
		return fmt.Errorf("%s: %s", fn, cholesky.Refusal(cov, dim, at/dim, at%dim, "finite").Text)
	}
	return nil
}

// oneTriangle returns an error if a matrix that was refused has covariances on only one side of its diagonal,
// which is then the cause. Otherwise it returns nil.
func oneTriangle(fn, name string, matrix []float64, dim int) error {
	var hasLower, hasUpper bool
	for at, x := range matrix {
		hasLower = hasLower || x != 0 && at/dim > at%dim
		hasUpper = hasUpper || x != 0 && at/dim < at%dim
	}
	if hasLower == hasUpper {
		return nil
	}
	empty := "lower"
	if hasLower {
		empty = "upper"
	}
	return fmt.Errorf("%s: the %s triangle of %s is all 0, but the matrix must be symmetric; if only one "+
		"triangle is stored, as in gonum's SymDense, copy it to the other", fn, empty, name)
}

func newMultiNormal(mean []float64, factor [][]float64) *MultiNormal {
	m := &MultiNormal{affineMap: newAffineMap(mean, factor), principal: new(inversion.Lazy[affineMap])}
	for i := 0; i < m.dim && len(m.strips) == 1; i++ {
		m.rows = append(m.rows, factorRow{trimmed(factor[i]), mean[i]})
	}
	return m
}

// Dim returns the number of components of a vector.
func (m *MultiNormal) Dim() int {
	if !m.isBuilt() {
		panic(stream.Misuse("dist: Dim", m == nil, true))
	}
	return m.dim
}

func (m *MultiNormal) isBuilt() bool { return m != nil && m.dim != 0 }

var vectorScratch scratch.Pool[float64]

// Fill fills dst with whole vectors, one after another, and panics unless len(dst) is a multiple of
// [MultiNormal.Dim]. Each vector takes that many values of [widerand.Rand.NormFloat64], whatever the rank,
// so a fill can be cut between any two vectors. It does not allocate once warm.
func (m *MultiNormal) Fill(r *widerand.Rand, dst []float64) {
	s := (*stream.State)(r).ForSampler("dist: Fill", m == nil, m.isBuilt())
	if len(dst) != len(m.rows) {
		m.fillMany(s, dst)
		return
	}
	// One short vector. This adds as the kernel does, without the calls that would take most of the time.
	var z [kernel.StripRows]float64
	for j := range dst {
		z[j] = ziggurat.Normal(s)
	}
	for i, row := range m.rows {
		var sum float64
		for j, x := range row.factors {
			sum = arith.MulAdd(x, z[j&(len(z)-1)], sum)
		}
		dst[i] = sum + row.mean
	}
}

func (m *MultiNormal) fillMany(s *stream.State, dst []float64) {
	if len(dst)%m.dim != 0 {
		panic(partVector("dist: Fill", len(dst), m.dim))
	}
	var few [32]float64
	normals := few[:]
	if len(dst) > len(few) {
		loan := vectorScratch.Get(min(len(dst), m.batchLength()))
		defer vectorScratch.Put(loan)
		normals = *loan
	}
	for len(dst) > 0 {
		z := normals[:min(len(normals), len(dst))]
		ziggurat.FillNormal64(s, z, 0, 1)
		m.apply(dst, z)
		dst = dst[len(z):]
	}
}

// batchLength is about 1024 values, which stay in the cache, and the kernel's four vectors at least.
func (m *MultiNormal) batchLength() int { return max(256/m.dim, 1) * 4 * m.dim }

// partVector is the message for a slice that does not hold whole vectors.
func partVector(fn string, length, dim int) string {
	return param.Message(fn, "len(dst)", length, fmt.Sprint("a multiple of Dim() = ", dim))
}

// Transform makes a vector in dst from each [MultiNormal.Dim] uniform values of u, such as a point of package qmc.
// The first of those decides the principal component with the largest variance, the second the next, and so on.
// That is what Sobol points need, since their first coordinates are the most even.
//
// dst may be u itself. If a u is not strictly between 0 and 1, Transform returns an error and leaves dst as it was.
// It panics if the lengths differ or are no multiple of Dim, or if the slices overlap in any other way.
//
// The first call finds the components, in a time that follows the cube of Dim: about a second for 500. It does not
// allocate once warm.
//
//go:noinline
func (m *MultiNormal) Transform(dst, u []float64) error {
	const fn = "dist: Transform"
	if !m.isBuilt() {
		panic(stream.Misuse(fn, m == nil, true))
	}
	if err := checkPoints(fn, dst, u, m.dim); err != nil {
		return err
	}
	m.transform(dst, u)
	return nil
}

var insideCube = param.Domain{Min: math.SmallestNonzeroFloat64, Max: 1 - 0x1p-53, Rule: "over 0 and under 1"}

// checkPoints checks the arguments of a Transform.
func checkPoints(fn string, dst, u []float64, dim int) error {
	if len(dst)%dim != 0 {
		panic(partVector(fn, len(dst), dim))
	}
	return inversion.CheckFill(fn, dst, u, &insideCube)
}

func (m *MultiNormal) transform(dst, u []float64) {
	components := m.principal.Build(m.newPrincipal)
	loan := vectorScratch.Get(m.batchLength())
	defer vectorScratch.Put(loan)
	for len(u) > 0 {
		z := (*loan)[:min(len(*loan), len(u))]
		inversion.StandardNormal().FillQuantiles(z, u[:len(z)])
		components.apply(dst[:len(z)], z) // which must not spill into a u that is still to be read
		dst, u = dst[len(z):], u[len(z):]
	}
}

func (m *MultiNormal) newPrincipal() *affineMap {
	mean, columns := m.unpacked()
	components := newAffineMap(mean, principal.Factor(columns))
	return &components
}
