package main

import (
	"errors"
	"flag"
	"io"
	"math"
	"math/big"
	"strconv"
)

// A value is what an option was set to, in the field that suits its kind.
type value struct {
	integer *big.Int
	float   float64
	on      bool
}

// A kind is the values that an option takes.
type kind struct {
	symbol string // stands for the value in help; empty for a switch
	wanted string
	parse  func(text string) (value, bool)
}

const spellings = "1000, 1_000, 1e9, 2.5e6 or 0x10"

func integers(lo int64, hi uint64, span string) kind {
	return kind{"N", "an integer from " + span + ", such as " + spellings, func(text string) (value, bool) {
		v, ok := parseInteger(text)
		return value{integer: v}, ok && v.Cmp(big.NewInt(lo)) >= 0 && v.Cmp(new(big.Int).SetUint64(hi)) <= 0
	}}
}

func floats(most float64, wanted string) kind {
	return kind{"X", wanted, func(text string) (value, bool) {
		v, ok := parseFloat(text)
		return value{float: v}, ok && math.Abs(v) <= most
	}}
}

var (
	anyInteger = integers(math.MinInt64, math.MaxUint64, "-2^63 to 2^64-1")
	unsigned   = integers(0, math.MaxUint64, "0 to 2^64-1")
	natural    = integers(0, math.MaxInt64, "0 to 2^63-1")
	places     = integers(0, 1074, "0 to 1074") // the most decimals that a float64 has
	finite     = floats(math.MaxFloat64, "a finite number, such as "+spellings)
	unbounded  = floats(math.Inf(1), "inf, -inf or a number, such as "+spellings)
	toggle     = kind{"", "true or false", func(text string) (value, bool) {
		on, err := strconv.ParseBool(text)
		return value{on: on}, err == nil
	}}
)

// An option is a flag of a command.
type option struct {
	name     string
	kind     kind
	fallback string // the default as it would be typed, or one of the two constants below
	about    string
}

const (
	required = "required"
	optional = "" // leaving it out means something that about explains
)

// arguments holds the value of each option that was given or has a default.
type arguments map[string]value

func (a arguments) has(name string) bool      { _, ok := a[name]; return ok }
func (a arguments) float(name string) float64 { return a[name].float }
func (a arguments) uint(name string) uint64   { return a[name].integer.Uint64() }
func (a arguments) int(name string) int64     { return a[name].integer.Int64() }

func parseOptions(options []option, words []string) (arguments, error) {
	a, flags := arguments{}, flag.NewFlagSet("", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	for _, o := range options {
		set := func(text string) error {
			v, ok := o.kind.parse(text)
			if !ok {
				return errors.New("want " + o.kind.wanted)
			}
			a[o.name] = v
			return nil
		}
		if o.kind.symbol == "" {
			flags.BoolFunc(o.name, "", set)
		} else {
			flags.Func(o.name, "", set)
		}
		if o.fallback != required && o.fallback != optional {
			if err := set(o.fallback); err != nil {
				return nil, err
			}
		}
	}
	if err := flags.Parse(words); err != nil {
		return nil, usageError{err}
	}
	if flags.NArg() > 0 {
		return nil, usagef("unexpected argument %q", flags.Arg(0))
	}
	for _, o := range options {
		if o.fallback == required && !a.has(o.name) {
			return nil, usagef("the flag -%s is required", o.name)
		}
	}
	return a, nil
}
