package permute

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/state/stream"
)

var sizes = []uint64{
	1, 2, 5, 150, 4096, 4097, 8191, 8192, 8193, 1<<16 + 1, 1e6, 1 << 32, 1<<32 + 1, 1<<62 + 1, 1<<63 - 1, 1 << 63,
	1<<63 + 1, math.MaxUint64,
}

func TestEveryValueOnce(t *testing.T) {
	r := widerand.New(1)
	for _, n := range sizes[:slices.Index(sizes, 1e6)] {
		p, i := New(r, n), uint64(0)
		for v := range p.All() {
			if v >= n || v != p.At(i) || p.Index(v) != i {
				t.Fatalf("n = %d: value %d is %d, but At gives %d", n, i, v, p.At(i))
			}
			i++
		}
		if i != n || p.Len() != n {
			t.Errorf("n = %d: All gave %d values, and Len is %d", n, i, p.Len())
		}
	}
}

func TestAllStopsAndRestarts(t *testing.T) {
	p := New(widerand.New(1), math.MaxUint64)
	all := p.All()
	for _, stop := range []uint64{600, 1} {
		i := uint64(0)
		for v := range all {
			if v != p.At(i) {
				t.Fatalf("value %d is %d, want %d", i, v, p.At(i))
			}
			i++
			if i == stop {
				break
			}
		}
	}
}

func TestApplyEqualsAt(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		r := widerand.New(1)
		for _, n := range sizes {
			p := New(r, n)
			for length := 0; length < 1200; length += 1 + length/8 {
				inputs := make([]uint64, length+2)
				widerand.FillN(r, inputs, n)
				inputs[length/2], inputs[length/3], inputs[length] = n-1, max(n, 2)-2, n-1
				got := slices.Clone(inputs)
				p.Apply(got[1 : length+1])
				for i, x := range inputs {
					want := p.At(x)
					if p.Index(want) != x {
						t.Fatalf("n = %d: Index does not undo At(%d)", n, x)
					}
					if i == 0 || i > length {
						want = x
					}
					if got[i] != want {
						t.Fatalf("n = %d: value %d of %d is %d, want %d", n, i-1, length, got[i], want)
					}
				}
			}
		}
	})
}

func TestGolden(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		r := widerand.New(42)
		for _, n := range sizes[3:] {
			p, values := New(r, n), make([]uint64, 2000)
			widerand.FillN(r, values, n)
			p.Apply(values)
			testkit.Golden(t, fmt.Sprint(n), values)
		}
	})
}

func TestMistakes(t *testing.T) {
	r := widerand.New(1)
	testkit.Panics(t, func() { New(r, 0) }, "permute: New: n = 0")
	testkit.SameState(t, "New", (*stream.State)(r), (*stream.State)(widerand.New(1)))
	testkit.Panics(t, func() { New(nil, 5) }, "permute: New", "nil")
	var zero Permutation
	testkit.Panics(t, func() { zero.At(0) }, "permute: At", "New")
	testkit.Panics(t, func() { zero.Index(0) }, "permute: Index", "New")
	testkit.Panics(t, func() { zero.Apply(nil) }, "permute: Apply", "New")
	testkit.Panics(t, func() { zero.Len() }, "permute: Len", "New")
	testkit.Panics(t, func() { zero.All() }, "permute: All", "New")
	testkit.EachBackend(t, func(t *testing.T) {
		for _, n := range sizes {
			p := New(r, n)
			testkit.Panics(t, func() { p.At(n) }, fmt.Sprint("permute: At: i = ", n))
			testkit.Panics(t, func() { p.Index(n) }, fmt.Sprint("permute: Index: v = ", n))
			for _, i := range []int{0, 255, 256, 602} {
				values := make([]uint64, 603)
				values[i/2] = n - 1 // which may be swapped, but not before the panic
				values[i] = n
				kept := slices.Clone(values)
				testkit.Panics(t, func() { p.Apply(values) }, fmt.Sprintf("permute: Apply: values[%d] = %d", i, n))
				if !slices.Equal(values, kept) {
					t.Fatalf("n = %d: Apply changed the values before it panicked", n)
				}
			}
		}
	})
}
