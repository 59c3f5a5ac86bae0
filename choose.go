package widerand

import (
	"encoding/binary"
	"fmt"
	"iter"
	"math/bits"
	"strconv"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
	"github.com/widerand/widerand/internal/support/mem"
)

// Choose returns items[N(r, len(items))]. It panics if items is empty.
func Choose[T any](r *Rand, items []T) T {
	r.stateFor("Choose")
	if len(items) == 0 {
		panic(param.Message("widerand: Choose", "len(items)", 0, "positive"))
	}
	return items[below(r, uint64(len(items)))]
}

// ChooseN returns k of the items, or all if there are fewer, in a new slice and in
// random order: those at the indexes that [Distinct] gives. Every ordered sample is
// equally likely. Its time and memory follow the result. It panics if k < 0.
func ChooseN[T any](r *Rand, items []T, k int) []T {
	r.stateFor("ChooseN")
	if k < 0 {
		panic(param.Message("widerand: ChooseN", "k", k, "at least 0"))
	}
	chosen := make([]T, min(k, len(items)))
	if len(chosen) == 0 {
		return chosen
	}
	var few [fewDistinct]uint64
	indexes := few[:]
	if len(chosen) > len(few) {
		loan := scratch64.Get(len(chosen))
		defer scratch64.Put(loan)
		indexes = *loan
	}
	Distinct(r, indexes[:len(chosen)], uint64(len(items)))
	for i := range chosen {
		chosen[i] = items[indexes[i]]
	}
	return chosen
}

// ChooseSeq is [ChooseN] for a sequence of any length, which it reads once, to its end, unless k is
// 0. Every ordered sample is equally likely here too, but a seed gives another sample than
// ChooseN's. Its memory follows the result. seq may use r too. It panics if k < 0.
//
// The sample is repeatable only if the order of seq is. That of a map is not, so pass
// slices.Values(slices.Sorted(maps.Keys(m))) in place of maps.Keys(m).
func ChooseSeq[T any](r *Rand, seq iter.Seq[T], k int) []T {
	return inline.Seq(func() []T { // so that the compiler can merge this loop with that of seq
		p := reservoir[T]{k: checkChooseSeq(r, seq == nil, k), chosen: []T{}}
		skip := uint64(0)
		if k > 0 {
			seq(func(v T) bool {
				skip--
				if int64(skip) < 0 {
					skip = p.offer(r, v)
				}
				return true
			})
		}
		return p.chosen
	})
}

//go:noinline
func checkChooseSeq(r *Rand, isNil bool, k int) uint64 {
	r.stateFor("ChooseSeq")
	if k < 0 {
		panic(param.Message("widerand: ChooseSeq", "k", k, "at least 0"))
	}
	if isNil {
		panic("widerand: ChooseSeq: seq is nil")
	}
	return uint64(k)
}

// A reservoir is the first k places of a shuffle that grows an element at a time:
// element number t moves to a place below t, and what was there moves to the end.
//
// Far into the sequence few elements land in those places. So only one in 2^thinning
// is a candidate, and a candidate's chance is that many times as large.
type reservoir[T any] struct {
	chosen   []T
	k        uint64
	count    uint64 // of the elements before the next candidate
	thinning uint
}

// offer takes a candidate, and returns how many elements come before the next.
func (p *reservoir[T]) offer(r *Rand, v T) (skip uint64) {
	p.count++
	place := below(r, p.count) >> (p.thinning & 63)
	if p.count <= p.k {
		p.chosen = append(p.chosen, v)
		p.chosen[p.count-1] = p.chosen[place]
	}
	if place < p.k {
		p.chosen[place] = v
	}
	if p.count>>4 >= p.k {
		skip, p.thinning = nextCandidate(r, p.count>>8 >= p.k)
		p.count += skip
	}
	return skip
}

// nextCandidate returns how many groups of 4 random bits, or of 8 if far, come before one that is
// all zeros.
func nextCandidate(r *Rand, far bool) (skip uint64, width uint) {
	ones := uint64(0x1111111111111111)
	log := uint(2)
	if far {
		ones, log = 0x0101010101010101, 3
	}
	for width = 1 << log; ; skip += 64 >> log {
		// The lowest group that borrows is the first that is 0.
		x := r.Uint64()
		if zeros := (x - ones) &^ x & (ones << (width - 1)); zeros != 0 {
			return skip + uint64(bits.TrailingZeros64(zeros))>>log, width
		}
	}
}

