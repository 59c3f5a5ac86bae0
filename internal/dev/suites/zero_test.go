package suites

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/each"
	"github.com/widerand/widerand/f32"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/qmc"
	"github.com/widerand/widerand/quantile"
	"github.com/widerand/widerand/weighted"
	"github.com/widerand/widerand/zipf"
)

// withFloats has every function that takes a float as a parameter. A function of a slice of
// parameters gets the zero in every other element.
var withFloats = []any{
	widerand.FillBernoulli,
	(*widerand.Rand).Bernoulli,
	widerand.Uniform[float64],
	widerand.Uniform[float32],
	widerand.FillExp[float64],
	widerand.FillNormal[float64],
	widerand.FillNormal[float32],
	widerand.FillUniform[float64],
	widerand.FillUniform[float32],
	dist.Beta,
	dist.Binomial,
	dist.Cauchy,
	dist.Dirichlet,
	dist.Gamma,
	dist.Geometric,
	dist.Gumbel,
	dist.LogNormal,
	dist.Multinomial,
	dist.NegativeBinomial,
	dist.Pareto,
	dist.Poisson,
	dist.StudentT,
	dist.TruncatedNormal,
	dist.Weibull,
	dist.NewBeta,
	dist.NewCauchy,
	dist.NewGamma,
	dist.NewGumbel,
	dist.NewLogNormal,
	dist.NewPareto,
	dist.NewStudentT,
	dist.NewTruncatedNormal,
	dist.NewWeibull,
	dist.NewBinomial,
	dist.NewGeometric,
	dist.NewNegativeBinomial,
	dist.NewPoisson,
	each.Bernoulli[float64],
	each.Normal[float64],
	each.Exp[float64],
	each.Gamma[float64],
	each.Beta[float64],
	each.Poisson[int64, float64],
	each.Binomial[float64, float64],
	each.NegativeBinomial[int64, float64],
	each.NegativeBinomial[int32, float32],
	each.Poisson[float32, float32],
	weighted.Choose[float64],
	weighted.Choose[float32],
	weighted.ChooseLogits[float64],
	weighted.ChooseLogits[float32],
	weighted.New,
	weighted.NewOf[float32],
	f32.FillNormal,
	f32.FillLogNormal,
	f32.FillExp,
	f32.FillGumbel,
	weighted.Resample[float64],
	func(_ *widerand.Rand, dst, u, mean, stddev []float64) error {
		return quantile.Normal(dst, u, mean, stddev)
	},
	func(_ *widerand.Rand, dst, u, rate []float64) error { return quantile.Exp(dst, u, rate) },
	func(_ *widerand.Rand, dst, u, shape, scale []float64) error {
		return quantile.Gamma(dst, u, shape, scale)
	},
	func(_ *widerand.Rand, dst, mean []float64, u float64) error {
		return quantile.Poisson(dst, []float64{u}, mean)
	},
	func(_ *widerand.Rand, dst, n, u, p []float64) error { return quantile.Binomial(dst, u, n, p) },
	func(r *widerand.Rand, logits []float64, temperature, p, minP float64) (int, error) {
		return weighted.ChooseTop(r, logits, temperature, weighted.Top{K: 30, P: p, MinP: minP})
	},
	func(variance, covariance, tolerance float64) (*dist.MultiNormal, error) {
		return dist.NewMultiNormalWithin([]float64{0, 1}, []float64{variance, covariance, covariance, 9}, tolerance)
	},
	dist.Normal,
	dist.Exp,
	dist.LogUniform,
	dist.Triangular,
	dist.Laplace,
	dist.Logistic,
	dist.InverseGaussian,
	dist.VonMises,
	dist.NewNormal,
	dist.NewExp,
	dist.NewUniform,
	dist.NewLogUniform,
	dist.NewTriangular,
	dist.NewLaplace,
	dist.NewLogistic,
	dist.NewInverseGaussian,
	dist.NewVonMises,
	func(edge, weight float64) (*dist.Continuous, error) {
		return dist.NewHistogram([]float64{-9, edge, 9}, []float64{weight, 1})
	},
	func(lo, hi float64) (*dist.Continuous, error) { return tent.Truncated(lo, hi) },
	func(point float64) (*dist.Continuous, error) { return dist.NewDensity(math.Cos, point, 4) },
	func(_ *widerand.Rand, dst []float64, time, z float64) error {
		bridge, err := qmc.NewBridge([]float64{time, 9})
		if err == nil {
			bridge.Fill(dst[:2], []float64{z, 1})
		}
		return err
	},
	each.TruncatedNormal[float64],
	func(shift, factor float64) (*dist.Continuous, error) { return tent.Scaled(shift, factor) },
	func(a, b float64) (*dist.Continuous, error) { return dist.NewMixture([]float64{a, b}, tent, tent) },
	func(rho float64) (*dist.Joint, error) { return dist.NewJoint([]float64{1, rho, rho, 1}, tent, tent) },
	func(x float64) (float64, float64) { return tent.CDF(x), tent.Survival(x) },
	zipf.New,
	zipf.NewMandelbrot,
	zipf.NewRejection,
	func(s float64) (*zipf.CDF, error) { return zipf.NewCDF(50, s, zipf.Binary) },
	func(r *widerand.Rand, p float64) []int64 { return slices.Collect(dist.Successes(r, 100, p)) },
	func(r *widerand.Rand, dst []int, w []float64) error { return weighted.Distinct(r, dst[:9], w) },
	func(r *widerand.Rand, dst []float64, mean, variance, covariance float64) error {
		distribution, err := dist.NewMultiNormal([]float64{mean, 1}, []float64{variance, covariance, covariance, 9})
		if err == nil {
			distribution.Fill(r, dst)
		}
		return err
	},
	func(r *widerand.Rand, dst []int, weights []float64, set, appended float64) error {
		d, err := weighted.NewDynamic(weights)
		if err != nil || d.Set(1, set) != nil || d.Append(appended) != nil {
			return fmt.Errorf("refused")
		}
		for i := range dst {
			dst[i], _ = d.Sample(r)
		}
		return nil
	},
}

