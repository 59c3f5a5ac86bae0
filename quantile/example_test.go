package quantile_test

import (
	"fmt"
	"log"
	"math"

	"github.com/widerand/widerand/keyed"
	"github.com/widerand/widerand/quantile"
)

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// epidemic returns how many fall ill in 100 days. All its luck comes from the key.
func epidemic(luck keyed.Key, contacts float64) (cases int) {
	var healthy, ill, immune []uint64 // ids
	for id := range uint64(1000) {
		healthy = append(healthy, id)
	}
	ill, healthy = healthy[:20:20], healthy[20:]
	// split parts those to whom an event happens, with the chance p, from the rest.
	split := func(event keyed.Key, ids []uint64, p float64) (hit, rest []uint64) {
		u := make([]float64, len(ids))
		keyed.FillFloat(event, u, ids)
		for i, id := range ids {
			if u[i] < p {
				hit = append(hit, id)
			} else {
				rest = append(rest, id)
			}
		}
		return hit, rest
	}
	for day := range uint64(100) {
		today := luck.Sub(day)
		alive := float64(len(healthy) + len(ill) + len(immune))
		var infected, recovered []uint64
		infected, healthy = split(today.Named("infection"), healthy, contacts*float64(len(ill))/alive)
		recovered, ill = split(today.Named("recovery"), ill, 0.1)
		ill = append(ill, infected...)
		immune = append(immune, recovered...)
		cases += len(infected)
		death := today.Named("death")
		_, healthy = split(death, healthy, 0.001)
		_, immune = split(death, immune, 0.001)
		_, ill = split(death, ill, 0.01)
		births := make([]int, 1)
		check(quantile.Poisson(births, []float64{today.Named("births").Float64(0)}, []float64{alive / 500}))
		for child := range uint64(births[0]) {
			healthy = append(healthy, (day+1)<<32|child) // the founders' ids are all under 2^32
		}
	}
	return cases
}

// How many cases does a tenth less contact prevent? Sharing the luck gives the answer with less noise.
func Example_epidemic() {
	const runs = 40
	for _, second := range []string{"first", "other"} { // the luck of the second scenario
		var sum, squares float64
		for run := range uint64(runs) {
			k := keyed.New(42).Sub(run)
			prevented := float64(epidemic(k.Named("first"), 0.4) - epidemic(k.Named(second), 0.36))
			sum, squares = sum+prevented, squares+prevented*prevented
		}
		fmt.Printf("paired %v: %.0f cases, with a standard deviation of %.0f\n",
			second == "first", sum/runs, math.Sqrt((squares-sum*sum/runs)/(runs-1)))
	}
	// Output:
	// paired true: 11 cases, with a standard deviation of 5
	// paired false: 12 cases, with a standard deviation of 18
}

func Example_otherDistributions() {
	k, ids := keyed.New(42), []int{7, 1001, 7}
	u, v, x, counts := make([]float64, 3), make([]float64, 3), make([]float64, 3), make([]int, 3)
	const p, successes, i = 0.3, 4.0, 1

	keyed.FillFloat(k.Named("first"), u, ids)
	keyed.FillFloat(k.Named("second"), v, ids)

	bernoulli := u[i] < p

	check(quantile.Gamma(x, u, []float64{successes}, []float64{(1 - p) / p}))
	check(quantile.Poisson(counts, v, x)) // negative binomial

	antithetic := 1 - u[i] // for a second run whose luck is the opposite

	fmt.Printf("%v %v %.4f\n", bernoulli, counts, antithetic)
	// Output:
	// false [21 8 21] 0.6659
}

func ExampleBinomial() {
	u, cured := []float64{0.1, 0.5, 0.9}, make([]int, 3)
	for _, p := range []float64{0.5, 0.52} {
		check(quantile.Binomial(cured, u, []int{100}, []float64{p}))
		fmt.Println(cured)
	}
	// Output:
	// [44 50 56]
	// [46 52 58]
}
