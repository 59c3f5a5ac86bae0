package ziggurat

import (
	"math"
	"testing"

	"github.com/widerand/widerand/internal/dev/bigmath"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

type shape struct {
	widths, heights []float64
	edge            float64
	height, beyond  func(float64) float64 // of the curve at x, and its area past x
	draw            func(*stream.State) float64
}

var shapes = map[string]shape{
	"normal": {normalWidths[:], normalHeights[:], normalEdge,
		func(x float64) float64 { return math.Exp(-x * x / 2) },
		func(x float64) float64 { return math.Sqrt(math.Pi/2) * math.Erfc(x/math.Sqrt2) }, Normal},
	"exponential": {exponentialWidths[:], exponentialHeights[:], exponentialEdge,
		func(x float64) float64 { return math.Exp(-x) }, func(x float64) float64 { return math.Exp(-x) }, Exponential},
}

// The method is exact if the layers have equal areas and cover the curve, and a
// sure draw is under it. No number of draws could check that to this precision.
func TestTables(t *testing.T) {
	for name, s := range shapes {
		if base := s.edge*s.heights[1] + s.beyond(s.edge); math.Abs(base/(s.widths[0]*s.heights[1])-1) > 4e-15 {
			t.Errorf("%s: layer 0 has the wrong area", name)
		}
		if math.Abs(s.height(s.edge)/s.heights[1]-1) > 4e-15 || s.heights[len(s.widths)] < 1 {
			t.Errorf("%s: the layers start or end at the wrong height", name)
		}
		area, y := bigmath.Mul(bigmath.New(s.widths[0]), bigmath.New(s.heights[1])), bigmath.New(0)
		for i, width := range s.widths {
			if y = bigmath.Add(y, bigmath.Quo(area, bigmath.New(width))); bigmath.Float(y) != s.heights[i+1] {
				t.Fatalf("%s: layer %d has the wrong area", name, i)
			}
			if i > 0 && s.height(width) > s.heights[i] {
				t.Fatalf("%s: layer %d is too narrow", name, i)
			}
			if threshold := math.Float64bits(width) & 0xffff; threshold > 0 {
				z, sure := kernel.Propose(s.widths, (threshold<<48-1)&^0xfff|uint64(i))
				if !sure || s.height(z) < s.heights[i+1] {
					t.Fatalf("%s: the largest sure draw of layer %d is over the curve", name, i)
				}
			}
		}
	}
}

// The rare paths are 1 draw in 300, so their faults would hide in a plain test of
// fit. This one skips the draws that are sure, and compares what the next single
// try yields with the area that is left under the curve.
func TestRarePathsFit(t *testing.T) {
	testkit.Statistical(t)
	for name, s := range shapes {
		var state stream.State
		const cells = 64
		// The first cells split each layer's unsure strip evenly, and the others the tail.
		counts, want := make([]int, 2*cells), make([]float64, 2*cells)
		stripStart := func(i int) float64 { return s.widths[i] * float64(math.Float64bits(s.widths[i])&0xffff) / 65536 }
		for i := 1; i < len(s.widths); i++ {
			step := (s.widths[i] - stripStart(i)) / cells
			for c := range cells {
				y := s.height(stripStart(i) + (float64(c)+0.5)*step)
				want[c] += step * max(0, min(y, s.heights[i+1])-s.heights[i])
			}
		}
		for c := range cells {
			want[cells+c] = s.beyond(s.edge+float64(c)/4) - s.beyond(s.edge+float64(c+1)/4)
		}

		for range testkit.Draws(4e7) {
			// A kernel that finishes nothing shows the draw that the value starts from.
			var x uint64
			var z float64
			stream.Partial(&state, 1, 1,
				func(_ int, src []uint64) int { x = mem.Little(src[0]); return 0 },
				func(int) bool { z = math.Abs(s.draw(&state)); return true })
			proposal, sure := kernel.Propose(s.widths, x)
			switch i := int(x % uint64(len(s.widths))); {
			case sure:
			case i == 0 && z >= s.edge:
				counts[cells+int((z-s.edge)*4)]++
			case i > 0 && z == proposal:
				counts[int((z-stripStart(i))/(s.widths[i]-stripStart(i))*cells)]++
			}
		}
		testkit.Fits(t, name+" wedges and tail", counts, want)
		testkit.Fits(t, name+" tail", counts[cells:], want[cells:])
	}
}

func TestNormalTailFits(t *testing.T) {
	testkit.Statistical(t)
	var state stream.State
	counts, want, beyond := make([]int, 160), make([]float64, 160), shapes["normal"].beyond
	for c := range want {
		want[c] = beyond(normalEdge+float64(c)/32) - beyond(normalEdge+float64(c+1)/32)
	}
	for range testkit.Draws(1e6) {
		counts[int((source{stream: &state}.normalTail()-normalEdge)*32)]++
	}
	testkit.Fits(t, "the tail", counts, want)
}

// The squeeze may change no verdict, least of all for a height next to the curve.
func TestSqueezeAgreesWithTheCurve(t *testing.T) {
	testkit.Statistical(t)
	var state stream.State
	for _, c := range []struct {
		widths, heights []float64
		isUnder         func(layer uint64, z, u float64) bool
		log             func(z float64) float64
	}{
		{normalWidths[:], normalHeights[:], isUnderNormal, func(z float64) float64 { return -float64(z*z) / 2 }},
		{exponentialWidths[:], exponentialHeights[:], isUnderExponential, func(z float64) float64 { return -z }},
	} {
		for layer := 1; layer < len(c.widths); layer++ {
			unsure := float64(math.Float64bits(c.widths[layer])&0xffff) / 0x1p16
			for i := range testkit.Draws(200) {
				z := float64(c.widths[layer] * (1 - float64((1-unsure)*[]float64{0, 1, state.Float64()}[min(i, 2)])))
				bottom, height, curve := c.heights[layer], c.heights[layer+1]-c.heights[layer], arith.Exp(c.log(z))
				for off := 1e-15; off < 1; off *= 4 {
					for _, u := range []float64{(curve-bottom)/height - off, (curve-bottom)/height + off} {
						if c.isUnder(uint64(layer), z, u) != (arith.MulAdd(u, height, bottom) < curve) {
							t.Fatalf("layer %d, z = %v, u = %v: the squeeze is wrong", layer, z, u)
						}
					}
				}
			}
		}
	}
}
