package main

import (
	"errors"
	"flag"
	"io"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/widerand/widerand"
)

// flags is one command's flags and the arguments to parse them from.
type flags struct {
	*flag.FlagSet
	args []string
}

func newFlags(command string, args []string) flags {
	set := flag.NewFlagSet(command, flag.ContinueOnError)
	set.SetOutput(io.Discard)
	return flags{set, args}
}

// parseInteger reads a leading zero as decimal, where package flag would read octal.
func parseInteger(text string) (*big.Int, bool) {
	if strings.HasPrefix(strings.ToLower(strings.TrimLeft(text, "+-")), "0x") {
		return new(big.Int).SetString(text, 0)
	}
	return new(big.Int).SetString(text, 10)
}

// integer defines a flag that holds any int64 or uint64.
func (f flags) integer(name string) *big.Int {
	value := new(big.Int)
	f.Func(name, "", func(text string) error {
		v, ok := parseInteger(text)
		if !ok || !v.IsInt64() && !v.IsUint64() {
			return errors.New("want an integer from -2^63 to 2^64-1")
		}
		value.Set(v)
		return nil
	})
	return value
}

func (f flags) unsigned(name string, value uint64) *uint64 {
	f.Func(name, "", func(text string) error {
		v, ok := parseInteger(text)
		if !ok || !v.IsUint64() {
			return errors.New("want an integer from 0 to 2^64-1")
		}
		value = v.Uint64()
		return nil
	})
	return &value
}

func (f flags) finite(name string, value float64) *float64 {
	f.Func(name, "", func(text string) (err error) {
		if value, err = strconv.ParseFloat(text, 64); err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			return errors.New("want a finite number")
		}
		return nil
	})
	return &value
}

func (f flags) given(name string) (found bool) {
	f.Visit(func(set *flag.Flag) { found = found || set.Name == name })
	return found
}

func (f flags) parse(required ...string) error {
	if err := f.Parse(f.args); err != nil {
		return usagef("%s: %w", f.Name(), err)
	}
	if f.NArg() > 0 {
		return usagef("%s: unexpected argument %q", f.Name(), f.Arg(0))
	}
	for _, name := range required {
		if !f.given(name) {
			return usagef("%s: the flag -%s is required", f.Name(), name)
		}
	}
	return nil
}

// generator adds the common flags, parses, and returns the generator and the count.
func (f flags) generator(required ...string) (*widerand.Rand, uint64, error) {
	seed, stream, count := f.unsigned("seed", 0), f.unsigned("stream", 0), f.unsigned("count", 1)
	if err := f.parse(required...); err != nil {
		return nil, 0, err
	}
	if !f.given("seed") {
		return widerand.NewRandom(), *count, nil
	}
	return widerand.NewStream(*seed, *stream), *count, nil
}
