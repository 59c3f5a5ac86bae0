package decl

// The layout of kernel.Lanes, in bytes.
const (
	StepBytes = 128
	OffsetA   = 0
	OffsetB   = StepBytes
	OffsetC   = 2 * StepBytes
	OffsetW   = 3 * StepBytes
)

// CacheLine is the unit of a non-temporal store, in bytes.
const CacheLine = 64

// Rotation is the byte shuffle that rotates 64-bit elements left by 24 bits, as a step of sfc64 does.
var Rotation = []uint64{0x0403020100070605, 0x0c0b0a09080f0e0d}
