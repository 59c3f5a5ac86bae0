package inversion

import (
	"slices"
	"testing"
)

// The sums from the two sides meet at the third mass, and their rounding would put its end under the one before.
func TestStepsStayInOrderWhereTheSidesMeet(t *testing.T) {
	s := NewSteps(0, []float64{0.88, 0.29, 7e-17, 0.15, 1.02}, 0, [2]uint64{0, 4})
	if !slices.IsSorted(s.ends) || s.ends[2] != s.ends[1] {
		t.Errorf("the ends are %v", s.ends)
	}
}
