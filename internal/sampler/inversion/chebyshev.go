package inversion

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// degree is that of the Chebyshev series for the density on a panel.
const degree = 16

// cosines has cos(πk/16) for a whole turn. The first 17 are the nodes of a series, from 1 down to -1.
// They come from the half-angle formula, since square roots round alike on every machine.
var cosines = func() (c [2 * degree]float64) {
	c[0], c[degree] = 1, -1
	for step := degree / 4; step >= 1; step /= 2 {
		for k := step; k < degree/2; k += 2 * step {
			c[k] = math.Sqrt(float64((1 + c[2*k]) / 2))
			c[degree-k] = -c[k]
		}
	}
	for k := 1; k < degree; k++ {
		c[2*degree-k] = c[k]
	}
	return c
}()

// nodeValues has a function's values at the nodes of an interval, from its upper end down to its lower one.
type nodeValues = [degree + 1]float64

// chebyshevSeries returns the series that takes the given values at the nodes.
func chebyshevSeries(values *nodeValues) (series [degree + 1]float64) {
	for j := range series {
		sum := float64(arith.MulAdd(values[degree], cosines[j*degree%len(cosines)], values[0]) / 2)
		for k := 1; k < degree; k++ {
			sum = arith.MulAdd(values[k], cosines[j*k%len(cosines)], sum)
		}
		series[j] = float64(sum * (2.0 / degree))
	}
	series[0] = float64(series[0] / 2)
	series[degree] = float64(series[degree] / 2)
	return series
}

// seriesAt returns a series at s, by Clenshaw's recurrence.
func seriesAt(series []float64, s float64) float64 {
	var b, lastB float64
	for k := len(series) - 1; k > 0; k-- {
		b, lastB = arith.MulAdd(s+s, b, series[k]-lastB), b
	}
	return arith.MulAdd(s, b, series[0]-lastB)
}

// powerSeries returns the coefficients, lowest first, of the polynomial that a series is. It is Clenshaw's
// recurrence on polynomials in place of numbers.
func powerSeries(series []float64) (powers [degree + 1]float64) {
	var b, lastB [degree + 1]float64
	for k := len(series) - 1; k >= 0; k-- {
		factor := float64(min(k+1, 2)) // the last step has s in place of 2s
		powers[0] = series[k] - lastB[0]
		for j := 1; j < len(series)-k; j++ {
			powers[j] = arith.MulAdd(factor, b[j-1], -lastB[j])
		}
		b, lastB = powers, b
	}
	return powers
}
