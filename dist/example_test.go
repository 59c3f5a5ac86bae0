package dist_test

import (
	"fmt"
	"log"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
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

	law, err := dist.NewGamma(2.5, 0.1) // prepared: build once, then Sample, Fill or Fill32
	if err != nil {
		log.Fatal(err)
	}
	law.Fill(r, waits)

	fmt.Printf("%.3f %.3f\n", wait, waits)
	// Output: 0.594 [0.305 0.088 0.540]
}

// Three more distributions come from the gamma. Their means here are 3, 1.5 and 9/7.
func ExampleGamma_otherLaws() {
	const draws = 400_000
	r, k, m, n, rate := widerand.New(42), 3, 5, 9, 2.0
	var means [3]float64
	for range draws {
		chiSquared := dist.Gamma(r, float64(k)/2, 2) // k degrees of freedom
		erlang := dist.Gamma(r, float64(k), 1/rate)  // k stages, each at that rate
		// F, with m and n degrees of freedom
		f := dist.Gamma(r, float64(m)/2, 2/float64(m)) / dist.Gamma(r, float64(n)/2, 2/float64(n))

		for i, x := range []float64{chiSquared, erlang, f} {
			means[i] += x / draws
		}
	}
	fmt.Printf("%.1f\n", means)
	// Output: [3.0 1.5 1.3]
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
	law, err := dist.NewMultiNormalWithin([]float64{0, 5}, []float64{1, 1e-17, 1e-17, -1e-17}, 1e-12)
	if err != nil {
		log.Fatal(err)
	}
	x := make([]float64, 2)
	law.Fill(widerand.New(42), x)
	fmt.Printf("%.3f\n", x)
	// Output:
	// [1.764 5.000]
}
