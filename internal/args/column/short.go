package column

import (
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/mem"
)

// MaxShort is the longest call for which Check and Batches take a large share of the time.
const MaxShort = 32

// IsShort reports whether a call of n elements may skip Check and Batches and be one batch, if
// IsReady holds of each parameter.
func IsShort(n int) bool {
	return uint(n-1) < 2*kernel.Group || uint(n-1) < MaxShort && n%kernel.Group == 0
}

// IsReady reports whether a parameter needs no stage and would pass Check. That is so if it has n
// float64 values, all in the domain, and does not overlap dst, which is given as bytes.
func IsReady[F kernel.Float](values []F, domain *param.Domain, n int, dst []byte) bool {
	return mem.Size[F]() == 8 && len(values) == n && !mem.OverlapBytes(mem.Bytes(values), dst) &&
		kernel.Outside(mem.As[float64](values), domain.Min, domain.Max) == 0
}
