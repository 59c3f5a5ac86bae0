package kernel

import "github.com/widerand/widerand/internal/support/mem"

// spread holds the bits of each byte, lowest first.
var spread = func() (table [256][8]bool) {
	for b := range table {
		for i := range 8 {
			table[b][i] = b>>i&1 != 0
		}
	}
	return table
}()

// SpreadBits fills dst, at most 64 long, with the bits of w, lowest first.
func SpreadBits(dst []bool, w uint64) {
	if len(dst) < 8 {
		for i := range dst {
			dst[i] = w&1 != 0
			w >>= 1
		}
		return
	}
	last := len(dst) - 8 // the last group may overlap the one before it
	*(*[8]bool)(dst[last:]) = spread[byte(w>>(last&63))]
	for i := 0; i < last; i += 8 {
		*(*[8]bool)(dst[i : i+8]) = spread[byte(w)]
		w >>= 8
	}
}

// boolsGo writes the 64 bits of each draw, lowest first.
func boolsGo(dst []bool, src []uint64) {
	for i, x := range src {
		w := mem.Little(x)
		out := (*[64]bool)(dst[64*i:])
		*(*[8]bool)(out[0:]) = spread[byte(w)]
		*(*[8]bool)(out[8:]) = spread[byte(w>>8)]
		*(*[8]bool)(out[16:]) = spread[byte(w>>16)]
		*(*[8]bool)(out[24:]) = spread[byte(w>>24)]
		*(*[8]bool)(out[32:]) = spread[byte(w>>32)]
		*(*[8]bool)(out[40:]) = spread[byte(w>>40)]
		*(*[8]bool)(out[48:]) = spread[byte(w>>48)]
		*(*[8]bool)(out[56:]) = spread[byte(w>>56)]
	}
}
