package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"strconv"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/permute"
	"github.com/widerand/widerand/zipf"
)

type command struct {
	name, about string
	example     string // its flags in a typical use
	options     []option
	details     string // more for its help
	operands    string // what it takes beside flags, as help shows it
	run         func(out io.Writer, a arguments, files []string) error
}

// newCommand returns a command that takes only flags.
func newCommand(name, about, example string, options []option, run func(io.Writer, arguments) error) command {
	return command{name: name, about: about, example: example, options: options,
		run: func(out io.Writer, a arguments, _ []string) error { return run(out, a) }}
}

var commands = []command{
	ints,
	newCommand("bools", "true or false", "-p 0.3 -count 10", forLines(
		option{"p", probability, optional, "the probability of true; without it, a fair coin"},
	), printBools),
	newCommand("floats", "uniform floats from -min up to -max", "-min -1 -max 1 -digits 3", forFloats(
		option{"min", finite, "0", "the least value"},
		option{"max", finite, "1", "every value is under this, though -digits may round one up to it"},
	), printUniform),
	newCommand("normal", "normally distributed floats", "-mean 170 -stddev 10 -digits 1", forFloats(
		option{"mean", finite, "0", "the mean"},
		option{"stddev", finite, "1", "the standard deviation"},
	), printNormal),
	newCommand("exp", "exponentially distributed floats", "-rate 0.5 -count 10", forFloats(
		option{"rate", finite, "1", "one over the mean"},
	), printExp),
	newCommand("zipf", "indexes k under -n, with the weight (k+1)^-s", "-n 1e6 -s 0.99 -count inf", forLines(
		option{"n", unsigned, required, "the number of indexes"},
		option{"s", finite, required, "the exponent"},
		option{"scramble", toggle, optional, "scatter the hot indexes, alike on every stream of a seed"},
	), printZipf),
	sobol,
	randomStrings,
	shuffle,
	newCommand("bytes", "raw bytes, to a file or a pipe", "-count 4M -seed 1", []option{
		{"count", size.or(endless), endless, "how many bytes, such as 1000, 1K, 4M or 2G"}, seed, stream,
	}, writeBytes),
	newCommand("speed", "this machine's speed, beside math/rand/v2", "", nil, printSpeed),
	newCommand("version", "the versions of widerand and Go, and the backend in use", "", nil, printVersion),
}

func printBools(out io.Writer, a arguments) error {
	fill := widerand.FillBool
	if p := a.float("p"); p < 0 || p > 1 {
		return usagef("-p is %v, but it must be from 0 to 1", p)
	} else if a.has("p") {
		fill = func(r *widerand.Rand, dst []bool) { widerand.FillBernoulli(r, dst, p) }
	}
	return printLines(out, a, fill, strconv.AppendBool)
}

func printUniform(out io.Writer, a arguments) error {
	lo, hi := a.float("min"), a.float("max")
	if lo >= hi {
		return usagef("-min is %v, but it must be less than -max, which is %v", lo, hi)
	}
	fill := func(r *widerand.Rand, dst []float64) { widerand.FillUniform(r, dst, lo, hi) }
	return printFloats(out, a, bounds{lo, hi}, fill)
}

func printNormal(out io.Writer, a arguments) error {
	mean, stddev := a.float("mean"), a.float("stddev")
	if stddev < 0 {
		return usagef("-stddev is %v, but it must be at least 0", stddev)
	}
	fill := func(r *widerand.Rand, dst []float64) { widerand.FillNormal(r, dst, mean, stddev) }
	return printFloats(out, a, noBounds, fill)
}

func printExp(out io.Writer, a arguments) error {
	rate := a.float("rate")
	if rate <= 0 {
		return usagef("-rate is %v, but it must be positive", rate)
	}
	return printFloats(out, a, noBounds, func(r *widerand.Rand, dst []float64) { widerand.FillExp(r, dst, rate) })
}

func printZipf(out io.Writer, a arguments) error {
	z, err := zipf.New(a.uint("n"), a.float("s"))
	if err != nil {
		return refused(err)
	}
	if !a["scramble"].on {
		return printLines(out, a, z.Fill, appendUint)
	}
	// The key leaves the stream alone, so workers on different streams share their hot indexes.
	key := widerand.NewRandom()
	if a.has("seed") {
		key = widerand.New(a.uint("seed")).Split()
	}
	p := permute.New(key, a.uint("n"))
	return printLines(out, a, func(r *widerand.Rand, dst []uint64) { z.Fill(r, dst); p.Apply(dst) }, appendUint)
}

func writeBytes(out io.Writer, a arguments) error {
	if file, ok := out.(*os.File); ok && isTerminal(file) {
		return usagef("the output is a terminal: send it to a file or a pipe")
	}
	r := a.generator()
	buf := make([]byte, outputBytes)
	for n := range a.batches(len(buf)) {
		widerand.Fill(r, buf[:n])
		if _, err := out.Write(buf[:n]); err != nil {
			return err
		}
	}
	return nil
}

func printVersion(out io.Writer, _ arguments) error {
	var version string
	if info, ok := debug.ReadBuildInfo(); ok {
		version = info.Main.Version
	}
	_, err := fmt.Fprintf(out, "widerand %s, %s %s/%s, backend %s\n",
		cmp.Or(version, "(devel)"), runtime.Version(), runtime.GOOS, runtime.GOARCH, widerand.Backend())
	return err
}
