// Package cholesky factors a covariance matrix, which may be singular. It works on the
// correlations, so that neither its tolerance nor its choices depend on the units.
package cholesky

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// Tolerance is how far a correlation may be from that of a symmetric, positive semidefinite matrix.
const Tolerance = 1e-8

// minPivotInOrder is the least pivot that may be taken in the matrix's own order. A smaller one
// magnifies rounding, so that a singular matrix could pass for one of full rank.
const minPivotInOrder = 0x1p-20

// A Flaw is where a matrix shows that it is no covariance, and how.
type Flaw struct {
	Row, Column int
	Text        string
}

// Refusal returns the Flaw of an entry that breaks a rule.
func Refusal(cov []float64, n, i, j int, rule string) *Flaw {
	text := fmt.Sprintf("cov[%d] = %v, at row %d and column %d, but it must be %s", i*n+j, cov[i*n+j], i, j, rule)
	return &Flaw{i, j, text}
}

// Factor returns the rows of a matrix L for which L times its transpose is cov. That has n rows of n
// finite elements. L is lower triangular unless cov is nearly singular. The columns past its rank are 0.
func Factor(cov []float64, n int) ([][]float64, *Flaw) {
	corr, stddevs, flaw := correlations(cov, n)
	if flaw != nil {
		return nil, flaw
	}
	f := start(corr)
	if !f.inOrder() {
		f = start(corr)
		if flaw := f.withPivoting(); flaw != nil {
			return nil, flaw
		}
	}
	for i, row := range f.rows {
		for j := range row {
			row[j] *= stddevs[i]
		}
	}
	return f.rows, nil
}

func square(n int) [][]float64 { return slices.Collect(slices.Chunk(make([]float64, n*n), n)) }

// correlations returns the mean of each correlation and its mirror image. They are all 0 for a
// component whose variance is 0.
func correlations(cov []float64, n int) (corr [][]float64, stddevs []float64, flaw *Flaw) {
	refuse := func(i, j int, rule string) *Flaw { return Refusal(cov, n, i, j, rule) }
	corr = square(n)
	stddevs = make([]float64, n)
	for i := range n {
		stddevs[i] = math.Sqrt(cov[i*n+i])
		if cov[i*n+i] < 0 {
			return nil, nil, refuse(i, i, "at least 0, as it is a variance")
		}
	}
	for at, x := range cov {
		i, j := at/n, at%n
		if x != 0 {
			corr[i][j] = x / stddevs[i] / stddevs[j]
			if math.Abs(corr[i][j]) > 1+Tolerance {
				maximum := float64(stddevs[i] * stddevs[j])
				const rule = "within ±%v, the product of the two standard deviations, for cov to be positive semidefinite"
				return nil, nil, refuse(i, j, fmt.Sprintf(rule, maximum))
			}
		}
	}
	for i := range n {
		for j := range i {
			if math.Abs(corr[i][j]-corr[j][i]) > Tolerance {
				rule := fmt.Sprintf("%v, as at row %d and column %d, for cov to be symmetric", cov[j*n+i], j, i)
				return nil, nil, refuse(i, j, rule)
			}
			corr[i][j] = float64((corr[i][j] + corr[j][i]) / 2)
			corr[j][i] = corr[i][j]
		}
		corr[i][i] = math.Ceil(min(stddevs[i], 1)) // exactly 1, or 0
	}
	return corr, stddevs, nil
}

// A factoring is Cholesky's method under way.
type factoring struct {
	corr, rows [][]float64
	rank       int       // the columns of rows that are done
	waiting    []int     // the components that have not been a pivot
	variances  []float64 // what is left of each, given the pivots so far
}

func start(corr [][]float64) *factoring {
	f := &factoring{corr: corr, rows: square(len(corr))}
	for i := range corr {
		f.variances = append(f.variances, corr[i][i])
		if corr[i][i] > 0 {
			f.waiting = append(f.waiting, i)
		}
	}
	return f
}

// residual returns the part of a correlation that the columns so far leave unexplained.
func (f *factoring) residual(i, j int) float64 {
	left := f.corr[i][j]
	other := f.rows[j][:f.rank]
	for k, x := range f.rows[i][:f.rank] {
		left = arith.MulAdd(-x, other[k], left)
	}
	return left
}

// eliminate adds the column of a pivot. Where that is within the tolerance it may be mere rounding,
// and must not magnify the rounding beside it. So it then explains no more variance than a component
// has left.
func (f *factoring) eliminate(pivot int) {
	f.waiting = slices.DeleteFunc(f.waiting, func(i int) bool { return i == pivot })
	root := math.Sqrt(f.variances[pivot])
	for _, i := range f.waiting {
		x := f.residual(i, pivot) / root
		if f.variances[pivot] <= Tolerance {
			maximum := math.Sqrt(max(f.variances[i], 0))
			x = min(max(x, -maximum), maximum)
		}
		f.rows[i][f.rank], f.variances[i] = x, arith.MulAdd(-x, x, f.variances[i])
	}
	f.rows[pivot][f.rank] = root
	f.rank++
}

// inOrder takes the pivots in order, which gives a triangle and so halves the work of a draw. It is
// false if one is too small.
func (f *factoring) inOrder() bool {
	for len(f.waiting) > 0 {
		if !(f.variances[f.waiting[0]] >= minPivotInOrder) {
			return false
		}
		f.eliminate(f.waiting[0])
	}
	return true
}

// withPivoting takes the first largest variance that is left as each pivot, until only rounding remains.
func (f *factoring) withPivoting() *Flaw {
	byVariance := func(i, j int) int { return cmp.Compare(f.variances[i], f.variances[j]) }
	rounding := float64(len(f.corr)) * 0x1p-50 // a few units in the last place for each term of a residual
	isChecked := false
	for len(f.waiting) > 0 {
		if i := slices.MinFunc(f.waiting, byVariance); f.variances[i] < -Tolerance {
			return indefinite(i, i, f.variances[i])
		}
		pivot := slices.MaxFunc(f.waiting, byVariance)
		if f.variances[pivot] <= Tolerance && !isChecked { // then no covariance that is left may be larger
			if flaw := f.checkResiduals(); flaw != nil {
				return flaw
			}
			isChecked = true
		}
		if f.variances[pivot] <= rounding {
			break
		}
		f.eliminate(pivot)
	}
	return nil
}

func (f *factoring) checkResiduals() *Flaw {
	for at, i := range f.waiting {
		for _, j := range f.waiting[:at] {
			if left := f.residual(i, j); math.Abs(left) > Tolerance {
				return indefinite(i, j, left)
			}
		}
	}
	return nil
}

func indefinite(i, j int, by float64) *Flaw {
	const text = "cov is not positive semidefinite: at row %d and column %d, " +
		"the other correlations rule this one out by %.3g, and the tolerance is %v"
	return &Flaw{i, j, fmt.Sprintf(text, i, j, math.Abs(by), Tolerance)}
}
