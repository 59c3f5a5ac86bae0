package main

import (
	"bufio"
	"bytes"
)

const blockBytes = 256 << 10

// A text is bytes in blocks of one size. It grows without a copy, so it never needs its memory twice.
type text struct {
	blocks []*[blockBytes]byte
	size   uint64
}

// from returns the bytes from the offset at to the end of their block.
func (t *text) from(at uint64) []byte { return t.blocks[at/blockBytes][at%blockBytes:] }

// span is from, but stops at the offset end.
func (t *text) span(at, end uint64) []byte {
	return t.from(at)[:min(end-at, blockBytes-at%blockBytes)]
}

func (t *text) append(piece []byte) {
	for len(piece) > 0 {
		if t.size == uint64(len(t.blocks))*blockBytes {
			t.blocks = append(t.blocks, new([blockBytes]byte))
		}
		n := copy(t.from(t.size), piece)
		t.size += uint64(n)
		piece = piece[n:]
	}
}

// moveDown copies the bytes from at up to end to the offset to, which is at most at.
func (t *text) moveDown(to, at, end uint64) {
	for at < end && to < at {
		n := uint64(copy(t.from(to), t.span(at, end)))
		to, at = to+n, at+n
	}
}

// write prints the bytes from at up to end.
func (t *text) write(w *bufio.Writer, at, end uint64) error {
	for at < end {
		n, err := w.Write(t.span(at, end))
		at += uint64(n)
		if err != nil {
			return err
		}
	}
	return nil
}

// A terminator is the byte that ends a record.
type terminator byte

func (t terminator) count(piece []byte) int { return bytes.Count(piece, []byte{byte(t)}) }

// skip returns where the first n records of piece end, or its length if it has fewer, and how many
// ended by there.
func (t terminator) skip(piece []byte, n uint64) (end int, records uint64) {
	const stride = 1024 // counting that many bytes costs about as much as finding two records
	for ; n-records > 8 && len(piece)-end >= stride; end += stride {
		more := uint64(t.count(piece[end:][:stride]))
		if records+more >= n {
			break
		}
		records += more
	}
	for ; records < n; records++ {
		at := bytes.IndexByte(piece[end:], byte(t))
		if at < 0 {
			return len(piece), records
		}
		end += at + 1
	}
	return end, records
}