// FillFrom fills dst with items[N(r, len(items))], drawn anew for each element:
// a random string, or a sample with replacement. It panics if items is empty or
// overlaps dst.
func FillFrom[T any](r *Rand, dst, items []T) {
	s := r.stateFor("FillFrom")
	if len(items) == 0 {
		panic(param.Message("widerand: FillFrom", "len(items)", 0, "positive"))
	}
	if mem.Overlap(dst, items) {
		panic(fmt.Sprintf("widerand: FillFrom: items (length %d) overlaps dst (length %d)", len(items), len(dst)))
	}
	switch n := len(items); {
	case mem.Size[T]() == 1 && n <= 256:
		fillFromBytes(s, mem.As[byte](dst), mem.As[byte](items))
	case n <= stream.MaxBound32 && len(dst) >= 32:
		var batch [192]uint32
		for len(dst) > 0 {
			indexes := batch[:min(len(batch), len(dst))]
			fillBelow32(s, indexes, 0, uint32(n))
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

// String returns n characters, each drawn from the runes of alphabet as [FillFrom] would. It is not
// for tokens or passwords, because its output can be predicted: use [crypto/rand.Text] for those. A
// character that is in the alphabet twice comes twice as often. For an ASCII alphabet it allocates
// once. Every call reads the whole alphabet, so for many strings from a long one, pass its runes to
// FillFrom. It panics if n < 0, or if alphabet is empty or not valid UTF-8.
func String(r *Rand, n int, alphabet string) string {
	r.stateFor("String")
	letters := unsafe.Slice(unsafe.StringData(alphabet), len(alphabet)) // sound: they are only read
	switch {
	case n < 0:
		panic(param.Message("widerand: String", "n", n, "at least 0"))
	case alphabet != "" && isASCII(letters):
		text := make([]byte, n)
		if n < minFilledString {
			for i := range text {
				text[i] = letters[below(r, uint64(len(letters)))]
			}
		} else {
			FillFrom(r, text, letters)
		}
		return unsafe.String(unsafe.SliceData(text), n) // sound: nothing else refers to text
	case alphabet == "" || !utf8.ValidString(alphabet):
		panic(param.Message("widerand: String", "alphabet", strconv.Quote(alphabet), "valid UTF-8 and not empty"))
	}
	var text strings.Builder
	text.Grow(n)
	var batch [128]rune
	for runes := []rune(alphabet); n > 0; n -= len(batch) {
		picked := batch[:min(n, len(batch))]
		FillFrom(r, picked, runes)
		for _, c := range picked {
			text.WriteRune(c)
		}
	}
	return text.String()
}

// minFilledString is the shortest string that repays the calls of a fill.
const minFilledString = 16

// isASCII reads 8 bytes at a time, since a short string takes less time to draw than its alphabet
// takes to decode.
func isASCII(text []byte) bool {
	var all uint64
	if len(text) < 8 {
		for _, b := range text {
			all |= uint64(b)
		}
		return all < utf8.RuneSelf
	}
	all = binary.LittleEndian.Uint64(text[len(text)-8:]) // which may overlap the word before
	for at := 0; at < len(text)-8; at += 8 {
		all |= binary.LittleEndian.Uint64(text[at : at+8])
	}
	const topBits = 0x8080808080808080
	return all&topBits == 0
}

// fillFromBytes writes indexes into dst and translates them there, a piece at a
// time so that they are still in the cache.
func fillFromBytes(s *state, dst, items []byte) {
	if len(dst) >= kernel.TranslateGroup {
		var table [256]byte
		copy(table[:], items)
		for len(dst) >= kernel.TranslateGroup {
			piece := dst[:min(len(dst), 16<<10)&^(kernel.TranslateGroup-1)]
			fillBelow32(s, piece, 0, uint32(len(items)))
			kernel.Translate(piece, &table, uint32(len(items)))
			dst = dst[len(piece):]
		}
	}
	fillBelow32(s, dst, 0, uint32(len(items)))
	for i, j := range dst {
		dst[i] = items[j]
	}
}
