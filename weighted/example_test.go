package weighted_test

import (
	"fmt"
	"log"
	"math"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/weighted"
)

func Example() {
	methods := []string{"GET", "PUT", "DELETE"}
	table, err := weighted.NewOf([]int{80, 15, 5})
	if err != nil {
		panic(err)
	}
	r := widerand.New(42)
	fmt.Println(methods[table.Sample(r)])
	// Output: GET
}

// The order in which to try servers. A larger one tends to come earlier.
func ExampleDistinct() {
	servers, cores := []string{"small", "medium", "large", "drained"}, []int{2, 8, 32, 0}
	r, order := widerand.New(42), make([]int, 3)
	for range 3 {
		if err := weighted.Distinct(r, order, cores); err != nil {
			panic(err)
		}
		fmt.Println(servers[order[0]], servers[order[1]], servers[order[2]])
	}
	// Output:
	// large medium small
	// large medium small
	// medium large small
}

// A network in which a new node links to an old one by the links that it has.
func ExampleDynamic() {
	r := widerand.New(42)
	var links weighted.Dynamic
	links.Append(1)
	for links.Len() < 10_000 {
		i, _ := links.Sample(r)
		links.Set(i, links.Weight(i)+1)
		links.Append(1)
	}
	fmt.Println(links.Weight(0), links.Weight(100), links.Weight(9000))
	// Output: 450 12 1
}

// A language model picks its next token. A logit of -Inf forbids one.
func ExampleChooseLogits() {
	tokens, logits := []string{"cat", "dog", "the", "<end>"}, []float32{2.1, 1.9, -3, float32(math.Inf(-1))}
	i, err := weighted.ChooseLogits(widerand.New(42), logits, 0.8)
	if err != nil {
		panic(err)
	}
	fmt.Println(tokens[i])
	// Output: dog
}

func ExampleChooseTop() {
	r, logits := widerand.New(42), []float32{2.1, 1.9, -3, 0.5, 1.7}

	token, err := weighted.ChooseTop(r, logits, 0.8, weighted.Top{K: 40, P: 0.95})

	fmt.Println(token, err)
	// Output:
	// 0 <nil>
}

// A particle filter follows a point that drifts, from noisy sightings.
func ExampleResample() {
	const n = 1000
	r, particles, next, weights, parents := widerand.New(42), make([]float64, n), make([]float64, n), make([]float64, n), make([]int, n)
	for _, seen := range []float64{0.8, 2.3, 2.9, 4.1} {
		widerand.FillNormal(r, next, 0, 1) // each particle's move
		for i := range particles {
			next[i] += particles[i]
			weights[i] = 1 / (1 + float64((next[i]-seen)*(next[i]-seen))) // how well it explains the sighting
		}
		if err := weighted.Resample(r, parents, weights); err != nil {
			log.Fatal(err)
		}
		for i, parent := range parents {
			particles[i] = next[parent]
		}
	}
	slices.Sort(particles)
	fmt.Printf("%.2f\n", particles[n/2])
	// Output:
	// 3.33
}

// Gillespie's algorithm: each of three nuclei decays at a rate of its own.
func ExampleDynamic_Total() {
	r, now := widerand.New(42), 0.0
	rates, _ := weighted.NewDynamic([]float64{0.1, 1, 10})
	for rates.Total() > 0 {
		now += r.ExpFloat64() / rates.Total()
		i, _ := rates.Sample(r)
		rates.Set(i, 0)
		fmt.Printf("%d at %.3f\n", i, now)
	}
	// Output:
	// 1 at 0.239
	// 2 at 0.254
	// 0 at 9.048
}

// Each shard of a log is sampled on its own, by the bytes of its requests. The samples then merge.
func ExampleReservoir() {
	type request struct {
		Path  string
		Bytes float64
	}
	shards := [][]request{{{"/a", 100}, {"/b", 90_000}, {"/c", 0}}, {}, {{"/d", 40_000}, {"/e", 700}, {"/f", 20_000}}}
	const k, seed = 3, 42

	whole := must(weighted.NewReservoir[string](k))
	for i, shard := range shards { // each could run on another machine
		r, part := widerand.NewStream(seed, uint64(i)), must(weighted.NewReservoir[string](k))
		for _, q := range shard {
			check(part.Add(r, q.Path, q.Bytes))
		}
		check(whole.Merge(part.Entries())) // the entries can travel as JSON or gob
	}

	for _, e := range whole.Entries() {
		fmt.Println(e.Item)
	}
	// Output:
	// /b
	// /d
	// /f
}

// A topic model computes each weight once, so it can add them up as it goes.
func Example_runningSums() {
	r, inDocument, ofWord := widerand.New(42), []float64{4, 0.1, 9}, []float64{0.02, 0.3, 0.01}
	sums, total := make([]float64, 3), 0.0
	for i := range sums {
		total += inDocument[i] * ofWord[i]
		sums[i] = total
	}
	topic, _ := slices.BinarySearch(sums, (1-r.Float64())*total)

	fmt.Println(topic)
	// Output:
	// 0
}

func must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
