package testkit

import (
	"math"
	"testing"
)

func TestMisfitRefusesTooFewDraws(t *testing.T) {
	if z := Misfit([]int{1e6, 0}, []float64{1, 1e-5}); !math.IsNaN(z) {
		t.Errorf("10 expected successes gave the score %v", z)
	}
	if z := Misfit([]int{1e7, 0}, []float64{1, 1e-5}); !(z > MisfitLimit) {
		t.Errorf("none of 100 expected successes gave the score %v", z)
	}
}
