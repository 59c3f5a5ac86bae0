package main

import (
	"github.com/widerand/widerand/bench/loops"
	"github.com/widerand/widerand/bench/report"
)

func bools(s size) []*report.Table {
	t := &report.Table{Name: "bools", Title: "Bools: ns each, geometric mean over mt19937, mt19937_64 and sfc64"}
	dst := make([]bool, 16<<10)
	var overall means
	for i, all := range [][]loops.Loop[loops.Filler[bool]]{loops.Bools, loops.BoolsUnrolled} {
		var work []func()
		for _, l := range all {
			fill := l.New(1)
			work = append(work, func() { fill(dst) })
		}
		var ways means
		for j, ns := range s.measure(len(dst), work...) {
			ways.add(all[j].Method, ns)
			overall.add(all[j].Method, ns)
		}
		ways.column(t, []string{"plain loop", "unrolled 4 times"}[i])
	}
	overall.column(t, "overall")
	return []*report.Table{t}
}
