package widerand_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/testkit"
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
		testkit.Golden(t, method.Name, repeat(2000, func() any {
			switch v := method.Func.Call(args)[0]; method.Name {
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
	testkit.Golden(t, name, filled(20000, func(dst []T) { fill(widerand.New(42), dst) }))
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
