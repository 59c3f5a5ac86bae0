package main

import (
	"fmt"

	"github.com/widerand/widerand"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distmat"
)

// The manual quotes this. It is here because the root module may not require gonum.
func Example_wishart() {
	r := widerand.New(42)

	scale := mat.NewSymDense(2, []float64{1, 0.5, 0.5, 2})
	wishart, ok := distmat.NewWishart(scale, 5, r) // 5 degrees of freedom
	if !ok {
		panic("the scale is not positive definite")
	}
	var sample mat.SymDense
	wishart.RandSymTo(&sample)

	fmt.Printf("%.2f\n", sample.At(0, 1))
	// Output: -0.79
}
