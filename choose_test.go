package widerand_test

import (
	"fmt"
	"iter"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/testkit"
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
			if clear(got); !slices.Equal(items, widerand.New(2).Perm(n)) {
				t.Fatalf("ChooseN, %d of %d, changed the items or shares their memory", k, n)
			}
			sameState(t, "ChooseN", r, model)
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
	sameState(t, "choosing nothing", r, widerand.New(1))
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

func TestGoldenChoices(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		r, items := widerand.New(42), slices.Collect(upTo(5000))
		testkit.Golden(t, "Choose", repeat(1000, func() int { return widerand.Choose(r, items) }))
		testkit.Golden(t, "ChooseN", widerand.ChooseN(r, items, 1000))
		testkit.Golden(t, "ChooseSeq", append(widerand.ChooseSeq(r, upTo(1e5), 100), r.IntN(1e9)))
	})
}
