package suites

import (
	"fmt"
	"maps"
	"os"
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/each"
	"github.com/widerand/widerand/f32"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
	"github.com/widerand/widerand/permute"
	"github.com/widerand/widerand/qmc"
	"github.com/widerand/widerand/weighted"
	"github.com/widerand/widerand/zipf"
)

// An operation uses a generator, and leaves any raw words that it drew in dst.
type operation func(r *widerand.Rand, dst []uint64)

// operations has every way to use a generator.
func operations() map[string]operation {
	type R = widerand.Rand
	z, table := testkit.Must(zipf.New(1e9, 0.99)), testkit.Must(weighted.New([]float64{1, 2, 3}))
	beta, failures := testkit.Must(dist.NewBeta(0.5, 0.5)), testkit.Must(dist.NewNegativeBinomial(0.5, 1e-6))
	cdf, rejection := testkit.Must(zipf.NewCDF(1000, 1.1, zipf.Hybrid)), testkit.Must(zipf.NewRejection(1e9, 1.1))
	weights := slices.Repeat([]float64{1, 2, 3}, 300)
	dynamic := testkit.Must(weighted.NewDynamic(weights))
	scaled := testkit.Must(testkit.Must(dist.NewMixture(weights[:2], beta, tent)).Scaled(1, -2))
	neverZero := testkit.Must(failures.Truncated(1, 1e9))
	dependent := testkit.Must(dist.NewJoint([]float64{1, 0.5, 0.5, 1}, scaled, testkit.Must(dist.NewPoisson(3))))
	independent := testkit.Must(dist.NewJoint(nil, tent, beta))
	directDraws := directDraws()
	saved := widerand.New(42)
	saved.Bool()
	text := testkit.Must(saved.MarshalText())
	saved.Read(make([]byte, 127))
	data := testkit.Must(saved.MarshalBinary())
	floats, bools := mem.As[float64, uint64], func(dst []uint64) []bool { return mem.As[bool](mem.Bytes(dst)) }
	all := map[string]operation{
		"Uint64":  testkit.Looped((*R).Uint64),
		"Uint32":  testkit.Looped(func(r *R) uint64 { return uint64(r.Uint32()) * (1<<32 + 1) }),
		"IntN":    testkit.Looped(func(r *R) uint64 { return uint64(r.IntN(66076420)) }),
		"Uint64N": testkit.Looped(func(r *R) uint64 { return r.Uint64N(1<<63 + 1) }),
		"Bool":    testkit.Looped(func(r *R) uint64 { return uint64(mem.Bit(r.Bool() || r.Bernoulli(0.3))) }),
		"NormFloat64": testkit.Looped(
			func(r *R) uint64 { return uint64(int64(r.NormFloat64() + r.ExpFloat64() + r.Float64())) },
		),
		"Read":               func(r *R, dst []uint64) { r.Read(mem.Bytes(dst)[1:]) },
		"FillBetween":        func(r *R, dst []uint64) { widerand.FillBetween(r, mem.As[int64](dst), -1<<63, 1<<63-1) },
		"FillUniform":        func(r *R, dst []uint64) { widerand.FillUniform(r, floats(dst), 1, 2) },
		"FillFloat, float32": func(r *R, dst []uint64) { widerand.FillFloat(r, mem.FromBytes[float32](mem.Bytes(dst))) },
		"FillExp":            func(r *R, dst []uint64) { widerand.FillExp(r, floats(dst), 1) },
		"FillBool, short":    func(r *R, dst []uint64) { widerand.FillBool(r, bools(dst)[:min(8*len(dst), 70)]) },
		"FillFrom, words":    func(r *R, dst []uint64) { widerand.FillFrom(r, dst, []uint64{1, 2, 3}) },
		"Shuffle":            widerand.Shuffle[uint64],
		"Distinct":           func(r *R, dst []uint64) { widerand.Distinct(r, dst, 1e6); widerand.Distinct(r, dst, 1000) },
		"Zipf":               z.Fill,
		"Zipf, others": func(r *R, dst []uint64) {
			dst[0] = cdf.Sample(r) + rejection.Sample(r)
			cdf.Fill(r, dst)
			rejection.Fill(r, dst)
		},
		"Dirichlet":               func(r *R, dst []uint64) { dist.Dirichlet(r, floats(dst), weights[:len(dst)]) },
		"Multinomial":             func(r *R, dst []uint64) { dist.Multinomial(r, mem.As[int64](dst), 5000, weights[:len(dst)]) },
		"Weighted":                func(r *R, dst []uint64) { table.Fill(r, make([]int, len(dst))) },
		"Distributions, prepared": func(r *R, dst []uint64) { beta.Fill(r, floats(dst)); failures.Fill(r, mem.As[int64](dst)) },
		"Direct draws": func(r *R, dst []uint64) {
			for _, draw := range directDraws {
				draw(r)
			}
			count := dist.Poisson(r, 99) + dist.Geometric(r, 1e-9) + dist.Hypergeometric(r, 50, 60, 40)
			count += widerand.N[int64](r, 9) + widerand.Between[int64](r, 1, 6)
			floats(dst)[0] = float64(count) + dist.Gamma(r, 3, 1) + widerand.Uniform(r, 0.0, 1)
			tent.Fill(r, floats(dst))
		},
		"Distributions, each": func(r *R, dst []uint64) {
			x, half := floats(dst), []float64{0.5}
			each.Bernoulli(r, bools(dst), half)
			each.Normal(r, x, half, half)
			each.Beta(r, x, half, half)
			each.Gamma(r, x, half, half)
			each.Exp(r, x, []float64{0.05})
			each.Poisson(r, x, x)
			each.Binomial(r, x, x, half)
			each.NegativeBinomial(r, x, x, half)
		},
		"Models": func(r *R, dst []uint64) {
			x := floats(dst)
			dependent.Fill(r, x[:len(x)&^1])
			independent.Fill(r, x[:len(x)&^1])
			scaled.Fill(r, x)
			neverZero.Fill(r, mem.As[int64](dst))
			each.TruncatedNormal(r, x, weights[:1], weights[:1], weights[2:3], []float64{3.5})
			each.TruncatedNormal(r, x, weights[:1], weights[:1], weights[2:3], []float64{3.01})
		},
		"Choose": func(r *R, dst []uint64) {
			dst[0] = widerand.Choose(r, dst) + widerand.ChooseN(r, dst, 50)[0] + widerand.ChooseSeq(r, slices.Values(dst), 2)[0]
		},
		"By weight": func(r *R, dst []uint64) {
			i, _ := dynamic.Sample(r)
			weighted.Distinct(r, make([]int, len(dst)), weights)
			dst[0] = uint64(i + testkit.Must(weighted.Choose(r, weights)))
		},
		"Logits, strings and successes": func(r *R, dst []uint64) {
			dst[0] = uint64(
				testkit.Must(weighted.ChooseLogits(r, weights, 1)) + len(
					widerand.String(r, len(dst), "ab")+widerand.String(r, len(dst), "aé"),
				),
			)
			for range dist.Successes(r, 1e9, 1e-8) {
			}
			widerand.Parallel(r, 1, 1, func(*R, int, int) {})
		},
		"Filters and resampling": func(r *R, dst []uint64) {
			dst[0] = uint64(testkit.Must(weighted.ChooseTop(r, weights, 1, weighted.Top{K: 500, P: 0.3})))
			weighted.Resample(r, make([]int, len(dst)), weights)
		},
		"f32": func(r *R, dst []uint64) {
			narrow := mem.FromBytes[float32](mem.Bytes(dst))
			f32.FillLogNormal(r, narrow, 0, 1)
			f32.FillExp(r, narrow[1:], 1)
			f32.FillGumbel(r, narrow, 0, 1)
		},
		"Permute": func(r *R, dst []uint64) { dst[0] = permute.New(r, 99).At(0) + permute.New(r, 1e9).At(0) },
		"Reservoir": func(r *R, dst []uint64) {
			s := testkit.Must(weighted.NewReservoir[int](2))
			for i, w := range weights[:len(dst)] {
				s.Add(r, i, w)
			}
		},
		"Even points": func(r *R, dst []uint64) {
			qmc.NewSobol(r, 2)
			qmc.FillLatinHypercube(r, floats(dst), 1)
		},
		"SourceV1": testkit.Looped(func(r *R) uint64 { return widerand.SourceV1(r).Uint64() }),
		"Seed":     func(r *R, dst []uint64) { r.Seed(uint64(len(dst))) },
		"Zero":     func(r *R, _ []uint64) { *r = R{} },
		"Clone":    func(r *R, dst []uint64) { widerand.Fill(r.Clone(), dst) },
		"Save":     func(r *R, _ []uint64) { r.MarshalText(); r.AppendBinary(nil) },
		"Restore":  func(r *R, _ []uint64) { r.UnmarshalBinary(data); r.UnmarshalText(text) },
	}
	for name, fill := range bigFills {
		if all[name] == nil && !slices.Contains(withoutGenerator, name) {
			all[name] = fill
		}
	}
	return all
}

