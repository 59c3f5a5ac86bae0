package main

import (
	"bufio"
	"bytes"
	"math/big"
	"runtime"
	"slices"

	"github.com/widerand/widerand"
)

// allRecords holds the whole input, and prints it in the order of widerand.Shuffle, or picks from it
// as FillFrom does.
type allRecords struct {
	shuffleJob
	memory *budget
	text   text
	count  int
}

func (h *allRecords) add(piece []byte) error {
	records := h.end.count(piece)
	if err := h.memory.take(len(piece) + 8*records); err != nil { // 8 for its offset
		return err
	}
	h.count += records
	h.text.append(piece)
	return nil
}

// endOf returns where the record ends that starts at the offset at.
func (h *allRecords) endOf(at uint64) uint64 {
	for {
		rest := h.text.from(at)
		if i := bytes.IndexByte(rest, byte(h.end)); i >= 0 {
			return at + uint64(i) + 1
		}
		at += uint64(len(rest))
	}
}

func (h *allRecords) print(w *bufio.Writer) error {
	r := h.generator()
	offsets := make([]uint64, h.count)
	for i := 1; i < len(offsets); i++ {
		offsets[i] = h.endOf(offsets[i-1])
	}
	if !h.repeats {
		widerand.Shuffle(r, offsets)
		return h.printAt(w, offsets)
	}
	if !h.has("count") {
		h.arguments["count"], _ = count.kind.parse(endless)
	} else if h.arguments["count"].text == theWhole {
		h.arguments["count"] = value{integer: big.NewInt(int64(h.count))}
	}
	picks := make([]uint64, batchLines)
	for n := range h.batches(batchLines) {
		widerand.FillFrom(r, picks[:n], offsets)
		if err := h.printAt(w, picks[:n]); err != nil {
			return err
		}
	}
	return nil
}

func (h *allRecords) printAt(w *bufio.Writer, offsets []uint64) error {
	for batch := range slices.Chunk(offsets, 64) {
		// Nearly every record misses the cache. In a loop that only touches them, those waits overlap.
		var sum byte
		for _, at := range batch {
			sum += h.text.from(at)[0]
		}
		runtime.KeepAlive(sum) // or the compiler would leave the loads out
		for _, at := range batch {
			if err := h.text.write(w, at, h.endOf(at)); err != nil {
				return err
			}
		}
	}
	return nil
}
