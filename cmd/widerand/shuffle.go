package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"runtime/debug"
	"slices"
)

var shuffle = command{
	name: "shuffle", about: "the lines of files, or of standard input, in random order", operands: "[FILE...]",
	example: "-csv -header 1 -count 100 data.csv",
	options: []option{
		{"count", unsigned.or(endless).or(theWhole), optional,
			"how many lines, or all; a sample holds only its own lines in memory"},
		{"repeat", toggle, optional, "draw with replacement; without -count, until the pipe closes"},
		{"header", natural, "0", "keep this many first lines on top, and drop those of later files"},
		{"csv", toggle, optional, "take a CSV record as one line, with the line breaks in its quoted fields"},
		{"separator", character, optional, `the character between the fields, or \t for a tab; it implies -csv`},
		{"z", toggle, optional, "lines end in NUL, as those of find -print0 do"},
		{"o", fileName, optional, "write to this file, which may be an input, once the output is complete"},
		{"rest", fileName, optional, "write the lines that -count did not take to this file, in their order"},
		{"memory", size, "4G", "the most bytes to hold, counting 8 more for each line, or 48 in a sample"},
		seed, stream,
	},
	details: `
The order depends on the seed and the number of lines alone, so files of the same
length stay aligned. An empty line counts too. A FILE of - is standard input.

A sample by -count is not the head of the full shuffle with that seed. To split a
file, as into a test set and a training set, add -rest. Both parts get the header.
Only the sample is held in memory, and a copy of the input is kept on disk meanwhile.

Lines are bytes, and come out unchanged. A last line without an ending gets that of
the line before. A UTF-8 byte order mark stays at the very start. Files compressed
with gzip, bzip2, xz, zstd or zip are refused, and so are UTF-16, UTF-32 and lines
that end in a lone CR. Unpack any other format first.

With -csv, commas, semicolons or tabs separate the fields, or | if there are none of
those. -separator names the character instead. A quote opens a field only at the
field's start. A title above the header counts toward -header.

-o and -rest change a file's contents and nothing else, and may name an input. Each
writes a draft, .widerand-*, beside the file or in the temporary folder, and then
copies that in. If the copy fails, the draft stays. After a warning that a record is
cut, they overwrite no input.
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

// A shuffleJob is what the flags of shuffle ask for.
type shuffleJob struct {
	arguments
	end       terminator
	isCSV     bool
	repeats   bool
	isSample  bool // -count is a number, and no line comes twice
	wantsNone bool // -count is 0, and there is no -rest
	toFile    bool
}

func newShuffleJob(a arguments) (shuffleJob, error) {
	job := shuffleJob{arguments: a, end: '\n', repeats: a["repeat"].on}
	if a["z"].on {
		job.end = 0
	}
	word := a["count"].text
	hasNumber := a.has("count") && word == ""
	job.isCSV = a["csv"].on || a.has("separator")
	job.isSample = hasNumber && !job.repeats
	job.wantsNone = hasNumber && a.uint("count") == 0 && !a.has("rest")
	job.toFile = a.has("o") && a["o"].text != "-"
	switch {
	case a.has("rest") && job.repeats:
		return job, usagef("-rest splits the lines into two parts, so it cannot go with -repeat")
	case a.has("rest") && !a.has("count"):
		return job, usagef("-rest gets the lines that a sample leaves, so it needs -count")
	case word == endless && !job.repeats:
		return job, usagef("the lines run out, so -count inf needs -repeat")
	case job.isCSV && job.end == 0:
		return job, usagef("-csv, or -separator, and -z both say where a record ends: give only one")
	case job.toFile && job.repeats && !hasNumber && word != theWhole:
		return job, usagef("-repeat goes on for ever, so with -o it needs a number for -count")
	}
	return job, nil
}

func printShuffled(stdout io.Writer, warn warner, a arguments, files []string) error {
	job, err := newShuffleJob(a)
	if err != nil {
		return err
	}
	if len(files) == 0 {
		files = []string{"-"}
	}
	var outputs outputFiles
	defer outputs.close()
	out := stdout
	if job.toFile {
		out, err = outputs.open(a["o"].text)
		if err != nil {
			return err
		}
	}
	var rest io.Writer
	var copied *spool
	if a.has("rest") {
		rest, copied, err = openRest(a["rest"].text, &outputs, stdout, out)
		if err != nil {
			return err
		}
	}

	memory := &budget{limit: a.uint("memory")}
	// Garbage would otherwise grow as large as what is held. The margin, of a fifth and 8 MiB, is for
	// a sample's dropped lines, the buffers and the runtime.
	oldLimit := debug.SetMemoryLimit(int64(min(memory.limit, 1<<62))/5*6 + 8<<20)
	defer debug.SetMemoryLimit(oldLimit)

	in := job.newInput(memory, out, warn)
	if copied != nil {
		copied.holder, in.records = in.records, copied
	}
	for _, name := range files {
		if err := in.read(name); err != nil {
			return err
		}
	}
	if all, ok := in.records.(*allRecords); ok && all.lacksLines() {
		return errors.New("there are no lines to repeat")
	}
	if err := in.protectInputs(outputs.files); err != nil {
		return err
	}
	if err := in.printPart(out, in.records.print, outputs.files); err != nil {
		return err
	}
	if copied != nil {
		if err := in.printPart(rest, copied.printRest, outputs.files); err != nil {
			return err
		}
	}
	return outputs.commit(in.isSource)
}

// printPart is print for the sample or the rest. A reader that closes its pipe does not stop the
// other part, unless that would replace an input, and so lose the records that were not read.
func (in *input) printPart(out io.Writer, body func(*bufio.Writer) error, outputs []*outputFile) error {
	err := in.print(out, body)
	if !isClosedPipe(err) {
		return err
	}
	if i := slices.IndexFunc(outputs, in.isSource); i >= 0 {
		return fmt.Errorf("a pipe closed before it had all its lines, so %s is unchanged", outputs[i].name)
	}
	return nil
}

// isSource reports whether an output is one of the inputs.
func (in *input) isSource(f *outputFile) bool {
	return slices.ContainsFunc(in.sources, func(source fs.FileInfo) bool { return isSameFile(f.file, source) })
}

func (job shuffleJob) newInput(memory *budget, out io.Writer, warn warner) *input {
	in := &input{shuffleJob: job, memory: memory, out: out, warn: warn}
	in.mindsEmptyLines = job.isCSV && (job.isSample || job.repeats) && !job.wantsNone
	if job.isSample {
		in.records = &reservoir{r: job.generator(), size: job.uint("count"), end: job.end, memory: memory}
	} else {
		in.records = &allRecords{shuffleJob: job, memory: memory}
	}
	return in
}

// protectInputs returns an error if a record may have been cut, and an output is the only whole copy of it.
func (in *input) protectInputs(outputs []*outputFile) error {
	if i := slices.IndexFunc(outputs, in.isSource); i >= 0 && in.cutsRecord {
		return fmt.Errorf("%s is an input, and a record may be cut, so it is unchanged: "+
			"follow the warning, or write to another file", outputs[i].name)
	}
	return nil
}

// print writes the byte order mark, the header and then what body writes.
func (in *input) print(out io.Writer, body func(*bufio.Writer) error) error {
	w := bufio.NewWriterSize(out, outputBytes)
	if in.hasMark {
		w.WriteString(byteOrderMark) // an error comes back from Flush
	}
	in.header.write(w, 0, in.header.size)
	if err := body(w); err != nil {
		return err
	}
	return w.Flush()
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
