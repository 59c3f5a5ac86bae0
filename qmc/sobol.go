package qmc

import (
	"fmt"
	"math/bits"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel/qmckernel"
	"github.com/widerand/widerand/internal/numeric/gf2"
	"github.com/widerand/widerand/internal/state/stream"
)

const (
	maxDim    = 100_000
	maxPoints = 1 << digits
)

// Sobol is a scrambled Sobol' sequence: 2^52 points in the unit cube, numbered from 0. Each point on
// its own is uniform, so an average over points is unbiased, and the spread of that average over
// several Sobols gives its error. Take a power of two of points, starting from a multiple of that.
// Each coordinate then has exactly one point in each of that many equal strata. The first
// coordinates are the most even together, so give them to the inputs that matter most.
//
// A coordinate has 52 bits, and is never 0 or 1. It is Faure and Lemieux's irreducible Sobol'
// sequence, with Matoušek's linear scrambling, so its points differ from SciPy's.
//
// A Sobol is read-only, so goroutines can share it, and its methods do not allocate. They reach any point
// in at most 52 steps, so workers can each take a range of their own.
type Sobol struct {
	dim    int
	origin []float64 // point 0

	// directions has the direction numbers: dim words for each bit of the Gray code of a point's index. Where that bit is set, they
	// flip bits of the origin.
	directions []uint64

	blocks *blocks // or nil, if a point alone is long enough for a kernel
}

// NewSobol returns a sequence in dim dimensions, from 1 to 100,000, which r scrambles. With more
// dimensions from the same state of r, the first ones stay as they were. It takes about 420 bytes
// for each dimension, and at most 50 KiB more.
func NewSobol(r *widerand.Rand, dim int) (*Sobol, error) {
	const fn = "qmc: NewSobol"
	(*stream.State)(r).For(fn)
	if dim < 1 || dim > maxDim {
		return nil, param.Error(fn, "dim", dim, "from 1 to 100000")
	}
	s := &Sobol{dim: dim, origin: make([]float64, dim), directions: make([]uint64, digits*dim)}
	for j, p := range polynomials(dim) {
		s.origin[j] = qmckernel.Midpoint(r.Uint64() >> (64 - digits))
		var draws [digits - 1]uint64
		widerand.Fill(r, draws[:])
		rows := gf2.GeneratingRows(p)
		for bit, column := range scrambledColumns(&rows, &draws) {
			s.directions[bit*dim+j] = column
		}
	}
	if dim <= maxBlockDim {
		s.blocks = newBlocks(s)
	}
	return s, nil
}

// Dim returns the number of coordinates of a point.
func (s *Sobol) Dim() int {
	s.mustBeBuilt("qmc: Dim")
	return s.dim
}

// Fill fills dst with the points first, first+1 and so on, one after another. It panics unless
// len(dst) is a multiple of the dimension, or if the points would pass the end of the sequence.
func (s *Sobol) Fill(dst []float64, first uint64) {
	const fn = "qmc: Fill"
	s.mustBeBuilt(fn)
	mustBeWhole(fn, len(dst), "dim", s.dim)
	mustBeInRange(fn, first, len(dst)/s.dim)
	switch {
	case len(dst) == 0:
	case s.blocks != nil:
		s.blocks.fill(dst, first)
	default:
		s.fillByPoints(dst, first)
	}
}

// fillByPoints makes each point from the one before, as Antonov and Saleev do.
func (s *Sobol) fillByPoints(dst []float64, index uint64) {
	point := dst[:s.dim]
	copy(point, s.origin)
	for code := gray(index); code != 0; code &= code - 1 {
		qmckernel.ToggleEach(point, point, s.directionsAt(bits.TrailingZeros64(code)))
	}
	for rest := dst[s.dim:]; len(rest) > 0; rest = rest[s.dim:] {
		index++
		next := rest[:s.dim]
		qmckernel.ToggleEach(next, point, s.directionsAt(bits.TrailingZeros64(index)))
		point = next
	}
}

// FillCoordinate fills dst with coordinate j, counted from 0, of the points first, first+1 and so on. It
// panics unless j is under the dimension, or if the points would pass the end of the sequence.
func (s *Sobol) FillCoordinate(dst []float64, j int, first uint64) {
	const fn = "qmc: FillCoordinate"
	s.mustBeBuilt(fn)
	if j < 0 || j >= s.dim {
		panic(param.Message(fn, "j", j, fmt.Sprint("from 0 to dim - 1 = ", s.dim-1)))
	}
	mustBeInRange(fn, first, len(dst))
	if len(dst) == 0 {
		return
	}

	// Up to the end of the first aligned run of minRun points, each value comes from the one before.
	const minRun, maxRun = 16, 512
	x := qmckernel.Toggle(s.origin[j], s.flips(j, first))
	dst[0] = x
	done := min(len(dst), minRun+int(-first%minRun))
	var flipped uint64
	for i := 1; i < done; i++ {
		flipped ^= s.directions[bits.TrailingZeros64(first+uint64(i))*s.dim+j]
		dst[i] = qmckernel.Toggle(x, flipped)
	}
	// From there on, an aligned run is the run before it with the same bits flipped in every value.
	// Runs grow as the values so far allow, but no further than the nearest cache holds with ease.
	for done < len(dst) {
		index := first + uint64(done)
		run := 1 << min(bits.TrailingZeros64(index|maxRun), bits.Len(uint(done))-1)
		n := min(run, len(dst)-done)
		qmckernel.ToggleAlike(dst[done:][:n], dst[done-run:], s.flips(j, index^(index-uint64(run))))
		done += n
	}
}

// gray returns the reflected binary code of an index. Neighbouring indexes differ in one bit of it.
func gray(index uint64) uint64 { return index ^ index>>1 }

func (s *Sobol) directionsAt(bit int) []uint64 { return s.directions[bit*s.dim:][:s.dim] }

// flips returns the bits of coordinate j in which two points differ, given the exclusive or of their
// indexes.
func (s *Sobol) flips(j int, difference uint64) (mask uint64) {
	for code := gray(difference); code != 0; code &= code - 1 {
		mask ^= s.directions[bits.TrailingZeros64(code)*s.dim+j]
	}
	return mask
}

func (s *Sobol) mustBeBuilt(fn string) {
	if s == nil || s.dim == 0 {
		panic(stream.Misuse(fn, s == nil, true))
	}
}

// mustBeWhole panics unless the length of dst is a multiple of the size that has the given name.
func mustBeWhole(fn string, length int, name string, size int) {
	if length%size != 0 {
		panic(param.Message(fn, "len(dst)", length, fmt.Sprintf("a multiple of %s = %d", name, size)))
	}
}

func mustBeInRange(fn string, first uint64, points int) {
	if first > maxPoints || uint64(points) > maxPoints-first {
		rule := fmt.Sprintf("at most 2^52 - %d, since the sequence has 2^52 points", points)
		panic(param.Message(fn, "first", first, rule))
	}
}
