package dist

import (
	"runtime"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
)

func checkFill[T float32 | number](t *testing.T, fill func(*widerand.Rand, []T), one func(*widerand.Rand) T) {
	a, b := widerand.New(1), widerand.New(1)
	for i, n := range []int{0, 1, 7, 8, 9, 31, 32, 33, 95, 97, 511, 513, 530, testkit.Draws(5000)} {
		a.Read(make([]byte, i%9))
		b.Read(make([]byte, i%9))
		got, want := make([]T, n+3)[i%4:][:n], make([]T, n)
		fill(a, got)
		for j := range want {
			want[j] = one(b)
		}
		if !slices.Equal(mem.Bytes(got), mem.Bytes(want)) {
			t.Fatalf("a fill of %d differs from single draws", n)
		}
		testkit.SameState(t, "a fill", a, b)
	}
}

func TestFillsEqualSingleDraws(t *testing.T) {
	var distributions []distribution
	for _, ref := range references(t) {
		distributions = append(distributions, ref.distribution)
	}
	for _, text := range []string{
		"Gamma 0.002 1e300", "Gamma 5e-324 1", "Gamma 2 1e308", "Gamma 2 1e-320", "Beta 5e-324 5e-324", "StudentT 0.004", "StudentT 5e-324", "LogNormal 1e308 1e308",
		"Weibull 5e-324 1", "Pareto 0.001 5e-324", "Gumbel -1.7e308 1.7e308", "TruncatedNormal 0 0 0 0", "TruncatedNormal 0 1 -5e-324 5e-324",
		"Cauchy -1.7e308 1e308", "Cauchy -1.7e308 4e304", "Poisson 0", "Poisson 30000", "Binomial 9223372036854775807 0.9999999", "NegativeBinomial 0.5 1e-17",
	} {
		distributions = append(distributions, parse(text))
	}
	for _, l := range distributions {
		p := testkit.Must(l.prepare())
		t.Run(l.String(), func(t *testing.T) {
			testkit.EachBackend(t, func(t *testing.T) {
				if c, ok := p.(*Continuous); ok {
					checkFill(t, c.Fill, c.Sample)
					checkFill(t, c.Fill32, sample32(c))
				} else {
					checkFill(t, p.(*Discrete).Fill, p.(*Discrete).Sample)
				}
			})
		})
	}
}

func checkGolden[T number](t *testing.T, ref reference) {
	both := bothForms[T](ref.distribution, 3000)
	testkit.Golden(t, ref.String(), both["direct"])
	testkit.Golden(t, "New"+ref.String(), both["prepared"])
}

func TestGolden(t *testing.T) {
	eachReference(t, checkGolden[float64], checkGolden[int64])
	checkGolden[int64](t, reference{distribution: parse("Binomial 12 0.3")})
	checkGolden[int64](t, reference{distribution: parse("Binomial 9223372036854775807 0.7")})
	checkGolden[float64](t, reference{distribution: parse("LogNormal 700 1e-9")})
	checkGolden[float64](t, reference{distribution: parse("TruncatedNormal 0 1 -0.1 1.8")})

	r, shares, counts := widerand.New(1), make([]float64, 3000), make([]int64, 3000)
	for i := 0; i < len(shares); i += 6 {
		Dirichlet(r, shares[i:i+3], []float64{0.5, 2, 30})
		Dirichlet(r, shares[i+3:i+6], []float64{0.01, 0, 0.3})
		Multinomial(r, counts[i:i+3], 100, []float64{1, 5, 2})
		Multinomial(r, counts[i+3:i+6], 9e18, []float64{0.1, 1e-19, 0.3})
	}
	testkit.Golden(t, "Dirichlet", shares)
	testkit.Golden(t, "Multinomial", counts)
}

func checkMemory[T number](t *testing.T, ref reference) {
	r, draw, p, dst := widerand.New(1), direct[T](ref.distribution), prepared[T](ref.distribution), make([]T, 600)
	if n := testing.AllocsPerRun(5, func() {
		for range 100 {
			draw(r)
			p.Sample(r)
		}
		p.Fill(r, dst)
	}); n != 0 {
		t.Errorf("drawing allocates %v times", n)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	ref.prepare()
	runtime.ReadMemStats(&after)
	if after.TotalAlloc-before.TotalAlloc >= 128<<10 {
		t.Errorf("the constructor takes %d bytes", after.TotalAlloc-before.TotalAlloc)
	}
}

func TestMemory(t *testing.T) { eachReference(t, checkMemory[float64], checkMemory[int64]) }
