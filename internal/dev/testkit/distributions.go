package testkit

import (
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

//go:embed distributions.txt
var distributions string

// A Reference is a line of distributions.txt: a distribution, such as "Binomial 20 0.3", and points of its
// distribution function.
type Reference struct {
	Distribution string
	Points       []string
	Below        []float64 // the probability of a value at or under each point
}

// References returns every line.
func References() (all []Reference) {
	for text := range strings.Lines(distributions) {
		if distribution, points, ok := strings.Cut(text, " | "); ok && text[0] != '#' {
			ref := Reference{Distribution: distribution}
			for _, point := range strings.Fields(points) {
				x, p, _ := strings.Cut(point, ":")
				ref.Points, ref.Below = append(ref.Points, x), append(ref.Below, Must(strconv.ParseFloat(p, 64)))
			}
			all = append(all, ref)
		}
	}
	return all
}

// PointsOf returns the points as values.
func PointsOf[T float64 | int64](ref Reference) []T {
	points := make([]T, len(ref.Points))
	for i, text := range ref.Points {
		Must(fmt.Sscan(text, &points[i]))
	}
	return points
}

// Histogram counts the values up to each point, and past the last.
func Histogram[T float64 | int64](values, points []T) []int {
	counts := make([]int, len(points)+1)
	for _, x := range values {
		i, _ := slices.BinarySearch(points, x)
		counts[i]++
	}
	return counts
}

// Shares returns the probabilities that go with a Histogram.
func Shares(below []float64) []float64 {
	p := append(slices.Clone(below), 1)
	for i := len(below); i > 0; i-- {
		p[i] -= p[i-1]
	}
	return p
}
