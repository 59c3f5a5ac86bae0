package main

import (
	"fmt"
	"io"
	"strings"
)

const footer = "\nIntegers may be written as " + spellings + ". The output is not for secrets.\n"

func printOverview(out io.Writer) error {
	text := "Usage: widerand COMMAND [flags]\n"
	for _, group := range []struct {
		title    string
		commands []command
	}{{"Commands", commands}, {"More distributions", distributions}} {
		text += "\n" + group.title + ":\n"
		for _, c := range group.commands {
			text += fmt.Sprintf("  %-17s %s\n", c.name, c.about)
		}
	}
	text += "\nCommon flags:\n" + describe([]option{count, seed, stream})
	text += "\nFor the commands that print floats:\n" + describe([]option{digits})
	_, err := io.WriteString(out, text+footer+`Run "widerand help COMMAND" for a command's own flags.`+"\n")
	return err
}

func (c command) printHelp(out io.Writer) error {
	text := "Usage: widerand " + c.name
	for _, o := range c.options {
		if o.fallback == required {
			text += " " + o.synopsis()
		}
	}
	about := "\n\n" + strings.ToUpper(c.about[:1]) + c.about[1:] + ".\n"
	if len(c.options) > 0 {
		usage := strings.TrimRight(" [flags] "+c.operands, " ")
		about = usage + about + c.details + "\nFlags:\n" + describe(c.options) +
			"\nExample: widerand " + c.name + " " + c.example + "\n" + footer
	}
	_, err := io.WriteString(out, text+about)
	return err
}

func (o option) synopsis() string { return strings.TrimSpace("-" + o.name + " " + o.kind.symbol) }

func describe(options []option) (text string) {
	for _, o := range options {
		note := " (default " + o.fallback + ")"
		switch o.fallback {
		case required:
			note = " (required)"
		case optional:
			note = ""
		}
		if alias, ok := aliases[o.name]; ok {
			note = "; also -" + alias + note
		}
		text += fmt.Sprintf("  %-15s %s%s\n", o.synopsis(), o.about, note)
	}
	return text
}
