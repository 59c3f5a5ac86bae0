package weighted

import (
	"math"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// ChooseLogits returns index i with a probability in proportion to exp(logits[i]/temperature), which
// is a draw from the softmax. A logit of -Inf is never drawn. A temperature of 0 gives the index of
// the first largest logit, and draws nothing. It takes linear time, and neither allocates nor
// changes logits.
//
// It returns -1 and an error, and draws nothing, if a logit is NaN or +Inf, if there is no other
// than -Inf, or if the temperature is negative or not finite. Any finite logits and any positive
// temperature work. The logits' type does not change the values that a seed gives. An index whose
// probability is under about 1e-16 may never be drawn.
func ChooseLogits[F widerand.Float](r *widerand.Rand, logits []F, temperature F) (int, error) {
	return checkAndChoose("weighted: ChooseLogits", r, logits, temperature)
}

// checkAndChoose is ChooseLogits, with its errors in the name of the function fn.
func checkAndChoose[F widerand.Float](fn string, r *widerand.Rand, logits []F, temperature F) (int, error) {
	(*stream.State)(r).For(fn)
	if !(temperature >= 0 && float64(temperature) <= math.MaxFloat64) {
		return -1, param.Error(fn, "temperature", temperature, param.NotNegatives.Rule)
	}
	if mem.Size[F]() == 4 {
		return chooseLogits32(fn, r, mem.As[float32](logits), float64(F(temperature)))
	}
	return chooseLogits64(fn, r, mem.As[float64](logits), float64(F(temperature)))
}

// These are neither generic nor inlined, so that all behind them is compiled here. In a user's
// package the Go twins could not inline what they call.

//go:noinline
func chooseLogits32(fn string, r *widerand.Rand, logits []float32, temperature float64) (int, error) {
	return chooseLogits(fn, r, logits, temperature)
}

//go:noinline
func chooseLogits64(fn string, r *widerand.Rand, logits []float64, temperature float64) (int, error) {
	return chooseLogits(fn, r, logits, temperature)
}

// badLogits returns the error of the function fn for logits whose largest is not finite.
func badLogits[F float32 | float64](fn string, logits []F) error {
	if i := slices.IndexFunc(logits, func(x F) bool { return !(float64(x) <= math.MaxFloat64) }); i >= 0 {
		return param.Error(fn, param.Element("logits", i), logits[i], "finite or -Inf")
	}
	if len(logits) == 0 {
		return param.Error(fn, "len(logits)", 0, "positive")
	}
	return param.Error(fn, "the largest logit", math.Inf(-1), "finite")
}

// boundMargin raises kernel.PowerBound by far more than rounding can have lowered it.
const boundMargin = 1 + 0x1p-30

// chooseLogits draws by rejection. It proposes an index by bounds on the weights, which are cheap,
// and then needs at most one exact weight.
func chooseLogits[F float32 | float64](fn string, r *widerand.Rand, logits []F, temperature float64) (int, error) {
	if len(logits) == 0 {
		return -1, badLogits(fn, logits)
	}
	top := logits[0]
	if len(logits) > fewLogits {
		_, top = kernel.Range(logits)
	} else {
		for _, x := range logits[1:] {
			top = max(top, x)
		}
	}
	s := softmax{float64(top), temperature}
	switch {
	case !arith.IsFinite(s.top):
		return -1, badLogits(fn, logits)
	case temperature == 0:
		return slices.Index(logits, top), nil
	case len(logits) <= fewLogits && !s.isExtreme():
		return chooseAmongFew(r, logits, s), nil
	}
	return chooseAmongMany(r, logits, s), nil
}

// A softmax gives each logit the weight 2^exponent, which is 1 for the largest.
type softmax struct{ top, temperature float64 }

func (s softmax) exponent(logit float64) float64 {
	if gap := logit - s.top; arith.IsFinite(gap) {
		return float64(gap / s.temperature * math.Log2E)
	}
	halfGap := float64(logit/2) - float64(s.top/2)
	return float64(halfGap / s.temperature * (2 * math.Log2E))
}

// step returns the factor by which the kernels make an exponent from a logit's gap to the top.
func (s softmax) step() float64 { return math.Log2E / s.temperature }

// isExtreme reports whether step, or a gap that still matters, may overflow. Only exponent then serves.
func (s softmax) isExtreme() bool { return s.temperature < 1e-300 || s.temperature > 1e300 }

// accepts decides on a logit that was proposed by that bound. A weight is over 0.94 of its bound, so
// a smaller u needs no more.
func (s softmax) accepts(u, logit, bound float64) bool {
	return u < 0.94 || u*bound*boundMargin < (arith.Wide{Frac: 1}).TimesExp2(s.exponent(logit))
}

// fewLogits is the most for which calling the kernels and Choose would cost more than their work.
const fewLogits = 32

// chooseAmongFew gives the values of chooseAmongMany, in one function.
func chooseAmongFew[F float32 | float64](r *widerand.Rand, logits []F, s softmax) int {
	var room [fewLogits]float64
	ends := room[:len(logits)]
	step := s.step()
	total := 0.0
	bound := func(i int) float64 { return kernel.PowerBound(float64((float64(logits[i]) - s.top) * step)) }
	for i := range ends {
		total += bound(i)
		ends[i] = total
	}
	for {
		i := partAt(ends, float64(r.Float64()*total))
		if s.accepts(r.Float64(), float64(logits[i]), bound(i)) {
			return i
		}
	}
}

//go:noinline
func chooseAmongMany[F float32 | float64](r *widerand.Rand, logits []F, s softmax) int {
	var m proposal[F]
	var sums [maxParts]float64
	m.softmax = s
	parts, size := m.sumParts(&sums, logits)
	for {
		if i, bound := m.propose(r, logits, parts, size); s.accepts(r.Float64(), float64(logits[i]), bound) {
			return i
		}
	}
}

// logitRun is the most logits whose bounds are held at once.
const logitRun = 256

// A proposal draws logits by the bounds on their weights.
type proposal[F float32 | float64] struct {
	softmax
	buffer [logitRun]float64
}

// bounds returns the bounds on the weights of at most logitRun logits.
func (m *proposal[F]) bounds(logits []F) []float64 {
	bounds := m.buffer[:len(logits)]
	if !m.isExtreme() {
		kernel.PowerBounds(bounds, logits, m.top, m.step())
		return bounds
	}
	for i, logit := range logits {
		bounds[i] = kernel.PowerBound(m.exponent(float64(logit)))
	}
	return bounds
}

// sumParts cuts the logits into parts of size, which is a multiple of logitRun, and returns the sum
// of the bounds in each. If they are only one run, each logit is a part.
func (m *proposal[F]) sumParts(buffer *[maxParts]float64, logits []F) (sums []float64, size int) {
	if len(logits) <= logitRun {
		return m.bounds(logits), 1
	}
	size = ((len(logits)-1)/(maxParts*logitRun) + 1) * logitRun
	sums = buffer[:(len(logits)-1)/size+1]
	clear(sums)
	for at := 0; at < len(logits); at += logitRun {
		sums[at/size] += sumRun(m.bounds(logits[at:min(at+logitRun, len(logits))]))
	}
	return sums, size
}

// propose draws an index in proportion to its bound, given the result of sumParts.
func (m *proposal[F]) propose(r *widerand.Rand, logits []F, sums []float64, size int) (index int, bound float64) {
	var buffer [maxParts]float64
	for {
		part, _ := Choose(r, sums) // which are finite, and not all 0
		index += part * size
		if size == 1 {
			return index, sums[part]
		}
		logits = logits[part*size:]
		logits = logits[:min(size, len(logits))]
		sums, size = m.sumParts(&buffer, logits)
	}
}
