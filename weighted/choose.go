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
	// Only the first round, which sees every weight, can find an error.
	var buffer []float64
	if len(weights) <= maxParts/2 { // less to clear
		buffer = make([]float64, maxParts/2)
	} else {
		buffer = make([]float64, maxParts)
	}
	size := partSize(len(weights))
	ends, total := runningSums(buffer, weights, size, 1)
	if !isInRange(total) {
		if err := checkDrawable(fn, weights); err != nil {
			return -1, err
		}
		ends, total = runningSums(buffer, weights, size, scaleFor(total))
	}
	start := size * partAt(ends, float64(s.Float64()*total))
	for size > 1 {
		part := weights[start:min(start+size, len(weights))]
		size = partSize(len(part))
		u := s.Float64()
		if size == 1 {
			if i, isSure := indexByGroups(part, u); isSure {
				return start + i, nil
			}
		}
		ends, total = runningSums(buffer, part, size, 1)
		if !isInRange(total) {
			ends, total = runningSums(buffer, part, size, scaleFor(total))
		}
		start += size * partAt(ends, float64(u*total))
	}
	return start, nil
}

// partSize returns how many of n weights make a part.
func partSize(n int) int {
	if n <= maxParts {
		return 1
	}
	return ((n-1)/(maxParts*maxParts) + 1) * maxParts
}

func isInRange(total float64) bool { return total >= minTotal && total <= math.MaxFloat64 }

// group is how many neighbouring weights, or sums, a search passes over at a time.
const group = 8

// indexByGroups returns the index that u gives among up to maxParts valid weights. The rule adds
// them one by one, so each addition waits for the last. This adds them in groups, which rounds
// differently. It is sure of the index unless the target is so near the end of a weight that
// rounding could decide.
func indexByGroups[W Weight](weights []W, u float64) (index int, isSure bool) {
	var starts [maxParts/group + 1]float64 // the sum before each group
	var total float64
	groups := len(weights) / group
	for g := range groups {
		w := (*[group]W)(weights[g*group:])
		first := (float64(w[0]) + float64(w[1])) + (float64(w[2]) + float64(w[3]))
		second := (float64(w[4]) + float64(w[5])) + (float64(w[6]) + float64(w[7]))
		total += first + second
		starts[g+1] = total
	}
	for _, w := range weights[groups*group:] {
		total += float64(w)
	}
	target := float64(u * total)
	g := 0
	for _, start := range starts[1 : groups+1] {
		g += mem.Bit(start <= target)
	}

	// In any order, a sum of 64 weights is within 2^-47 of the total from the true one. So is each target.
	margin := float64(total * 0x1p-44)
	under, over := target-margin, target+margin
	end := starts[g]
	surelyPassed, maybePassed := mem.Bit(end < under), 1 // of the ends, starting with that of the group before
	for _, w := range weights[g*group : min(g*group+group, len(weights))] {
		end += float64(w)
		surelyPassed += mem.Bit(end < under)
		maybePassed += mem.Bit(end <= over)
	}
	isSure = surelyPassed == maybePassed && end > over && total >= 2*minTotal && total <= math.MaxFloat64/2
	return g*group + maybePassed - 1, isSure
}

// partAt returns the first part that ends past the target. The target is under the total, so there
// is such a part, and it has weight.
func partAt(ends []float64, target float64) (part int) {
	// Counting has no branch to mispredict. It counts whole groups of parts first, and then within
	// one group.
	ends = ends[:len(ends)-1] // the last is past the target
	for last := group - 1; last < len(ends); last += group {
		part += group * mem.Bit(ends[last] <= target)
	}
	for _, end := range ends[part:min(part+group-1, len(ends))] {
		part += mem.Bit(end <= target)
	}
	return part
}

// runningSums returns the sum up to the end of each part of size weights, and the last of them.
// buffer has room for one sum for each part.
func runningSums[W Weight](
	buffer []float64, weights []W, size int, scale float64,
) (ends []float64, total float64) {
	if size == 1 {
		buffer = buffer[:len(weights)]
		for i, w := range weights {
			if w < 0 {
				return nil, math.NaN()
			}
			total += float64(float64(w) * scale)
			buffer[i] = total
		}
		return buffer, total
	}
	for ends = buffer[:0]; len(weights) > 0; ends = append(ends, total) {
		part := weights[:min(size, len(weights))]
		total += sum(part, scale)
		weights = weights[len(part):]
	}
	return ends, total
}
