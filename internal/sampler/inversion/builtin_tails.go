package inversion

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// builtInTails gives the mass on each side of a value of a built-in distribution.
type builtInTails struct {
	scale   Scale
	support [2]float64
	model   *model // or nil, if there is no mass

	// The model's variable is y, if the peak lies inside. If it does not, the variable is y's distance from
	// the nearer end, which keeps the digits of a part that is narrow or far out.
	isFromEnd bool
	nearer    Side
	ends      [2]float64 // of that variable
}

func (c *builtIn) terms(d depth) []term {
	t := c.tailsTo(d)
	breaks := []float64{c.Support[Lower], c.Support[Upper]}
	return []term{{weight: 1, massAt: t.massAt, grain: t.scale.grain(), breaks: breaks}}
}

func (c *builtIn) tailsTo(d depth) *builtInTails {
	if c.far != nil {
		return c.far.tailsTo(d)
	}
	return c.tails[d].Build(func() *builtInTails { return c.newTails(d) })
}

func (c *builtIn) newTails(d depth) *builtInTails {
	t := &builtInTails{scale: c.Scale, support: c.Support}
	var origin float64
	for side, sign := range [...]float64{Lower: 1, Upper: -1} {
		if y := c.shift + c.Ends[side]; sign*y >= sign*c.Peak && c.Unrounded == nil && !t.isFromEnd {
			t.isFromEnd, t.nearer, origin = true, Side(side), y
		}
	}
	for side, x := range c.Support {
		t.ends[side] = c.shift - origin + c.Ends[side]
		if arith.IsFinite(t.ends[side]) && arith.IsFinite(x) {
			t.ends[side] = t.variable(Value{Base: x}).Sum()
		}
	}
	h := hill{logDensity: c.Unrounded, ends: t.ends, width: c.Width, rounding: float64(math.Abs(origin) * 0x1p-52)}
	if h.logDensity == nil {
		h.logDensity = func(v Value) float64 { return c.LogDensity(origin + v.Sum()) }
	}
	if !t.isFromEnd {
		h.peak = min(max(c.Peak, t.ends[Lower]), t.ends[Upper])
	}
	t.model = h.tails(d)
	return t
}

// variable returns that of the model at x.
func (t *builtInTails) variable(x Value) Value {
	if t.isFromEnd {
		return Value{Offset: t.fromEnd(t.nearer, x)}
	}
	return t.scale.variable(x)
}

// fromEnd returns y at x, less y at an end of the support.
func (t *builtInTails) fromEnd(side Side, x Value) float64 {
	end := Value{Base: t.support[side]}
	return t.scale.span(end, x, x.minus(end))
}

func (t *builtInTails) massAt(x Value, side Side) (mass, noise float64) {
	switch {
	case x.minus(Value{Base: t.support[Lower]}) <= 0:
		return float64(unit * float64(side)), 0
	case x.minus(Value{Base: t.support[Upper]}) >= 0:
		return float64(unit * float64(1-side)), 0
	}
	v := t.variable(x)
	// In a panel that touches an end, the value is measured from that end, which the variable may not resolve.
	outermost := &t.model.panels[fromSide(side, 0, len(t.model.panels))]
	if outermost.edge(side) == t.ends[side] && outermost.has(v.Sum()) && arith.IsFinite(t.support[side]) {
		v = Value{t.ends[side], t.fromEnd(side, x)}
	}
	return t.model.massAt(v, side)
}