var tent = testkit.Must(dist.NewHistogram([]float64{-1, 0, 1, 2}, []float64{1, 2, 1}))

var usualParameters = [][4]float64{{0.25, 0.5, 0.75, 3}, {3, 0.25, -1, 2}, {-2, 1, 0.5, 2}}

// sliceLength is that of each slice that argumentsOf makes.
const sliceLength = 40

// argumentsOf returns those for fn that have the floats of params, in order, and the one that is dst, if any is.
func argumentsOf(fn reflect.Value, r *widerand.Rand, params [4]float64) (args []reflect.Value, dst reflect.Value) {
	next := 0
	for i := range fn.Type().NumIn() {
		arg := reflect.New(fn.Type().In(i)).Elem()
		switch {
		case arg.Kind() == reflect.Pointer:
			arg.Set(reflect.ValueOf(r))
		case arg.CanFloat():
			arg.SetFloat(params[next])
			next++
		case arg.Kind() != reflect.Slice:
			arg.Set(reflect.ValueOf(50).Convert(arg.Type()))
		case i == 1 && fn.Type().NumIn() > 2 && fn.Type().NumOut() < 2:
			arg = reflect.MakeSlice(arg.Type(), sliceLength, sliceLength)
			dst = arg
		default:
			arg = reflect.MakeSlice(arg.Type(), sliceLength, sliceLength)
			for j := range sliceLength {
				arg.Index(j).Set(reflect.ValueOf([]float64{params[next], 1}[j%2]).Convert(arg.Type().Elem()))
			}
			next++
		}
		args = append(args, arg)
	}
	return args, dst
}

// outcomeOf calls f with the floats of params, in order, and returns all that it gives, or "refused".
func outcomeOf(f any, params [4]float64) (outcome []any) {
	defer func() {
		if recover() != nil {
			outcome = []any{"refused"}
		}
	}()
	r, fn := widerand.New(1), reflect.ValueOf(f)
	args, dst := argumentsOf(fn, r, params)
	for _, result := range slices.Backward(fn.Call(args)) {
		if _, isError := result.Interface().(error); isError {
			return []any{"refused"}
		} else if result.Kind() == reflect.Pointer {
			fill := result.MethodByName("Fill")
			dst = reflect.MakeSlice(fill.Type().In(1), sliceLength, sliceLength)
			fill.Call([]reflect.Value{reflect.ValueOf(r), dst})
		} else {
			outcome = append(outcome, result.Interface())
		}
	}
	if dst.IsValid() {
		outcome = append(outcome, dst.Interface())
	}
	return append(outcome, r.Uint64())
}

// A result of -0 equals one of 0 here, as it does in Go.
func TestNegativeZeroActsAsZero(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		for at, f := range withFloats {
			accepted := 0
			for _, usual := range usualParameters {
				for zeros := range 16 {
					plus, minus := usual, usual
					for i := range usual {
						if zeros>>i&1 == 1 {
							plus[i], minus[i] = 0, math.Copysign(0, -1)
						}
					}
					got, want := outcomeOf(f, minus), outcomeOf(f, plus)
					if !reflect.DeepEqual(got, want) {
						t.Fatalf("function %d, a %T, of %v gives %v, want %v", at, f, minus, got, want)
					} else if want[0] != "refused" {
						accepted++
					}
				}
			}
			if accepted == 0 {
				t.Errorf("function %d, a %T, refused every call", at, f)
			}
		}
	})
}
