package ziggurat

import (
	"testing"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/state/stream"
)

// The fills take two passes only for long slices on AVX-512. This calls them at any length, on any
// machine. Short passes often end at a doubtful draw, whose further draws must come from the stream.
func TestTwoPassFillsEqualSingleDraws(t *testing.T) {
	t.Run("64", checkTwoPasses[float64])
	t.Run("32", checkTwoPasses[float32])
}

func checkTwoPasses[F kernel.Float](t *testing.T) {
	for name, c := range map[string]struct {
		fill func(*stream.State, []F)
		draw func(*stream.State) float64
	}{
		"normal": {
			func(s *stream.State, dst []F) { fillNormalInTwoPasses(s, dst, 1, 3) },
			func(s *stream.State) float64 { return arith.Affine(Normal(s), 3, 1) },
		},
		"rate 3": {
			func(s *stream.State, dst []F) { fillExponentialInTwoPasses(s, dst, 3) },
			func(s *stream.State) float64 { return Exponential(s) / 3 },
		},
		"rate 4": {
			func(s *stream.State, dst []F) { fillExponentialInTwoPasses(s, dst, 4) },
			func(s *stream.State) float64 { return Exponential(s) / 4 },
		},
	} {
		var filled, drawn stream.State // not yet seeded
		room := make([]F, 3*kernel.MaxPass)
		for round := range 3000 {
			n := round % 70
			if round%32 == 0 {
				n = round * 7 % len(room)
			}
			dst := room[len(room)-n:]
			c.fill(&filled, dst)
			for i, got := range dst {
				if want := F(c.draw(&drawn)); got != want {
					t.Fatalf("%s, round %d: value %d of %d is %v, want %v", name, round, i, n, got, want)
				}
			}
			// A narrow draw compares the states, and leaves the next fill out of step with the words.
			if round%3 == 0 && filled.Uint16() != drawn.Uint16() {
				t.Fatalf("%s, round %d: the states differ", name, round)
			}
		}
	}
}

// A pass skips the bytes that are left of the buffer's last word, and they must not come back after it.
func TestTwoPassesDropTheRestOfAWord(t *testing.T) {
	for seed := range uint64(10) {
		var filled, drawn stream.State
		filled.Seed(seed, 0) // which buffers one step
		for range kernel.StepBytes/2 - 1 {
			filled.Uint16()
		}
		drawn.CopyFrom(&filled)
		fillNormalInTwoPasses(&filled, make([]float64, kernel.LaneCount), 0, 1)
		for range kernel.LaneCount {
			Normal(&drawn)
		}
		if filled.Uint16() != drawn.Uint16() {
			t.Errorf("seed %d: the states differ", seed)
		}
	}
}

// The draws of a pass must stay on the stack.
func TestTwoPassesDoNotAllocate(t *testing.T) {
	var s stream.State
	dst := make([]float64, 2*kernel.MaxPass)
	if n := testing.AllocsPerRun(5, func() {
		fillNormalInTwoPasses(&s, dst, 0, 1)
		fillExponentialInTwoPasses(&s, dst, 1)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
