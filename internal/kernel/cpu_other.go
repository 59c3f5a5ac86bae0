//go:build (!amd64 && !arm64) || !gc || tinygo || purego || mul128_optimized || mul128_naive

package kernel

// Available returns the backends that this processor can run, best first.
func Available() []Backend { return []Backend{Go} }
