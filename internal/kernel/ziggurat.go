package kernel

import "github.com/widerand/widerand/internal/support/mem"

// A ziggurat's table has the width of each layer, and a length that is a power of
// two up to 2^11. Of a draw, the lowest bits choose the layer, bit 11 is the sign,
// and the top 52 are the magnitude. So that one look-up serves, the low 16 bits of
// a width double as its threshold: a draw whose top 16 bits are below them lies
// under the curve at any height.

// Propose returns the magnitude that the draw x proposes, and whether it is sure
// to be accepted. The table must not be empty.
func Propose(table []float64, x uint64) (z float64, sure bool) {
	width := &table[x&uint64(len(table)-1)]
	return float64(Midpoint(x) * *width), IsSure(width, x)
}

// IsSure reports whether the draw x is sure to be accepted in the layer of that width.
func IsSure(width *float64, x uint64) bool { return x>>48 < mem.Bits(width)&0xffff }

// Midpoint returns (m + 1/2) * 2^-52, where m is the top 52 bits of x.
func Midpoint(x uint64) float64 { return float64(float64(int64(x>>11|1)) * 0x1p-53) }

// Signed returns z, which is positive, with the sign that the draw x gives it.
func Signed(z float64, x uint64) float64 { return float64(z * signs[x>>11&1]) }

var signs = [2]float64{1, -1}

func normalsGo[F Float](dst []F, src []uint64, table []float64, mean, stddev float64) int {
	dst = dst[:len(src)]
	for i, x := range src {
		x = mem.Little(x)
		z, sure := Propose(table, x)
		if !sure {
			return i
		}
		dst[i] = F(mean + float64(Signed(z, x)*stddev))
	}
	return len(src)
}

func exponentialsGo[F Float](dst []F, src []uint64, table []float64, rate float64) int {
	dst = dst[:len(src)]
	for i, x := range src {
		z, sure := Propose(table, mem.Little(x))
		if !sure {
			return i
		}
		dst[i] = F(z / rate)
	}
	return len(src)
}

func scaledExponentialsGo[F Float](dst []F, src []uint64, table []float64, mean float64) int {
	dst = dst[:len(src)]
	for i, x := range src {
		z, sure := Propose(table, mem.Little(x))
		if !sure {
			return i
		}
		dst[i] = F(z * mean)
	}
	return len(src)
}

func firstPassNormalsGo[F Float](
	dst []F, src []uint64, table []float64, mean, stddev float64, l *Lanes, finished *Finished,
) {
	firstPass(src, l, finished, func(at int) int {
		return normalsGo(dst[at:], src[at:], table, mean, stddev)
	})
}

func firstPassExponentialsGo[F Float](
	dst []F, src []uint64, table []float64, rate float64, l *Lanes, finished *Finished,
) {
	firstPass(src, l, finished, func(at int) int {
		return exponentialsGo(dst[at:], src[at:], table, rate)
	})
}

func firstPassScaledExponentialsGo[F Float](
	dst []F, src []uint64, table []float64, mean float64, l *Lanes, finished *Finished,
) {
	firstPass(src, l, finished, func(at int) int {
		return scaledExponentialsGo(dst[at:], src[at:], table, mean)
	})
}
