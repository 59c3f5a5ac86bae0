package weighted

import (
	"bytes"
	"cmp"
	"encoding/gob"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/numeric/arith"
)

// sampleOf returns a reservoir that has seen the weights from the index lo up to hi.
func sampleOf(r *widerand.Rand, k int, weights []float64, lo, hi int) *Reservoir[int] {
	s := testkit.Must(NewReservoir[int](k))
	for i := lo; i < hi; i++ {
		testkit.Must(0, s.Add(r, i, weights[i]))
	}
	return s
}

func TestReservoirPairsFit(t *testing.T) {
	testkit.Statistical(t)
	base := []float64{3, 0, 1, 7, 2, 2, 0, 12, 1, 5}
	n := len(base)
	want := make([]float64, n*n)
	for first, p := range shares(base, -1) {
		for second, q := range shares(base, first) {
			want[first*n+second] = p * q
		}
	}
	// Each way has the cuts between its shards. The last shard is added after the others are merged.
	ways := [][]int{{0, n}, {0, 0, 1, 8, 8, n, n}, {0, 4, 6, n}}
	for i, scale := range []float64{1, 5e-324, 1.4e307} {
		weights, r := scaled(base, scale), widerand.New(uint64(i))
		for _, cuts := range ways {
			counts := make([]int, n*n)
			for range 30_000 {
				s := sampleOf(r, 2, nil, 0, 0)
				last := len(cuts) - 2
				for _, shard := range r.Perm(last) {
					testkit.Must(0, s.Merge(sampleOf(r, 2+shard%2, weights, cuts[shard], cuts[shard+1]).Entries()))
				}
				for i := cuts[last]; i < n; i++ {
					testkit.Must(0, s.Add(r, i, weights[i]))
				}
				entries := s.Entries()
				counts[entries[0].Item*n+entries[1].Item]++
			}
			testkit.Fits(t, fmt.Sprint(scale, cuts), counts, want)
		}
	}
}

// The least rank is log E - log total, and the next is at a further E over the weight that is left.
// On a long stream nearly every rank comes from a jump, and a Merge in its middle must not disturb
// that.
func TestRanksKeepTheirMeaning(t *testing.T) {
	testkit.Statistical(t)
	const n, bins = 200, 20
	for _, weight := range []float64{1, 5e-324, math.MaxFloat64} {
		weights, r := slices.Repeat([]float64{weight}, n), widerand.New(1)
		first, second, place := make([]int, bins), make([]int, bins), make([]int, bins)
		bin := func(e float64) int { return int(math.Exp(-e) * bins) }
		for range 10_000 {
			s := sampleOf(r, 2, weights, 0, 50)
			testkit.Must(0, s.Merge(sampleOf(r, 2, weights, 50, 150).Entries()))
			for i := 150; i < n; i++ {
				testkit.Must(0, s.Add(r, i, weight))
			}
			entries := s.Entries()
			a, b := math.Exp(entries[0].Rank+arith.Log(weight)), math.Exp(entries[1].Rank+arith.Log(weight))
			first[bin(a*n)]++
			second[bin((b-a)*(n-1))]++
			place[entries[1].Item*bins/n]++
		}
		for name, counts := range map[string][]int{"first": first, "second": second, "place": place} {
			testkit.Fits(t, fmt.Sprint(name, weight), counts, slices.Repeat([]float64{1.0 / bins}, bins))
		}
	}
}

func itemsOf(s *Reservoir[int]) []int {
	entries := s.Entries()
	return mapped(len(entries), func(i int) int { return entries[i].Item })
}

func TestReservoirExtremes(t *testing.T) {
	r, weights := widerand.New(1), []float64{5e-324, 0, 1e-200, math.Copysign(0, -1), 1, math.MaxFloat64, 1e-100}
	for k, want := range map[int][]int{0: {}, 1: {5}, 3: {5, 4, 6}, math.MaxInt: {5, 4, 6, 2, 0}} {
		if got := itemsOf(sampleOf(r, k, weights, 0, len(weights))); !slices.Equal(got, want) {
			t.Errorf("k = %d gives %v, want %v", k, got, want)
		}
	}
	for rank, want := range map[float64]int{-math.MaxFloat64: -1, -2000: -1, 2000: 5, math.MaxFloat64: 5} {
		s := sampleOf(r, 1, nil, 0, 0)
		testkit.Must(0, s.Merge([]Entry[int]{{-1, rank}, {-2, rank}}))
		for i, w := range weights {
			testkit.Must(0, s.Add(r, i, w))
		}
		if got := itemsOf(s); !slices.Equal(got, []int{want}) {
			t.Errorf("after the rank %v, it holds %v", rank, got)
		}
	}
}

