package inversion

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// A sample is a point with its log-density.
type sample struct{ x, log float64 }

func byPoint(a, b sample) int { return cmp.Compare(a.x, b.x) }

// A userFunction is a user's log-density. It reads NaN and +Inf as the overflow of a formula, which counts as
// no mass, and notes where they came.
type userFunction struct {
	logDensity func(float64) float64
	points     []float64 // the function may be called strictly between two of them
	calls      int
	overflows  []sample
}

func (f *userFunction) at(x float64) float64 {
	f.calls++
	log := arith.Unfused(f.logDensity(x))
	if !(log <= math.MaxFloat64) {
		f.overflows = append(f.overflows, sample{x, log})
		return math.Inf(-1)
	}
	return log
}

func (f *userFunction) mayCall(x float64) bool {
	at, isPoint := slices.BinarySearch(f.points, x)
	return !isPoint && at > 0 && at < len(f.points)
}

func (f *userFunction) sampleAt(x float64) sample { return sample{x, f.at(x)} }

// maxLostMass is the share of the mass that a formula's overflow or noise may hide. It is under the promised
// accuracy.
const maxLostMass = 0x1p-36

// checkOverflows returns an error if the function has overflowed where the model shows that mass would be,
// and more of it than the function's noise moves anyway.
//
// That mass is estimated from the neighbourhood of each run of overflows. The density there is taken to go on
// across the run, but for no farther than the distance to the nearest point that lies past some mass.
func (f *userFunction) checkOverflows(m *model, noise float64) error {
	slices.SortFunc(f.overflows, byPoint)
	below := func(x float64) float64 {
		mass, _ := m.massAt(Value{Base: x}, Lower)
		return float64(mass * (1.0 / unit))
	}
	const noMass = 0x1p-50 // as between two overflows of one run
	for rest := f.overflows; len(rest) > 0; {
		start := below(rest[0].x)
		length := sort.Search(len(rest), func(i int) bool { return below(rest[i].x) > start+noMass })
		ends := [2]sample{rest[0], rest[length-1]}
		rest = rest[length:]
		run := interval{ends[Lower].x, ends[Upper].x}
		if run.hi-run.lo <= poleReach*run.spacing() { // such as 0/0 at one point, or the last floats of a pole
			continue
		}
		for side, sign := range [...]float64{Lower: -1, Upper: 1} {
			edge, extent := ends[side].x, run.hi-run.lo
			for _, point := range f.points {
				if sign*(below(point)-below(edge)) > noMass {
					extent = min(extent, math.Abs(point-edge))
				}
			}
			neighbour := arith.MulAdd(sign/surveyResolution, extent, edge)
			if math.Abs(below(neighbour)-below(edge))*surveyResolution > max(maxLostMass, noise) {
				const text = "logDensity(%v) = %v, but it must be finite or -Inf where the density has mass"
				return fmt.Errorf(text, edge, ends[side].log)
			}
		}
	}
	return nil
}
