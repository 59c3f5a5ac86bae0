package qmc

import "math/bits"

// A polynomial over GF(2) is held as a binary number, whose bit i is the coefficient of x^i.

// digits is the number of bits in a coordinate, and in the index of a point.
const digits = 52

// irreducibles returns the first n irreducible polynomials, in ascending order: x, x+1, x²+x+1 and so on.
func irreducibles(n int) []uint32 {
	for maxDegree := bits.Len(uint(n)); ; maxDegree++ {
		if found := irreduciblesUpTo(maxDegree); len(found) >= n {
			return found[:n]
		}
	}
}

// irreduciblesUpTo is the sieve of Eratosthenes for polynomials.
func irreduciblesUpTo(maxDegree int) (found []uint32) {
	isProduct := make([]bool, 2<<maxDegree)
	for p := uint32(2); p < uint32(len(isProduct)); p++ {
		if isProduct[p] {
			continue
		}
		found = append(found, p)
		degree := bits.Len32(p) - 1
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

// generatingRows returns the matrix of the coordinate whose polynomial is p, by Faure and Lemieux's
// construction. With e the degree of p, row qe + k has the series of x^(e-1-k) / p^(q+1), and its
// bit i is the coefficient of 1/x^(i+1). So the matrix is upper triangular, with ones on its
// diagonal.
func generatingRows(p uint32) (rows [digits]uint64) {
	degree := bits.Len32(p) - 1
	reversed := uint64(bits.Reverse32(p) >> bits.LeadingZeros32(p)) // p / x^e, in powers of 1/x
	series := uint64(1)
	for i := range rows {
		if i%degree == 0 {
			series = divide(series, reversed)
		}
		rows[i] = series & (1<<digits - 1)
		series <<= 1
	}
	return rows
}

// divide returns the first terms of the quotient of two power series. The divisor starts with 1.
func divide(dividend, divisor uint64) (quotient uint64) {
	for dividend&(1<<digits-1) != 0 {
		lowest := bits.TrailingZeros64(dividend)
		quotient |= 1 << lowest
		dividend ^= divisor << lowest
	}
	return quotient
}

// scrambledColumns returns the columns of L times the matrix, each with its first row in bit 51. L
// is Matoušek's random unit lower triangular matrix, and the top bits of draws[i] are below the
// diagonal in its column i. Its last column needs no draw.
func scrambledColumns(rows *[digits]uint64, draws *[digits - 1]uint64) (columns [digits]uint64) {
	for i, row := range rows {
		ofL := uint64(1) << (digits - 1 - i)
		if i < len(draws) {
			ofL |= draws[i] >> (64 - (digits - 1 - i))
		}
		for ; row != 0; row &= row - 1 {
			columns[bits.TrailingZeros64(row)] ^= ofL
		}
	}
	return columns
}
