// Model estimates the kernels' cycles per value with llvm-mca, on the processors that
// cannot be timed here. It needs Debian's llvm-19. Run it in bench/:
//
//	go run ./model
//
// The model sees one loop, with every branch predicted and all data in the cache.
package main

import (
	"fmt"
	"log"
	"math"

	"github.com/widerand/widerand/bench/report"
)

// Each pattern matches the end of a function's name in the listing:
// assembly without its backend, and the twin or the dispatcher that inlines it.
var kernels = []struct {
	name, assembly, twin string
	bytes                int // stored for each value
	x86                  bool
}{
	{"generate a word", `generate`, `generatePair`, 8, true},
	{"uint8 below n", `below32To8`, `\.below32Go\[go.shape.uint8\]`, 1, false},
	{"uint32 below n", `below32To32`, `\.below32Go\[go.shape.uint32\]`, 4, true},
	{"int below a small n", `below32To64`, `\.below32Go\[go.shape.uint64\]`, 8, false},
	{"uint64 below a large n", `below64To64`, `widerand\.below64\[go.shape.uint64\]`, 8, true},
	{"float32", `floatsTo32`, `\.floatsGo\[go.shape.float32,.*`, 4, false},
	{"float64", `floatsTo64`, `\.floatsGo\[go.shape.float64,.*`, 8, true},
	{"float64, with its word", `stepFloatsTo64`, ``, 8, false},
	{"float32, with its draw", `stepFloatsTo32`, ``, 4, false},
	{"bool", `bools`, `boolsGo`, 1, false},
	{"Bernoulli", `trials`, `kernel\.Trials`, 1, false},
	{"shuffle index", `indexes`, `kernel\.Indexes`, 4, true},
	{"128-bit product", `products`, `widerand\.products`, 16, false},
	{"normal", `normalsTo64`, `\.normalsGo\[go.shape.float64\]`, 8, true},
	{"exponential, rate 1", `scaledExponentialsTo64`, `\.scaledExponentialsGo\[go.shape.float64\]`, 8, true},
	{"exponential, any rate", `exponentialsTo64`, `\.exponentialsGo\[go.shape.float64\]`, 8, true},
	{"alias pick", `picksTo64`, `kernel\.Picks\[go.shape.uint64\]`, 8, true},
	{"Zipf bucket", `buckets`, `bucketsGo`, 8, true},
	{"slab of a distribution", `slabsTo64`, `\.slabsGo\[go.shape.float64\]`, 8, true},
	{"slab of counts", `countSlabs`, `countSlabsGo`, 8, true},
	{"power of 2", `powersTo64`, `\.powersGo\[go.shape.float64\]`, 8, true},
	{"row of a quantile", `evaluateRows`, ``, 8, true},
	{"Sobol coordinate", `toggleRounds`, ``, 8, true},
}

func main() {
	log.SetFlags(0)
	arm := report.Table{Title: "arm64: modelled cycles per value"}
	assembly := arm64.disassemble("")
	twins := arm64.disassemble("purego")
	for _, cpu := range []string{"neoverse-n1", "neoverse-v2"} {
		arm.Columns = append(arm.Columns, cpu, "its Go twin")
		for _, k := range kernels {
			arm.Add(k.name, float64(k.bytes)*arm64.cyclesPerByte(cpu, assembly, k.assembly+"ARM64"))
			twin := math.NaN()
			if k.twin != "" {
				twin = float64(k.bytes) * arm64.cyclesPerByte(cpu, twins, k.twin)
			}
			arm.Add(k.name, twin)
		}
	}

	// llvm-mca 19 has no model of Zen 5. Zen 4 is the nearest, and shows how far to trust the others.
	x86 := report.Table{Title: "amd64: modelled cycles per value"}
	assembly = amd64.disassemble("")
	for _, c := range [][2]string{{"skylake", "AVX2"}, {"znver4", "AVX2"}, {"icelake-server", "AVX512"}, {"sapphirerapids", "AVX512"}, {"znver4", "AVX512"}} {
		x86.Columns = append(x86.Columns, c[0]+", "+c[1])
		for _, k := range kernels {
			if k.x86 {
				x86.Add(k.name, float64(k.bytes)*amd64.cyclesPerByte(c[0], assembly, k.assembly+c[1]))
			}
		}
	}
	fmt.Print(arm.Markdown(), "\n", x86.Markdown())
}
