package widerand

import (
	"fmt"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/mem"
)

// FillFrom fills dst with items[N(r, len(items))], drawn anew for each element:
// a random string, or a sample with replacement. It panics if items is empty or
// overlaps dst.
func FillFrom[T any](r *Rand, dst, items []T) {
	s := r.use("FillFrom")
	if len(items) == 0 {
		panic(mistake("FillFrom", "len(items)", 0, "positive"))
	}
	if mem.Overlap(dst, items) {
		panic(fmt.Sprintf("widerand: FillFrom: items (length %d) overlaps dst (length %d)", len(items), len(dst)))
	}
	switch n := len(items); {
	case mem.Size[T]() == 1 && n <= 256:
		fillFromBytes(s, mem.As[byte](dst), mem.As[byte](items))
	case n <= maxNarrow && len(dst) >= 32:
		var batch [192]uint32
		for len(dst) > 0 {
			indexes := batch[:min(len(batch), len(dst))]
			fillNarrow(s, indexes, 0, uint32(n))
			out := dst[:len(indexes)]
			for i, j := range indexes {
				out[i] = items[j]
			}
			dst = dst[len(indexes):]
		}
	default:
		for i := range dst {
			dst[i] = items[below(r, uint64(n))]
		}
	}
}

// fillFromBytes writes indexes into dst and translates them there, a piece at a
// time so that they are still in the cache.
func fillFromBytes(s *state, dst, items []byte) {
	if len(dst) >= kernel.TranslateGroup {
		var table [256]byte
		copy(table[:], items)
		for len(dst) >= kernel.TranslateGroup {
			piece := dst[:min(len(dst), 16<<10)&^(kernel.TranslateGroup-1)]
			fillNarrow(s, piece, 0, uint32(len(items)))
			kernel.Translate(piece, &table, uint32(len(items)))
			dst = dst[len(piece):]
		}
	}
	fillNarrow(s, dst, 0, uint32(len(items)))
	for i, j := range dst {
		dst[i] = items[j]
	}
}
