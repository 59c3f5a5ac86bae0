package constants

// MidpointOffset is what a float in [1, 2) exceeds the midpoint of its cell of (0, 1) by. Adding it to a
// midpoint is exact, and so is taking it away again.
const MidpointOffset = 1 - 0x1p-53

// ToggleRound is how many elements qmckernel.ToggleCycle takes in a round.
const ToggleRound = 16

// BridgePaths is how many paths qmckernel.FillIns takes side by side.
const BridgePaths = 8
