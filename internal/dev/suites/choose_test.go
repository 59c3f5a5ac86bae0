package suites

import (
	"fmt"
	"iter"
	"maps"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

func upTo(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; i < n && yield(i); i++ {
		}
	}
}

func TestChooseFollowsItsRule(t *testing.T) {
	r, model := widerand.New(1), widerand.New(1)
	for _, n := range []int{1, 2, 50, 5000} {
		items := widerand.New(2).Perm(n)
		if got, want := widerand.Choose(r, items), items[model.IntN(n)]; got != want {
			t.Fatalf("Choose of %d is %d, want %d", n, got, want)
		}
		for _, k := range []int{0, 1, 16, 17, 33, 300, n, math.MaxInt} {
			want := make([]int, min(k, n))
			widerand.Distinct(model, want, n)
			for i := range want {
				want[i] = items[want[i]]
			}
			got := widerand.ChooseN(r, items, k)
			if !slices.Equal(got, want) {
				t.Fatalf("ChooseN, %d of %d, is not what Distinct picks", k, n)
			}
			clear(got)
			if !slices.Equal(items, widerand.New(2).Perm(n)) {
				t.Fatalf("ChooseN, %d of %d, changed the items or shares their memory", k, n)
			}
			testkit.SameState(t, "ChooseN", r, model)
		}
	}
}

func TestOrderedSamplesAreEquallyLikely(t *testing.T) {
	r := widerand.New(1)
	for _, c := range []struct{ n, k, outcomes int }{{1, 1, 1}, {4, 9, 24}, {5, 3, 60}, {6, 2, 30}, {20, 1, 20}} {
		items, what := slices.Collect(upTo(c.n)), fmt.Sprintf(", %d of %d", c.k, c.n)
		equallyLikely(t, "ChooseN"+what, c.outcomes, func() []int { return widerand.ChooseN(r, items, c.k) })
		equallyLikely(t, "ChooseSeq"+what, c.outcomes, func() []int { return widerand.ChooseSeq(r, upTo(c.n), c.k) })
	}
}

// The rule changes at 16k and 256k elements.
func TestChooseSeqFitsFarIn(t *testing.T) {
	testkit.Statistical(t)
	r := widerand.New(1)
	for _, n := range []int{40, 600, 2400} {
		const parts = 20
		singles, pairs := make([]int, n), make([]int, parts*parts)
		for range testkit.Draws(1e5) {
			s := widerand.ChooseSeq(r, upTo(n), 2)
			singles[s[1]]++
			pairs[s[0]*parts/n*parts+s[1]*parts/n]++
		}
		want := slices.Repeat([]float64{float64(n / parts)}, len(pairs))
		for i := range parts {
			want[i*parts+i]--
		}
		testkit.Fits(t, fmt.Sprint("pairs of ", n), pairs, want)
		testkit.Fits(t, fmt.Sprint("the second of ", n), singles, slices.Repeat([]float64{1}, n))
	}
}

func TestChooseSeqMayShareItsGenerator(t *testing.T) {
	r := widerand.New(1)
	equallyLikely(t, "a sequence that draws", 40, func() []int {
		return widerand.ChooseSeq(r, func(yield func(int) bool) {
			for i := range 40 {
				r.IntN(i + 1)
				yield(i)
			}
		}, 1)
	})
}

func TestChoosingNothing(t *testing.T) {
	r := widerand.New(1)
	unread := func(func(int) bool) { t.Error("ChooseSeq read its sequence for k = 0") }
	for i, got := range [][]int{
		widerand.ChooseN(r, []int(nil), math.MaxInt), widerand.ChooseN(r, []int{1}, 0),
		widerand.ChooseSeq(r, upTo(0), math.MaxInt), widerand.ChooseSeq(r, unread, 0),
	} {
		if got == nil || len(got) != 0 {
			t.Errorf("case %d gave %#v, want an empty slice", i, got)
		}
	}
	testkit.SameState(t, "choosing nothing", r, widerand.New(1))
}

func TestChoosingTakesLittleMemory(t *testing.T) {
	r, items := widerand.New(1), make([]byte, 1<<22)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	total := len(widerand.ChooseN(r, items, 100)) + len(widerand.ChooseSeq(r, slices.Values(items), 100)) +
		len(widerand.ChooseN(r, items[:100], math.MaxInt)) + len(widerand.ChooseSeq(r, upTo(100), math.MaxInt))
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; total != 400 || used > 64<<10 {
		t.Errorf("%d elements took %d bytes", total, used)
	}
}

