package qmc

import (
	"fmt"
	"math"

	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/qmckernel"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// Bridge turns standard normal values into paths of a standard Brownian motion, by Lévy's
// construction. The first value sets the end of a path, the next its middle, and the later ones fill
// in by halving. So the first few values, for which Sobol points are the most even, decide most of
// the path's shape.
//
// A Bridge is read-only, so goroutines can share it.
type Bridge struct {
	length int     // of a path
	last   float64 // the standard deviation at the last time
	fills  []qmckernel.FillIn

	startsAtZero bool // the first time is 0, and the rest of the fields describe the other times
}

// NewBridge prepares paths that start from 0 at time 0, and are seen at the given times. There must
// be at least one, and they must be finite, at least 0 and strictly ascending. If the first is 0, a path is
// 0 there, and its last normal value goes unused. It does not keep the slice.
func NewBridge(times []float64) (*Bridge, error) {
	const fn = "qmc: NewBridge"
	if len(times) == 0 {
		return nil, param.Error(fn, "len(times)", 0, "at least 1")
	}
	for i, t := range times {
		v := param.NotNegative("times", t)
		if v == nil && i > 0 && t <= times[i-1] {
			v = param.Need(false, "times", t, fmt.Sprint("over ", param.Element("times", i-1), " = ", times[i-1]))
		}
		if v != nil {
			return nil, v.At(i).In(fn)
		}
	}

	b := &Bridge{length: len(times), startsAtZero: times[0] == 0}
	if b.startsAtZero {
		times = times[1:]
	}
	if len(times) == 0 {
		return b, nil
	}

	// The gaps between known times are halved in the order in which they arise, so each level comes whole.
	end := len(times) - 1
	b.last, b.fills = math.Sqrt(times[end]), make([]qmckernel.FillIn, 0, end)
	b.halve(times, start, int64(end))
	for i := 0; i < len(b.fills); i++ {
		f := b.fills[i]
		b.halve(times, f.Left, f.At)
		b.halve(times, f.At, f.Right)
	}
	for i := range b.fills {
		if f := &b.fills[i]; f.Left == start { // the path is 0 there, so any known value serves with no weight
			f.Left, f.LeftWeight = f.Right, 0
		}
	}
	return b, nil
}

// start is the index of time 0.
const start = -1

// halve adds the middle one of the times between two indexes, if there are any.
func (b *Bridge) halve(times []float64, left, right int64) {
	if right-left < 2 {
		return
	}
	at := left + (right-left)/2
	var leftTime float64
	if left != start {
		leftTime = times[left]
	}
	before, after, whole := times[at]-leftTime, times[right]-times[at], times[right]-leftTime
	// The variance is before * after / whole. In this order nothing overflows or underflows.
	stddev := float64(math.Sqrt(min(before, after)) * math.Sqrt(max(before, after)/whole))
	b.fills = append(b.fills, qmckernel.FillIn{
		At: at, Left: left, Right: right, LeftWeight: after / whole, RightWeight: before / whole, Stddev: stddev,
	})
}

// Fill makes a path from each len(times) values of z, and writes it to the same place in dst. If
// those values are independent and standard normal, a path's values at the times s and t have the
// covariance min(s, t).
//
// dst may be z. It panics if the two overlap in any other way, if their lengths differ, or if they
// do not hold whole paths. Once warm, it does not allocate.
func (b *Bridge) Fill(dst, z []float64) {
	const fn = "qmc: Fill"
	if b == nil || b.length == 0 {
		panic(stream.Misuse(fn, b == nil, true))
	}
	n := b.length
	if len(z) != len(dst) {
		panic(param.Message(fn, "len(z)", len(z), fmt.Sprint("len(dst) = ", len(dst))))
	}
	mustBeWhole(fn, len(dst), "len(times)", n)
	if mem.OverlapsPartly(mem.Bytes(dst), mem.Bytes(z)) {
		panic(param.Overlap(fn, "z"))
	}
	if kernel.HasTranspose() && len(b.fills) >= minSideBySide && n <= maxSideBySide {
		done := len(dst) - len(dst)%(n*qmckernel.Paths)
		b.fillSideBySide(dst[:done], z[:done])
		dst, z = dst[done:], z[done:]
	}
	if !mem.Overlap(dst, z) {
		for at := 0; at < len(dst); at += n {
			b.fillPath(dst[at:][:n], z[at:][:n])
		}
		return
	}
	loan := floats.Get(n)
	kept := (*loan)[:n]
	for at := 0; at < len(dst); at += n {
		copy(kept, z[at:])
		b.fillPath(dst[at:][:n], kept)
	}
	floats.Put(loan)
}

// Paths go side by side if they have enough steps to repay the calls, and few enough for a group to fit a cache.
const minSideBySide, maxSideBySide = 3, 1 << 14

// fillSideBySide is Fill for whole groups of paths. Each group is transposed, so that a vector has one time of all
// its paths.
func (b *Bridge) fillSideBySide(dst, z []float64) {
	if len(dst) == 0 {
		return
	}
	const paths = qmckernel.Paths
	size := b.length * paths
	loan := floats.Get(2 * size)
	normals, byTime := (*loan)[:size], (*loan)[size:]
	clear(byTime[:paths]) // for time 0, if that is among the times
	later := byTime[mem.Bit(b.startsAtZero)*paths:]
	for at := 0; at < len(dst); at += size {
		kernel.Transpose(normals, z[at:][:size], paths)
		for lane, x := range normals[:paths] {
			byTime[size-paths+lane] = float64(b.last * x)
		}
		qmckernel.FillIns(later, normals[paths:], b.fills)
		kernel.Transpose(dst[at:], byTime, b.length)
	}
	floats.Put(loan)
}

func (b *Bridge) fillPath(path, z []float64) {
	if b.startsAtZero {
		path[0] = 0
		path = path[1:]
		if len(path) == 0 {
			return
		}
	}
	path[len(path)-1] = float64(b.last * z[0])
	fills := b.fills
	z = z[1:][:len(fills)]
	for i := range fills {
		f := &fills[i]
		path[f.At] = f.Value(path[f.Left], path[f.Right], z[i])
	}
}
