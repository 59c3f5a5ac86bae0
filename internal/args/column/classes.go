package column

import (
	"iter"

	"github.com/widerand/widerand/internal/kernel"
)

// The elements of a batch may fall into classes, each with a method and kernels of its own.

// A Way is how a class is worked on.
type Way int

const (
	InPlace  Way = iota // the kernels run on the whole batch, and give nonsense for the other classes
	Gathered            // they run on a copy of the class alone
	OneByOne            // the class is too small for them
)

// Ways yields the index and the way of each class that has members. The largest comes first, and
// goes InPlace. The batch has n elements.
func Ways(classes []kernel.Marks, n int) iter.Seq2[int, Way] {
	const fewestGathered = 3
	return func(yield func(int, Way) bool) {
		largest, maximum := 0, 0
		for i := range classes {
			if size := classes[i].Count(); size > maximum {
				largest, maximum = i, size
			}
		}
		if !yield(largest, InPlace) || maximum == n {
			return
		}
		for i := range classes {
			way := Gathered
			size := classes[i].Count()
			if size < fewestGathered || n < kernel.Group {
				way = OneByOne
			}
			if i != largest && size > 0 && !yield(i, way) {
				return
			}
		}
	}
}

// A Subset lists some elements of a batch. Its last element is repeated, to fill up whole groups.
type Subset struct {
	Len, Padded int          // without and with the repeats
	Members     kernel.Marks // the first Len
	places      [kernel.MaxMarks]uint8
}

// Take makes s the marked elements, of which there is at least one.
func (s *Subset) Take(marked *kernel.Marks) {
	n := 0
	for i := range marked.All {
		s.places[n] = uint8(i)
		n++
	}
	for s.Len = n; n%kernel.Group != 0; n++ {
		s.places[n] = s.places[n-1]
	}
	s.Padded = n
	s.Members.SetFirst(s.Len)
}

// Gather returns the subset of from, which it writes to room.
func Gather[T any](s *Subset, room, from []T) []T {
	room = room[:s.Padded]
	for j, i := range s.places[:len(room)] {
		room[j] = from[i]
	}
	return room
}

// Scatter writes the subset's values to their places in dst.
func Scatter[T any](s *Subset, dst, values []T) {
	for j, i := range s.places[:s.Len] {
		dst[i] = values[j]
	}
}
