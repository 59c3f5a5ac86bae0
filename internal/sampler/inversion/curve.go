package inversion

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/portable"
)

// A Curve describes a distribution by the density of a variable y, and the Scale that leads to the value.
type Curve struct {
	// LogDensity is that of y, up to a constant. It is smooth on each side of its one peak.
	LogDensity  func(y float64) float64
	Peak, Width float64    // where the peak is, and about how wide
	Ends        [2]float64 // of y, by Side; they may be infinite
	IsSymmetric bool       // about y = 0

	Scale   Scale
	Support [2]float64 // the values at the Ends
}

// A curve is a Curve with its model.
type curve struct {
	Curve
	// The model's variable is y - shift. That is 0 unless the Ends are too close for y to resolve the
	// stretch between them, and they are then shifted too.
	shift float64
	model *model
}

func (c *curve) fit() {
	shifted := func(t float64) float64 { return c.LogDensity(c.shift + t) }
	c.model = unimodalModel(shifted, c.Ends[Lower], c.Peak-c.shift, c.Ends[Upper], c.Width)
}

func (c *curve) quantile(p float64, side Side) Value {
	var t Value
	switch {
	case !c.IsSymmetric || side == Lower && p < 0.5:
		t = c.model.quantile(p, side)
	case p < 0.5:
		mirrored := c.model.quantile(p, Lower)
		t = Value{-mirrored.Base, -mirrored.Offset}
	}
	if direct, ok := c.Scale.(Direct); ok {
		return Value{float64(direct.Unit * t.Base), float64(direct.Unit * t.Offset)}
	}
	// Near an end, the value is measured from that end, which the scale may not give exactly.
	nearer, distance := Lower, t.minus(Value{Base: c.Ends[Lower]})
	if toUpper := t.minus(Value{Base: c.Ends[Upper]}); -toUpper < distance {
		nearer, distance = Upper, toUpper
	}
	end := c.shift + c.Ends[nearer]
	if e, ok := c.Scale.(Exponential); ok && math.Abs(distance) < math.Abs(end) && portable.IsFinite(end) {
		if x := c.Support[nearer]; x > 0 && x <= math.MaxFloat64 { // this scale has the same form from any point
			return Exponential{Factor: portable.Widen(x), Rate: e.Rate}.at(distance)
		}
	}
	if portable.IsFinite(end) && isShort(c.Scale, end, distance) {
		if offset := float64(distance * meanSlope(c.Scale, end, distance)); portable.IsFinite(offset) {
			return Value{c.Support[nearer], offset}
		}
	}
	return c.Scale.at(c.shift + t.float())
}

// cut returns the curve from lo to hi, which are within the support. Its model is nil if it has no mass.
func (c *curve) cut(lo, hi float64) *curve {
	part := &curve{Curve: c.Curve}
	part.IsSymmetric = false
	part.Support = [2]float64{lo, hi}
	for side, x := range part.Support {
		part.Ends[side] = c.shift + c.Ends[side]
		if x != c.Support[side] {
			part.Ends[side] = variableAt(c.Scale, x, Side(side))
		}
	}
	if c.LogDensity == nil { // a user's, which may not be called again
		part.model = c.model.truncated(lo, hi)
		return part
	}
	start, width := part.Ends[Lower], part.Ends[Upper]-part.Ends[Lower]
	_, isDirect := c.Scale.(Direct)
	if !isDirect && portable.IsFinite(start) && isShort(c.Scale, start, width) {
		// The difference of the ends has few digits, so the width comes from that of the values.
		for range 8 { // each round gains a factor of 64 or more
			width = (hi - lo) / meanSlope(c.Scale, start, width)
		}
		if portable.IsFinite(width) {
			part.shift, part.Ends = start, [2]float64{0, width}
		}
	}
	if part.Ends[Lower] < part.Ends[Upper] {
		part.fit()
	}
	return part
}
