package dist

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

// forms has each scalar distribution's direct draw and constructor, and its parameters' names.
var forms = map[string]struct {
	direct, prepare any
	names           string
}{
	"Gamma":            {Gamma, NewGamma, "shape scale"},
	"Beta":             {Beta, NewBeta, "a b"},
	"StudentT":         {StudentT, NewStudentT, "df"},
	"Cauchy":           {Cauchy, NewCauchy, "loc scale"},
	"LogNormal":        {LogNormal, NewLogNormal, "mu sigma"},
	"Weibull":          {Weibull, NewWeibull, "shape scale"},
	"Pareto":           {Pareto, NewPareto, "shape scale"},
	"Gumbel":           {Gumbel, NewGumbel, "loc scale"},
	"TruncatedNormal":  {TruncatedNormal, NewTruncatedNormal, "mean stddev lo hi"},
	"Normal":           {Normal, NewNormal, "mean stddev"},
	"Exp":              {Exp, NewExp, "rate"},
	"Uniform":          {widerand.Uniform[float64], NewUniform, "lo hi"},
	"LogUniform":       {LogUniform, NewLogUniform, "lo hi"},
	"Triangular":       {Triangular, NewTriangular, "lo mode hi"},
	"Laplace":          {Laplace, NewLaplace, "loc scale"},
	"Logistic":         {Logistic, NewLogistic, "loc scale"},
	"InverseGaussian":  {InverseGaussian, NewInverseGaussian, "mean shape"},
	"VonMises":         {VonMises, NewVonMises, "mean kappa"},
	"Poisson":          {Poisson, NewPoisson, "mean"},
	"Binomial":         {Binomial, NewBinomial, "n p"},
	"Geometric":        {Geometric, NewGeometric, "p"},
	"NegativeBinomial": {NegativeBinomial, NewNegativeBinomial, "successes p"},
	"Hypergeometric":   {Hypergeometric, NewHypergeometric, "good bad draws"},
}

// Each form needs points of its distribution function too, since only those show a wrong value.
func TestFormsCoverTheAPI(t *testing.T) {
	listed := []string{"Dirichlet", "Multinomial", "NewMultiNormal", "NewMultiNormalWithin", "Successes",
		"NewDensity", "NewHistogram", "NewMixture", "NewJoint"}
	for _, ref := range references(t) {
		if _, ok := forms[ref.name]; ok {
			listed = append(listed, ref.name, "New"+ref.name)
		}
	}
	testkit.ListsEveryFunction(t, listed)
}

// A distribution is a name and its parameters, each a float64 or an int64.
type distribution struct {
	name   string
	params []any
}

func (l distribution) String() string {
	return strings.TrimSpace(fmt.Sprintln(append([]any{l.name}, l.params...)...))
}

// parse reads a distribution such as "Binomial 20 0.3".
func parse(text string) distribution {
	fields := strings.Fields(text)
	l := distribution{name: fields[0]}
	for i, field := range fields[1:] {
		if l.takesCount(i) {
			l.params = append(l.params, testkit.Must(strconv.ParseInt(field, 10, 64)))
		} else {
			l.params = append(l.params, testkit.Must(strconv.ParseFloat(field, 64)))
		}
	}
	return l
}

func (l distribution) takesCount(i int) bool {
	return reflect.TypeOf(forms[l.name].prepare).In(i).Kind() == reflect.Int64
}

func (l distribution) isCount() bool {
	return reflect.TypeOf(forms[l.name].direct).Out(0).Kind() == reflect.Int64
}

// prepare returns a *Continuous or a *Discrete.
func (l distribution) prepare() (any, error) {
	var args []reflect.Value
	for _, p := range l.params {
		args = append(args, reflect.ValueOf(p))
	}
	out := reflect.ValueOf(forms[l.name].prepare).Call(args)
	err, _ := out[1].Interface().(error)
	return out[0].Interface(), err
}

type number interface{ float64 | int64 }

type sampler[T number] interface {
	Sample(*widerand.Rand) T
	Fill(*widerand.Rand, []T)
}

func prepared[T number](l distribution) sampler[T] { return testkit.Must(l.prepare()).(sampler[T]) }

func direct[T number](l distribution) func(*widerand.Rand) T {
	type R = *widerand.Rand
	var x [4]float64
	var n [4]int64
	for i, p := range l.params {
		x[i], _ = p.(float64)
		n[i], _ = p.(int64)
	}
	switch f := forms[l.name].direct.(type) {
	case func(R, float64) T:
		return func(r R) T { return f(r, x[0]) }
	case func(R, float64, float64) T:
		return func(r R) T { return f(r, x[0], x[1]) }
	case func(R, float64, float64, float64) T:
		return func(r R) T { return f(r, x[0], x[1], x[2]) }
	case func(R, float64, float64, float64, float64) T:
		return func(r R) T { return f(r, x[0], x[1], x[2], x[3]) }
	case func(R, int64, float64) T:
		return func(r R) T { return f(r, n[0], x[1]) }
	default:
		return func(r R) T { return f.(func(R, int64, int64, int64) T)(r, n[0], n[1], n[2]) }
	}
}

// bothForms returns n values of each form, drawn from the same seed.
func bothForms[T number](l distribution, n int) map[string][]T {
	one, filled := make([]T, n), make([]T, n)
	r, draw := widerand.New(1), direct[T](l)
	for i := range one {
		one[i] = draw(r)
	}
	prepared[T](l).Fill(widerand.New(1), filled)
	return map[string][]T{"direct": one, "prepared": filled}
}

// A reference is a distribution, and points of its distribution function.
type reference struct {
	distribution
	testkit.Reference
}

func references(t testing.TB) (all []reference) {
	for _, ref := range testkit.References() {
		all = append(all, reference{parse(ref.Distribution), ref})
	}
	if len(all) < 45 {
		t.Fatalf("found only %d distributions", len(all))
	}
	return all
}

// eachReference runs the function for the type of each distribution's values.
func eachReference(t *testing.T, floats, counts func(*testing.T, reference)) {
	for _, ref := range references(t) {
		t.Run(ref.String(), func(t *testing.T) {
			if ref.isCount() {
				counts(t, ref)
			} else {
				floats(t, ref)
			}
		})
	}
}
