package weighted

import (
	"math/bits"

	"github.com/widerand/widerand/internal/scratch"
)

// A runner is an index and the time at which it finishes.
type runner struct {
	time  uint64
	index int
}

var (
	runnerScratch scratch.Pool[runner]
	countScratch  scratch.Pool[int]
)

// fewRunners is the most that insertion alone sorts.
const fewRunners = 16

// sortRunners sorts by time, and keeps the order of ties. Its cost is linear, and a
// fraction of that of sorting by comparison.
func sortRunners(runners []runner) {
	if len(runners) > fewRunners {
		spare := runnerScratch.Get(len(runners))
		bucket(runners, *spare)
		runnerScratch.Put(spare)
	}
	for i, next := range runners {
		for ; i > 0 && runners[i-1].time > next.time; i-- {
			runners[i] = runners[i-1]
		}
		runners[i] = next
	}
}

// bucket sorts into equal spans of time, and those again, until each has few runners or one time.
func bucket(runners, spare []runner) {
	first, last := runners[0].time, runners[0].time
	for _, r := range runners {
		first, last = min(first, r.time), max(last, r.time)
	}
	if first == last {
		return
	}
	shift := uint(max(0, bits.Len64(last-first)-min(bits.Len(uint(len(runners)))+2, 12))) & 63
	loan := countScratch.Get(int((last-first)>>shift) + 1)
	places := *loan
	clear(places)
	for _, r := range runners {
		places[(r.time-first)>>shift]++
	}
	start, fullest := 0, 0
	for i, count := range places {
		places[i], start, fullest = start, start+count, max(fullest, count)
	}
	for _, r := range spare[:copy(spare, runners)] {
		place := &places[(r.time-first)>>shift]
		runners[*place] = r
		*place++
	}
	if start = 0; fullest > fewRunners {
		for _, end := range places {
			if end-start > fewRunners {
				bucket(runners[start:end], spare)
			}
			start = end
		}
	}
	countScratch.Put(loan)
}
