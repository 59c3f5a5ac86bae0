package qmc

import (
	"math/bits"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/numeric/gf2"
)

//go:generate go run ./gen

// polynomials returns the irreducible polynomials of the first n coordinates. Their degrees ascend. Within
// a degree they must not, since polynomials with the same top coefficients give nearly the same coordinate,
// and neighbouring coordinates often act together.
func polynomials(n int) []uint32 {
	ordered := make([]uint32, 0, n)
	for _, p := range firstPolynomials[:min(n, len(firstPolynomials))] {
		ordered = append(ordered, uint32(p))
	}
	if len(ordered) == n {
		return ordered
	}
	// Each later degree is shuffled. A fixed stride would be better for neighbours, but at certain distances
	// it makes every pair of coordinates alike.
	var ascending []uint32
	for maxDegree := bits.Len(uint(n)); len(ascending) < n; maxDegree++ {
		ascending = gf2.Irreducibles(maxDegree)
	}
	for len(ordered) < n {
		first := len(ordered)
		degree := gf2.Degree(ascending[first])
		end, _ := slices.BinarySearch(ascending, 2<<degree)
		ordered = append(ordered, ascending[first:end]...)
		widerand.Shuffle(widerand.New(uint64(degree)), ordered[first:])
	}
	return ordered[:n]
}
