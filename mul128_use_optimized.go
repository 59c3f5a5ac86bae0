//go:build mul128_optimized && !mul128_naive

package widerand

func mul128(a, b uint64) (hi, lo uint64) { return Mul128Optimized(a, b) }
