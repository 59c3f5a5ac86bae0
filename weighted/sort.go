package weighted

import (
	"math/bits"

	"github.com/widerand/widerand/internal/support/scratch"
)

// A keyed is an index and its key: the bits of a positive float, which sort as the float does.
type keyed struct {
	key   uint64
	index int
}

var (
	keyScratch   scratch.Pool[keyed]
	countScratch scratch.Pool[int]
)

// fewKeys is the most that insertion alone sorts.
const fewKeys = 16

// sortByKey sorts by key, and keeps the order of ties. Its cost is linear, and a
// fraction of that of sorting by comparison.
func sortByKey(items []keyed) {
	if len(items) > fewKeys {
		spare := keyScratch.Get(len(items))
		bucket(items, *spare)
		keyScratch.Put(spare)
	}
	for i, next := range items {
		for ; i > 0 && items[i-1].key > next.key; i-- {
			items[i] = items[i-1]
		}
		items[i] = next
	}
}

// bucket sorts into equal spans of keys, and those again, until each has few items or one key.
func bucket(items, spare []keyed) {
	first, last := items[0].key, items[0].key
	for _, r := range items {
		first = min(first, r.key)
		last = max(last, r.key)
	}
	if first == last {
		return
	}
	shift := uint(max(0, bits.Len64(last-first)-min(bits.Len(uint(len(items)))+2, 12))) & 63
	loan := countScratch.Get(int((last-first)>>shift) + 1)
	places := *loan
	clear(places)
	for _, r := range items {
		places[(r.key-first)>>shift]++
	}
	start, fullest := 0, 0
	for i, count := range places {
		places[i] = start
		start += count
		fullest = max(fullest, count)
	}
	for _, r := range spare[:copy(spare, items)] {
		place := &places[(r.key-first)>>shift]
		items[*place] = r
		*place++
	}
	start = 0
	if fullest > fewKeys {
		for _, end := range places {
			if end-start > fewKeys {
				bucket(items[start:end], spare)
			}
			start = end
		}
	}
	countScratch.Put(loan)
}