// equallyLikely checks that draw gives exactly that many outcomes, equally often.
func equallyLikely[T any](t *testing.T, what string, outcomes int, draw func() T) {
	t.Helper()
	counts := map[string]int{}
	for range 100 * outcomes {
		counts[fmt.Sprint(draw())]++
	}
	if len(counts) != outcomes {
		t.Fatalf("%s: %d outcomes, want %d", what, len(counts), outcomes)
	} else if outcomes > 1 {
		testkit.Fits(t, what, slices.Collect(maps.Values(counts)), slices.Repeat([]float64{1}, outcomes))
	}
}

func TestPermutationsAndSamples(t *testing.T) {
	r := widerand.New(1)
	for n := 1; n <= 5; n++ {
		samples := 1
		for k := 1; k <= n; k++ {
			samples *= n - k + 1
			equallyLikely(t, fmt.Sprint("Distinct ", k, " of ", n), samples, func() []int8 {
				return testkit.Filled(k, func(dst []int8) { widerand.Distinct(r, dst, int8(n)) })
			})
		}
		equallyLikely(t, fmt.Sprint("Perm ", n), samples, func() []int { return r.Perm(n) })
	}
	equallyLikely(t, "both ends of a batched Perm", 20*19,
		func() [2]int { p := r.Perm(20); return [2]int{p[0], p[19]} })
	equallyLikely(t, "Between in int8", 201, func() int8 { return widerand.Between[int8](r, -100, 100) })
}

func TestDistinctIsAPartialShuffle(t *testing.T) { testkit.EachBackend(t, checkPartialShuffle) }

func checkPartialShuffle(t *testing.T) {
	for _, c := range []struct {
		k int
		n uint64
	}{
		{0, 1}, {15, 15}, {32, 32}, {32, 64}, {33, 66}, {64, 128}, {1000, 1000}, {1000, 1001}, {1000, 2500}, {1000, 16000}, {1000, 16001},
		{70000, 16*70000 + 1}, {5000, 1<<26 + 2500}, {5000, 1 << 27}, {1000, math.MaxUint64},
	} {
		r, twin := widerand.New(c.n), widerand.New(c.n)
		shifts := map[uint64]uint64{} // each element minus its place
		for i, got := range testkit.Filled(c.k, func(dst []uint64) { widerand.Distinct(r, dst, c.n) }) {
			i := uint64(i)
			j := i + twin.Uint64N(c.n-i)
			if want := shifts[j] + j; got != want {
				t.Fatalf("%d of %d: value %d is %d, want %d", c.k, c.n, i, got, want)
			}
			shifts[j] = shifts[i] + i - j
		}
		testkit.SameState(t, "Distinct", r, twin)
	}
}

func TestStringPicksAsFillFromDoes(t *testing.T) {
	for _, alphabet := range []string{"x", "ACGT", strings.Repeat("aab", 100), "é", "a€😀\ufffd"} {
		for _, n := range []int{0, 1, 31, 128, 129, 1000} {
			r, twin, want := widerand.New(1), widerand.New(1), make([]rune, n)
			widerand.FillFrom(twin, want, []rune(alphabet))
			if got := widerand.String(r, n, alphabet); got != string(want) {
				t.Errorf("%d of %q: got %q, want %q", n, alphabet, got, string(want))
			}
			testkit.SameState(t, "String", r, twin)
		}
	}
	r := widerand.New(1)
	if allocs := testing.AllocsPerRun(10,
		func() { widerand.String(r, 300, "abcdefghijklmnopqrstuvwxyz0123456789-_") }); allocs != 1 {
		t.Errorf("%v allocations", allocs)
	}
	r.Seed(1)
	testkit.Panics(t, func() { widerand.String(nil, 0, "a") }, "String: the generator is nil")
	testkit.Panics(t, func() { widerand.String(r, -1, "a") }, "String: n = -1")
	testkit.Panics(t, func() { widerand.String(r, 0, "") }, `String: alphabet = ""`)
	testkit.Panics(t, func() { widerand.String(r, 1, "a\xff") }, `String: alphabet = "a\xff"`)
	testkit.SameState(t, "the mistakes", r, widerand.New(1))
}

// A letter that is not ASCII must be seen wherever it stands in the alphabet, and short strings are FillFrom's too.
func TestStringReadsItsWholeAlphabet(t *testing.T) {
	for length := range 26 {
		for at := range length + 1 {
			plain := "abcdefghijklmnopqrstuvwxyz"[:length]
			for _, alphabet := range []string{plain + "!", plain[:at] + "é" + plain[at:]} {
				want := make([]rune, length)
				widerand.FillFrom(widerand.New(1), want, []rune(alphabet))
				if got := widerand.String(widerand.New(1), length, alphabet); got != string(want) {
					t.Fatalf("%q gives %q, want %q", alphabet, got, string(want))
				}
			}
			testkit.Panics(t, func() { widerand.String(widerand.New(1), 1, plain[:at]+"\x80"+plain[at:]) }, "valid UTF-8")
		}
	}
}
