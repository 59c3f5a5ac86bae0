package dist

import (
	"fmt"
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
	"github.com/widerand/widerand/portable"
)

func someUniforms(n int) []float64 {
	return testkit.Filled(n, func(u []float64) { widerand.FillUniform(widerand.New(7), u, 1e-9, 1) })
}

// randomCovariance has that rank, and standard deviations that are about spread octaves apart.
func randomCovariance(dim, rank, spread int) []float64 {
	r, cov := widerand.New(uint64(dim)), make([]float64, dim*dim)
	factor := testkit.Repeat(dim, func() []float64 {
		exp := r.IntN(spread + 1)
		return testkit.Repeat(rank, func() float64 { return math.Ldexp(r.NormFloat64(), exp-spread/2) })
	})
	for at := range cov {
		for k := range rank {
			cov[at] += float64(factor[at/dim][k] * factor[at%dim][k])
		}
	}
	return cov
}

func TestTransformUsesThePrincipalComponents(t *testing.T) {
	for _, c := range [][3]int{{1, 1, 0}, {2, 1, 0}, {3, 5, 0}, {9, 4, 0}, {17, 30, 900}, {17, 6, 60}, {40, 60, 3}} {
		dim, cov := c[0], randomCovariance(c[0], c[1], c[2])
		m := testkit.Must(NewMultiNormal(make([]float64, dim), cov))
		components := slices.Repeat([]float64{0.5}, dim*dim) // each point is one standard deviation along an axis
		for j := range dim {
			components[j*dim+j] = portable.NormalCDF(1)
		}
		testkit.Must(0, m.Transform(components, components))
		for at, want := range cov {
			i, j := at/dim, at%dim
			var covariance, product, ofI, ofJ float64
			for k := range dim {
				covariance += components[k*dim+i] * components[k*dim+j]
				a, b := components[i*dim+k], components[j*dim+k]
				product, ofI, ofJ = product+a*b, ofI+a*a, ofJ+b*b
			}
			if math.Abs(covariance-want) > 1e-10*math.Sqrt(cov[i*dim+i])*math.Sqrt(cov[j*dim+j]) {
				t.Fatalf("%v: covariance %d is %v, want %v", c, at, covariance, want)
			}
			if i < j && (ofI < ofJ || math.Abs(product) > 1e-10*math.Sqrt(ofI)*math.Sqrt(ofJ)) {
				t.Fatalf("%v: components %d and %d have the variances %v and %v, and the product %v", c, i, j, ofI, ofJ, product)
			}
		}
	}
	diagonal := testkit.Must(NewMultiNormal([]float64{10, 20, 30}, []float64{1, 0, 0, 0, 0, 0, 0, 0, 4}))
	x := []float64{portable.NormalCDF(1), portable.NormalCDF(-3), 0.9}
	if err := diagonal.Transform(x, x); err != nil || !isClose(x[0], 7, 1e-12) || x[1] != 20 || !isClose(x[2], 32, 1e-12) {
		t.Errorf("got %v and %v, want 7, 20 and 32", x, err)
	}
}

func someMarginals(dim int) []Marginal {
	must := testkit.Must[*Continuous]
	kinds := []Marginal{
		must(NewGamma(2, 1)), testkit.Must(NewPoisson(4)), must(NewHistogram([]float64{0, 1, 5}, []float64{1, 2})),
		must(must(NewBeta(2, 4)).Scaled(5, -3)), testkit.Must(NewGeometric(0.1)), must(NewPareto(0.5, 1)), constant(2),
		must(NewUniform(0, 1)), testkit.Must(NewPoisson(1e14)),
	}
	return slices.Repeat(kinds, dim/len(kinds)+1)[:dim]
}

func evenCorrelations(dim int, rho float64) []float64 {
	corr := slices.Repeat([]float64{rho}, dim*dim)
	for i := range dim {
		corr[i*dim+i] = 1
	}
	return corr
}

func quantileOf(m Marginal, u float64) float64 {
	if c, ok := m.(*Continuous); ok {
		return c.Quantile(u)
	}
	return float64(m.(*Discrete).Quantile(u))
}

