package main

import (
	"fmt"
	"log"
	"math"
	"math/bits"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/loops"
	"github.com/widerand/widerand/bench/report"
)

const boundCount = 4096

type workload[W uint32 | uint64] struct {
	name   string
	bounds []W
}

// workloads returns an even sample of the bounds of each of O'Neill's workloads.
func workloads[W uint32 | uint64]() []workload[W] {
	large, small, all := make([]W, boundCount), make([]W, boundCount), make([]W, boundCount)
	r := widerand.New(1)
	width := bits.Len64(uint64(^W(0)))
	for i := range boundCount {
		n := math.MaxUint32 - uint64(i)*(math.MaxUint32/boundCount)
		power := W(1) << (i * width / boundCount)
		large[i] = W(n<<32 | n)
		small[i] = W(65535 - i*65535/boundCount)
		all[i] = power + widerand.N(r, power)
	}
	return []workload[W]{{"large shuffle", large}, {"small shuffle", small}, {"all ranges", all}}
}

// means collects the geometric mean for each name, in the order of first mention.
type means struct {
	names []string
	logs  map[string][]float64
}

func (m *means) add(name string, v float64) {
	if m.logs == nil {
		m.logs = map[string][]float64{}
	}
	if !slices.Contains(m.names, name) {
		m.names = append(m.names, name)
	}
	m.logs[name] = append(m.logs[name], math.Log(v))
}

func (m *means) column(t *report.Table, title string) {
	t.Columns = append(t.Columns, title)
	for _, name := range m.names {
		var sum float64
		for _, l := range m.logs[name] {
			sum += l
		}
		t.Add(name, math.Exp(sum/float64(len(m.logs[name]))))
	}
}

func methods(s size) []*report.Table {
	return slices.Concat(methodsAt(s, 32, loops.Methods32), methodsAt(s, 64, loops.Methods64))
}

func methodsAt[W uint32 | uint64](s size, width int, all []loops.Loop[loops.NewBounds[W]]) []*report.Table {
	byMethod := &report.Table{
		Name:  fmt.Sprint("methods", width),
		Title: fmt.Sprintf("%d-bit methods: ns per draw, geometric mean over 13 generators", width),
	}
	byGenerator := &report.Table{
		Name:  fmt.Sprint("generators", width),
		Title: fmt.Sprintf("%d-bit generators: ns per draw with Lemire's method", width),
	}
	var overall means
	for _, w := range workloads[W]() {
		log.Printf("  %d bits: %s", width, w.name)
		var methods, generators means
		for seed := range uint64(s.seeds) {
			var work []func()
			for _, l := range all {
				loop := l.New(seed + 1)
				work = append(work, func() { sink += uint64(loop(w.bounds)) })
			}
			for i, ns := range s.measure(boundCount, work...) {
				methods.add(all[i].Method, ns)
				overall.add(all[i].Method, ns)
				if all[i].Method == "Lemire" || all[i].Generator == "widerand" {
					generators.add(all[i].Generator, ns)
				}
			}
		}
		methods.column(byMethod, w.name)
		generators.column(byGenerator, w.name)
	}
	overall.column(byMethod, "overall")
	return []*report.Table{byMethod, byGenerator}
}
