package main

import (
	"errors"
	"flag"
	"io"
	"strings"
)

// An option is a flag of a command.
type option struct {
	name     string
	kind     kind
	fallback string // the default as it would be typed, or one of the two constants below
	about    string
}

// aliases has the other name of some options.
var aliases = map[string]string{"lo": "min", "hi": "max"}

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

// parse returns the values of c's options, and the files that it is to read.
func (c command) parse(words []string) (a arguments, files []string, err error) {
	a = arguments{}
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	for _, o := range c.options {
		define := flags.Func
		if o.kind.symbol == "" {
			define = flags.BoolFunc
		}
		for _, name := range o.names() {
			define(name, "", func(text string) error {
				v, ok := o.kind.parse(text)
				if !ok {
					return errors.New("want " + o.kind.wanted)
				}
				v.given = true
				a[o.name] = v
				return nil
			})
		}
		if o.fallback != required && o.fallback != optional {
			a[o.name], _ = o.kind.parse(o.fallback)
		}
	}
	// Parse stops at a file, and flags may follow it, unless it came after "--".
	for len(words) > 0 {
		if err := flags.Parse(words); err != nil {
			if name, ok := strings.CutPrefix(err.Error(), "flag provided but not defined: -"); ok {
				err = c.unknownFlag(name)
			}
			return nil, nil, usageError{err}
		}
		rest := flags.Args()
		taken := min(flags.NArg(), 1)
		if last := len(words) - len(rest) - 1; last >= 0 && words[last] == "--" {
			taken = len(rest)
		}
		files = append(files, rest[:taken]...)
		words = rest[taken:]
	}
	if len(files) > 0 && c.operands == "" {
		return nil, nil, usagef("unexpected argument %q", files[0])
	}
	for _, o := range c.options {
		if o.fallback == required && !a.has(o.name) {
			return nil, nil, usagef("the flag -%s is required", o.name)
		}
	}
	return a, files, nil
}

// names returns the flags that set o.
func (o option) names() []string {
	if alias, ok := aliases[o.name]; ok {
		return []string{o.name, alias}
	}
	return []string{o.name}
}