// directDraws calls each direct draw of a number in withFloats, with each usual mix of parameters that it takes.
func directDraws() (draws []func(*widerand.Rand)) {
	for _, f := range withFloats {
		fn := reflect.ValueOf(f)
		name := runtime.FuncForPC(fn.Pointer()).Name()
		if !strings.Contains(name, "/dist.") || fn.Type().NumOut() != 1 {
			continue
		}
		for _, params := range usualParameters {
			if outcomeOf(f, params)[0] != "refused" {
				draws = append(draws, func(r *widerand.Rand) {
					args, _ := argumentsOf(fn, r, params)
					fn.Call(args)
				})
			}
		}
	}
	return draws
}

const canary = 0xca9a21e5ca9a21e5

// A fenced value lies between canaries, which no write may change and no draw return.
type fenced[T any] struct {
	before [512]uint64
	value  T
	after  [512]uint64
}

var fence = [512]uint64(slices.Repeat([]uint64{canary}, 512))

func newFenced[T any]() *fenced[T] { return &fenced[T]{before: fence, after: fence} }
func (f *fenced[T]) intact() bool  { return f.before == fence && f.after == fence }

// isHarmless reports whether a panic is a bounds check or one of our own messages, and not, say, a
// bad address.
func isHarmless(cause any) bool {
	if err, ok := cause.(runtime.Error); ok {
		return strings.Contains(err.Error(), "index out of range") ||
			strings.Contains(err.Error(), "slice bounds out of range")
	}
	message, _ := cause.(string)
	return ownMessage.MatchString(message)
}

