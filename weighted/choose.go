package weighted

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// maxParts is how many parts Choose cuts the weights into.
const maxParts = 64

// Choose returns index i with probability weights[i] over their sum. It takes linear
// time, and neither allocates nor changes weights, so it suits weights that are used
// once. It returns -1 and the error of [New] for weights that New refuses.
//
// A weight under about 1e-16 of the total may never be drawn.
func Choose[W Weight](r *widerand.Rand, weights []W) (int, error) {
	const fn = "weighted: Choose"
	s := (*stream.State)(r).For(fn)
	var buffer [maxParts]float64
	for start := 0; ; {
		size := 1
		if len(weights) > maxParts {
			size = ((len(weights)-1)/(maxParts*maxParts) + 1) * maxParts
		}
		// Only the first round, which sees every weight, can find an error.
		ends, total := runningSums(&buffer, weights, size, 1)
		if !(total >= minTotal && total <= math.MaxFloat64) {
			if err := checkDrawable(fn, weights); err != nil {
				return -1, err
			}
			ends, total = runningSums(&buffer, weights, size, scaleFor(total))
		}
		part := partAt(ends, float64(s.Float64()*total))
		start += part * size
		if size == 1 {
			return start, nil
		}
		weights = weights[part*size:]
		weights = weights[:min(size, len(weights))]
	}
}

// partAt returns the first part that ends past the target. The target is under the total, so there
// is such a part, and it has weight.
func partAt(ends []float64, target float64) (part int) {
	// Counting has no branch to mispredict. It counts whole groups of parts first, and then within one group.
	const group = 8
	for last := group - 1; last < len(ends); last += group {
		part += group * mem.Bit(ends[last] <= target)
	}
	for _, end := range ends[part:min(part+group, len(ends))] {
		part += mem.Bit(end <= target)
	}
	return part
}

// runningSums returns the sum up to the end of each part of size weights, and the last of them.
func runningSums[W Weight](
	buffer *[maxParts]float64, weights []W, size int, scale float64,
) (ends []float64, total float64) {
	if size == 1 {
		for i, w := range weights {
			if w < 0 {
				return nil, math.NaN()
			}
			total += float64(float64(w) * scale)
			buffer[i] = total
		}
		return buffer[:len(weights)], total
	}
	for ends = buffer[:0]; len(weights) > 0; ends = append(ends, total) {
		part := weights[:min(size, len(weights))]
		total += sum(part, scale)
		weights = weights[len(part):]
	}
	return ends, total
}
