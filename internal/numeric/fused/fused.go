// Package fused has the fused multiply-add, for the rules that ask for it by name. It rounds once,
// and so alike on every machine. This file is the one place where internal/dev/toolchain allows the
// instruction.
package fused

import (
	"math"

	"github.com/widerand/widerand/internal/support/inline"
)

// FMA returns a*b + c, rounded once. arith.MulAdd rounds twice, and so may give other bits.
func FMA(a, b, c float64) float64 {
	return inline.Fused(func() float64 {
		if !hasInstruction {
			return emulatedFMA(a, b, c)
		}
		return exact(a, b, c)
	})
}

func exact(a, b, c float64) float64 { return math.FMA(a, b, c) }

// Horner returns the polynomial with those coefficients, lowest first, at x.
func Horner(coefficients []float64, x float64) float64 {
	return inline.Fused(func() float64 {
		if !hasInstruction {
			return emulatedHorner(coefficients, x)
		}
		return exactHorner(coefficients, x)
	})
}

// Quotient returns the Horner of above over that of below.
func Quotient(above, below []float64, x float64) float64 {
	if !hasInstruction {
		return emulatedQuotient(above, below, x)
	}
	return exactHorner(above, x) / exactHorner(below, x)
}

func exactHorner(coefficients []float64, x float64) float64 {
	i := len(coefficients) - 1
	sum := coefficients[i]
	for i--; i >= 0; i-- {
		sum = exact(sum, x, coefficients[i])
	}
	return sum
}
