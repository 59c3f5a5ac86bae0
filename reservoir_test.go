package widerand

import (
	"testing"

	"github.com/widerand/widerand/internal/testkit"
)

// Reading 2^32 elements takes too long, so the reservoir starts just short of that.
func TestReservoirCountsPast32Bits(t *testing.T) {
	const k, start, offers = 1 << 16, 1<<32 - 1000, 1 << 19
	r, p := New(1), reservoir[bool]{chosen: make([]bool, k), k: k, count: start, thinning: 8}
	read := uint64(start)
	for range offers {
		read += 1 + p.offer(r, true)
	}
	if p.count != read {
		t.Errorf("the count is %d after %d elements", p.count, read)
	}
	counts := []int{0, k}
	for _, replaced := range p.chosen {
		if replaced {
			counts[0], counts[1] = counts[0]+1, counts[1]-1
		}
	}
	testkit.Fits(t, "the late elements' share", counts, []float64{float64(read - start), start})
}
