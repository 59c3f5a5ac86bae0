package dist_test

import (
	"fmt"
	"log"
	"math"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/portable"
	"github.com/widerand/widerand/qmc"
)

func must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// Seven policies in ten make no claim, and those that do make at least one.
func ExampleNewMixture() {
	nothing, size := must(dist.NewNormal(0, 0)), must(dist.NewLogNormal(7, 1.5)) // a stddev of 0 gives a constant
	claim := must(dist.NewMixture([]float64{7, 3}, nothing, size))
	days := must(must(dist.NewBeta(2, 4)).Scaled(10, 20))                  // PERT from 10 to 30, with the mode 15
	visits := must(must(dist.NewPoisson(0.2)).Truncated(1, math.MaxInt64)) // never 0

	fmt.Printf("%.2f %.4f %.2f %.4f\n", claim.CDF(0), claim.Survival(10_000), days.Quantile(0.5), visits.CDF(1))
	// Output: 0.70 0.0211 16.28 0.9033
}

// Each machine has run for a time of its own. How long will it last in all?
func ExampleContinuous_Survival() {
	r, ages := widerand.New(42), []float64{0, 12, 60}

	life := must(dist.NewWeibull(2, 10))
	mirrored := must(life.Scaled(0, -1)) // whose lower tail is life's upper one, with all its digits
	for _, age := range ages {
		u := 1 - r.Float64() // which is never 0
		total := -mirrored.Quantile(u * life.Survival(age))
		fmt.Printf("%.2f\n", max(total, age))
	}
	// Output:
	// 11.56
	// 12.24
	// 60.34
}

// An uncertainty study: what will a project cost, if its length and its daily rate rise together?
func ExampleJoint_Transform() {
	r := widerand.New(42)

	days := must(must(dist.NewBeta(2, 4)).Scaled(10, 20))
	rate, repairs := must(dist.NewLogNormal(7, 0.2)), must(dist.NewPoisson(3))
	rho := 2 * math.Sin(math.Pi*0.6/6) // for a rank correlation of 0.6
	inputs := must(dist.NewJoint([]float64{
		1, rho, 0,
		rho, 1, 0,
		0, 0, 1,
	}, days, rate, repairs))

	const points = 4096
	x := make([]float64, points*inputs.Dim())
	must(qmc.NewSobol(r, inputs.Dim())).Fill(x, 0)
	check(inputs.Transform(x, x)) // for random points, call inputs.Fill(r, x) instead
	var costs []float64
	for v := range slices.Chunk(x, inputs.Dim()) {
		costs = append(costs, v[0]*v[1]+500*v[2])
	}

	slices.Sort(costs)
	fmt.Printf("the median is %.0f, and the 95th percentile %.0f\n", costs[points/2], costs[points*95/100])
	// Output: the median is 19378, and the 95th percentile 34545
}

// A basket option pays by the mean of 4 correlated prices at 16 dates.
func ExampleMultiNormal_Transform() {
	const assets, dates, spot, strike, rate, volatility, correlation = 4, 16, 100, 100, 0.05, 0.2, 0.4
	r := widerand.New(42)

	const dim, points = assets * dates, 4096
	var mean, cov []float64 // of the logarithms of the prices, over the spot price
	timeOf := func(i int) float64 { return float64(i/assets+1) / dates }
	for i := range dim {
		mean = append(mean, (rate-volatility*volatility/2)*timeOf(i))
		for j := range dim {
			covariance := volatility * volatility * min(timeOf(i), timeOf(j))
			if i%assets != j%assets {
				covariance *= correlation
			}
			cov = append(cov, covariance)
		}
	}
	x := make([]float64, points*dim)
	must(qmc.NewSobol(r, dim)).Fill(x, 0)
	check(must(dist.NewMultiNormal(mean, cov)).Transform(x, x))
	portable.ExpSlice(x, x)
	var price float64
	for growths := range slices.Chunk(x, dim) {
		var sum float64
		for _, growth := range growths {
			sum += growth
		}
		price += portable.Exp(-rate) * max(spot*sum/dim-strike, 0) / points
	}

	fmt.Printf("%.2f\n", price)
	// Output: 4.90
}

// Under a t copula, extreme losses come together more often than under a Gaussian one.
func Example_tCopula() {
	r := widerand.New(42)
	marginals := []*dist.Continuous{must(dist.NewPareto(3, 1)), must(dist.NewGamma(2, 1))}
	x := make([]float64, 2*100_000)

	const df = 4
	normal := must(dist.NewMultiNormal([]float64{0, 0}, []float64{1, 0.5, 0.5, 1}))
	t := must(dist.NewStudentT(df))
	normal.Fill(r, x)
	for v := range slices.Chunk(x, normal.Dim()) {
		scale := math.Sqrt(dist.Gamma(r, df/2.0, 2.0/df))
		for j, marginal := range marginals {
			v[j] = marginal.Quantile(t.CDF(v[j] / scale))
		}
	}

	both := 0
	for v := range slices.Chunk(x, 2) {
		if marginals[0].Survival(v[0]) < 0.01 && marginals[1].Survival(v[1]) < 0.01 {
			both++
		}
	}
	fmt.Println(both, "times in 100000, both are in their worst hundredth")
	// Output: 317 times in 100000, both are in their worst hundredth
}

// Measured values can stand in for a distribution.
func ExampleNewHistogram_samples() {
	r, samples, dst := widerand.New(42), []float64{12, 3, 7, 40, 9}, make([]float64, 4)

	widerand.FillFrom(r, dst, samples) // the samples themselves, with repeats
	edges := slices.Sorted(slices.Values(samples))
	between := must(dist.NewHistogram(edges, slices.Repeat([]float64{1}, len(edges)-1))) // and the values between them

	fmt.Println(dst, between.Quantile(0.625))
	// Output: [40 40 12 12] 10.5
}