func TestVectorsDoNotDependOnTheCut(t *testing.T) {
	for _, dim := range []int{1, 3, 9, 100} {
		marginals := someMarginals(dim)
		dependent, independent := testkit.Must(NewJoint(evenCorrelations(dim, 0.4), marginals...)), testkit.Must(NewJoint(nil, marginals...))
		normal, u := testkit.Must(NewMultiNormal(someUniforms(dim), randomCovariance(dim, dim, 2))), someUniforms(403*dim)
		transform := func(f func(dst, u []float64) error) func(*widerand.Rand, []float64) {
			return func(_ *widerand.Rand, u []float64) { testkit.Must(0, f(u, u)) }
		}
		for name, fill := range map[string]func(*widerand.Rand, []float64){
			"Joint": dependent.Fill, "Joint, independent": independent.Fill, "MultiNormal.Transform": transform(normal.Transform),
			"Joint.Transform": transform(dependent.Transform), "Joint.Transform, independent": transform(independent.Transform),
		} {
			a, want := widerand.New(1), slices.Clone(u)
			for vector := range slices.Chunk(want, dim) {
				fill(a, vector)
			}
			testkit.Golden(t, fmt.Sprint(name, " ", dim), want)
			testkit.EachBackend(t, func(t *testing.T) {
				for _, vectors := range []int{5, 37, 403} {
					b, got := widerand.New(1), slices.Clone(u)
					for part := range slices.Chunk(got, vectors*dim) {
						fill(b, part)
					}
					if !slices.Equal(got, want) {
						t.Fatalf("%s in %d dimensions differs when cut every %d vectors", name, dim, vectors)
					}
					testkit.SameState(t, name, a, b)
				}
			})
			if allocations := testing.AllocsPerRun(5, func() { copy(want, u); fill(a, want) }); allocations != 0 && !mem.Race {
				t.Errorf("%s allocates %v times", name, allocations)
			}
		}
		for i, x := range testkit.Filled(len(u), func(dst []float64) { testkit.Must(0, independent.Transform(dst, u)) }) {
			if want := quantileOf(marginals[i%dim], u[i]); x != want {
				t.Fatalf("component %d is %v, want the quantile %v", i, x, want)
			}
		}
	}
}

func TestJointIsAGaussianCopula(t *testing.T) {
	const dim = 9
	corr, marginals := evenCorrelations(dim, 0.6), someMarginals(dim)
	joint, normal := testkit.Must(NewJoint(corr, marginals...)), testkit.Must(NewMultiNormal(make([]float64, dim), corr))
	got, z, u := make([]float64, 5000*dim), make([]float64, 5000*dim), someUniforms(5000*dim)
	check := func() {
		for i, x := range got {
			if want := quantileOf(marginals[i%dim], portable.NormalCDF(z[i])); !isClose(x, want, 1e-9) {
				t.Fatalf("component %d is %v, want %v", i, x, want)
			}
		}
	}
	joint.Fill(widerand.New(1), got)
	normal.Fill(widerand.New(1), z)
	check()
	testkit.Must(0, joint.Transform(got, u))
	testkit.Must(0, normal.Transform(z, u))
	check()

	testkit.Must(NewJoint(nil, marginals[0], marginals[7])).Fill(widerand.New(1), got)
	cells := make([]int, 16)
	for pair := range slices.Chunk(got, 2) {
		cells[4*int(4*marginals[0].(*Continuous).CDF(pair[0]))+int(4*pair[1])]++
	}
	testkit.Fits(t, "independent components", cells, slices.Repeat([]float64{1.0 / 16}, 16))
}

// With a correlation of -1, the upper tail of one component is the lower tail of the first coordinate.
func TestJointKeepsTheUpperTail(t *testing.T) {
	exp, poisson := testkit.Must(NewExp(1)), testkit.Must(NewPoisson(4))
	joint := testkit.Must(NewJoint([]float64{1, 1, -1, 1, 1, -1, -1, -1, 1}, exp, poisson, exp))
	other := testkit.Must(NewJoint([]float64{1, -1, -1, 1}, exp, poisson))
	for _, p := range []float64{1e-5, 1e-17, 1e-30, 1e-250} {
		x := []float64{p, 0.5, 0.5}
		if err := joint.Transform(x, x); err != nil || !isClose(x[0], p, 1e-5) || x[1] != 0 || !isClose(x[2], -math.Log(p), 1e-11) {
			t.Errorf("at %v: got %v and %v", p, x, err)
		}
		testkit.Must(0, other.Transform(x[:2], []float64{p, 0.5}))
		if k := int64(x[1]); poisson.Survival(k) > p || poisson.Survival(k-1) <= p {
			t.Errorf("at %v: got the count %d", p, k)
		}
	}
	joint = testkit.Must(NewJoint(evenCorrelations(9, 0.5), someMarginals(9)...))
	for corner := range 512 {
		x := make([]float64, 9)
		for j := range x {
			x[j] = []float64{5e-324, 1 - 0x1p-53}[corner>>j&1]
		}
		if err := joint.Transform(x, x); err != nil || !(slices.Max(x) < inf && slices.Min(x) > -inf) {
			t.Fatalf("corner %d gives %v and %v", corner, x, err)
		}
	}
}

