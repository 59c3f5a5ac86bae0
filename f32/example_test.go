package f32_test

import (
	"fmt"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/f32"
)

// The first weights of a layer of a neural network.
func ExampleFillNormal() {
	r, weights := widerand.New(42), make([]float32, 768*768)
	f32.FillNormal(r, weights, 0, 0.02)
	fmt.Printf("%.4f\n", weights[:4])
	// Output:
	// [0.0104 0.0127 -0.0212 -0.0319]
}
