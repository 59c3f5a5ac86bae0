package each

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/column"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/eachkernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/state/stream"
)

// Gamma sets dst[i] to a value of the gamma distribution, whose mean is shape[i]*scale[i].
// Both must be finite and at least 0, and if one is 0 the value is 0. For a rate, pass scale = 1/rate.
func Gamma[F widerand.Float](r *widerand.Rand, dst, shape, scale []F) error {
	return drawGamma(r, column.Of(dst), column.Of(shape), column.Of(scale))
}

//go:noinline
func drawGamma(r *widerand.Rand, dst, shape, scale column.Slice) error {
	const fn = "each: Gamma"
	s := (*stream.State)(r).For(fn)
	out := column.Dst{Slice: dst, As: column.Floats}
	shapes := column.Param{Name: "shape", Slice: shape, Domain: &param.NotNegatives}
	scales := column.Param{Name: "scale", Slice: scale, Domain: &param.NotNegatives}
	if err := column.Check(fn, &out, &shapes, &scales); err != nil {
		return err
	}
	for batch := range out.Batches(maxPairs) {
		src := take(s, batch, 2)
		dst, shape, scale := out.Floats(batch), shapes.Floats(batch), scales.Floats(batch)
		gammaBatch(dst, src, shape, scale, areModerate(&shapes))
		if shapes.Min == 0 || scales.Min == 0 {
			variate.ZeroGammas(dst, shape, scale)
		}
	}
	return nil
}

// areModerate reports whether no shape is under 1 or large, as is usual.
func areModerate(shapes *column.Param) bool {
	return shapes.Min >= 1 && shapes.Max < constants.LargeShape
}

// gammaBatch makes a batch of gamma values in three steps: a cube, which is a value of scale 1 and a
// shape of at least 1; a boost, which takes it to a shape under 1; and the scale.
//
//go:noinline
func gammaBatch(dst []float64, src []uint64, shape, scale []float64, areModerate bool) {
	cubeBatch(dst, src, shape, areModerate)
	if areModerate || !needsBoost(shape) {
		eachkernel.ScaleCubes(dst, scale)
		return
	}
	var logs [maxPairs]float64
	eachkernel.BoostLogs(logs[:len(dst)], src, shape)
	eachkernel.BoostCubes(dst, logs[:], shape, scale)
}

//go:noinline
func cubeBatch(dst []float64, src []uint64, shape []float64, areModerate bool) {
	var leftovers kernel.Marks
	if areModerate {
		eachkernel.ModerateCubes(&leftovers, dst, src, ziggurat.NormalTable(), shape)
	} else {
		eachkernel.Cubes(&leftovers, dst, src, ziggurat.NormalTable(), shape)
	}
	for i := range leftovers.All {
		x, y := eachkernel.WordsAt(src, i)
		dst[i] = eachkernel.Cube(marsagliaTsang(x, y, shape[i]), shape[i])
	}
}

func needsBoost(shape []float64) bool {
	var unboosted kernel.Marks
	kernel.AtLeast(&unboosted, shape, 1)
	return unboosted.Count() < len(shape)
}

// marsagliaTsang is the rule for one cube. It returns the w of the first try that is accepted.
func marsagliaTsang(x, y uint64, shape float64) float64 {
	more := ziggurat.Hashed{X: x, Y: y}
	slope := variate.GammaSlope(eachkernel.OffsetShape(shape))
	z := more.Normal(x)
	u := eachkernel.CoarseUniform(y)
	if w := float64(slope * z); variate.GammaSqueeze(z, w, u) {
		return w
	}
	u = arith.MulAdd(more.Float64(), eachkernel.CoarseStep, u)
	for ; ; z, u = more.Normal(more.Uint64()), more.Float64() {
		if w := float64(slope * z); variate.AcceptsGamma(z, w, u) {
			return w
		}
	}
}
