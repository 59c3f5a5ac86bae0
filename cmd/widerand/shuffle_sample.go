package main

import (
	"bufio"

	"github.com/widerand/widerand"
)

// A reservoir holds the first places of a shuffle that grows a record at a time: record number t,
// from 1, moves to the place N(r, t), and what was there moves to the end.
//
// The records lie in one text in the order of their coming. One that drops out leaves a gap, and the
// gaps are closed now and then. That bounds the memory without work for the garbage collector.
type reservoir struct {
	r      *widerand.Rand
	size   uint64
	end    terminator
	memory *budget

	text    text
	entries list[entry]
	places  list[int] // the index in entries of the record at each place
	wasted  uint64    // by the gaps, counted as memory does

	decided uint64 // how many records have their place drawn
	skip    uint64 // how many of those are still to be passed over
	keeps   bool   // the record after those goes to place
	place   int
	isOpen  bool // part of that record is there already

	seen uint64 // the bytes of all the records so far
}

// An entry is a record in the text. It ends where the next starts.
type entry struct {
	start  uint64
	source uint64 // where it started among the bytes of all the records
	place  int    // or dropped
}

const dropped = -1

// recordOverhead is what a record counts for beside its text. An entry and a place take two thirds
// of that, which leaves room for the entries of records that have dropped out.
const recordOverhead = 48

func (h *reservoir) add(piece []byte) error {
	for len(piece) > 0 {
		h.decide()
		if h.skip > 0 {
			end, records := h.end.skip(piece, h.skip)
			piece = piece[end:]
			h.seen += uint64(end)
			h.skip -= records
			continue
		}
		end, records := h.end.skip(piece, 1)
		if err := h.keep(piece[:end]); err != nil {
			return err
		}
		piece = piece[end:]
		h.isOpen = records == 0
		h.keeps = h.isOpen
	}
	return nil
}

// decide draws the places of the next records, until one is in the sample. It looks only
// so far ahead, because the input may end first.
func (h *reservoir) decide() {
	if h.skip > 0 || h.keeps {
		return
	}
	for ; h.skip < 1<<16; h.skip++ {
		h.decided++
		if place := h.r.Uint64N(h.decided); place < h.size {
			h.keeps = true
			h.place = int(place)
			return
		}
	}
}

// keep adds a part of the record that goes to h.place.
func (h *reservoir) keep(part []byte) error {
	cost := len(part)
	if !h.isOpen {
		h.vacate()
		*h.places.at(h.place) = h.entries.len
		h.entries.append(entry{h.text.size, h.seen, h.place})
		cost += recordOverhead
	}
	if err := h.memory.take(cost); err != nil {
		return err
	}
	h.text.append(part)
	h.seen += uint64(len(part))
	return nil
}

// vacate moves the record at h.place to the end, which is out of the sample once that is full.
func (h *reservoir) vacate() {
	if h.decided <= h.size {
		last := h.places.len
		h.places.append(0)
		if h.place < last {
			moved := *h.places.at(h.place)
			*h.places.at(last) = moved
			h.entries.at(moved).place = last
		}
		return
	}
	i := *h.places.at(h.place)
	h.entries.at(i).place = dropped
	freed := h.endOf(i) - h.entries.at(i).start + recordOverhead
	h.memory.used -= freed
	h.wasted += freed
	// The gaps may grow as large as the sample, but to no more than a sixth of the limit.
	if h.wasted > max(blockBytes, min(h.memory.used, h.memory.limit/6)) {
		h.closeGaps()
	}
}

func (h *reservoir) endOf(i int) uint64 {
	if i+1 < h.entries.len {
		return h.entries.at(i + 1).start
	}
	return h.text.size
}

func (h *reservoir) closeGaps() {
	kept, size := 0, uint64(0)
	for i := range h.entries.len {
		e := *h.entries.at(i)
		end := h.endOf(i)
		if e.place == dropped {
			continue
		}
		h.text.moveDown(size, e.start, end)
		*h.entries.at(kept) = entry{size, e.source, e.place}
		*h.places.at(e.place) = kept
		kept++
		size += end - e.start
	}
	h.entries.len = kept
	h.text.size = size
	h.wasted = 0
}

// sources yields where each record of the sample starts and ends among the bytes of all the records,
// in order.
func (h *reservoir) sources(yield func(start, end uint64) bool) {
	for i := range h.entries.len {
		e := h.entries.at(i)
		if e.place != dropped && !yield(e.source, e.source+h.endOf(i)-e.start) {
			return
		}
	}
}

func (h *reservoir) print(w *bufio.Writer) error {
	for place := range h.places.len {
		i := *h.places.at(place)
		if err := h.text.write(w, h.entries.at(i).start, h.endOf(i)); err != nil {
			return err
		}
	}
	return nil
}
