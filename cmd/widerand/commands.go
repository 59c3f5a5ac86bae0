package main

import (
	"io"
	"os"
	"strconv"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/zipf"
)

var commands = map[string]func(flags, io.Writer) error{
	"ints":   printInts,
	"bools":  printBools,
	"floats": printFloats,
	"bytes":  writeBytes,
	"normal": printNormal,
	"zipf":   printZipf,
	"speed":  printSpeed,
}

// printLines writes count values, one to a line, a batch at a time.
func printLines[T any](out io.Writer, count uint64, fill func([]T), format func([]byte, T) []byte) error {
	values := make([]T, min(count, 4096))
	var text []byte
	for count > 0 {
		batch := values[:min(count, uint64(len(values)))]
		fill(batch)
		text = text[:0]
		for _, v := range batch {
			text = append(format(text, v), '\n')
		}
		if _, err := out.Write(text); err != nil {
			return err
		}
		count -= uint64(len(batch))
	}
	return nil
}

func appendInt(b []byte, v int64) []byte     { return strconv.AppendInt(b, v, 10) }
func appendUint(b []byte, v uint64) []byte   { return strconv.AppendUint(b, v, 10) }
func appendFloat(b []byte, v float64) []byte { return strconv.AppendFloat(b, v, 'g', -1, 64) }

func printInts(f flags, out io.Writer) error {
	lo, hi := f.integer("min"), f.integer("max")
	r, count, err := f.generator("min", "max")
	switch {
	case err != nil:
		return err
	case lo.Cmp(hi) > 0:
		return usagef("ints: -min %v is greater than -max %v", lo, hi)
	case lo.IsUint64():
		return printLines(out, count, func(dst []uint64) { widerand.FillBetween(r, dst, lo.Uint64(), hi.Uint64()) }, appendUint)
	case hi.IsInt64():
		return printLines(out, count, func(dst []int64) { widerand.FillBetween(r, dst, lo.Int64(), hi.Int64()) }, appendInt)
	}
	return usagef("ints: the range from -min %v to -max %v fits neither int64 nor uint64", lo, hi)
}

func printBools(f flags, out io.Writer) error {
	r, count, err := f.generator()
	if err != nil {
		return err
	}
	return printLines(out, count, func(dst []bool) { widerand.FillBool(r, dst) }, strconv.AppendBool)
}

func printFloats(f flags, out io.Writer) error {
	r, count, err := f.generator()
	if err != nil {
		return err
	}
	return printLines(out, count, func(dst []float64) { widerand.FillFloat(r, dst) }, appendFloat)
}

func printNormal(f flags, out io.Writer) error {
	mean, stddev := f.finite("mean", 0), f.finite("stddev", 1)
	r, count, err := f.generator()
	if err != nil {
		return err
	}
	if *stddev < 0 {
		return usagef("normal: -stddev is %v, but it must be at least 0", *stddev)
	}
	return printLines(out, count, func(dst []float64) { widerand.FillNormal(r, dst, *mean, *stddev) }, appendFloat)
}

func printZipf(f flags, out io.Writer) error {
	n, s := f.unsigned("n", 0), f.finite("s", 0)
	r, count, err := f.generator("n", "s")
	if err != nil {
		return err
	}
	z, err := zipf.New(*n, *s)
	if err != nil {
		return usageError{err}
	}
	return printLines(out, count, func(dst []uint64) { z.Fill(r, dst) }, appendUint)
}

func writeBytes(f flags, out io.Writer) error {
	r, count, err := f.generator()
	if err != nil {
		return err
	}
	if file, ok := out.(*os.File); ok && isTerminal(file) {
		return usagef("bytes: the output is a terminal: send it to a file or a pipe")
	}
	buf := make([]byte, 64<<10)
	for endless := !f.given("count"); endless || count > 0; {
		if !endless {
			buf = buf[:min(count, uint64(len(buf)))]
			count -= uint64(len(buf))
		}
		widerand.Fill(r, buf)
		if _, err := out.Write(buf); err != nil {
			return err
		}
	}
	return nil
}
