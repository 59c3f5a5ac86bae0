//go:build !mul128_optimized && !mul128_naive

package multiply

// Chosen is the Method of this build.
const Chosen = Native
