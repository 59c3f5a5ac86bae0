// Package gf2 has the polynomials over GF(2) that make a Sobol' sequence. A polynomial is held as a binary
// number, whose bit i is the coefficient of x^i.
package gf2

import "math/bits"

// Digits is the number of rows and of columns of a generating matrix.
const Digits = 52

// Degree returns that of a polynomial other than 0.
func Degree(p uint32) int { return bits.Len32(p) - 1 }

// Irreducibles returns the irreducible polynomials up to a degree, in ascending order: x, x+1, x²+x+1 and so
// on. It is the sieve of Eratosthenes.
func Irreducibles(maxDegree int) (found []uint32) {
	isProduct := make([]bool, 2<<maxDegree)
	for p := uint32(2); p < uint32(len(isProduct)); p++ {
		if isProduct[p] {
			continue
		}
		found = append(found, p)
		degree := Degree(p)
		if 2*degree > maxDegree { // every product has a smaller factor
			continue
		}
		// The other factor runs through a Gray code, so each product is one shifted p from the last.
		var product uint32
		for i := uint32(1); i < 2<<(maxDegree-degree); i++ {
			product ^= p << bits.TrailingZeros32(i)
			isProduct[product] = true
		}
	}
	return found
}

// GeneratingRows returns the matrix of the coordinate whose polynomial is p, by Faure and Lemieux's
// construction. With e the degree of p, row qe + k has the series of x^(e-1-k) / p^(q+1), and its
// bit i is the coefficient of 1/x^(i+1). So the matrix is upper triangular, with ones on its
// diagonal.
func GeneratingRows(p uint32) (rows [Digits]uint64) {
	degree := Degree(p)
	reversed := uint64(bits.Reverse32(p) >> bits.LeadingZeros32(p)) // p / x^e, in powers of 1/x
	series := uint64(1)
	for i := range rows {
		if i%degree == 0 {
			series = divide(series, reversed)
		}
		rows[i] = series & (1<<Digits - 1)
		series <<= 1
	}
	return rows
}

// divide returns the first terms of the quotient of two power series. The divisor starts with 1.
func divide(dividend, divisor uint64) (quotient uint64) {
	for dividend&(1<<Digits-1) != 0 {
		lowest := bits.TrailingZeros64(dividend)
		quotient |= 1 << lowest
		dividend ^= divisor << lowest
	}
	return quotient
}