func TestEntriesTravelAndMergeInAnyOrder(t *testing.T) {
	r, weights := widerand.New(1), ramp(3000)
	var all []Entry[int]
	forward, backward := sampleOf(r, 40, nil, 0, 0), sampleOf(r, 40, nil, 0, 0)
	var shards [][]Entry[int]
	for lo := 0; lo < len(weights); lo += 500 {
		entries := sampleOf(r, 40, weights, lo, lo+500).Entries()
		var byJSON, byGob []Entry[int]
		var wire bytes.Buffer
		testkit.Must(0, json.Unmarshal(testkit.Must(json.Marshal(entries)), &byJSON))
		testkit.Must(0, gob.NewEncoder(&wire).Encode(entries))
		testkit.Must(0, gob.NewDecoder(&wire).Decode(&byGob))
		testkit.Must(0, forward.Merge(byJSON))
		shards, all = append(shards, byGob), append(all, entries...)
	}
	for _, shard := range slices.Backward(shards) {
		widerand.Shuffle(r, shard)
		testkit.Must(0, backward.Merge(shard))
	}
	slices.SortFunc(all, func(a, b Entry[int]) int { return cmp.Compare(a.Rank, b.Rank) })
	forward.Entries()[0].Item = -1 // which is a copy
	if !slices.Equal(forward.Entries(), all[:40]) || !slices.Equal(backward.Entries(), all[:40]) {
		t.Error("a merged sample is not the entries of least rank")
	}
	if text := testkit.Must(json.Marshal(Entry[string]{"a", -1.5})); string(text) != `{"Item":"a","Rank":-1.5}` {
		t.Errorf("an entry is stored as %s", text)
	}
}

func TestReservoirMistakesChangeNothing(t *testing.T) {
	if s, err := NewReservoir[int](-1); s != nil ||
		!strings.Contains(fmt.Sprint(err), "weighted: NewReservoir: k = -1") {
		t.Errorf("k = -1 gives %v", err)
	}
	weights := ramp(300)
	for _, k := range []int{0, 3, 1000} {
		r, twin := widerand.New(1), widerand.New(1)
		s := sampleOf(r, k, nil, 0, 0)
		for i, w := range weights {
			for _, bad := range []float64{-1, -5e-324, math.Inf(1), math.NaN()} {
				if err := s.Add(r, -1, bad); !strings.Contains(
					fmt.Sprint(err),
					fmt.Sprint("weighted: Add: weight = ", bad),
				) {
					t.Fatalf("the weight %v gives %v", bad, err)
				}
			}
			for _, bad := range []float64{math.Inf(-1), math.Inf(1), math.NaN()} {
				if err := s.Merge([]Entry[int]{{-1, -99}, {-1, bad}}); !strings.Contains(
					fmt.Sprint(err),
					"entries[1].Rank",
				) {
					t.Fatalf("the rank %v gives %v", bad, err)
				}
			}
			testkit.Panics(t, func() { s.Add(nil, -1, 1e-9) }, "weighted: Add: the generator is nil")
			testkit.Must(0, s.Add(r, i, w))
		}
		if !slices.Equal(s.Entries(), sampleOf(twin, k, weights, 0, len(weights)).Entries()) {
			t.Errorf("k = %d: the mistakes changed the sample", k)
		}
		sameState(t, "Add", r, twin)
	}
	var zero Reservoir[int]
	testkit.Panics(t, func() { zero.Add(widerand.New(1), 0, 1) }, "weighted: Add", "New")
	testkit.Panics(t, func() { zero.Merge(nil) }, "weighted: Merge", "New")
	testkit.Panics(t, func() { zero.Entries() }, "weighted: Entries", "New")
}

func TestReservoirGolden(t *testing.T) {
	for _, scale := range []float64{1, 1e-320, 1e300} {
		for _, k := range []int{1, 50} {
			r, weights := widerand.New(42), scaled(whole[float64](20_000), scale)
			var values []float64
			for _, e := range sampleOf(r, k, weights, 0, len(weights)).Entries() {
				values = append(values, float64(e.Item), e.Rank)
			}
			testkit.Golden(t, fmt.Sprint("Reservoir ", k, " ", scale), append(values, r.Float64()))
		}
	}
}
