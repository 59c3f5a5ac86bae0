//go:build !mul128_optimized && !mul128_naive

package widerand

import "math/bits"

func mul128(a, b uint64) (hi, lo uint64) { return bits.Mul64(a, b) }
