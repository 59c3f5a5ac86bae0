// Package curvefit finds the coefficients of approximations, for the programs that generate tables.
// It fits by least squares at Chebyshev's nodes, which comes close to the least greatest error. It
// computes with math/big, so every machine gets the same.
package curvefit

import (
	"math"
	"math/big"
	"slices"

	. "github.com/widerand/widerand/internal/dev/bigmath" //lint:ignore ST1001 the formulas read better without a prefix
)

// Nodes returns n points from lo to hi that crowd towards both ends, much as Chebyshev's do.
func Nodes(n int, lo, hi float64) (nodes []*big.Float) {
	for i := range n {
		t := New((float64(i) + 0.5) / float64(n))
		smooth := Mul(Mul(t, t), Sub(New(3), Add(t, t))) // near (1 - cos πt) / 2
		nodes = append(nodes, Add(New(lo), Mul(smooth, New(hi-lo))))
	}
	return nodes
}

// LogNodes is Nodes in the logarithm of x + shift, for a function that has a singularity near -shift.
func LogNodes(n int, lo, hi, shift float64) []*big.Float {
	nodes := Nodes(n, Float(Log(New(lo+shift))), Float(Log(New(hi+shift))))
	for i, x := range nodes {
		nodes[i] = Sub(Exp(x), New(shift))
	}
	return nodes
}

// Powers returns scale times 1, x, x² and so on up to that degree.
func Powers(scale, x *big.Float, degree int) []*big.Float {
	powers := []*big.Float{scale}
	for i := range degree {
		powers = append(powers, Mul(powers[i], x))
	}
	return powers
}

func dot(a, b []*big.Float) *big.Float {
	sum := New(0)
	for i := range a {
		sum.Add(sum, Mul(a[i], b[i]))
	}
	return sum
}

// LeastSquares returns the factors by which the other elements of each row best add up to its last.
func LeastSquares(rows [][]*big.Float) []*big.Float {
	n := len(rows[0]) - 1
	columns := make([][]*big.Float, n+1)
	for _, row := range rows {
		for j, x := range row {
			columns[j] = append(columns[j], x)
		}
	}
	// The normal equations lose digits, of which there are plenty, and Gauss-Jordan elimination
	// needs no pivoting on them.
	system := make([][]*big.Float, n)
	for i := range system {
		for _, column := range columns {
			system[i] = append(system[i], dot(columns[i], column))
		}
	}
	for i, pivot := range system {
		for _, row := range slices.Concat(system[:i], system[i+1:]) {
			factor := Quo(row[i], pivot[i])
			for j := range row {
				row[j] = Sub(row[j], Mul(factor, pivot[j]))
			}
		}
	}
	solution := make([]*big.Float, n)
	for i, row := range system {
		solution[i] = Quo(row[n], row[i])
	}
	return solution
}

// Rational returns the coefficients, lowest first, of two polynomials of those degrees whose
// quotient is near f in relative terms, and the greatest such error at a node. It is Sanathanan and
// Koerner's iteration: each round is linear, and weighted by the last denominator.
func Rational(f func(*big.Float) *big.Float, nodes []*big.Float, above, below int) (p, q []float64, worst float64) {
	var values, numerator []*big.Float
	for _, x := range nodes {
		values = append(values, f(x))
	}
	at := func(c []*big.Float, x *big.Float) *big.Float { return dot(c, Powers(New(1), x, len(c)-1)) }
	denominator := []*big.Float{New(1)}
	for range 5 {
		var rows [][]*big.Float
		for i, x := range nodes {
			weight := Quo(New(1), at(denominator, x))
			ofNumerator := Powers(Quo(weight, values[i]), x, above)
			ofDenominator := Powers(Neg(weight), x, below)[1:]
			rows = append(rows, slices.Concat(ofNumerator, ofDenominator, []*big.Float{weight}))
		}
		c := LeastSquares(rows)
		numerator = c[:above+1]
		denominator = append([]*big.Float{New(1)}, c[above+1:]...)
	}
	for i, x := range nodes {
		worst = max(worst, math.Abs(Float(Sub(Quo(at(numerator, x), Mul(at(denominator, x), values[i])), New(1)))))
	}
	return Floats(numerator), Floats(denominator), worst
}

// Floats rounds each number.
func Floats(numbers []*big.Float) (rounded []float64) {
	for _, x := range numbers {
		rounded = append(rounded, Float(x))
	}
	return rounded
}
