package inversion

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// A Curve describes a built-in distribution by the density of a variable y, and the Scale that leads from y
// to the value.
type Curve struct {
	// LogDensity is that of y, up to a constant. It is smooth on each side of its one peak.
	LogDensity  func(y float64) float64
	Peak, Width float64    // where the peak is, and about how wide
	Ends        [2]float64 // of y, by Side; they may be infinite
	IsSymmetric bool       // about y = 0

	Scale   Scale
	Support [2]float64 // the values at the Ends

	// Unrounded is LogDensity for a y that lies between floats. Only a density that vanishes at a finite
	// end needs it, since rounding y would spoil the distance to that end.
	Unrounded func(y Value) float64
	// Far describes the same distribution for its far tails, if those of y pass the largest float.
	Far *Curve
}

// A builtIn is a Curve, or a part of one, with its models.
type builtIn struct {
	Curve
	// The Ends are those of y - shift, as is the variable of the model. The shift is 0 unless the Ends are
	// too close for y to resolve the stretch between them.
	shift float64
	isCut bool
	far   *builtIn // of Curve.Far

	tails [2]Lazy[builtInTails]
}

// OfCurve returns a built-in distribution.
func OfCurve(description Curve) Source {
	if description.Support[Lower] == description.Support[Upper] {
		return OfConstant(description.Support[Lower])
	}
	c := &builtIn{Curve: description}
	if description.Far != nil {
		c.far = &builtIn{Curve: *description.Far}
	}
	return c
}

func (c *builtIn) support() [][2]float64 { return [][2]float64{c.Support} }

func (c *builtIn) quantiles(d *Distribution) *Floats { return tabulate(d, c.exactQuantiles()) }

func (c *builtIn) exactQuantiles() exactQuantiles {
	shifted := func(t float64) float64 { return c.LogDensity(c.shift + t) }
	m := unimodalModel(shifted, c.Ends[Lower], c.Peak-c.shift, c.Ends[Upper], c.Width)
	ofValue := func(ofModel quantileFunc) quantileFunc {
		return func(p float64, side Side) Value { return c.quantile(ofModel, p, side) }
	}
	e := exactQuantiles{ofValue(m.rememberingQuantile()), ofValue(m.quantile), builtInAccuracy}
	if c.isCut {
		e.accuracy = ownAccuracy
	}
	return e
}

// quantile returns the value whose tail on a side has the mass p, given that function for the model's variable.
func (c *builtIn) quantile(ofModel quantileFunc, p float64, side Side) Value {
	var t Value
	switch {
	case !c.IsSymmetric || side == Lower && p < 0.5:
		t = ofModel(p, side)
	case p < 0.5:
		mirrored := ofModel(p, Lower)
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
	if e, ok := c.Scale.(Exponential); ok && math.Abs(distance) < math.Abs(end) && arith.IsFinite(end) {
		if x := c.Support[nearer]; x > 0 && x <= math.MaxFloat64 { // this scale has the same form from any point
			return Exponential{Factor: arith.Widen(x), Rate: e.Rate}.at(distance)
		}
	}
	if arith.IsFinite(end) && isShort(c.Scale, end, distance) {
		if offset := float64(distance * meanSlope(c.Scale, end, distance)); arith.IsFinite(offset) {
			return Value{c.Support[nearer], offset}
		}
	}
	return c.Scale.at(c.shift + t.Sum())
}

// cut leaves the models of the part for later, but for that of its near tails, which gives its mass.
func (c *builtIn) cut(lo, hi float64) portion {
	part := c.restricted(lo, hi)
	if part == nil {
		return nothing
	}
	if c.far != nil {
		part.far = c.far.restricted(lo, hi)
	}
	tails := part.tailsTo(near)
	if tails.model == nil {
		return nothing
	}
	logMass := tails.model.logMass - c.tailsTo(near).model.logMass
	if part.far != nil && logMass < arith.Log(minNear) {
		part = part.far
	}
	return portion{part, logMass, math.Inf(-1)}
}

// restricted returns the part from lo to hi, or nil if y has no room between them.
func (c *builtIn) restricted(lo, hi float64) *builtIn {
	part := &builtIn{Curve: c.Curve, isCut: true}
	part.IsSymmetric = false
	part.Support = [2]float64{lo, hi}
	for side, x := range part.Support {
		part.Ends[side] = c.shift + c.Ends[side]
		if x != c.Support[side] {
			part.Ends[side] = variableAt(c.Scale, x, Side(side))
		}
	}
	start, width := part.Ends[Lower], part.Ends[Upper]-part.Ends[Lower]
	_, isDirect := c.Scale.(Direct)
	if !isDirect && arith.IsFinite(start) && isShort(c.Scale, start, width) {
		// The difference of the ends has few digits, so the width comes from that of the values.
		for range 8 { // each round gains a factor of 64 or more
			width = (hi - lo) / meanSlope(c.Scale, start, width)
		}
		if arith.IsFinite(width) {
			part.shift, part.Ends = start, [2]float64{0, width}
		}
	}
	if !(lo < hi && part.Ends[Lower] < part.Ends[Upper]) {
		return nil
	}
	return part
}
