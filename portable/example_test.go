package portable_test

import (
	"fmt"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/portable"
)

// Daily returns become prices, which have the same bits on every machine.
func ExampleExpSlice() {
	r := widerand.New(42)
	path := make([]float64, 250)
	widerand.FillNormal(r, path, 0, 0.01)
	for day := 1; day < len(path); day++ {
		path[day] += path[day-1]
	}
	portable.ExpSlice(path, path)
	fmt.Println(path[249])
	// Output: 0.958381392011875
}
