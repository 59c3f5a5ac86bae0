package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/widerand/widerand/internal/support/mem"
)

var shuffle = command{
	name: "shuffle", about: "the lines of files, or of standard input, in random order", operands: "[FILE...]",
	example: "-count 100 data.csv",
	options: []option{
		{"count", unsigned.or(endless).or(theWhole), optional,
			"how many lines, or all; a sample holds only its own lines in memory"},
		{"repeat", toggle, optional, "draw with replacement; without -count, until the pipe closes"},
		{"header", natural, optional, "keep this many first lines on top; 1 for CSV, and otherwise 0"},
		{"csv", toggle, optional, "read CSV, as for a name that ends in .csv; -csv=false reads plain lines"},
		{"separator", character, optional, `the character between the fields, or \t for a tab; it implies -csv`},
		{"z", toggle, optional, "lines end in NUL, as those of find -print0 do"},
		{"o", fileName, optional, "write to this file; only a full shuffle may name an input"},
		{"rest", fileName, optional, "write the lines that -count did not take to this file, in their order"},
		{"memory", size, "4G", "the most bytes to hold, counting 8 more for each line, or 48 in a sample"},
		seed, stream,
	},
	details: `
The order depends on the seed and the number of lines alone, so files of the same
length stay aligned. A FILE of - is standard input. Headers must be the same in all files.

A sample by -count is not the head of the full shuffle with that seed. To split a
file, as into a test set and a training set, add -rest. Both parts get the header.
Only the sample is held in memory, and a copy of the input is kept on disk meanwhile.

Lines are bytes, and come out unchanged. A last line without an ending gets that of
the line before. A UTF-8 byte order mark stays at the very start. A file is refused if it
has a NUL in its first 8000 bytes, as archives and UTF-16 do, or if its lines end in a lone CR.

In CSV, a record counts as one line, with the line breaks in its quoted fields, and an
empty line is dropped. Commas, semicolons or tabs separate the fields, or | if there are
none of those. A title above the header counts toward -header. Where quotes leave it in
doubt whether a record is whole, the file is refused.

Nothing is written until all the input is read. A full shuffle replaces an input by
renaming a draft, .widerand-*, which gets the file's mode and owner.
`,
	run: printShuffled,
}

// A holder takes the bytes of whole records, and prints its choice of them. A record is a line, an item
// that ends in NUL, or a CSV record.
type holder interface {
	// add takes a piece that may start and end anywhere. Each terminator in it ends a record.
	add(piece []byte) error
	print(w *bufio.Writer) error
}

// A shuffleJob is what the flags of shuffle ask for.
type shuffleJob struct {
	arguments
	end         terminator
	isCSV       bool
	headerLines int64
	repeats     bool
	isSample    bool // -count is a number, and no line comes twice
	wantsNone   bool // -count is 0, and there is no -rest
}

func hasExtension(name, extension string) bool {
	return strings.EqualFold(filepath.Ext(name), extension)
}

func newShuffleJob(a arguments, files []string) (shuffleJob, error) {
	job := shuffleJob{arguments: a, end: '\n', repeats: a["repeat"].on}
	if a["z"].on {
		job.end = 0
	}
	job.isCSV = a["csv"].on || a.has("separator")
	if !job.isCSV && !a.has("csv") && job.end != 0 { // the names decide
		job.isCSV = hasExtension(files[0], ".csv")
		if i := slices.IndexFunc(files, func(name string) bool { return hasExtension(name, ".csv") != job.isCSV }); i >= 0 {
			return job, usagef("only one of %s and %s ends in .csv: give -csv or -csv=false", files[0], files[i])
		}
	}
	job.headerLines = int64(mem.Bit(job.isCSV))
	if a.has("header") {
		job.headerLines = a.int("header")
	}
	word := a["count"].text
	hasNumber := a.has("count") && word == ""
	job.isSample = hasNumber && !job.repeats
	job.wantsNone = hasNumber && a.uint("count") == 0 && !a.has("rest")
	switch {
	case a.has("rest") && job.repeats:
		return job, usagef("-rest splits the lines into two parts, so it cannot go with -repeat")
	case a.has("rest") && !a.has("count"):
		return job, usagef("-rest gets the lines that a sample leaves, so it needs -count")
	case word == endless && !job.repeats:
		return job, usagef("the lines run out, so -count inf needs -repeat")
	case job.isCSV && job.end == 0:
		return job, usagef("-csv, or -separator, and -z both say where a record ends: give only one")
	case job.isCSV && a.has("csv") && !a["csv"].on:
		return job, usagef("-separator is for CSV, so it cannot go with -csv=false")
	case a.has("o") && a["o"].text != "-" && job.repeats && !hasNumber && word != theWhole:
		return job, usagef("-repeat goes on for ever, so with -o it needs a number for -count")
	}
	return job, nil
}

