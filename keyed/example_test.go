package keyed_test

import (
	"fmt"

	"github.com/widerand/widerand/keyed"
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
