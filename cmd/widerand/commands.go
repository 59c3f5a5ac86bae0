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
	options     []option
	run         func(io.Writer, arguments) error
}

var commands = []command{
	ints,
	{"bools", "true or false", forLines(
		option{"p", finite, optional, "the probability of true; without it, a fair coin"},
	), printBools},
	{"floats", "uniform floats from -min up to -max", forFloats(
		option{"min", finite, "0", "the least value"},
		option{"max", finite, "1", "every value is under this, until -digits rounds it"},
	), printUniform},
	{"normal", "normally distributed floats", forFloats(
		option{"mean", finite, "0", "the mean"},
		option{"stddev", finite, "1", "the standard deviation"},
	), printNormal},
	{"exp", "exponentially distributed floats", forFloats(
		option{"rate", finite, "1", "one over the mean"},
	), printExp},
	{"zipf", "indexes k under -n, with the weight (k+1)^-s", forLines(
		option{"n", unsigned, required, "the number of indexes"},
		option{"s", finite, required, "the exponent"},
		option{"scramble", toggle, optional, "scatter the hot indexes, alike on every stream of a seed"},
	), printZipf},
	{"bytes", "raw bytes, to a file or a pipe", []option{
		{"count", unsigned, optional, "how many bytes; without it, there is no end"}, seed, stream,
	}, writeBytes},
	{"speed", "this machine's speed, beside math/rand/v2", nil, printSpeed},
	{"version", "the versions of widerand and Go, and the backend in use", nil, printVersion},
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
	return printFloats(out, a, func(r *widerand.Rand, dst []float64) { widerand.FillUniform(r, dst, lo, hi) })
}

func printNormal(out io.Writer, a arguments) error {
	mean, stddev := a.float("mean"), a.float("stddev")
	if stddev < 0 {
		return usagef("-stddev is %v, but it must be at least 0", stddev)
	}
	return printFloats(out, a, func(r *widerand.Rand, dst []float64) { widerand.FillNormal(r, dst, mean, stddev) })
}

func printExp(out io.Writer, a arguments) error {
	rate := a.float("rate")
	if rate <= 0 {
		return usagef("-rate is %v, but it must be positive", rate)
	}
	return printFloats(out, a, func(r *widerand.Rand, dst []float64) { widerand.FillExp(r, dst, rate) })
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
	r, buf, endless := a.generator(), make([]byte, 64<<10), !a.has("count")
	var left uint64
	if !endless {
		left = a.uint("count")
	}
	for endless || left > 0 {
		if !endless {
			buf = buf[:min(left, uint64(len(buf)))]
			left -= uint64(len(buf))
		}
		widerand.Fill(r, buf)
		if _, err := out.Write(buf); err != nil {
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
