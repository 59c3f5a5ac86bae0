package permute_test

import (
	"fmt"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/permute"
	"github.com/widerand/widerand/zipf"
)

// A worker can take any stretch of the order, and resume from its place alone.
func Example() {
	order := permute.New(widerand.New(42), 1e12)
	for place := uint64(500e9); place < 500e9+3; place++ {
		row := order.At(place)
		fmt.Println(row, order.Index(row))
	}
	// Output:
	// 750933333152 500000000000
	// 407501267757 500000000001
	// 641169078010 500000000002
}

// A cache workload. The hot keys are all over the key space, and no two are merged.
func ExamplePermutation_Apply() {
	const n = 1e6
	r := widerand.New(42)
	popularity, err := zipf.New(n, 0.99)
	if err != nil {
		panic(err)
	}
	scatter := permute.New(r, n)
	hitRate := func(keys []uint64) float64 {
		cached := map[uint64]bool{}
		for _, key := range keys {
			cached[key] = true
		}
		return 1 - float64(len(cached))/float64(len(keys))
	}

	keys := make([]uint64, 100_000)
	popularity.Fill(r, keys)
	fmt.Printf("%d hit rate %.5f\n", keys[:4], hitRate(keys))
	scatter.Apply(keys)
	fmt.Printf("%d hit rate %.5f\n", keys[:4], hitRate(keys))
	// Output:
	// [135 3571 2651 13] hit rate 0.61495
	// [993772 802883 759490 660613] hit rate 0.61495
}
