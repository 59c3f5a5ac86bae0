package dist

import (
	"cmp"
	"fmt"
	"math"

	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/cholesky"
)

// correlationFactor returns the Cholesky factor of a correlation matrix, or the error that says why it is none.
func correlationFactor(fn string, corr []float64, dim int) ([][]float64, error) {
	if uint64(len(corr)) != uint64(dim)*uint64(dim) {
		return nil, param.Error(fn, "len(corr)", len(corr), fmt.Sprint("the square of len(marginals) = ", dim))
	}
	refuse := func(at int, rule string) error {
		return fmt.Errorf("%s: corr[%d] = %v, at row %d and column %d, but it must be %s", fn, at, corr[at], at/dim, at%dim, rule)
	}
	for at, x := range corr {
		switch isDiagonal := at/dim == at%dim; {
		case isDiagonal && !(math.Abs(x-1) <= cholesky.Tolerance):
			return nil, refuse(at, "1, on the diagonal of a correlation matrix")
		case !(math.Abs(x) <= 1+cholesky.Tolerance):
			return nil, refuse(at, "from -1 to 1")
		}
	}
	for at, x := range corr {
		if mirrored := corr[at%dim*dim+at/dim]; math.Abs(x-mirrored) > cholesky.Tolerance {
			rule := fmt.Sprintf("%v, as at row %d and column %d, for corr to be symmetric", mirrored, at%dim, at/dim)
			return nil, cmp.Or(oneTriangle(fn, "corr", corr, dim), refuse(at, rule))
		}
	}
	factor, flaw := cholesky.Factor(corr, dim)
	if flaw != nil {
		return nil, fmt.Errorf("%s: corr is not positive semidefinite, so no variables have all these correlations at "+
			"once: that shows at row %d and column %d", fn, flaw.Row, flaw.Column)
	}
	for _, row := range factor { // the tolerance must not change a variance, on which the marginals rest
		var variance float64
		for _, x := range row {
			variance = arith.MulAdd(x, x, variance)
		}
		for j := range row {
			row[j] /= math.Sqrt(variance)
		}
	}
	return factor, nil
}
