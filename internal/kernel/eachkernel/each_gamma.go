package eachkernel

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/support/mem"
)

// A cube is a gamma value of scale 1 from Marsaglia and Tsang's method, which package variate
// explains. For a shape under 1 it is one of shape+1, and must then be multiplied by a boost, U^(1/shape).
// The word x gives the normal value of the first try. The word y gives U from its top 52 bits,
// and from its lowest 12 the leading bits of the uniform value that accepts the try.

// OffsetShape returns Marsaglia and Tsang's d, which is shape - 1/3. For a shape under 1, it is the
// d of shape+1.
func OffsetShape(shape float64) float64 {
	return shape + shapeOffsets[mem.Bit(shape < 1)] // a branch would often be mispredicted
}

var shapeOffsets = [2]float64{-1.0 / 3, 2.0 / 3}

// CoarseStep is the spacing of the values of CoarseUniform.
const CoarseStep = 1.0 / 4096

// CoarseUniform returns the lowest 12 bits of y as a value in [0, 1): the leading bits of the
// uniform value that accepts a try.
func CoarseUniform(y uint64) float64 { return float64(float64(int64(y&4095)) * CoarseStep) }

// Cube returns the gamma value of scale 1 that an accepted w stands for.
func Cube(w, shape float64) float64 {
	if shape < constants.LargeShape {
		return variate.Cube(OffsetShape(shape), w)
	}
	return variate.Deviation(OffsetShape(shape), w) + shape
}

// BoostLog returns the logarithm of the uniform value in y, or 0 for a shape that needs no boost.
func BoostLog(y uint64, shape float64) float64 {
	if shape < 1 {
		return arith.Log(kernel.Midpoint(y))
	}
	return 0
}

// Boost turns a cube and its BoostLog into the gamma value. It keeps a wide exponent until the value
// is scaled.
func Boost(cube, log, shape, scale float64) float64 {
	if shape >= 1 {
		return float64(cube * scale)
	}
	wide := arith.Widen(scale)
	wide.Frac = float64(wide.Frac * cube)
	return wide.TimesExp2(float64(log / math.Abs(shape) * math.Log2E)) // the shape may be -0
}

func cubesGo(marked *kernel.Marks, dst []float64, src []uint64, _, shape []float64) {
	for i, words := 0, Pairs(src)[:len(dst)]; i < len(dst); i++ {
		x, y := words[i].words()
		z, sure := ziggurat.ProposeNormal(x)
		w := float64(variate.GammaSlope(OffsetShape(shape[i])) * z)
		dst[i] = Cube(w, shape[i])
		if !sure || !variate.GammaSqueeze(z, w, CoarseUniform(y)) {
			marked.SetIf(true, i)
		}
	}
}

func moderateCubesGo(marked *kernel.Marks, dst []float64, src []uint64, _, shape []float64) {
	for i, words := 0, Pairs(src)[:len(dst)]; i < len(dst); i++ {
		x, y := words[i].words()
		z, sure := ziggurat.ProposeNormal(x)
		d := shape[i] - 1.0/3
		w := float64(variate.GammaSlope(d) * z)
		dst[i] = variate.Cube(d, w)
		if !sure || !variate.GammaSqueeze(z, w, CoarseUniform(y)) {
			marked.SetIf(true, i)
		}
	}
}

func boostLogsGo(dst []float64, src []uint64, shape []float64) {
	for i := range dst {
		dst[i] = BoostLog(mem.Little(src[2*i+1]), shape[i])
	}
}

func scaleCubesGo(dst, scale []float64) {
	for i := range dst {
		dst[i] *= scale[i]
	}
}

func boostCubesGo(dst, logs, shape, scale []float64) {
	for i := range dst {
		dst[i] = Boost(dst[i], logs[i], shape[i], scale[i])
	}
}

// A beta value is the share of one gamma value in the sum of two, each from two of the element's
// four words.

// share returns the beta value of two cubes whose shapes are at least 1. They are halved, so that
// their sum is finite.
func share(cubeA, cubeB float64) float64 {
	half := float64(cubeA * 0.5)
	return half / arith.MulAdd(cubeB, 0.5, half)
}

// BoostedShare returns the beta value of two cubes and their BoostLogs, for any shapes. It forms the
// ratio of the two gamma values, which cannot underflow.
func BoostedShare(cubeA, cubeB, logA, logB, a, b float64) float64 {
	minimum := min(a, b)
	if minimum >= 1 {
		return share(cubeA, cubeB)
	}
	// This is logA/a - logB/b. Either quotient alone may overflow, so the smaller shape divides last.
	exponent := arith.MulAdd(minimum/a, logA, -float64(minimum/b*logB)) / minimum
	return kernel.Logistic(arith.Widen(cubeA).Over(arith.Widen(cubeB)).TimesExp2(float64(exponent * math.Log2E)))
}

func sharesGo(dst, src []float64) {
	for i := range dst {
		dst[i] = share(src[2*i], src[2*i+1])
	}
}

func boostedSharesGo(dst, src, logsA, logsB, a, b []float64) {
	for i := range dst {
		dst[i] = BoostedShare(src[2*i], src[2*i+1], logsA[i], logsB[i], a[i], b[i])
	}
}
