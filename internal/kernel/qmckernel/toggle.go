// Package qmckernel has the kernels of package qmc. They keep the rules of package kernel.
//
// A coordinate of a Sobol point is the midpoint of one of 2^52 cells of (0, 1). The number of that cell is
// linear over GF(2) in the point's index, so any point is any other with some bits flipped.
package qmckernel

import (
	"math"
	"math/bits"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/constants"
)

// Round is how many elements ToggleCycle takes at a time.
const Round = constants.ToggleRound

// Midpoint returns the middle of a cell, whose number is under 2^52.
func Midpoint(cell uint64) float64 {
	return math.Float64frombits(math.Float64bits(1)|cell) - constants.MidpointOffset
}

// Toggle flips the bits of a midpoint's cell that are set in mask, which is under 2^52. The sum is
// in [1, 2), where the cell is a float's fraction.
func Toggle(midpoint float64, mask uint64) float64 {
	raised := math.Float64bits(midpoint + constants.MidpointOffset)
	return math.Float64frombits(raised^mask) - constants.MidpointOffset
}

// ToggleAlike sets dst[i] to the Toggle of from[i] by mask.
func ToggleAlike(dst, from []float64, mask uint64) {
	whole := len(dst) &^ (kernel.Group - 1)
	if whole > 0 {
		toggleAlike(dst[:whole], from, mask)
	}
	toggleAlikeGo(dst[whole:], from[whole:], mask)
}

func toggleAlikeGo(dst, from []float64, mask uint64) {
	from = from[:len(dst)]
	for i := range dst {
		dst[i] = Toggle(from[i], mask)
	}
}

// ToggleEach sets dst[i] to the Toggle of from[i] by masks[i]. dst may be from.
func ToggleEach(dst, from []float64, masks []uint64) {
	from, masks = from[:len(dst)], masks[:len(dst)]
	whole := len(dst) &^ (Round - 1)
	if whole > 0 {
		toggleRounds(dst[:whole], from, masks, math.MaxInt32, Round) // a period that is never reached
	}
	for i := whole; i < len(dst); i++ {
		dst[i] = Toggle(from[i], masks[i])
	}
}

// ToggleCycle sets dst[i] to the Toggle of cycle[i%period] by masks[i]. cycle must go on repeating
// for Round-1 elements after its first period, so that a round can start anywhere in that.
func ToggleCycle(dst, cycle []float64, masks []uint64, period int) {
	cycle, masks = cycle[:period+Round-1], masks[:len(dst)]
	whole := len(dst) &^ (Round - 1)
	place := 0
	if whole > 0 {
		place = toggleRounds(dst[:whole], cycle, masks, uint64(period), uint64(Round%uint32(period)))
	}
	for i := whole; i < len(dst); i++ {
		dst[i] = Toggle(cycle[place+i-whole], masks[i])
	}
}

func toggleRoundsGo(dst, cycle []float64, masks []uint64, period, stride uint64) int {
	var place uint64
	for ; len(dst) > 0; dst, masks = dst[Round:], masks[Round:] {
		out, from, flips := (*[Round]float64)(dst), (*[Round]float64)(cycle[place:]), (*[Round]uint64)(masks)
		for i := range out {
			out[i] = Toggle(from[i], flips[i])
		}
		place += stride
		if place >= period {
			place -= period
		}
	}
	return int(place)
}

// ToggleRows sets dst[i] to the Toggle of from[i] by element i of each row whose bit is set in chosen.
// A row is as long as dst, which is one or more whole rounds. dst may be from.
func ToggleRows(dst, from []float64, rows []uint64, chosen uint64) {
	if chosen == 0 {
		copy(dst, from)
		return
	}
	toggleRows(dst, from[:len(dst)], rows[:bits.Len64(chosen)*len(dst)], chosen)
}

func toggleRowsGo(dst, from []float64, rows []uint64, chosen uint64) {
	for ; chosen != 0; chosen &= chosen - 1 {
		ToggleEach(dst, from, rows[bits.TrailingZeros64(chosen)*len(dst):])
		from = dst
	}
}
