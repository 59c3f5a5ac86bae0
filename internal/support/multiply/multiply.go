// Package multiply says which 128-bit multiplication the build tags choose for the root's Mul128.
package multiply

// A Method is a way to multiply.
type Method int

// The processor's, and the two long multiplications.
const (
	Native Method = iota
	Optimized
	Naive
)
