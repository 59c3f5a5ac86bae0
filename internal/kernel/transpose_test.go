package kernel_test

import (
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel"
)

func TestTranspose(t *testing.T) {
	from, to := testkit.NewArena(t), testkit.NewArena(t)
	testkit.EachBackend(t, func(t *testing.T) {
		for shape := range 35 * 35 {
			rows, columns, next := 1+shape/35, 1+shape%35, 0.0
			src := testkit.Place(from, testkit.Repeat(rows*columns, func() float64 { next++; return next }), shape%2 == 0)
			dst := testkit.Place(to, make([]float64, len(src)), shape%2 == 0)
			kernel.Transpose(dst, src, rows)
			for at, want := range src {
				if got := dst[at%columns*rows+at/columns]; got != want {
					t.Fatalf("%d by %d: got %v, want %v", rows, columns, got, want)
				}
			}
		}
	})
}
