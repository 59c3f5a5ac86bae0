package testkit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/widerand/widerand/internal/support/mem"
)

// A Quantiler is a sampler that has quantiles.
type Quantiler[T float64 | int | int64 | uint64] interface {
	Quantile(u float64) T
	FillQuantiles(dst []T, u []float64) error
}

// KnownAnswers returns the lines of a file in testdata: each distribution with its answers.
func KnownAnswers(file string) map[string]string {
	all := map[string]string{}
	for line := range strings.Lines(string(Must(os.ReadFile("testdata/" + file)))) {
		if name, answers, ok := strings.Cut(line, " | "); ok && line[0] != '#' {
			all[name] = answers
		}
	}
	return all
}

// CheckKnown fails the test unless each quantile is within its bounds. The answers have the form u:lo:hi.
func CheckKnown[T float64 | int | int64 | uint64](t *testing.T, name string, q Quantiler[T], answers string) {
	t.Helper()
	for _, answer := range strings.Fields(answers) {
		var u float64
		var lo, hi T
		Must(fmt.Sscan(strings.ReplaceAll(answer, ":", " "), &u, &lo, &hi))
		if got := q.Quantile(u); !(got >= lo && got <= hi) {
			t.Errorf("%s at %v is %v, want from %v to %v", name, u, got, lo, hi)
		}
	}
}

// SomeU returns n values of u in (0, 1). Many lie far in a tail, or where two pieces of a table meet.
func SomeU(seed uint64, n int) []float64 {
	rng := rand.New(rand.NewPCG(seed, 1))
	return Repeat(n, func() float64 {
		p := float64(float64(1+rng.Int64N(1<<52)) * 0x1p-53)
		switch rng.IntN(8) {
		case 0:
			p = math.Ldexp(p+0.5, -rng.IntN(120)-1)
		case 1:
			p = math.Ldexp(p+0.5, -rng.IntN(20)-1)
		case 2:
			join := math.Ldexp(float64(64+rng.IntN(65)), -8-rng.IntN(18))
			p = math.Nextafter(join, []float64{0, join, 1}[rng.IntN(3)])
		}
		if rng.IntN(2) == 0 {
			return min(1-p, 1-0x1p-53)
		}
		return p
	})
}

// CheckQuantiles tests what every sampler's quantiles promise, apart from their accuracy. prepare returns a
// sampler that has not built its tables yet.
func CheckQuantiles[T float64 | int | int64 | uint64](t *testing.T, prepare func() Quantiler[T]) {
	t.Helper()
	q, u := prepare(), append(SomeU(1, 1000), 0, math.Copysign(0, -1), 5e-324, 0.5)
	want := make([]T, len(u))
	firstUses := [2][]T{make([]T, len(u)), want}
	var wg sync.WaitGroup
	for _, dst := range firstUses {
		wg.Add(1)
		go func() {
			defer wg.Done()
			for i, x := range u {
				dst[i] = q.Quantile(x)
			}
		}()
	}
	wg.Wait()
	same := func(a, b []T) bool { return slices.Equal(mem.Bytes(a), mem.Bytes(b)) }
	if !same(firstUses[0], want) || want[1000] != want[1001] {
		t.Fatal("two goroutines, or the two zeros, got different quantiles")
	}

	in, out := NewArena(t), NewArena(t)
	EachBackend(t, func(t *testing.T) {
		for n := 1; n <= len(u); n += 1 + n/40*61 {
			from := Place(in, u[len(u)-n:], n%2 == 0)
			dst := Place(out, make([]T, n), n%3 == 0)
			if n%4 == 1 && mem.Size[T]() == 8 {
				dst = mem.As[T](from)
			}
			if err := q.FillQuantiles(dst, from); err != nil || !same(dst, want[len(u)-n:]) {
				t.Fatalf("a fill of %d differs from single calls, or gave %v", n, err)
			}
		}
		checkBadU(t, q, u)
	})
	if n := testing.AllocsPerRun(2, func() {
		q.Quantile(1e-30)
		q.FillQuantiles(want, u)
	}); n != 0 {
		t.Errorf("quantiles allocate %v times", n)
	}
}

func checkBadU[T float64 | int | int64 | uint64](t *testing.T, q Quantiler[T], u []float64) {
	dst := make([]T, len(u))
	for i, bad := range []float64{math.NaN(), -5e-324, 1 + 0x1p-52, math.Inf(1)} {
		spoiled, at := slices.Clone(u), []int{0, 500, 999, len(u) - 1}[i]
		spoiled[at] = bad
		err := q.FillQuantiles(dst, spoiled)
		isUntouched := slices.Equal(dst, make([]T, len(u)))
		if !strings.Contains(fmt.Sprint(err), fmt.Sprintf(": FillQuantiles: u[%d] = %v, but", at, bad)) ||
			!isUntouched {
			t.Errorf("u = %v gave the error %v; dst is as it was: %v", bad, err, isUntouched)
		}
		Panics(t, func() { q.Quantile(bad) }, fmt.Sprintf(": Quantile: u = %v, but", bad))
	}
	Panics(t, func() { q.FillQuantiles(dst, u[:1]) }, "len(u) = 1, but it must be len(dst)")
	Panics(t, func() { q.FillQuantiles(mem.As[T](u[1:9]), u[:8]) }, "u overlaps dst")
}

// QuantilesAt returns the quantile at each u.
func QuantilesAt[T float64 | int | int64 | uint64](q Quantiler[T], u []float64) []T {
	return Filled(len(u), func(dst []T) { Must(0, q.FillQuantiles(dst, u)) })
}
