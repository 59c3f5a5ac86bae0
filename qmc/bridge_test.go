package qmc

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
)

func someTimes(n int) []float64 {
	r, sum := widerand.New(uint64(n)), 0.0
	return testkit.Repeat(n, func() float64 {
		sum += r.ExpFloat64()
		return sum
	})
}

// unitPaths returns the path for each unit vector. A path is linear in z, so those determine the
// covariance.
func unitPaths(times []float64) [][]float64 {
	n := len(times)
	paths := make([]float64, n*n)
	for i := range n {
		paths[i*n+i] = 1
	}
	testkit.Must(NewBridge(times)).Fill(paths, paths)
	return slices.Collect(slices.Chunk(paths, n))
}

func TestCovarianceIsTheEarlierTime(t *testing.T) {
	all := [][]float64{
		{5e-324, 1e-323, 1e-310, 1e-200, 1, 1e200, 1e308, math.MaxFloat64},
		{1, 1 + 0x1p-52, 1 + 0x1p-51, 2},
		{1e308, 1.1e308, 1.7e308},
	}
	for _, n := range []int{1, 2, 3, 4, 5, 7, 12, 33, 64, 100} {
		all = append(all, someTimes(n))
	}
	for _, times := range all {
		paths := unitPaths(times)
		for i, early := range times {
			for j := i; j < len(times); j++ {
				var correlation float64
				for _, path := range paths {
					correlation += path[i] / math.Sqrt(early) * (path[j] / math.Sqrt(times[j]))
				}
				want := math.Sqrt(early) / math.Sqrt(times[j])
				if !(math.Abs(correlation-want) <= 4e-15*want+1e-100) {
					t.Fatalf("the times %v and %v have the correlation %v, want %v", early, times[j], correlation, want)
				}
			}
		}
	}
}

func TestValuesFillInByHalving(t *testing.T) {
	var peaks []int
	for _, path := range unitPaths([]float64{1, 2, 3, 4, 5, 6, 7, 8}) {
		peaks = append(peaks, 1+slices.Index(path, slices.Max(path)))
	}
	if !slices.Equal(peaks, []int{8, 4, 2, 6, 1, 3, 5, 7}) {
		t.Errorf("the values set the times %v", peaks)
	}
}

func TestBridgeInPlaceAndGolden(t *testing.T) {
	dstArena, zArena := testkit.NewArena(t), testkit.NewArena(t)
	for _, n := range []int{1, 13, 64} {
		b := testkit.Must(NewBridge(someTimes(n)))
		z := testkit.Place(zArena, testkit.Repeat(5*n, widerand.New(42).NormFloat64), true)
		dst := testkit.Place(dstArena, slices.Repeat([]float64{math.NaN()}, 5*n), true)
		b.Fill(dst, z)
		testkit.Golden(t, fmt.Sprint("Bridge ", n), dst)
		b.Fill(z[:n], z[:n])
		b.Fill(z[n:], z[n:])
		b.Fill(nil, nil)
		if !slices.Equal(dst, z) {
			t.Errorf("%d times: the paths differ in place", n)
		}
		if allocs := testing.AllocsPerRun(20, func() { b.Fill(z, z); b.Fill(dst, z) }); allocs != 0 && !mem.Race {
			t.Errorf("%d times: %v allocations", n, allocs)
		}
	}
}

func TestBridgeMistakes(t *testing.T) {
	for want, times := range map[string][]float64{
		"len(times) = 0":  nil,
		"times[1] = 0":    {0, 0},
		"times[0] = -1":   {-1},
		"times[1] = NaN":  {1, math.NaN()},
		"times[1] = +Inf": {1, math.Inf(1)},
		"times[2] = 2, but it must be over times[1] = 2": {1, 2, 2},
	} {
		if b, err := NewBridge(times); b != nil || !strings.Contains(fmt.Sprint(err), "qmc: NewBridge: "+want) {
			t.Errorf("%v gives %v", times, err)
		}
	}
	b, x := testkit.Must(NewBridge([]float64{1, 2})), []float64{1, 2, 3, 4, 5}
	testkit.Panics(t, func() { b.Fill(x[:2], x[2:]) }, "qmc: Fill: len(z) = 3")
	testkit.Panics(t, func() { b.Fill(x, x) }, "qmc: Fill: len(dst) = 5", "len(times) = 2")
	testkit.Panics(t, func() { b.Fill(x[:4], x[1:]) }, "qmc: Fill", "overlap")
	testkit.Panics(t, func() { new(Bridge).Fill(x, x) }, "qmc: Fill", "New")
	if !slices.Equal(x, []float64{1, 2, 3, 4, 5}) {
		t.Error("a mistake changed dst")
	}
}

func TestBridgeFromTimeZero(t *testing.T) {
	for _, times := range [][]float64{{0}, {0, 2}, {0, 0.1, 0.5, 0.7, 3}} {
		n := len(times)
		z := testkit.Filled(40*n, func(dst []float64) { widerand.FillNormal(widerand.New(1), dst, 0, 1) })
		want := make([]float64, len(z))
		for at := 0; at < len(z); at += n {
			z[at+n-1] = math.NaN() // which goes unused
			if n > 1 {
				testkit.Must(NewBridge(times[1:])).Fill(want[at+1:][:n-1], z[at:][:n-1])
			}
		}
		testkit.Must(NewBridge(times)).Fill(z, z)
		if !slices.Equal(z, want) {
			t.Errorf("at the times %v, the paths are %v", times, z)
		}
	}
}
