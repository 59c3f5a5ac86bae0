package dist

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/portablekernel"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// Joint is a prepared distribution of vectors whose components have any distributions, tied together by a Gaussian
// copula. It is read-only, so goroutines can share it, each with a generator of its own.
type Joint struct {
	marginals []inverter
	copula    *MultiNormal // or nil, if the components are independent
}

// NewJoint prepares the distribution of vectors whose component j has the distribution marginals[j]. A count comes
// as a float. To make a vector, it takes standard normal values with the correlation matrix corr, and gives each
// component the quantile of its normal value's probability. With a nil corr, the components are independent.
//
// corr has a row of len(marginals) elements for each marginal, one row after another. It must be symmetric and
// positive semidefinite, with 1 on its diagonal, all to within 1e-8. The error for any other matrix names a row and
// a column, counted from 0. NewJoint keeps neither slice, and builds the quantile tables of the marginals.
//
// The components themselves have other correlations than corr, but continuous ones keep its rank correlations. For
// Spearman's coefficient rho, the entry is 2*math.Sin(math.Pi*rho/6). For Kendall's tau, it is
// math.Sin(math.Pi*tau/2).
func NewJoint(corr []float64, marginals ...Marginal) (*Joint, error) {
	const fn = "dist: NewJoint"
	if len(marginals) == 0 {
		return nil, param.Error(fn, "len(marginals)", 0, "positive")
	}
	j := new(Joint)
	if corr != nil {
		factor, err := correlationFactor(fn, corr, len(marginals))
		if err != nil {
			return nil, err
		}
		j.copula = newMultiNormal(make([]float64, len(marginals)), factor)
	}
	for i, m := range marginals {
		if m == nil || !m.isBuilt() {
			return nil, unbuiltError(fn, "marginals", i)
		}
		j.marginals = append(j.marginals, m.inverter())
	}
	return j, nil
}

// Dim returns the number of components of a vector.
func (j *Joint) Dim() int {
	if !j.isBuilt() {
		panic(stream.Misuse("dist: Dim", j == nil, true))
	}
	return len(j.marginals)
}

func (j *Joint) isBuilt() bool { return j != nil && j.marginals != nil }

// Fill fills dst with whole vectors, one after another, and panics unless len(dst) is a multiple of [Joint.Dim].
// A fill gives the same values wherever it is cut between two vectors. It does not allocate once warm.
//
//go:noinline
func (j *Joint) Fill(r *widerand.Rand, dst []float64) {
	(*stream.State)(r).ForSampler("dist: Fill", j == nil, j.isBuilt())
	if len(dst)%j.Dim() != 0 {
		panic(partVector("dist: Fill", len(dst), j.Dim()))
	}
	for len(dst) > 0 {
		batch := dst[:min(len(dst), j.batchLength())]
		dst = dst[len(batch):]
		if j.copula != nil {
			j.copula.Fill(r, batch)
			j.invertNormals(batch)
			continue
		}
		r.Read(mem.Bytes(batch))
		kernel.DrawSignedTails(batch, mem.As[uint64](batch))
		j.byComponent(batch, batch, inverter.invertTails)
	}
}

// Transform makes a vector in dst from each [Joint.Dim] uniform values of u, such as a point of package qmc. With a
// nil corr, component j is exactly the quantile of marginal j at coordinate j. Otherwise the normal values are those
// of [MultiNormal.Transform], so the first coordinates go to the principal components. Both tails keep their digits,
// and even a corner of the cube gives finite values: with a corr, one that overflows becomes the largest float.
//
// dst may be u itself. If a u is not strictly between 0 and 1, Transform returns an error and leaves dst as it was.
// It panics if the lengths differ or are no multiple of Dim, or if the slices overlap in any other way.
//
//go:noinline
func (j *Joint) Transform(dst, u []float64) error {
	const fn = "dist: Transform"
	if !j.isBuilt() {
		panic(stream.Misuse(fn, j == nil, true))
	}
	if err := checkPoints(fn, dst, u, j.Dim()); err != nil {
		return err
	}
	for len(dst) > 0 {
		n := min(len(dst), j.batchLength())
		batch, points := dst[:n], u[:n]
		if j.copula == nil {
			j.byComponent(batch, points, inverter.invert)
		} else {
			j.copula.transform(batch, points)
			j.invertNormals(batch)
		}
		dst, u = dst[n:], u[n:]
	}
	return nil
}

// batchLength gives each marginal's kernels a full batch, unless the vectors are too long for that to stay in
// the cache.
func (j *Joint) batchLength() int {
	const cached, fewestVectors = 1 << 14, 32
	return j.Dim() * min(max(cached/j.Dim()&^(fewestVectors-1), fewestVectors), kernel.MaxMarks)
}

// invertNormals replaces vectors of standard normal values by those of the marginals.
func (j *Joint) invertNormals(vectors []float64) {
	portablekernel.SignedTail.Apply(vectors, vectors)
	j.byComponent(vectors, vectors, inverter.invertTails)
	holdFinite(vectors)
}

// byComponent gathers the values of each component from the vectors of src, has step replace them, and puts the
// results in dst, which may be src.
func (j *Joint) byComponent(dst, src []float64, step func(m inverter, values []float64)) {
	loan := vectorScratch.Get(len(src))
	defer vectorScratch.Put(loan)
	components, count := *loan, len(src)/j.Dim()
	kernel.Transpose(components, src, count)
	for i, m := range j.marginals {
		step(m, components[i*count:][:count])
	}
	kernel.Transpose(dst, components, j.Dim())
}
