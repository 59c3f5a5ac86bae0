package engine_test

import (
	"fmt"

	"github.com/widerand/widerand/bounded"
	"github.com/widerand/widerand/engine"
)

// Each cell of a map gets a generator of its own, which is cheap to seed and draws only twice.
func Example() {
	for cell := range uint64(3) {
		g := engine.NewSFC64(cell)
		next := func() uint64 { return g.Uint64() }
		fmt.Println(bounded.Lemire(next, 100), "trees and", bounded.Lemire(next, 10), "rocks")
	}
	// Output:
	// 22 trees and 9 rocks
	// 24 trees and 1 rocks
	// 5 trees and 6 rocks
}
