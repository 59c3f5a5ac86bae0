package cholesky

import (
	"math"
	"slices"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// FactorWithin is Factor for a cov whose entries may each be that far from those of a covariance.
// L times its transpose is within 2n times the tolerance of cov, apart from rounding. Where it finds
// no such L, it returns Factor's, if there is one.
//
// Such errors lower no eigenvalue by more than n times the tolerance, so adding 1.5 times that to the
// variances is sure to mend the matrix. Smaller amounts are tried first, since a tolerance is seldom tight.
func FactorWithin(cov []float64, n int, tolerance float64) (rows [][]float64, flaw *Flaw) {
	tolerance = min(tolerance, max(slices.Max(cov), -slices.Min(cov))) // the zero matrix is as near as that
	bound := float64(2 * float64(n) * tolerance)
	for _, share := range []float64{0, 0x1p-24, 0x1p-16, 0x1p-8, 0.75} {
		rows, flaw = Factor(mended(cov, n, tolerance, float64(share*bound)), n)
		if flaw == nil {
			flaw = farthest(rows, cov, bound)
		}
		if flaw == nil {
			return rows, nil
		}
	}
	if rows, own := Factor(cov, n); own == nil {
		return rows, nil
	}
	return nil, flaw
}

// mended returns cov made symmetric, with raise added to the variances. A component that has no
// variance, and no entry over the tolerance, becomes a constant instead. That leaves the rest as
// near to a covariance as it was.
func mended(cov []float64, n int, tolerance, raise float64) []float64 {
	isConstant := make([]bool, n)
	for i := range n {
		row := cov[i*n:][:n]
		isConstant[i] = row[i] <= 0 && slices.Max(row) <= tolerance && slices.Min(row) >= -tolerance
	}
	out := make([]float64, n*n)
	for at, x := range cov {
		switch i, j := at/n, at%n; {
		case isConstant[i] || isConstant[j]:
		case i == j:
			out[at] = min(x+raise, math.MaxFloat64)
		case x == cov[j*n+i]:
			out[at] = x
		default:
			out[at] = float64(x/2) + float64(cov[j*n+i]/2)
		}
	}
	return out
}

// farthest returns the entry of cov that the factor misses by most, if that is more than the bound
// and rounding.
func farthest(rows [][]float64, cov []float64, bound float64) (flaw *Flaw) {
	n := len(rows)
	rounding := float64(float64(n) * 0x1p-48)
	maximum := 0.0
	for i, row := range rows {
		for j, other := range rows[:i+1] {
			var product float64
			for k, x := range row {
				product = arith.MulAdd(x, other[k], product)
			}
			stddevs := float64(math.Sqrt(math.Abs(cov[i*n+i])) * math.Sqrt(math.Abs(cov[j*n+j])))
			miss := max(math.Abs(product-cov[i*n+j]), math.Abs(product-cov[j*n+i]))
			if excess := miss - arith.MulAdd(rounding, stddevs, bound); excess > maximum {
				flaw, maximum = &Flaw{Row: i, Column: j}, excess
			}
		}
	}
	return flaw
}
