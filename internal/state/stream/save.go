package stream

import (
	"errors"
	"fmt"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/state/record"
)

// Kind starts the records of a State.
const Kind record.Kind = "widerand"

// Saved is a position in a stream without the buffer: each lane's a, b and c, and
// then the words named below.
type Saved [savedBools + 1]uint64

const (
	savedCounter = 3*kernel.LaneCount + iota
	savedOffset  // of the next unread byte in the step that the lanes make next
	savedBools   // the bool word, 1 when it is empty
)

// Save returns s's position. It does not change s.
func (s *State) Save() Saved { return s.save() }

func (s *position) save() (saved Saved) {
	s.noteCopy()
	last := s.last
	if last == unseeded {
		var start State
		start.Seed(0, 0)
		return start.Save()
	}
	lanes, offset := s.nextStep(last)
	for i := range kernel.LaneCount {
		saved[3*i], saved[3*i+1], saved[3*i+2] = lanes.A[i], lanes.B[i], lanes.C[i]
	}
	saved[savedCounter] = lanes.W
	saved[savedOffset] = uint64(offset)
	saved[savedBools] = max(s.bools, 1)
	return saved
}

// nextStep returns the lanes as they were before the step that holds the byte after the cursor last,
// and that byte's offset in it.
func (s *position) nextStep(last int) (lanes kernel.Lanes, offset int) {
	lanes, unread := s.lanes, drained-last
	for ; unread > 0; unread -= kernel.StepBytes {
		lanes.Rewind()
	}
	return lanes, -unread
}

// Restore moves s to a saved position, or says why no stream can be there.
func (s *State) Restore(saved *Saved) error {
	switch {
	case saved[savedCounter] <= constants.WarmupSteps:
		return fmt.Errorf("the counter %d is before the end of seeding", saved[savedCounter])
	case saved[savedOffset] >= kernel.StepBytes:
		return fmt.Errorf("the offset %d is past the end of a step", saved[savedOffset])
	case saved[savedBools] == 0:
		return errors.New("the bool word has no sentinel")
	}
	for i := range kernel.LaneCount {
		for j := range i {
			if [3]uint64(saved[3*i:]) == [3]uint64(saved[3*j:]) {
				return fmt.Errorf("lanes %d and %d are equal", j, i)
			}
		}
	}

	for i := range kernel.LaneCount {
		s.lanes.A[i], s.lanes.B[i], s.lanes.C[i] = saved[3*i], saved[3*i+1], saved[3*i+2]
	}
	s.lanes.W, s.bools, s.mark = saved[savedCounter], saved[savedBools], 0
	s.bufferStep(int(saved[savedOffset]))
	return nil
}

// The three methods below are promoted to widerand.Rand, whose comment describes them.

// MarshalBinary returns the state. The error is always nil.
func (s position) MarshalBinary() ([]byte, error) {
	saved := s.save()
	return Kind.Append(nil, saved[:]...), nil
}

// MarshalText returns the state as one line of ASCII that is safe in a URL.
func (s position) MarshalText() ([]byte, error) {
	saved := s.save()
	return Kind.AppendText(nil, saved[:]...), nil
}

// IsZero reports false, so that an encoder's omitempty never drops a generator.
func (position) IsZero() bool { return false }
