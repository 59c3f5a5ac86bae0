// Feed writes an endless run of bytes for a statistical test suite to read.
//
//	feed seeds     the first Uint64 of seeds 0, 1, 2, ...
//	feed streams   streams 0 to 255 of seed 1, a Uint64 from each in turn
//	feed lcg32     engine.LCG32, which a sound suite must fail
package main

import (
	"encoding/binary"
	"log"
	"os"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/engine"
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

func main() {
	log.SetFlags(0)
	sources := map[string]func() func() uint64{"seeds": seeds, "streams": streams, "lcg32": lcg32}
	if len(os.Args) != 2 || sources[os.Args[1]] == nil {
		log.Fatal("usage: feed seeds|streams|lcg32")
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
