package weighted

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

func dynamic(t *testing.T, weights []float64) *Dynamic {
	d, err := NewDynamic(weights)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func sampler(d *Dynamic) func() int {
	r := widerand.New(1)
	return func() int { i, _ := d.Sample(r); return i }
}

func samples(d *Dynamic, n int) []int {
	next := sampler(d)
	return mapped(n, func(int) int { return next() })
}

func TestDynamicFits(t *testing.T) {
	testkit.Statistical(t)
	for _, n := range []int{3, 7, 9, 65, 600, 8*cachedNodes + 9} {
		for _, scale := range scales {
			weights := scaled(whole[float64](n), scale)
			fits(t, fmt.Sprint(n, " weights times ", scale), weights, 1e5+20*n, sampler(dynamic(t, weights)))
		}
	}
}

func TestDynamicForgetsAHugeWeight(t *testing.T) {
	weights := ramp(100)
	for _, huge := range []float64{1e300, math.MaxFloat64} {
		d := dynamic(t, weights)
		d.Set(7, huge)
		d.Set(70, huge)
		fits(t, "two huge weights", mapped(100, d.Weight), 1e4, sampler(d))
		d.Set(7, 0)
		d.Set(70, 0)
		fits(t, "after them", weights, 1e5, sampler(d))
	}
}

func TestDynamicDependsOnItsWeightsAlone(t *testing.T) {
	var d Dynamic
	r, weights := widerand.New(1), []float64{}
	for step := range 3000 {
		scale := scales[step/40%len(scales)]
		w := float64(r.Float64()*7) * scale
		if len(weights) == 0 || step%4 == 0 {
			d.Append(w)
			weights = append(weights, w)
		} else if step%40 == 1 {
			for i := range weights {
				weights[i] = float64(i%3) * scale
				d.Set(i, weights[i])
			}
		} else {
			i := r.IntN(len(weights))
			weights[i] = w
			d.Set(i, w)
		}
		fresh := dynamic(t, weights)
		ours, _ := d.inRange()
		theirs, _ := fresh.inRange()
		if !slices.Equal(mapped(d.Len(), d.Weight), weights) || !slices.EqualFunc(ours.levels, theirs.levels, slices.Equal) ||
			ours.total != theirs.total ||
			!slices.Equal(samples(&d, 5), samples(fresh, 5)) {
			t.Fatalf("after %d changes it differs from a new one", step+1)
		}
	}
}

func TestDynamicWithoutWeight(t *testing.T) {
	r, emptied := widerand.New(1), dynamic(t, []float64{0, 0.1, 0.7})
	emptied.Set(1, 0)
	emptied.Set(2, math.Copysign(0, -1))
	for _, d := range []*Dynamic{{}, dynamic(t, nil), dynamic(t, make([]float64, 20)), emptied} {
		if i, ok := d.Sample(r); i != -1 || ok {
			t.Errorf("Sample gave %d and %v", i, ok)
		}
		sameState(t, "Sample", r, widerand.New(1))
		d.Append(5e-324)
		if i, ok := d.Sample(widerand.New(1)); i != d.Len()-1 || !ok {
			t.Errorf("after Append, Sample gave %d and %v", i, ok)
		}
	}
}

func TestDynamicBadInput(t *testing.T) {
	weights := whole[float64](8)
	d := dynamic(t, weights)
	for _, bad := range badWeights {
		_, errNew := NewDynamic([]float64{1, bad})
		for i, err := range map[int]error{1: errNew, 3: d.Set(3, bad), 8: d.Append(bad)} {
			if want := fmt.Sprintf("[%d] = %v,", i, bad); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got the error %v, want one with %q", err, want)
			}
		}
	}
	for _, i := range []int{-1, 8} {
		testkit.Panics(t, func() { d.Set(i, 1) }, fmt.Sprint("weighted: Set: i = ", i))
		testkit.Panics(t, func() { d.Weight(i) }, fmt.Sprint("weighted: Weight: i = ", i))
	}
	testkit.Panics(t, func() { d.Sample(nil) }, "weighted: Sample", "nil")
	clear(weights)
	if !slices.Equal(mapped(d.Len(), d.Weight), whole[float64](8)) ||
		!slices.Equal(samples(d, 99), samples(dynamic(t, whole[float64](8)), 99)) {
		t.Error("the weights changed")
	}
}

func TestDynamicGolden(t *testing.T) {
	for _, scale := range scales[:3] {
		r, d := widerand.New(42), dynamic(t, scaled(ramp(40000), scale))
		testkit.Golden(t, fmt.Sprint("Dynamic times ", scale), mapped(2000, func(int) int {
			i, _ := d.Sample(r)
			d.Set(i, r.ExpFloat64()*scale)
			return i
		}))
	}
}

func TestDynamicClone(t *testing.T) {
	for _, scale := range scales {
		weights := scaled(whole[float64](99), scale)
		d := dynamic(t, weights)
		clone := d.Clone()
		for i := range weights {
			d.Set(i, 0)
		}
		clone.Append(0)
		if d.Len() != 99 || !slices.Equal(samples(clone, 99), samples(dynamic(t, weights), 99)) {
			t.Errorf("times %v: the clone and the original share their weights", scale)
		}
	}
	if n := new(Dynamic).Clone().Len(); n != 0 {
		t.Errorf("the clone of an empty one has %d weights", n)
	}
}

func TestDynamicNeverHangs(t *testing.T) {
	d, copied := dynamic(t, []float64{1, 2, 3}), new(Dynamic)
	reflect.ValueOf(copied).Elem().Set(reflect.ValueOf(d).Elem()) // out of go vet's sight
	for i := range 3 {
		d.Set(i, 0)
	}
	if i, ok := copied.Sample(widerand.New(1)); ok {
		t.Errorf("the copy drew %d from weights that are all 0", i)
	}
	d.unscaled.total = 6 // as two calls of Set at once can leave it
	testkit.Panics(t, func() { d.Sample(widerand.New(1)) }, "weighted: Sample", "goroutine")
}

func TestTotalDoesNotDrift(t *testing.T) {
	var d Dynamic
	if d.Total() != 0 {
		t.Errorf("no weights have the total %v", d.Total())
	}
	for _, w := range whole[float64](700) {
		d.Append(w)
	}
	for _, c := range []struct{ first, second, want float64 }{{1e300, 0.1, 1e300}, {1.5e308, 1.5e308, math.Inf(1)}, {0.5, 0, 2097.5}} {
		d.Set(0, c.first)
		d.Set(1, c.second)
		if d.Total() != c.want {
			t.Errorf("with %v and %v the total is %v, want %v", c.first, c.second, d.Total(), c.want)
		}
	}
	testkit.Golden(t, "Dynamic.Total",
		[]float64{testkit.Must(NewDynamic(ramp(5000))).Total(), testkit.Must(NewDynamic([]float64{5e-324, 0})).Total()})
	testkit.Panics(t, func() { (*Dynamic)(nil).Total() }, "Total: the sampler is nil")
}