var ownMessage = regexp.MustCompile(`^(widerand|dist|each|f32|permute|qmc|weighted|zipf): `)

func TestOtherPanicsAreFaults(t *testing.T) {
	testkit.RaisesSignal(t)
	for want, operate := range map[string]operation{
		"nil pointer": func(*widerand.Rand, []uint64) { sink = *(*uint64)(nil) },
		"divide":      func(_ *widerand.Rand, dst []uint64) { sink /= dst[0] },
		"other":       func(*widerand.Rand, []uint64) { panic("other") },
	} {
		if fault := race(0, operate); !strings.Contains(fault, want) {
			t.Errorf("got %q, want %q", fault, want)
		}
	}
}

// race runs the operations on one generator at once, and says what went wrong.
// A hang is left to the test's time limit.
func race(length time.Duration, operations ...operation) (fault string) {
	shared := newFenced[widerand.Rand]()
	var wg sync.WaitGroup
	var started atomic.Int32
	faults := make([]string, len(operations))
	for i, operate := range operations {
		wg.Add(1)
		go func() {
			defer wg.Done()
			out := newFenced[[1600]uint64]() // long enough for a fill in two passes
			for started.Add(1); int(started.Load()) < len(operations); {
				runtime.Gosched()
			}
			for round, start := 0, time.Now(); round < 8 || time.Since(start) < length; round++ {
				dst := out.value[len(out.value)-[]int{1, 9, 33, 190, 1600, 2, 97, 64}[round%8]:]
				func() {
					defer func() {
						if cause := recover(); cause != nil && !isHarmless(cause) {
							faults[i] = fmt.Sprint("panicked: ", cause)
						}
					}()
					operate(&shared.value, dst)
				}()
				if slices.Contains(dst, canary) {
					faults[i] = "read outside the generator"
				}
			}
			if !out.intact() {
				faults[i] = "wrote outside dst"
			}
		}()
	}
	wg.Wait()
	if !shared.intact() {
		return "wrote outside the generator"
	}
	// Whatever is left must still be a generator.
	if slices.Contains(testkit.Repeat(500, shared.value.Uint64), canary) {
		return "left the cursor outside the generator"
	}
	return slices.Max(faults)
}

func TestSharingIsMemorySafe(t *testing.T) {
	if mem.Race {
		t.Skip("races on purpose")
	}
	all, length := operations(), testkit.Effort(100*time.Microsecond, 2*time.Millisecond, 2*time.Millisecond)
	names := slices.Sorted(maps.Keys(all))
	testkit.EachBackend(t, func(t *testing.T) {
		for i, first := range names {
			for _, second := range names[i:] {
				if fault := race(length, all[first], all[second]); fault != "" {
					t.Fatalf("%s beside %s %s", first, second, fault)
				}
			}
		}
	})
}

func TestRaceDetectorSeesSharing(t *testing.T) {
	all := operations()
	if operate := all[os.Getenv(racing)]; operate != nil {
		race(0, operate, all["Uint64"])
		return
	}
	detectsRaces(t, maps.Keys(all))
}
