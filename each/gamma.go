package each

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/mem"
	"github.com/widerand/widerand/internal/param"
	"github.com/widerand/widerand/internal/portable"
	"github.com/widerand/widerand/internal/variate"
	"github.com/widerand/widerand/internal/ziggurat"
)

var gammaLaw = law{name: "Gamma", params: [2]string{"shape", "scale"}, words: 2, scratch: 1}

// Gamma sets dst[i] to a value of the gamma distribution, whose mean is shape[i]*scale[i].
// Both must be positive and finite. For a rate, pass scale = 1/rate.
func Gamma[F widerand.Float](r *widerand.Rand, dst, shape, scale []F) error {
	c := call{law: &gammaLaw, dst: columnOf(dst), params: [2]column{columnOf(shape), columnOf(scale)}}
	return c.run(c.begin(r), c.need(0, param.Positive).Or(c.need(1, param.Positive)))
}

// A cube is a gamma value of scale 1 from Marsaglia and Tsang's method, which package variate
// explains. For a shape under 1 it is one of shape+1, and must then be multiplied by a boost, U^(1/shape).
// The word x gives the normal value of the first try. The word y gives U from its top 52 bits,
// and from its lowest 12 the leading bits of the uniform value that accepts the try.

// offsetShape returns Marsaglia and Tsang's d.
func offsetShape(shape float64) float64 {
	return shape + shapeOffsets[mem.Bit(shape < 1)] // a branch would often be mispredicted
}

var shapeOffsets = [2]float64{-1.0 / 3, 2.0 / 3}

const coarseStep = 1.0 / 4096

func coarseUniform(y uint64) float64 { return float64(float64(int64(y&4095)) * coarseStep) }

// marsagliaTsang returns the w of the first try that is accepted.
func marsagliaTsang(x, y uint64, shape float64) float64 {
	more, slope := ziggurat.Hashed{X: x, Y: y}, variate.GammaSlope(offsetShape(shape))
	z, u := more.Normal(x), coarseUniform(y)
	if w := float64(slope * z); variate.GammaSqueeze(z, w, u) {
		return w
	}
	for u = portable.MulAdd(more.Float64(), coarseStep, u); ; z, u = more.Normal(more.Uint64()), more.Float64() {
		if w := float64(slope * z); variate.AcceptsGamma(z, w, u) {
			return w
		}
	}
}

// cube returns the cube of an accepted w.
func cube(w, shape float64) float64 {
	if shape < variate.LargeShape {
		return variate.Cube(offsetShape(shape), w)
	}
	return variate.Deviation(offsetShape(shape), w) + shape
}

// boostLog returns log U, or 0 for a shape that needs no boost.
func boostLog(y uint64, shape float64) float64 {
	if shape < 1 {
		return portable.Log(kernel.Midpoint(y))
	}
	return 0
}

// boost returns the gamma value, which keeps a wide exponent until it is scaled.
func boost(cube, log, shape, scale float64) float64 {
	if shape >= 1 {
		return float64(cube * scale)
	}
	wide := portable.Widen(scale)
	wide.Frac = float64(wide.Frac * cube)
	return wide.TimesExp2(float64(log / math.Abs(shape) * math.Log2E)) // the shape may be -0
}

// isPlain reports whether all of parameter i are shapes that need no boost and are not narrow, as is usual.
func (c *call) isPlain(i int) bool { return c.least[i] >= 1 && c.most[i] < variate.LargeShape }

func gammaBatch(dst []float64, src []uint64, shape, scale []float64, isPlain bool, free scratch) {
	if cubeBatch(dst, src, shape, isPlain); isPlain || !needsBoost(shape) {
		scaleCubes(dst, scale)
		return
	}
	logs := cut[float64](&free, len(dst))
	boostLogs(logs, src, shape)
	boostCubes(dst, logs, shape, scale)
}

//go:noinline
func cubeBatch(dst []float64, src []uint64, shape []float64, isPlain bool) {
	var leftovers marks
	if isPlain {
		moderateCubes(&leftovers, dst, src, ziggurat.NormalTable(), shape)
	} else {
		cubes(&leftovers, dst, src, ziggurat.NormalTable(), shape)
	}
	for i := range leftovers.all {
		x, y := wordsAt(src, i)
		dst[i] = cube(marsagliaTsang(x, y, shape[i]), shape[i])
	}
}

func needsBoost(shape []float64) bool {
	var plain marks
	atLeast(&plain, shape, 1)
	return plain.count() < len(shape)
}

func cubesGo(marked *marks, dst []float64, src []uint64, _, shape []float64) {
	for i, words := 0, pairs(src, len(dst)); i < len(dst); i++ {
		x, y := words[i].words()
		z, sure := ziggurat.ProposeNormal(x)
		w := float64(variate.GammaSlope(offsetShape(shape[i])) * z)
		if dst[i] = cube(w, shape[i]); !sure || !variate.GammaSqueeze(z, w, coarseUniform(y)) {
			marked.setIf(true, i)
		}
	}
}

func moderateCubesGo(marked *marks, dst []float64, src []uint64, _, shape []float64) {
	for i, words := 0, pairs(src, len(dst)); i < len(dst); i++ {
		x, y := words[i].words()
		z, sure := ziggurat.ProposeNormal(x)
		d := shape[i] - 1.0/3
		w := float64(variate.GammaSlope(d) * z)
		if dst[i] = variate.Cube(d, w); !sure || !variate.GammaSqueeze(z, w, coarseUniform(y)) {
			marked.setIf(true, i)
		}
	}
}

func boostLogsGo(dst []float64, src []uint64, shape []float64) {
	for i := range dst {
		dst[i] = boostLog(mem.Little(src[2*i+1]), shape[i])
	}
}

func scaleCubesGo(dst, scale []float64) {
	for i := range dst {
		dst[i] *= scale[i]
	}
}

func boostCubesGo(dst, logs, shape, scale []float64) {
	for i := range dst {
		dst[i] = boost(dst[i], logs[i], shape[i], scale[i])
	}
}