func TestGoroutinesShareTheFirstTransform(t *testing.T) {
	joint, u := testkit.Must(NewJoint(evenCorrelations(20, 0.3), someMarginals(20)...)), someUniforms(2000)
	var results [4][2000]float64
	var wg sync.WaitGroup
	for i := range results {
		wg.Add(1)
		go func() {
			defer wg.Done()
			testkit.Must(0, joint.Transform(results[i][:], u))
		}()
	}
	wg.Wait()
	if len(slices.Compact(results[:])) != 1 {
		t.Error("the goroutines got different values")
	}
}

func TestJointMistakes(t *testing.T) {
	two := someMarginals(2)
	for cause, corr := range map[string][]float64{
		"len(corr) = 0": {}, "corr[3] = 2, at row 1 and column 1": {1, 0, 0, 2}, "from -1 to 1": {1, 1.5, 1.5, 1},
		"corr[1] = NaN": {1, math.NaN(), 0, 1}, "symmetric": {1, 0.5, 0.4, 1}, "lower triangle of corr": {1, 0.5, 0, 1},
	} {
		_, err := NewJoint(corr, two...)
		mustRefuse(t, err, "dist: NewJoint", cause)
	}
	_, err := NewJoint(evenCorrelations(3, -0.9), someMarginals(3)...)
	mustRefuse(t, err, "corr is not positive semidefinite")
	_, err = NewJoint(nil)
	mustRefuse(t, err, "len(marginals)")
	for _, m := range []Marginal{nil, (*Continuous)(nil), new(Discrete)} {
		_, err = NewJoint(nil, two[0], m)
		mustRefuse(t, err, "marginals[1]")
	}

	joint, normal := testkit.Must(NewJoint(nil, two...)), testkit.Must(NewMultiNormal([]float64{0, 0}, evenCorrelations(2, 0.5)))
	x := []float64{0.5, 0.5, 0.5, 0.5}
	for _, transform := range []func(dst, u []float64) error{joint.Transform, normal.Transform} {
		for _, bad := range []float64{0, 1, math.NaN()} {
			mustRefuse(t, transform(x, []float64{0.1, 0.1, 0.1, bad}), "dist: Transform", "u[3]")
		}
		testkit.Panics(t, func() { transform(x[:3], x[:3]) }, "Dim() = 2")
		testkit.Panics(t, func() { transform(x[:2], x) }, "len(u)")
		testkit.Panics(t, func() { transform(x[:2], x[1:3]) }, "overlap")
	}
	testkit.Panics(t, func() { joint.Fill(widerand.New(1), x[:3]) }, "dist: Fill", "Dim() = 2")
	testkit.Panics(t, func() { joint.Fill(nil, x) }, "dist: Fill", "nil")
	for _, unbuilt := range []*Joint{nil, {}} {
		testkit.Panics(t, func() { unbuilt.Fill(widerand.New(1), x) }, "dist: Fill")
		testkit.Panics(t, func() { unbuilt.Transform(x, x) }, "dist: Transform")
		testkit.Panics(t, func() { unbuilt.Dim() }, "dist: Dim")
	}
	testkit.Panics(t, func() { new(MultiNormal).Transform(x, x) }, "dist: Transform")
	testkit.Panics(t, func() { new(Continuous).Scaled(0, 1) }, "dist: Scaled")
	testkit.Panics(t, func() { new(Discrete).Truncated(0, 1) }, "dist: Truncated")
	if slices.Min(x) != 0.5 || slices.Max(x) != 0.5 {
		t.Error("a mistake changed dst")
	}
}

func BenchmarkPrincipalComponents(b *testing.B) {
	const dim = 500
	path := make([]float64, dim*dim)
	for at := range path {
		path[at] = float64(1 + min(at/dim, at%dim))
	}
	for name, cov := range map[string][]float64{
		"random": randomCovariance(dim, dim, 0), "singular": randomCovariance(dim, 300, 9), "path": path, "even": evenCorrelations(dim, 0.3),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				testkit.Must(0, testkit.Must(NewMultiNormal(make([]float64, dim), cov)).Transform(make([]float64, dim), someUniforms(dim)))
			}
		})
	}
}
