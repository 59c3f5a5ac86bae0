package f32

import (
	"fmt"
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/f32kernel"
	"github.com/widerand/widerand/internal/timing"
	"testing"
	"time"
)

var sink uint64

func TestX(t *testing.T) {
	p := new(struct {
		_ uint64
		r widerand.Rand
	})
	r := &p.r
	al := widerand.New(1)
	dst, src := make([]float32, 2048), make([]uint32, 2048)
	widerand.Fill(r, src)
	raw := make([]uint32, 2048)
	names := []string{"clock", "raw", "kN", "kE", "kL", "kG", "N", "E", "L", "G", "Nal", "Eal"}
	res := timing.Measure(41, time.Millisecond, func() {
		x := sink
		for range 2048 {
			x = x * x
		}
		sink = x
	}, func() { widerand.Fill(r, raw) },
		func() { f32kernel.Normals(dst, src, 0, 1) }, func() { f32kernel.Exponentials(dst, src, 1) }, func() { f32kernel.LogNormals(dst, src, 0, 1) }, func() { f32kernel.Gumbels(dst, src, 0, 1) },
		func() { FillNormal(r, dst, 0, 1) }, func() { FillExp(r, dst, 1) }, func() { FillLogNormal(r, dst, 0, 1) }, func() { FillGumbel(r, dst, 0, 1) }, func() { FillNormal(al, dst, 0, 1) }, func() { FillExp(al, dst, 1) })
	for i, x := range res {
		fmt.Printf("%s %.3f  ", names[i], x.Median()/2048)
	}
	fmt.Println()
}
