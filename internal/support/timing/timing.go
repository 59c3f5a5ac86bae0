// Package timing measures pieces of work side by side. The work takes turns in
// short slices, so noise on the machine falls on all of it alike, and medians
// discard the slices that were hit.
package timing

import (
	"slices"
	"time"
)

// Rounds holds, for one piece of work, the nanoseconds per call in each round.
type Rounds []float64

// Median returns the middle round.
func (r Rounds) Median() float64 {
	return slices.Sorted(slices.Values(r))[len(r)/2]
}

// TimesFaster returns the median, over the rounds, of peer's time divided by r's.
func (r Rounds) TimesFaster(peer Rounds) float64 {
	ratios := make(Rounds, len(r))
	for i := range r {
		ratios[i] = peer[i] / r[i]
	}
	return ratios.Median()
}

// Measure times each piece of work in turn, for about slice or one call, rounds times.
func Measure(rounds int, slice time.Duration, work ...func()) []Rounds {
	calls := make([]int, len(work))
	for i, f := range work {
		for n := 1; calls[i] == 0; n *= 2 {
			// Twice, since one cold or interrupted run would leave every slice too short.
			if took := min(run(f, n), run(f, n)); took > slice/4 {
				calls[i] = max(1, int(float64(n)*float64(slice)/float64(took)))
			}
		}
	}
	results := make([]Rounds, len(work))
	for range rounds {
		for i, f := range work {
			results[i] = append(results[i], float64(run(f, calls[i]))/float64(calls[i]))
		}
	}
	return results
}

func run(f func(), calls int) time.Duration {
	start := time.Now()
	for range calls {
		f()
	}
	return time.Since(start)
}
