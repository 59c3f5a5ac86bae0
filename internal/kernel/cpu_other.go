//go:build (!amd64 && !arm64) || purego || mul128_optimized || mul128_naive

package kernel

// Available returns the backends that this processor can run, best first.
func Available() []Backend { return []Backend{Go} }
