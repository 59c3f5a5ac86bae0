package inversion

import (
	"strconv"

	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/mem"
)

// CheckFill checks the arguments of the method fn, which fills dst with the quantiles at u. It
// panics if the lengths differ or the slices overlap in part, and returns an error for the first u
// outside the domain.
func CheckFill[T float64 | int | int64 | uint64](fn string, dst []T, u []float64, domain *param.Domain) error {
	if len(u) != len(dst) {
		panic(param.Message(fn, "len(u)", len(u), "len(dst) = "+strconv.Itoa(len(dst))))
	}
	if mem.OverlapsPartly(mem.Bytes(dst), mem.Bytes(u)) {
		panic(param.Overlap(fn, "u"))
	}
	// The kernel takes whole groups. The loop after it checks the rest, or finds the u that the kernel met.
	checked := 0
	for len(u)-checked >= kernel.Group {
		n := min(len(u)-checked, kernel.MaxBytes/8) &^ (kernel.Group - 1)
		if kernel.Outside(u[checked:][:n], domain.Min, domain.Max) != 0 {
			break
		}
		checked += n
	}
	for i := checked; i < len(u); i++ {
		if !domain.Has(u[i]) {
			return param.Error(fn, param.Element("u", i), u[i], domain.Rule)
		}
	}
	return nil
}
