// Package probe uses widerand as a program would, importing only public
// packages, so that the tests can read what the compiler makes of it.
package probe

import (
	"time"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bounded"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/each"
	"github.com/widerand/widerand/engine"
	"github.com/widerand/widerand/f32"
	"github.com/widerand/widerand/keyed"
	"github.com/widerand/widerand/permute"
	"github.com/widerand/widerand/portable"
	"github.com/widerand/widerand/quantile"
	"github.com/widerand/widerand/weighted"
	"github.com/widerand/widerand/zipf"
)

// The functions whose names start with Inline must make no call on the usual path.

func InlineUint64(r *widerand.Rand) uint64                     { return r.Uint64() }
func InlineUint32(r *widerand.Rand) uint32                     { return r.Uint32() }
func InlineUint(r *widerand.Rand) uint                         { return r.Uint() }
func InlineInt(r *widerand.Rand) int                           { return r.Int() }
func InlineInt32(r *widerand.Rand) int32                       { return r.Int32() }
func InlineInt64(r *widerand.Rand) int64                       { return r.Int64() }
func InlineBool(r *widerand.Rand) bool                         { return r.Bool() }
func InlineFloat64(r *widerand.Rand, x float64) float64        { return r.Float64() + x }
func InlineFloat32(r *widerand.Rand, x float32) float32        { return r.Float32() + x }
func InlineNormal(r *widerand.Rand) float64                    { return r.NormFloat64() }
func InlineExp(r *widerand.Rand) float64                       { return r.ExpFloat64() }
func InlineIntN(r *widerand.Rand, n int) int                   { return r.IntN(n) }
func InlineInt32N(r *widerand.Rand, n int32) int32             { return r.Int32N(n) }
func InlineInt64N(r *widerand.Rand, n int64) int64             { return r.Int64N(n) }
func InlineUintN(r *widerand.Rand, n uint) uint                { return r.UintN(n) }
func InlineUint32N(r *widerand.Rand, n uint32) uint32          { return r.Uint32N(n) }
func InlineUint64N(r *widerand.Rand, n uint64) uint64          { return r.Uint64N(n) }
func InlineN(r *widerand.Rand, n time.Duration) time.Duration  { return widerand.N(r, n) }
func InlineBetween(r *widerand.Rand, lo, hi int) int           { return widerand.Between(r, lo, hi) }
func InlineUniform(r *widerand.Rand, lo, hi float64) float64   { return widerand.Uniform(r, lo, hi) }
func InlineUniform32(r *widerand.Rand, lo, hi float32) float32 { return widerand.Uniform(r, lo, hi) }
func InlineBernoulli(r *widerand.Rand, p float64) bool         { return r.Bernoulli(p) }

func InlineSFC64(g *engine.SFC64) uint64   { return g.Uint64() + uint64(g.Uint32()) }
func InlineSFC32(g *engine.SFC32) uint64   { return g.Uint64() + uint64(g.Uint32()) }
func InlineLCG32(g *engine.LCG32) uint64   { return g.Uint64() + uint64(g.Uint32()) }
func InlinePCG32(g *engine.PCG32) uint64   { return g.Uint64() + uint64(g.Uint32()) }
func InlinePCG64(g *engine.PCG64) uint64   { return g.Uint64() + uint64(g.Uint32()) }
func InlineMCG128(g *engine.MCG128) uint64 { return g.Uint64() + uint64(g.Uint32()) }

func InlineMethods(g *engine.SFC64, n uint64) uint64 {
	next := func() uint64 { return g.Uint64() }
	return bounded.Lemire(next, n) + bounded.OpenBSD(next, n) + bounded.Java(next, n) + bounded.Bitmask(next, n) +
		bounded.Division(next, n) + bounded.BiasedModulo(next, n) + bounded.BiasedFloat(next, n) + bounded.BiasedMultiply(next, n)
}

func InlinePrepared(g *engine.PCG32, n uint32, b *bounded.Bools) (uint32, bool) {
	next := func() uint32 { return g.Uint32() }
	return bounded.PrepareLemire(n).Draw(next) + bounded.PrepareOpenBSD(n).Draw(next) +
		bounded.PrepareBitmask(n).Draw(next) + bounded.PrepareDivision(n).Draw(next), b.Draw(func() uint64 { return g.Uint64() })
}

