package widerand_test

import (
	"iter"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

// TestGoldenMethods finds the methods by reflection, so a new one needs golden values too.
func TestGoldenMethods(t *testing.T) {
	elsewhere := []string{"Seed", "SeedStream", "Split", "Clone", "Read", "Shuffle",
		"IsZero", "AppendBinary", "MarshalBinary", "MarshalText", "UnmarshalBinary", "UnmarshalText"}
	for i := range reflect.TypeFor[*widerand.Rand]().NumMethod() {
		method := reflect.TypeFor[*widerand.Rand]().Method(i)
		if slices.Contains(elsewhere, method.Name) {
			continue
		}
		args := []reflect.Value{reflect.ValueOf(widerand.New(42))}
		if method.Type.NumIn() == 2 {
			arg := map[string]float64{"Bernoulli": 0.3, "Perm": 3}[method.Name]
			if arg == 0 {
				arg = 1e9
			}
			args = append(args, reflect.ValueOf(arg).Convert(method.Type.In(1)))
		}
		testkit.Golden(t, method.Name, testkit.Repeat(2000, func() any {
			v := method.Func.Call(args)[0]
			switch method.Name {
			case "Int": // only the bits that every machine has
				return v.Int() & math.MaxInt32
			case "Uint":
				return uint32(v.Uint())
			default:
				return v.Interface()
			}
		}))
	}
}

func golden[T any](t *testing.T, name string, fill func(r *widerand.Rand, dst []T)) {
	t.Helper()
	testkit.Golden(t, name, testkit.Filled(20000, func(dst []T) { fill(widerand.New(42), dst) }))
}

func TestGoldenFills(t *testing.T) {
	type R = widerand.Rand
	testkit.EachBackend(t, func(t *testing.T) {
		golden(t, "Fill int16", widerand.Fill[int16])
		golden(t, "FillBool", widerand.FillBool)
		golden(t, "FillFloat float32", widerand.FillFloat[float32])
		golden(t, "FillFloat float64", widerand.FillFloat[float64])
		golden(t, "FillN", func(r *R, dst []int) { widerand.FillN(r, dst, 66076420) })
		golden(t, "FillBetween", func(r *R, dst []int64) { widerand.FillBetween(r, dst, -1e18, 9e18) })
		golden(t, "FillUniform float32", func(r *R, dst []float32) { widerand.FillUniform(r, dst, -0.1, 0.7) })
		golden(t, "FillUniform float64", func(r *R, dst []float64) { widerand.FillUniform(r, dst, -0.1, 0.7) })
		golden(t, "FillUniform wide", func(r *R, dst []float64) { widerand.FillUniform(r, dst, -1e308, 1.7e308) })
		golden(t, "FillNormal float32", func(r *R, dst []float32) { widerand.FillNormal(r, dst, 0.1, 0.7) })
		golden(t, "FillNormal float64", func(r *R, dst []float64) { widerand.FillNormal(r, dst, 0.1, 0.7) })
		golden(t, "FillExp float32", func(r *R, dst []float32) { widerand.FillExp(r, dst, 0.7) })
		golden(t, "FillExp float64", func(r *R, dst []float64) { widerand.FillExp(r, dst, 0.7) })
		golden(t, "FillBernoulli", func(r *R, dst []bool) { widerand.FillBernoulli(r, dst, 0.3) })
		golden(t, "FillFrom", func(r *R, dst []byte) { widerand.FillFrom(r, dst, []byte("ACGT")) })
		golden(t, "Distinct", func(r *R, dst []int) { widerand.Distinct(r, dst, 50000) })
		golden(t, "Shuffle", func(r *R, dst []int) { copy(dst, r.Perm(len(dst))) })
	})

	// The tails take a million draws to reach.
	values, r := make([]float64, 1e6), widerand.New(42)
	widerand.FillNormal(r, values, 0, 1)
	testkit.Golden(t, "the normal tails", slices.DeleteFunc(values, func(v float64) bool { return math.Abs(v) < 4 }))
	widerand.FillExp(r, values, 1)
	testkit.Golden(t, "the exponential tail", slices.DeleteFunc(values, func(v float64) bool { return v < 9 }))
}

func TestGoldenChoices(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		r, items := widerand.New(42), slices.Collect(upTo(5000))
		testkit.Golden(t, "Choose", testkit.Repeat(1000, func() int { return widerand.Choose(r, items) }))
		testkit.Golden(t, "ChooseN", widerand.ChooseN(r, items, 1000))
		testkit.Golden(t, "ChooseSeq", append(widerand.ChooseSeq(r, upTo(1e5), 100), r.IntN(1e9)))
	})
}

func upTo(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; i < n && yield(i); i++ {
		}
	}
}

// The arguments are products, which some machines would fuse with the sums inside.
func TestProductsAsArguments(t *testing.T) {
	x := 3.7 + float64(hundred-100)
	r := widerand.New(1)
	got := testkit.Repeat(10000, func() float64 { return widerand.Uniform(r, 0.9*x, 1.1*x) })
	if !slices.Equal(got,
		testkit.Filled(10000, func(dst []float64) { widerand.FillUniform(widerand.New(1), dst, 0.9*x, 1.1*x) })) {
		t.Error("Uniform differs from FillUniform")
	}
	testkit.Golden(t, "Uniform of products", got)
	for _, y := range got[:20] {
		testkit.Panics(t, func() { widerand.Uniform(r, 0.9*y, 0.9*y) }, "less than hi")
	}
}
