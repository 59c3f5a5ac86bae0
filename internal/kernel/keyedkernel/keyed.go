// Package keyedkernel has the hash behind package keyed, and its kernels with their twins.
// They are kernels of columns, as package kernel describes them.
package keyedkernel

import "github.com/widerand/widerand/internal/kernel"

// Word returns the first word of an id under the key (a, b). Adding j times
// constants.GoldenIncrement to b gives word j.
//
// One finaliser alone fails tests of randomness on consecutive ids. The last sum keeps the hash from being
// a bijection, which would never repeat a word as true randomness does.
func Word(a, b, id uint64) uint64 {
	y := kernel.Finalize(a + id)
	return kernel.Finalize(y+b) + y
}

func wordsGo(dst, ids []uint64, a, b uint64) {
	for i, id := range ids {
		dst[i] = Word(a, b, id)
	}
}

func midpointsGo(dst []float64, ids []uint64, a, b uint64) {
	for i, id := range ids {
		dst[i] = kernel.Midpoint(Word(a, b, id))
	}
}
