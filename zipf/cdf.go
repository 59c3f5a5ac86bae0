package zipf

import (
	"fmt"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/sampler/alias"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// Search is how a [CDF] looks through its table. It changes the speed, not the values.
type Search int

const (
	// Linear tries the entries in order. It suits a large s only: its time
	// follows the index drawn.
	Linear Search = iota
	// Binary bisects the table, in a time that follows log(n).
	Binary
	// Hybrid tries the first entries in order and bisects the rest. It chooses
	// how many from n and s.
	Hybrid
)

const maxCDF = 1 << 24

// CDF inverts a table of the cumulative distribution. Set-up takes time in
// proportion to n, and 8 bytes for each index. Rounding moves less than 1e-12 of
// the total probability.
type CDF struct {
	cumulative []uint64 // out of alias.Whole
	head       int      // how many entries are tried in order
}

// NewCDF returns a table sampler with the distribution and the errors of [New]. It also
// refuses an n over 2^24, whose table would pass 128 MiB.
func NewCDF(n uint64, s float64, search Search) (*CDF, error) {
	const fn = "zipf: NewCDF"
	l, err := newPowerLaw(fn, n, s, 1)
	switch {
	case err != nil:
		return nil, err
	case search < Linear || search > Hybrid:
		return nil, param.Error(fn, "search", search, "Linear, Binary or Hybrid")
	case n > maxCDF:
		return nil, param.Error(fn, "n", n,
			fmt.Sprint("at most ", maxCDF, ", whose table takes 128 MiB; use zipf.New, which takes any n"))
	}

	c := &CDF{cumulative: make([]uint64, n)}
	weights := mem.As[float64](c.cumulative)
	for k := range weights {
		weights[k] = l.weight(float64(k))
	}
	alias.Quantize(c.cumulative, weights)
	for k := 1; k < len(c.cumulative); k++ {
		c.cumulative[k] += c.cumulative[k-1]
	}

	switch search {
	case Linear:
		c.head = len(c.cumulative)
	case Hybrid:
		c.head = bestHead(c.cumulative)
	}
	return c, nil
}

// bestHead returns the head length that measures fastest: see BenchmarkHybrid.
// Leaving a scan costs a mispredicted branch, and bisection costs none. So a head
// pays only where bisection is long, or the scan nearly always ends at once.
func bestHead(cumulative []uint64) int {
	switch n := len(cumulative); {
	case n > 2048:
		return 50
	case n > 512:
		return 4
	case n > 32 || n > 2 && cumulative[1] >= alias.Whole/5*4:
		return 2
	}
	return 0
}

// find returns the first index whose cumulative mass is over the top 63 bits of x.
func (c *CDF) find(x uint64) uint64 {
	u, table := x>>1, c.cumulative
	if c.head > 0 && u < table[c.head-1] {
		k := 0
		for table[k] <= u {
			k++
		}
		return uint64(k)
	}
	k := c.head
	for size := len(table) - k; size > 1; size -= size >> 1 {
		// Without a branch: the difference is negative when the entry is at most u.
		half := size >> 1
		k += half & int(int64(table[k+half-1]-u-1)>>63)
	}
	return uint64(k)
}

// Sample returns an index.
func (c *CDF) Sample(r *widerand.Rand) uint64 {
	return c.find((*stream.State)(r).ForSampler("zipf: Sample", c == nil, c.isBuilt()).Uint64())
}

// Fill fills dst with the values of [CDF.Sample].
func (c *CDF) Fill(r *widerand.Rand, dst []uint64) {
	s := (*stream.State)(r).ForSampler("zipf: Fill", c == nil, c.isBuilt())
	for i := range dst {
		dst[i] = c.find(s.Uint64())
	}
}

func (c *CDF) isBuilt() bool { return c != nil && c.cumulative != nil }
