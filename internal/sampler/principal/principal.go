// Package principal finds the principal components of a covariance matrix, from any factor of it.
//
// It is Hestenes' one-sided form of Jacobi's method, which rotates pairs of the factor's columns until all are
// orthogonal. A rotation changes no product of two rows. So each covariance keeps its digits, however much the
// variances differ in size, and a singular matrix is no special case.
package principal

import (
	"cmp"
	"math"
	"slices"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
)

const (
	// maxCosine is how far from orthogonal two columns may stay.
	maxCosine = 0x1p-40
	// maxSweeps is over twice what any matrix that we have tried needs. Stopping early would still leave a factor.
	maxSweeps = 50
	// largestExp is the exponent that the largest entry is scaled to. Sums of squares then neither overflow nor
	// underflow before they must.
	largestExp = 480
)

// A column is one of the factor's, with the sum of its squares.
type column struct {
	entries  []float64 // padded with zeros to whole groups, for the kernel
	variance float64
}

// Factor takes the columns of a square factor, and returns the rows of the one whose columns are the principal
// components. They are in the order of falling variance, and the largest entry of each is positive.
func Factor(factor [][]float64) (rows [][]float64) {
	n, largest := len(factor), 0.0
	for _, entries := range factor {
		largest = max(largest, slices.Max(entries), -slices.Min(entries))
	}
	_, exp := math.Frexp(largest)
	columns := make([]column, n)
	for j, entries := range factor {
		columns[j].entries = make([]float64, (n+kernel.Group-1)&^(kernel.Group-1))
		for i, x := range entries {
			columns[j].entries[i] = math.Ldexp(x, largestExp-exp)
		}
	}
	for sweeps := 0; sweeps < maxSweeps && sweep(columns); sweeps++ {
	}
	rows = slices.Collect(slices.Chunk(make([]float64, n*n), n))
	for j, c := range columns {
		sign := math.Copysign(1, slices.Max(c.entries)+slices.Min(c.entries))
		for i, x := range c.entries[:n] {
			rows[i][j] = math.Ldexp(float64(sign*x), exp-largestExp)
		}
	}
	return rows
}

// sweep sorts the columns and makes each pair orthogonal in turn. It reports whether any was not. Each column is
// first swapped for the longest that is left, which is de Rijk's way to need fewer sweeps.
func sweep(columns []column) (hasRotated bool) {
	for j := range columns {
		columns[j].variance = dot(columns[j].entries, columns[j].entries)
	}
	for j := range columns {
		slices.SortStableFunc(columns[j:], func(a, b column) int { return cmp.Compare(b.variance, a.variance) })
		for k := j + 1; k < len(columns) && columns[k].variance > 0; k++ {
			hasRotated = rotate(&columns[j], &columns[k]) || hasRotated
		}
	}
	return hasRotated
}

// rotate makes two columns orthogonal by the smaller of the angles that do so, unless they are already.
func rotate(a, b *column) (hasRotated bool) {
	product := dot(a.entries, b.entries)
	if !(math.Abs(product) > maxCosine*math.Sqrt(a.variance)*math.Sqrt(b.variance)) {
		return false
	}
	// The tangent is the smaller root of t² + 2 t cotangent - 1, for the cotangent of twice the angle.
	cotangent := (a.variance - b.variance) / (product + product)
	size := math.Abs(cotangent)
	root := size // which is right to the last bit long before the square overflows
	if size < 0x1p100 {
		root = math.Sqrt(arith.MulAdd(size, size, 1))
	}
	tangent := math.Copysign(1/(size+root), cotangent)
	cosine := 1 / math.Sqrt(arith.MulAdd(tangent, tangent, 1))
	sine := float64(cosine * tangent)
	kernel.Rotations(a.entries, b.entries, a.entries, b.entries, cosine, sine)
	a.variance = max(arith.MulAdd(tangent, product, a.variance), 0)
	b.variance = max(arith.MulAdd(-tangent, product, b.variance), 0)
	return tangent != 0
}

// dot keeps four sums, so that no addition waits for the one before. The length is a multiple of 4.
func dot(xs, ys []float64) float64 {
	var a, b, c, d float64
	ys = ys[:len(xs)]
	for i := 0; i+4 <= len(xs); i += 4 {
		x, y := (*[4]float64)(xs[i:]), (*[4]float64)(ys[i:])
		a, b = arith.MulAdd(x[0], y[0], a), arith.MulAdd(x[1], y[1], b)
		c, d = arith.MulAdd(x[2], y[2], c), arith.MulAdd(x[3], y[3], d)
	}
	return (a + b) + (c + d)
}
