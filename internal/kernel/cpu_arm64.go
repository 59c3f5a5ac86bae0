//go:build gc && !tinygo && !purego && !mul128_optimized && !mul128_naive

package kernel

import (
	"runtime"

	"golang.org/x/sys/cpu"
)

// Available returns the backends that this processor can run, best first.
func Available() []Backend {
	// Go needs NEON on arm64, so systems that report no features have it too.
	// On Linux the flag is asked, so that GODEBUG=cpu.asimd=off works.
	if cpu.ARM64.HasASIMD || runtime.GOOS != "linux" {
		return []Backend{ARM64, Go}
	}
	return []Backend{Go}
}
