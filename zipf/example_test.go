package zipf_test

import (
	"fmt"
	"log"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/zipf"
)

// A million requests for a billion keys, against a direct-mapped cache.
func Example_cache() {
	z, err := zipf.New(1e9, 0.99)
	if err != nil {
		log.Fatal(err)
	}
	keys := make([]uint64, 1e6)
	z.Fill(widerand.New(42), keys)

	cache, hits := make([]uint64, 1<<16), 0
	for _, key := range keys {
		slot := &cache[key%uint64(len(cache))]
		if *slot == key+1 {
			hits++
		}
		*slot = key + 1
	}
	fmt.Printf("the hottest key gets %.1f%% of requests\n", 100*z.Prob(0))
	fmt.Printf("hit rate %d%%\n", 100*hits/len(keys))
	// Output:
	// the hottest key gets 4.2% of requests
	// hit rate 40%
}