func InlinePivot(g *engine.LCG32, n uint32) uint32 {
	return bounded.BiasedMultiply(func() uint32 { return g.Uint32() }, n)
}

func InlineKeyed(k keyed.Key, id, n uint64) (uint64, float64) {
	return k.Uint64(id) + k.Uint64N(id, n), k.Float64(id)
}

// Locals must keep its generator and arrays on the stack. It also instantiates
// the generic floating-point code.
func Locals(
	z *zipf.Zipf, c *zipf.CDF, j *zipf.Rejection, t *weighted.Table, d *weighted.Dynamic, p *permute.Permutation,
	floats *dist.Continuous, counts *dist.Discrete, lo, hi float32,
) {
	var (
		bytes  [99]byte
		bools  [99]bool
		ints   [99]int
		words  [99]uint64
		longs  [99]int64
		wide   [99]float64
		narrow [99]float32
	)
	r := widerand.New(1)
	r.Read(bytes[:])
	widerand.Fill(r, ints[:])
	widerand.FillN(r, bytes[:], 9)
	widerand.FillBetween(r, words[:], 1, 9)
	widerand.FillBool(r, bools[:])
	widerand.FillBernoulli(r, bools[:], 0.5)
	widerand.FillFloat(r, wide[:])
	widerand.FillFloat(r, narrow[:])
	widerand.FillUniform(r, wide[:], float64(lo), float64(hi))
	widerand.FillUniform(r, narrow[:], lo, hi)
	widerand.FillNormal(r, wide[:], 0, 1)
	widerand.FillExp(r, narrow[:], 1)
	widerand.FillFrom(r, bytes[:9], bytes[9:])
	widerand.Shuffle(r, ints[:])
	widerand.Distinct(r, ints[:], 999)
	z.Fill(r, words[:])
	c.Fill(r, words[:])
	j.Fill(r, words[:])
	t.Fill(r, ints[:])
	ints[0], _ = weighted.Choose(r, narrow[:])
	ints[1], _ = d.Sample(r)
	weighted.Distinct(r, ints[:], wide[:])
	weighted.Distinct(r, ints[:], bytes[:])
	ints[2], _ = weighted.ChooseTop(r, narrow[:], hi, weighted.Top{K: 5, P: 0.9})
	weighted.Resample(r, ints[:], narrow[:])
	f32.FillNormal(r, narrow[:], lo, hi)
	f32.FillLogNormal(r, narrow[:], lo, hi)
	f32.FillExp(r, narrow[:], hi)
	f32.FillGumbel(r, narrow[:], lo, hi)
	keyed.Fill(keyed.New(1), words[:], bytes[:])
	keyed.FillN(keyed.New(1), bytes[:], ints[:], 9)
	keyed.FillFloat(keyed.New(1), wide[:], ints[:])
	quantile.Gamma(wide[:], wide[:], wide[:], wide[:])
	quantile.Binomial(longs[:], wide[:], longs[:], wide[:])
	p.Apply(words[:])
	words[widerand.Choose(r, ints[:])] = p.At(p.Index(1))
	floats.Fill(r, wide[:])
	floats.Fill32(r, narrow[:])
	counts.Fill(r, longs[:])
	each.TruncatedNormal(r, wide[:], wide[:], wide[:], wide[:], wide[:])
	portable.ExpSlice(wide[:], wide[:])
	someJoint.Fill(r, wide[:])
	someJoint.Transform(wide[:], wide[:])
	dist.Dirichlet(r, wide[:9], wide[9:18])
	dist.Multinomial(r, longs[:], counts.Sample(r)+dist.Poisson(r, floats.Sample(r)+dist.Gamma(r, 2, 1)), wide[:])
	words[t.Sample(r)] = z.Sample(r) + c.Sample(r) + j.Sample(r) + widerand.N(r, uint64(9)) + widerand.Between(r, uint64(1), 9)
	wide[0] = r.NormFloat64() + r.ExpFloat64() + widerand.Uniform(r, 0, float64(hi))
}

var someJoint *dist.Joint
