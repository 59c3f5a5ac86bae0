// Integrands prints how many times smaller the error of an average is over scrambled Sobol points than over
// random ones. docs/spec/qmc.md has the results.
package main

import (
	"flag"
	"fmt"
	"log"
	"math"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/qmc"
	"gonum.org/v1/gonum/stat"
)

var sizes = []struct{ dim, points int }{{128, 128}, {300, 256}, {200, 2048}, {730, 1024}, {2400, 1024}, {6000, 1024}}

func main() {
	scrambles := flag.Int("scrambles", 200, "how many scrambles each error rests on")
	joeKuo := flag.String("joekuo", "", "measure this table of Joe and Kuo's direction numbers, in place of package qmc")
	flag.Parse()

	r := widerand.New(1)
	fill := func(dst []float64, dim int) { must(qmc.NewSobol(r, dim)).Fill(dst, 0) }
	if *joeKuo != "" {
		table := readJoeKuo(*joeKuo)
		fill = func(dst []float64, dim int) { fillScrambled(r, dst, table[:dim]) }
	}
	for _, size := range sizes {
		all := slices.Concat(nearby(), others(size.dim))
		gains := measure(all, size.dim, size.points, *scrambles, fill)
		fmt.Printf("%d dimensions, %d points: nearby %.2f", size.dim, size.points, stat.GeometricMean(gains[:len(nearby())], nil))
		for i, f := range all {
			fmt.Printf("; %s %.2f", f.name, gains[i])
		}
		fmt.Println()
	}
}

// measure returns the gain for each integrand. Every point is uniform on its own, so the spread of all the
// values gives the error of random points.
func measure(all []integrand, dim, points, scrambles int, fill func(dst []float64, dim int)) (gains []float64) {
	normal := must(dist.NewNormal(0, 1))
	u, z := make([]float64, dim*points), make([]float64, dim*points)
	values := make([][]float64, len(all))
	for range scrambles {
		fill(u, dim)
		if err := normal.FillQuantiles(z, u); err != nil {
			log.Fatal(err)
		}
		for at := 0; at < len(u); at += dim {
			for i, f := range all {
				values[i] = append(values[i], f.at(u[at:][:dim], z[at:][:dim]))
			}
		}
	}
	for _, v := range values {
		var means []float64
		for run := range slices.Chunk(v, points) {
			means = append(means, stat.Mean(run, nil))
		}
		gains = append(gains, stat.StdDev(v, nil)/math.Sqrt(float64(points))/stat.StdDev(means, nil))
	}
	return gains
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
