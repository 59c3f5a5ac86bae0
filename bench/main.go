// Bench reruns five published experiments on random integers, and times widerand
// beside other Go generators. It prints Markdown tables, and saves them with SVG charts.
// The figures of the README and docs/performance.md come from ./measure instead.
//
//	go run . [-size tiny|quick|full] [-out folder] [-backend name] [experiment ...]
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/report"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/timing"
)

// A size says how long the experiments run.
type size struct {
	rounds  int
	slice   time.Duration
	seeds   int
	largest int // elements in a buffer or a table
}

var sizes = map[string]size{
	"tiny":  {1, 10 * time.Microsecond, 1, 4096},
	"quick": {5, 300 * time.Microsecond, 1, 1 << 20},
	"full":  {11, time.Millisecond, 3, 1 << 25},
}

type experiment struct {
	name, about string
	run         func(size) []*report.Table
}

var experiments = []experiment{
	{"methods", "1: every method on 26 generators", methods},
	{"multiply", "2: when the wide multiplication is slow", multiply},
	{"bools", "3: five ways to draw a bool", bools},
	{"setup", "4: set-up cost, and pivots in an R-tree bulk load", setup},
	{"zipf", "5: Zipf set-up and sampling", zipfSamplers},
	{"peers", "widerand beside other Go generators", peers},
	{"qmc", "Sobol points beside random ones, and the error of an option's price", evenPoints},
	{"shapes", "histograms of the distributions", func(size) []*report.Table { return []*report.Table{shapes()} }},
}

// sink keeps results alive.
var sink uint64

// measure times the work side by side, and returns the median ns for each of a call's values.
func (s size) measure(values int, work ...func()) []float64 {
	var medians []float64
	for _, rounds := range timing.Measure(s.rounds, s.slice, work...) {
		medians = append(medians, rounds.Median()/float64(values))
	}
	return medians
}

// An entry is a row of a table and the work to time for it.
type entry struct {
	name string
	work func()
}

// column times the entries side by side, and adds the results to t under a title.
func (s size) column(t *report.Table, title string, values int, entries ...entry) {
	log.Printf("  %s: %s", t.Name, title)
	var work []func()
	for _, e := range entries {
		work = append(work, e.work)
	}
	t.Columns = append(t.Columns, title)
	for i, ns := range s.measure(values, work...) {
		t.Add(entries[i].name, ns)
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func save(folder, name string, text []byte) {
	if err := os.WriteFile(filepath.Join(folder, name), text, 0o644); err != nil {
		log.Fatal(err)
	}
}

func usage(problem string) {
	log.Print(problem,
		"usage: go run . [-size tiny|quick|full] [-out folder] [-backend name] [experiment ...]\nexperiments (default: all):")
	for _, e := range experiments {
		log.Printf("  %-9s %s", e.name, e.about)
	}
	os.Exit(2)
}

func main() {
	log.SetFlags(0)
	sizeName, out := flag.String("size", "quick", ""), flag.String("out", "out", "")
	backend := flag.String("backend", widerand.Backend(), "")
	flag.Usage = func() { usage("") }
	flag.Parse()
	s, ok := sizes[*sizeName]
	if !ok {
		usage(fmt.Sprintf("unknown size %q\n", *sizeName))
	}
	backends := kernel.Available()
	if i := slices.IndexFunc(backends, func(b kernel.Backend) bool { return b.String() == *backend }); i >= 0 {
		kernel.Active = backends[i]
	} else {
		usage(fmt.Sprintf("the backend %q is not one of %v\n", *backend, backends))
	}
	for _, name := range flag.Args() {
		if !slices.ContainsFunc(experiments, func(e experiment) bool { return e.name == name }) {
			usage(fmt.Sprintf("unknown experiment %q\n", name))
		}
	}
	if err := os.MkdirAll(*out, 0o755); err != nil {
		log.Fatal(err)
	}

	for _, e := range experiments {
		if flag.NArg() > 0 && !slices.Contains(flag.Args(), e.name) {
			continue
		}
		log.Print(e.about)
		text := fmt.Sprintf("# %s\n\nFrom `go run . -size %s %s`, with %s on %s/%s, %d cores, backend %s.\n",
			e.about, *sizeName, e.name, runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0),
			widerand.Backend())
		for _, t := range e.run(s) {
			save(*out, t.Name+".svg", must(t.SVG()))
			text += fmt.Sprintf("\n%s\n![%s](%s.svg)\n", t.Markdown(), t.Title, t.Name)
		}
		save(*out, e.name+".md", []byte(text))
		fmt.Println(text)
	}
}
