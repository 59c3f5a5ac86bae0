package permute

import (
	"fmt"
	"math/bits"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

func TestSmallOrdersAreEquallyLikely(t *testing.T) {
	r := widerand.New(1)
	for _, c := range []struct{ n, first uint64 }{{5, 5}, {150, 2}} {
		// An outcome's number counts each value among those that are left.
		outcomes := 1
		for i := range c.first {
			outcomes *= int(c.n - i)
		}
		counts := make([]int, outcomes)
		for range testkit.Draws(5e5) {
			p, outcome := New(r, c.n), uint64(0)
			for i := range c.first {
				rank := p.At(i)
				for j := range i {
					if p.At(j) < p.At(i) {
						rank--
					}
				}
				outcome = outcome*(c.n-i) + rank
			}
			counts[outcome]++
		}
		testkit.Fits(t, fmt.Sprintf("the first %d of %d", c.first, c.n), counts, slices.Repeat([]float64{1}, outcomes))
	}
}

// A mapping is At, or a weaker one with the same keys.
type mapping func(p *Permutation, i uint64) uint64

func withRounds(rounds int) mapping {
	return func(p *Permutation, x uint64) uint64 {
		x = p.swapped(x)
		for f := &p.network; ; {
			row, column := x>>f.ColumnBits, x&(1<<f.ColumnBits-1)
			for i, key := range f.Keys[:rounds] {
				if i%2 == 0 {
					row = f.MoveRow(row, column, key)
				} else {
					column = f.MoveColumn(row, column, key)
				}
			}
			if x = row<<f.ColumnBits | column; x < p.n {
				return x
			}
		}
	}
}

// A pairs counts pairs of different values under n, by their high bits, their low bits and their
// difference.
type pairs struct {
	n                    uint64
	high, low, distances [256]int
}

func (c *pairs) part(v, parts uint64) uint64 { return v / ((c.n-1)/parts + 1) }

func (c *pairs) add(a, b uint64) {
	c.high[c.part(a, 16)*16+c.part(b, 16)]++
	c.low[a%16*16+b%16]++
	if a < b {
		a += c.n
	}
	c.distances[(a-b-1)%256]++
}

// misfit is the worst of the three against uniform pairs.
func (c *pairs) misfit() float64 {
	var high, low, distances [256]float64
	width := (c.n-1)/16 + 1
	inPart := func(i int) float64 { return float64(min(width, c.n-uint64(i)*width)) }
	congruent := func(i int, modulus, n uint64) float64 { return float64((n-1-uint64(i))/modulus + 1) }
	for i := range 256 {
		same := 0.0
		if i/16 == i%16 {
			same = 1
		}
		high[i] = inPart(i/16) * (inPart(i%16) - same)
		low[i] = congruent(i/16, 16, c.n) * (congruent(i%16, 16, c.n) - same)
		distances[i] = congruent(i, 256, c.n-1)
	}
	return max(testkit.Misfit(c.high[:], high[:]), testkit.Misfit(c.low[:], low[:]),
		testkit.Misfit(c.distances[:], distances[:]))
}

// misfit looks at inputs that differ in one bit: under one key, and then the same two under many keys.
func misfit(n uint64, at mapping) (worst float64) {
	r, columnBits := widerand.New(n), bits.Len64(n-1)
	for _, bit := range []int{0, 1, columnBits/2 - 1, columnBits / 2, columnBits - 2} {
		oneKey, manyKeys, p := pairs{n: n}, pairs{n: n}, New(r, n)
		for i := range min(uint64(testkit.Draws(2e5)), 1<<(columnBits-2)) {
			x := i>>bit<<(bit+1) | i&(1<<bit-1)
			oneKey.add(at(p, x), at(p, x|1<<bit))
		}
		for range testkit.Draws(2e5) {
			p := New(r, n)
			manyKeys.add(at(p, 0), at(p, 1<<bit))
		}
		worst = max(worst, oneKey.misfit(), manyKeys.misfit())
	}
	return worst
}

func TestNeighboursLandIndependently(t *testing.T) {
	testkit.Statistical(t)
	for _, n := range []uint64{4097, 8193, 1 << 14, 1<<20 + 1, 1e9, 1<<32 + 1, 1<<63 + 1, 1<<64 - 1} {
		if z := misfit(n, (*Permutation).At); !(z < testkit.MisfitLimit) {
			t.Errorf("n = %d: chi-square is %.1f standard deviations too high", n, z)
		}
	}
}

func TestTooFewRoundsFail(t *testing.T) {
	if testing.Short() {
		t.Skip("needs the full sample")
	}
	const n = 4097
	for rounds := 1; rounds <= 6; rounds++ {
		z := misfit(n, withRounds(rounds))
		t.Logf("%d rounds: %.1f", rounds, z)
		fails := z >= testkit.MisfitLimit
		if rounds <= 4 && !fails ||
			rounds == 6 && z != misfit(n, (*Permutation).At) {
			t.Errorf("%d rounds have a misfit of %.1f", rounds, z)
		}
	}
}

func TestHalfOfAllOrdersAreOdd(t *testing.T) {
	testkit.Statistical(t)
	for _, n := range []uint64{4097, 5000, 8192, 20000} {
		r, counts := widerand.New(1), make([]int, 2)
		for range 200 {
			order, swaps := slices.Collect(New(r, n).All()), 0
			for i := range order {
				for ; order[i] != uint64(i); swaps++ {
					order[order[i]], order[i] = order[i], order[order[i]]
				}
			}
			counts[swaps%2]++
		}
		if counts[1] < 75 || counts[1] > 125 {
			t.Errorf("n = %d: %d of 200 orders are odd", n, counts[1])
		}
	}
}
