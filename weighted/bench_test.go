package weighted

import (
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

// BenchmarkGroups's peer is a fill from the largest table that takes one pick.
func BenchmarkGroups(b *testing.B) {
	r, weights, dst := widerand.New(1), make([]float64, 1e7), make([]int, 2048)
	widerand.FillFloat(r, weights)
	two, _ := New(weights)
	one, _ := New(weights[:groupSize])
	testkit.EachBackend(b, func(b *testing.B) {
		testkit.Compare(b, len(dst), 0.5, func() { two.Fill(r, dst) }, func() { one.Fill(r, dst) })
	})
}