func printShuffled(stdout io.Writer, a arguments, files []string) error {
	if len(files) == 0 {
		files = []string{"-"}
	}
	job, err := newShuffleJob(a, files)
	if err != nil {
		return err
	}
	memory := &budget{limit: a.uint("memory")}
	// Garbage would otherwise grow as large as what is held. The margin, of a fifth and 8 MiB, is for
	// a sample's dropped lines, the buffers and the runtime.
	oldLimit := debug.SetMemoryLimit(int64(min(memory.limit, 1<<62))/5*6 + 8<<20)
	defer debug.SetMemoryLimit(oldLimit)

	in := &input{shuffleJob: job, memory: memory, records: &allRecords{shuffleJob: job, memory: memory}}
	if job.isSample {
		in.records = &reservoir{r: job.generator(), size: job.uint("count"), end: job.end, memory: memory}
	}
	if a.has("rest") {
		copied, err := newSpool(in.records, findOutput(a["rest"].text, stdout))
		if err != nil {
			return err
		}
		defer discard(copied.file)
		in.records = copied
	}
	for _, name := range files {
		if err := in.read(name); err != nil {
			return err
		}
	}
	return in.printAll(stdout)
}

// printAll writes the outputs, once all the input is read.
func (in *input) printAll(stdout io.Writer) error {
	outputs := []*output{findOutput(cmp.Or(in.arguments["o"].text, "-"), stdout)}
	parts := []func(io.Writer) error{in.printer(in.records.print)}
	if copied, ok := in.records.(*spool); ok {
		if err := copied.w.Flush(); err != nil {
			return fmt.Errorf(spoolFailure, err)
		}
		outputs = append(outputs, findOutput(in.arguments["rest"].text, stdout))
		parts = append(parts, in.printer(copied.printRest))
	}
	for _, o := range outputs {
		switch {
		case !slices.ContainsFunc(in.sources, func(source fs.FileInfo) bool { return os.SameFile(source, o.info) }):
		case o.stdout != nil:
			return errors.New("standard output is also an input, and > empties a file before it is read: " +
				"use -o to shuffle a file in place")
		case in.has("count") || in.repeats:
			return fmt.Errorf("%s is an input, and only a full shuffle may overwrite one: write a new file", o.name)
		default:
			if err := replace(o.name, o.info.Mode(), parts[0]); err != nil {
				return fmt.Errorf("cannot replace %s: %w; it is unchanged, so write a new file instead", o.name, err)
			}
			return nil
		}
	}
	switch {
	case in.hasRecords || in.wantsNone:
	case in.has("rest"):
		return errors.New("the input has no lines, so there is nothing for -rest to split")
	case in.repeats && in.arguments["count"].text != theWhole:
		return errors.New("there are no lines to repeat")
	}
	if err := openAll(outputs, in.sources); err != nil {
		return err
	}
	for i, o := range outputs {
		if err := o.write(parts[i]); err != nil {
			return err
		}
	}
	return nil
}

// printer returns a function that writes the byte order mark, the header and then what body writes.
func (in *input) printer(body func(*bufio.Writer) error) func(io.Writer) error {
	return func(out io.Writer) error {
		if in.isCSV {
			out = &unescaper{out: out}
		}
		w := bufio.NewWriterSize(out, outputBytes)
		if in.hasMark {
			w.WriteString(byteOrderMark) // an error comes back from Flush
		}
		in.header.write(w, 0, in.header.size)
		return cmp.Or(body(w), w.Flush())
	}
}

// A budget counts the bytes that are held.
type budget struct{ limit, used uint64 }

func (b *budget) take(bytes int) error {
	b.used += uint64(bytes)
	if b.used > b.limit {
		return fmt.Errorf("the lines need more than -memory, which is %d bytes: "+
			"raise it, or take a smaller sample with -count", b.limit)
	}
	return nil
}
