package eachkernel

import "github.com/widerand/widerand/internal/support/mem"

// A Pair is the two words of an element, as they lie in the stream.
type Pair [2]uint64

// Pairs returns src as a Pair for each element.
func Pairs(src []uint64) []Pair { return mem.Regroup[Pair](src) }

func (p *Pair) words() (x, y uint64) { return mem.Little(p[0]), mem.Little(p[1]) }

// WordsAt returns the two words of element i.
func WordsAt(src []uint64, i int) (x, y uint64) { return (*Pair)(src[2*i:]).words() }
