package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
)

var shuffle = command{
	name: "shuffle", about: "the lines of files, or of standard input, in random order", operands: "[FILE...]",
	example: "-csv -header 1 -count 100 data.csv",
	options: []option{
		{"count", unsigned.or(endless).or(theWhole), optional, "how many lines, or all; a sample holds only its own lines in memory"},
		{"repeat", toggle, optional, "draw with replacement; without -count, until the pipe closes"},
		{"header", natural, "0", "keep this many first lines on top, and drop those of later files"},
		{"csv", toggle, optional, "take a CSV record as one line, with the line breaks in its quoted fields"},
		{"z", toggle, optional, "lines end in NUL, as those of find -print0 do"},
		{"o", fileName, optional, "write to this file, which may be an input; it is replaced once the output is complete"},
		{"memory", size, "4G", "the most bytes to hold, counting 8 more for each line, or 48 in a sample"},
		seed, stream,
	},
	details: `
The order depends on the seed and the number of lines alone, so files of the same
length stay aligned. A FILE of - is standard input.

Lines are bytes, and come out unchanged. A last line without an ending gets that of
the line before. A UTF-8 byte order mark stays at the very start. Compressed files,
UTF-16, UTF-32 and lines that end in a lone CR are refused.

With -csv, commas, semicolons or tabs separate the fields, and a quote opens a field
only at the field's start. A title above the header counts toward -header.
`,
	run: printShuffled,
}

// A holder takes the bytes of whole records, and prints its choice of them. A record is a line, an item
// that ends in NUL, or a CSV record.
type holder interface {
	// add takes a piece that may start and end anywhere. Each terminator in it ends a record.
	add(piece []byte) error
	// addQuotedBreak takes an LF that ends no record.
	addQuotedBreak() error
	print(w *bufio.Writer) error
}

func printShuffled(out io.Writer, warn warner, a arguments, files []string) error {
	toFile := a.has("o") && a["o"].text != "-"
	switch repeat, word := a["repeat"].on, a["count"].text; {
	case word == endless && !repeat:
		return usagef("the lines run out, so -count inf needs -repeat")
	case a["csv"].on && a["z"].on:
		return usagef("-csv and -z both say where a record ends: give only one")
	case toFile && repeat && (word == endless || !a.has("count")):
		return usagef("-repeat goes on for ever, so with -o it needs a number for -count")
	}
	if len(files) == 0 {
		files = []string{"-"}
	}
	if toFile {
		return replaceFile(a["o"].text, func(out io.Writer) error { return shuffleFiles(out, warn, a, files) })
	}
	return shuffleFiles(out, warn, a, files)
}

func shuffleFiles(out io.Writer, warn warner, a arguments, files []string) error {
	memory := &budget{limit: a.uint("memory")}
	// Garbage would otherwise grow as large as what is held. The margin is for a sample's dropped
	// lines, the buffers and the runtime.
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(int64(min(memory.limit, 1<<62))/5*6 + 8<<20))

	end := terminator('\n')
	if a["z"].on {
		end = 0
	}
	repeat, word := a["repeat"].on, a["count"].text
	all := &allRecords{a: a, end: end, memory: memory}
	records := holder(all)
	if !repeat && a.has("count") && word != theWhole {
		records = &reservoir{r: a.generator(), size: a.uint("count"), end: end, memory: memory}
	}
	in := input{end: end, isCSV: a["csv"].on, headerRecords: a.int("header"), memory: memory, records: records, out: out, warn: warn}
	for _, name := range files {
		if err := in.read(name); err != nil {
			return err
		}
	}
	if wantsNone := word == theWhole || a.has("count") && a.uint("count") == 0; repeat && all.count == 0 && !wantsNone {
		return errors.New("there are no lines to repeat")
	}
	w := bufio.NewWriterSize(out, outputBytes)
	if in.hasMark {
		w.WriteString(byteOrderMark) // an error comes back from Flush
	}
	in.header.write(w, 0, in.header.size)
	if err := records.print(w); err != nil {
		return err
	}
	return w.Flush()
}

// A budget counts the bytes that are held.
type budget struct{ limit, used uint64 }

func (b *budget) take(bytes int) error {
	if b.used += uint64(bytes); b.used > b.limit {
		return fmt.Errorf("the lines need more than -memory, which is %d bytes: raise it, or take a smaller sample with -count", b.limit)
	}
	return nil
}
