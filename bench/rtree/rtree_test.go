package rtree

import (
	"testing"

	"github.com/widerand/widerand"
)

func TestLoad(t *testing.T) {
	r := widerand.New(1)
	points, unseen := make([]Point, 5001), map[Point]bool{}
	for i := range points {
		points[i] = Point{r.Float64(), r.Float64()}
		unseen[points[i]] = true
	}
	var check func(n Node)
	check = func(n Node) {
		for _, p := range n.Points {
			if p[0] < n.Min[0] || p[0] > n.Max[0] || p[1] < n.Min[1] || p[1] > n.Max[1] {
				t.Fatalf("%v is outside its box", p)
			}
			if n.Children == nil {
				delete(unseen, p)
			}
		}
		if len(n.Children) > fanout || n.Children == nil && len(n.Points) > fanout {
			t.Fatal("a node is too full")
		}
		for i, a := range n.Children {
			check(a)
			for _, b := range n.Children[:i] {
				if b.Max[0] > a.Min[0] && b.Max[1] > a.Min[1] {
					t.Fatal("two tiles overlap")
				}
			}
		}
	}
	check(Load(points, r.IntN))
	if len(unseen) > 0 {
		t.Errorf("%d points are in no leaf", len(unseen))
	}
}
