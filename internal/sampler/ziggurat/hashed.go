package ziggurat

import (
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/constants"
)

// Hashed gives further draws to a value that may take only the two words X and Y from the stream.
// Draw number i, from 1, is Mix(X + Mix(Y + i*φ)). One word would not do: the outcomes of the
// 2^55 words that need more would miss their distribution by about 2^-36, as any sample of that size does.
type Hashed struct{ X, Y uint64 }

// Uint64 returns the next draw.
func (h *Hashed) Uint64() uint64 {
	h.Y += constants.GoldenIncrement
	return kernel.Mix(h.X + kernel.Mix(h.Y))
}

// Float64 returns a multiple of 2^-53 in [0, 1), as the stream's does.
func (h *Hashed) Float64() float64 { return source{hashed: h}.Float64() }

// Normal returns the normal value whose first draw is x.
func (h *Hashed) Normal(x uint64) float64 {
	if z, sure := ProposeNormal(x); sure {
		return z
	}
	return source{hashed: h}.normal(x)
}

// Exponential returns the exponential value whose first draw is x.
func (h *Hashed) Exponential(x uint64) float64 { return source{hashed: h}.exponential(x) }
