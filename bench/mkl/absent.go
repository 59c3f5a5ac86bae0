//go:build !mkl

package mkl

// Fills returns none, since this build has no MKL.
func Fills[T Value](Distribution, []T, ...float64) []Fill { return nil }

// Sobol returns none, since this build has no MKL.
func Sobol([]float64, int) []Fill { return nil }

// Check returns no version, since this build has no MKL.
func Check(string) (version string, err error) { return "", nil }

// Function returns nothing without MKL.
func Function(Distribution, []float64, []float64) []Fill { return nil }
