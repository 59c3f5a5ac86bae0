// Feed writes an endless run of bytes for a statistical test suite to read.
//
//	feed seeds     the first Uint64 of seeds 0, 1, 2, ...
//	feed streams   streams 0 to 255 of seed 1, a Uint64 from each in turn
//	feed lcg32     engine.LCG32, which a sound suite must fail
//
// These are words of package keyed, under New(2026) unless they name another key:
//
//	feed keyed-ids       the ids 0, 1, 2, ...
//	feed keyed-rotated   those ids, rotated left by 29 bits
//	feed keyed-seeds     the id 7 under New(0), New(1), ...
//	feed keyed-subs      each id under Sub(0) to Sub(63) in turn
//	feed keyed-zero      the ids 0, 1, 2, ... under the zero key
package main

import (
	"encoding/binary"
	"log"
	"maps"
	"math/bits"
	"os"
	"slices"
	"strings"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/engine"
	"github.com/widerand/widerand/keyed"
)

func seeds() func() uint64 {
	var r widerand.Rand
	var seed uint64
	return func() uint64 {
		r.Seed(seed)
		seed++
		return r.Uint64()
	}
}

func streams() func() uint64 {
	var all [256]*widerand.Rand
	for i := range all {
		all[i] = widerand.NewStream(1, uint64(i))
	}
	var turn uint8
	return func() uint64 {
		r := all[turn]
		turn++
		return r.Uint64()
	}
}

func lcg32() func() uint64 {
	g := engine.NewLCG32(1)
	return func() uint64 { return uint64(g.Uint32()) | uint64(g.Uint32())<<32 } // in order, once little-endian
}

// counted returns a source whose word number i is word(i).
func counted(word func(i uint64) uint64) func() func() uint64 {
	return func() func() uint64 {
		var next uint64
		return func() uint64 {
			next++
			return word(next - 1)
		}
	}
}

var key = keyed.New(2026)

var sources = map[string]func() func() uint64{
	"seeds": seeds, "streams": streams, "lcg32": lcg32,
	"keyed-ids":     counted(key.Uint64),
	"keyed-rotated": counted(func(i uint64) uint64 { return key.Uint64(bits.RotateLeft64(i, 29)) }),
	"keyed-seeds":   counted(func(i uint64) uint64 { return keyed.New(i).Uint64(7) }),
	"keyed-subs":    counted(func(i uint64) uint64 { return key.Sub(i % 64).Uint64(i / 64) }),
	"keyed-zero":    counted(keyed.Key{}.Uint64),
}

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 || sources[os.Args[1]] == nil {
		log.Fatal("usage: feed ", strings.Join(slices.Sorted(maps.Keys(sources)), "|"))
	}
	next := sources[os.Args[1]]()
	buf := make([]byte, 64<<10)
	for {
		for i := 0; i < len(buf); i += 8 {
			binary.LittleEndian.PutUint64(buf[i:], next())
		}
		if _, err := os.Stdout.Write(buf); err != nil {
			log.Fatal(err)
		}
	}
}
