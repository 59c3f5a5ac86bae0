package qmckernel

import (
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/support/mem"
)

// Paths is how many paths of a Brownian bridge go through FillIns side by side.
const Paths = constants.BridgePaths

// A FillIn sets a path at one time, given its values at an earlier and a later one. The three are indexes.
type FillIn struct {
	At, Left, Right                 int64
	LeftWeight, RightWeight, Stddev float64
}

// Value returns the path's value, given those at the two other times and a standard normal value.
func (f *FillIn) Value(left, right, z float64) float64 {
	return arith.MulAdd(f.RightWeight, right, arith.MulAdd(f.LeftWeight, left, float64(f.Stddev*z)))
}

// FillIns carries out the steps in order, on Paths paths at once. paths has a run of that many values for each
// time, and z one for each step. There is at least one step, and their indexes lie within paths.
func FillIns(paths, z []float64, steps []FillIn) {
	fillIns(paths, z[:len(steps)*Paths], mem.FromBytes[uint64](mem.Bytes(steps)))
}

func fillInsGo(paths, z []float64, table []uint64) {
	at, normals := mem.Regroup[[Paths]float64](paths), mem.Regroup[[Paths]float64](z)
	for i, f := range mem.Regroup[FillIn](table) {
		for lane, x := range normals[i] {
			at[f.At][lane] = f.Value(at[f.Left][lane], at[f.Right][lane], x)
		}
	}
}
