package work

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/jobs"
	"github.com/widerand/widerand/bench/mkl"
	"github.com/widerand/widerand/qmc"
)

// sobolRows times Sobol points. As in a job of a million points, each fill goes on from the one before.
func sobolRows() (rows []Row) {
	const jobPoints = 1 << 20
	r := unaligned()
	onward := func(points int, fill func(first uint64)) func() {
		var first uint64
		return func() {
			fill(first)
			first = (first + uint64(points)) % jobPoints
		}
	}
	for _, dim := range []int{1, 2, 3, 5, 12, 32, 40} {
		s := must(qmc.NewSobol(r, dim))
		dst := make([]float64, length/dim*dim)
		rows = append(rows, Row{
			Name: fmt.Sprint("Sobol, dim ", dim), Values: len(dst),
			Ours: onward(length/dim, func(first uint64) { s.Fill(dst, first) }),
			MKL:  mkl.Sobol(dst, dim),
		})
	}
	beside := func(name string, dst []float64, ours func()) Row {
		return Row{
			Name: name, Values: len(dst), Ours: ours,
			Peers: Peers{Random: func() { widerand.FillFloat(r, dst) }}, Targets: Targets{Random: 1},
		}
	}
	for _, dim := range []int{64, 1000} {
		s := must(qmc.NewSobol(r, dim))
		dst := make([]float64, 1024*dim)
		fill := onward(1024, func(first uint64) { s.Fill(dst, first) })
		rows = append(rows, beside(fmt.Sprint("Sobol, 1024 points, dim ", dim), dst, fill))
	}
	s, dst := must(qmc.NewSobol(r, 64)), make([]float64, length)
	coordinate := onward(length, func(first uint64) { s.FillCoordinate(dst, 7, first) })
	hypercube := beside("FillLatinHypercube, dim 8", dst, func() { qmc.FillLatinHypercube(r, dst, 8) })
	hypercube.Targets = nil
	return append(rows, beside("Sobol, FillCoordinate", dst, coordinate), hypercube,
		Row{Name: "NewSobol, dim 64", Values: 1, Ours: func() { s = must(qmc.NewSobol(r, 64)) }},
		bridgeRow())
}

// plainBridge is the Brownian bridge as a user would write it, for a power of two of even steps over
// a year.
type plainBridge struct {
	at, left, right []int // indexes of a path that has time 0 too
	stddev          []float64
	weights         [2][]float64
	path            []float64
}

func newPlainBridge(n int) *plainBridge {
	b := &plainBridge{path: make([]float64, n+1)}
	for half := n / 2; half > 0; half /= 2 {
		for at := half; at < n; at += 2 * half {
			b.at, b.left, b.right = append(b.at, at), append(b.left, at-half), append(b.right, at+half)
			b.weights[0], b.weights[1] = append(b.weights[0], 0.5), append(b.weights[1], 0.5)
			b.stddev = append(b.stddev, math.Sqrt(float64(half)/float64(2*n)))
		}
	}
	return b
}

// walk returns the path for z, which lasts until the next call.
func (b *plainBridge) walk(z []float64) []float64 {
	n := len(b.at)
	path, left, right, stddev := b.path, b.left[:n], b.right[:n], b.stddev[:n]
	leftWeight, rightWeight := b.weights[0][:n], b.weights[1][:n]
	path[n+1] = z[0]
	z = z[1:][:n]
	for i, at := range b.at {
		path[at] = leftWeight[i]*path[left[i]] + rightWeight[i]*path[right[i]] + stddev[i]*z[i]
	}
	return path[1:]
}

func bridgeRow() Row {
	const n = jobs.Steps
	ours, plain := must(qmc.NewBridge(jobs.Times())), newPlainBridge(n)
	z, dst := make([]float64, length), make([]float64, length)
	loop(z, rand.New(rand.NewPCG(1, 2)).NormFloat64)
	return Row{
		Name: "Bridge, 64 times", Values: length, Ours: func() { ours.Fill(dst, z) },
		Peers: Peers{Loop: func() {
			for at := 0; at < len(z); at += n {
				plain.walk(z[at:][:n])
			}
		}},
		Targets: Targets{Loop: 1},
	}
}
