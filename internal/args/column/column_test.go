package column

import (
	"math"
	"testing"
)

func TestCountsAreRoundedOnce(t *testing.T) {
	for k, want := range map[int64]float32{
		211451865174732: 211451865174732, 1<<46 + 1: 1 << 46, 1<<24 + 1: 1 << 24,
		1<<60 + 1<<36: 1 << 60, 1<<60 + 1<<36 + 1: 1<<60 + 1<<37, math.MaxInt64: 1 << 63,
	} {
		if got := nearestFloat32(k); got != want {
			t.Errorf("%d becomes %v, want %v", k, got, want)
		}
	}
}
