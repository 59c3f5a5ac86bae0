package dist_test

import (
	"fmt"
	"log"
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/keyed"
	"github.com/widerand/widerand/portable"
)

// Jobs arrive at a queue, 4 a second on average, and a server finishes up to 5 a
// second. The distribution never changes, so it is prepared once and fills a day at a time.
func Example_queue() {
	perSecond, err := dist.NewPoisson(4)
	if err != nil {
		log.Fatal(err)
	}
	arrivals := make([]int64, 24*60*60)
	perSecond.Fill(widerand.New(42), arrivals)

	var waiting, longest, total int64
	for _, n := range arrivals {
		waiting = max(waiting+n-5, 0)
		longest, total = max(longest, waiting), total+waiting
	}
	fmt.Printf("%.1f jobs wait on average, and %d at worst\n", float64(total)/float64(len(arrivals)), longest)
	// Output: 1.1 jobs wait on average, and 22 at worst
}

// Thompson sampling finds the best of three offers while it shows them. The distributions
// change with every result, so it uses the direct draw.
func ExampleBeta_thompsonSampling() {
	r := widerand.New(42)
	trueRates := []float64{0.04, 0.05, 0.08}
	var wins, losses [3]float64
	for range 10_000 {
		shown, best := 0, -1.0
		for i := range trueRates {
			if guess := dist.Beta(r, wins[i]+1, losses[i]+1); guess > best {
				shown, best = i, guess
			}
		}
		if r.Bernoulli(trueRates[shown]) {
			wins[shown]++
		} else {
			losses[shown]++
		}
	}
	for i := range trueRates {
		fmt.Println("offer", i, "was shown", wins[i]+losses[i], "times")
	}
	// Output:
	// offer 0 was shown 937 times
	// offer 1 was shown 1112 times
	// offer 2 was shown 7951 times
}

func ExampleNewGamma() {
	r, waits := widerand.New(42), make([]float64, 3)

	wait := dist.Gamma(r, 2.5, 0.1) // direct: the parameters may change at every call

	gamma, err := dist.NewGamma(2.5, 0.1) // prepared: build once, then Sample, Fill or Fill32
	if err != nil {
		log.Fatal(err)
	}
	gamma.Fill(r, waits)

	fmt.Printf("%.3f %.3f\n", wait, waits)
	// Output: 0.594 [0.305 0.088 0.540]
}

// More distributions take one line each. Their means here are 3, 1.5, 9/7, 7/3, 2.507 and 7.
func Example_otherDistributions() {
	const draws = 400_000
	r, k, m, n, rate := widerand.New(42), 3.0, 5.0, 9.0, 2.0
	lo, mode, hi, sigma, lambda := 1.0, 2.0, 5.0, 2.0, 4.0
	var means [6]float64
	for range draws {
		chiSquared := dist.Gamma(r, k/2, 2)                    // k degrees of freedom
		erlang := dist.Gamma(r, k, 1/rate)                     // k stages, each at that rate
		f := dist.Gamma(r, m/2, 2/m) / dist.Gamma(r, n/2, 2/n) // m and n degrees of freedom
		pert := lo + (hi-lo)*dist.Beta(r, 1+4*(mode-lo)/(hi-lo), 1+4*(hi-mode)/(hi-lo))
		rayleigh := dist.Weibull(r, 2, sigma*math.Sqrt2)
		noncentralChiSquared := dist.Gamma(r, k/2+float64(dist.Poisson(r, lambda/2)), 2)

		for i, x := range []float64{chiSquared, erlang, f, pert, rayleigh, noncentralChiSquared} {
			means[i] += x / draws
		}
	}
	fmt.Printf("%.1f\n", means)
	// Output: [3.0 1.5 1.3 2.3 2.5 7.0]
}

// The density of a particle's place in a tilted double well is in proportion to (2 + exp(-x)) exp(-5(x²-1)²).
// It is written with package portable, so every digit is the same on every machine.
func ExampleNewDensity() {
	logDensity := func(x float64) float64 {
		wall := float64(x*x) - 1 // the conversion keeps Go from fusing the product with the sum
		return portable.Log(2+portable.Exp(-x)) - float64(5*wall*wall)
	}
	wells, err := dist.NewDensity(logDensity, math.Inf(-1), math.Inf(1))
	if err != nil {
		log.Fatal(err)
	}

	places := make([]float64, 3)
	wells.Fill(widerand.New(42), places)
	fmt.Printf("%v\nthe upper quartile is %.3f\n", places, wells.Quantile(0.75))
	// Output:
	// [0.8721649709496716 -1.190778557516194 -0.9813475540750106]
	// the upper quartile is 0.850
}

// A load generator replays the latencies that a server's histogram counted.
func ExampleNewHistogram() {
	milliseconds, requests := []float64{0, 10, 50, 250, 1000}, []float64{700, 250, 45, 5}
	latency, err := dist.NewHistogram(milliseconds, requests)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("one takes %.1f ms, and the 99th percentile is %.1f ms\n",
		latency.Sample(widerand.New(42)), latency.Quantile(0.99))
	// Output:
	// one takes 20.1 ms, and the 99th percentile is 227.8 ms
}

// Sizes follow a power law, but none is over a megabyte.
func ExampleContinuous_Truncated() {
	unbounded, err := dist.NewPareto(0.5, 1000)
	if err != nil {
		log.Fatal(err)
	}
	sizes, err := unbounded.Truncated(0, 1e6)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f %.0f %.0f\n", sizes.Quantile(0), sizes.Quantile(0.5), sizes.Quantile(1))
	// Output: 1000 3759 1000000
}

// Each customer has the same chance of buying, whenever it is asked for.
func ExampleContinuous_FillQuantiles() {
	key, ids, chances := keyed.New(42), []int{7, 1001, 7}, make([]float64, 3)

	beta, err := dist.NewBeta(2, 5)
	if err != nil {
		log.Fatal(err)
	}
	keyed.FillFloat(key.Named("chance"), chances, ids)
	if err := beta.FillQuantiles(chances, chances); err != nil {
		log.Fatal(err)
	}

	fmt.Printf("%.3f\n", chances)
	// Output:
	// [0.256 0.146 0.256]
}

// Height and weight, with standard deviations of 10 and 15 and a correlation of 0.6.
func ExampleMultiNormal() {
	people, err := dist.NewMultiNormal([]float64{170, 70}, []float64{
		100, 90,
		90, 225,
	})
	if err != nil {
		log.Fatal(err)
	}
	three := make([]float64, 3*people.Dim())
	people.Fill(widerand.New(42), three)
	fmt.Printf("%.0f\n", three)
	// Output: [188 85 172 86 178 68]
}

// The edges of a directed graph on a million nodes, each of which is there with a tiny probability.
func ExampleSuccesses() {
	const nodes = 1_000_000
	for i := range dist.Successes(widerand.New(42), nodes*nodes, 3e-12) {
		fmt.Println(i/nodes, "->", i%nodes)
	}
	// Output:
	// 18474 -> 111655
	// 523232 -> 657924
	// 598351 -> 640689
	// 763713 -> 188098
}

// Rounding has left this matrix a variance just under 0.
func ExampleNewMultiNormalWithin() {
	pair, err := dist.NewMultiNormalWithin([]float64{0, 5}, []float64{1, 1e-17, 1e-17, -1e-17}, 1e-12)
	if err != nil {
		log.Fatal(err)
	}
	x := make([]float64, 2)
	pair.Fill(widerand.New(42), x)
	fmt.Printf("%.3f\n", x)
	// Output:
	// [1.764 5.000]
}
