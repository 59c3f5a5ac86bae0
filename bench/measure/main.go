// Measure times every row of package work on each backend of this processor, prints the
// figures beside their targets, and writes them to results/NAME.json. Run it in bench/, on a
// clean checkout, with MKL installed as package mkl says. Then "go generate ./pages"
// rewrites the docs from the results; pages/main.go names the processor that they show.
//
//	go run ./measure -name "AMD Zen 5"
//	go run ./measure -only 'normal|Gamma' -passes 1 -backends avx2   # while tuning; writes no file
package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/mkl"
	"github.com/widerand/widerand/bench/results"
	"github.com/widerand/widerand/bench/work"
	"github.com/widerand/widerand/internal/kernel"
)

var (
	name     = flag.String("name", "", "the processor, as the docs are to name it; without it, no file is written")
	only     = flag.String("only", "", "a regular expression for the rows to time")
	passes   = flag.Int("passes", 5, "how many builds to time")
	backends = flag.String("backends", strings.Trim(fmt.Sprint(kernel.Available()), "[]"),
		"those to time, with spaces between")
	child = flag.String("child", "", "for the program's own use: time one pass on this backend")
)

// settings has how to build and run a pass on each backend. MKL is held to the same instructions.
var settings = map[string]struct {
	tag string
	env []string
}{
	"avx512": {tag: "mkl"},
	"avx2":   {"mkl", []string{"GODEBUG=cpu.avx512f=off", "MKL_ENABLE_INSTRUCTIONS=AVX2"}},
	"amd64":  {env: []string{"GODEBUG=cpu.avx2=off"}},
	"go":     {tag: "purego"},
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func output(env []string, command ...string) string {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Env = append(os.Environ(), env...)
	cmd.Stderr = os.Stderr
	return strings.TrimSpace(string(must(cmd.Output())))
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	if *child != "" {
		if widerand.Backend() != *child {
			log.Fatalf("the backend is %s, not %s", widerand.Backend(), *child)
		}
		version := must(mkl.Check(*child))
		figures := pass(must(regexp.Compile(*only)))
		file := results.File{MKL: version, Backends: map[string]results.Figures{*child: figures}}
		must(0, json.NewEncoder(os.Stdout).Encode(file))
		return
	}
	if *name != "" && (*only != "" || output(nil, "git", "status", "--porcelain", "--", "../*.go", "../*.s") != "") {
		log.Fatal("a result file has every row and names its commit, so leave out -only, and commit first")
	}
	file := results.File{
		Processor: *name,
		Commit:    output(nil, "git", "rev-parse", "--short", "HEAD"),
		Go:        runtime.Version(),
		Backends:  map[string]results.Figures{},
	}
	file.Method = fmt.Sprintf(
		"On %d cores, the sides of a ratio take turns of %v for %d rounds. A figure is the median of those rounds, "+
			"and then of %d builds with shuffled code layouts.",
		runtime.NumCPU(), slice, rounds, *passes,
	)
	all := map[string][]results.Figures{}
	for i := range *passes { // the backends take turns, so that the passes of each lie some time apart
		for backend := range strings.FieldsSeq(*backends) {
			var one results.File
			s := settings[backend]
			layout := fmt.Sprint("-ldflags=-randlayout=", i+1)
			text := output(s.env, "go", "run", "-tags="+s.tag, layout, "./measure", "-child", backend, "-only", *only)
			must(0, json.Unmarshal([]byte(text), &one))
			file.MKL = max(file.MKL, one.MKL)
			all[backend] = append(all[backend], one.Backends[backend])
		}
	}
	for backend := range strings.FieldsSeq(*backends) {
		file.Backends[backend] = medians(all[backend])
		show(backend, file.Backends[backend])
	}
	if *name != "" {
		path := "results/" + strings.ToLower(strings.ReplaceAll(*name, " ", "-")) + ".json"
		must(0, os.WriteFile(path, append(must(json.MarshalIndent(file, "", "\t")), '\n'), 0o644))
	}
}

// medians returns the middle figures of the passes, to three digits.
func medians(passes []results.Figures) results.Figures {
	middle := results.Figures{}
	for row, first := range passes[0] {
		median := func(of func(results.Figure) float64) float64 {
			var values []float64
			for _, p := range passes {
				values = append(values, of(p[row]))
			}
			slices.Sort(values)
			return must(strconv.ParseFloat(fmt.Sprintf("%.3g", values[len(values)/2]), 64))
		}
		figure := results.Figure{
			Ns:     median(func(f results.Figure) float64 { return f.Ns }),
			Faster: map[string]float64{},
			MKL:    first.MKL,
		}
		for peer := range first.Faster {
			figure.Faster[peer] = median(func(f results.Figure) float64 { return f.Faster[peer] })
		}
		middle[row] = figure
	}
	return middle
}

func show(backend string, figures results.Figures) {
	for _, row := range work.All(0) {
		figure, ok := figures[row.Name]
		if !ok {
			continue
		}
		fmt.Printf("%-7s %-44s %8.3g ns", backend, row.Name, figure.Ns)
		for _, peer := range slices.Sorted(maps.Keys(figure.Faster)) {
			fmt.Printf("; %s %.3g", peer, figure.Faster[peer])
			if target := row.Targets[peer]; target != 0 && strings.HasPrefix(backend, "avx") {
				fmt.Printf(" (target %v)", target)
			}
		}
		fmt.Println()
	}
}
