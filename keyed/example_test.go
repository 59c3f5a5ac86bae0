package keyed_test

import (
	"fmt"
	"log"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/keyed"
	"github.com/widerand/widerand/weighted"
	"github.com/widerand/widerand/zipf"
)

func Example() {
	const seed = 42
	ages := keyed.New(seed).Named("age") // a key for each purpose
	for _, id := range []uint64{7, 1001, 7} {
		age := 18 + ages.Uint64N(id, 73)

		fmt.Println(id, age)
	}
	// Output:
	// 7 56
	// 1001 84
	// 7 56
}

func ExampleFillFloat() {
	today := keyed.New(42).Named("infection").Sub(17)
	agents, luck := []int32{3, 8, 21}, make([]float64, 3)
	keyed.FillFloat(today, luck, agents)
	fmt.Printf("%.3f %v\n", luck, luck[2] == today.Float64(21))
	// Output:
	// [0.061 0.885 0.527] true
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// Orders and customers agree, though neither table is kept, and they can be made in any order.
func Example_fakeData() {
	const seed, customers = 42, 1_000_000
	names := []string{"Ada", "Bo", "Cleo"}

	root := keyed.New(seed)
	nameKey, buyerKey, amountKey := root.Named("name"), root.Named("buyer"), root.Named("amount")
	byWeight := must(weighted.New([]float64{5, 3, 1}))
	buyers, amounts := must(zipf.New(customers, 1.1)), must(dist.NewLogNormal(3, 0.8))

	nameOf := func(customer uint64) string { return names[byWeight.Quantile(nameKey.Float64(customer))] }
	for _, order := range []string{"A-17", "B-4", "A-17"} {
		customer := buyers.Quantile(buyerKey.Named(order).Float64(0)) // an id that is a string
		amount := amounts.Quantile(amountKey.Named(order).Float64(0))
		fmt.Printf("%s: customer %d, %s, pays %.2f\n", order, customer, nameOf(customer), amount)
	}
	// Output:
	// A-17: customer 14531, Ada, pays 12.27
	// B-4: customer 243950, Ada, pays 16.28
	// A-17: customer 14531, Ada, pays 12.27
}

func Example_aGeneratorForEachRow() {
	const seed = 42
	ages := must(dist.NewTriangular(18, 30, 90))

	var r widerand.Rand
	for _, row := range []uint64{7, 1001, 7} {
		r.SeedStream(seed, row) // give each table a seed of its own
		fmt.Printf("%s is %.0f\n", widerand.String(&r, 6, "abcdefgh"), ages.Sample(&r))
	}
	// Output:
	// dbgabb is 31
	// adfddh is 48
	// dbgabb is 31
}
