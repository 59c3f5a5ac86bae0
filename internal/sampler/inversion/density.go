package inversion

import "math"

const minKnownMass = 0x1p-60

// A density is a user's, of which only the model is kept.
type density struct {
	model *model
	ends  [2]float64
}

// OfDensity returns a user's density, or an error that says what is wrong with it and where. The points
// ascend, and one is finite.
func OfDensity(logDensity func(float64) float64, points []float64) (Source, error) {
	m, err := userModel(logDensity, points)
	if err != nil {
		return nil, err
	}
	return &density{m, [2]float64{points[0], points[len(points)-1]}}, nil
}

func (u *density) support() [][2]float64 { return [][2]float64{u.ends} }

func (u *density) terms(depth) []term {
	return []term{{weight: 1, massAt: u.model.massAt, floor: negligibleInAPart * unit, grain: math.SmallestNonzeroFloat64}}
}

func (u *density) quantiles(d *Distribution) *Floats {
	return tabulate(d, u.model.quantile, ownAccuracy)
}

func (u *density) cut(lo, hi float64) portion {
	doubt := logOf(minKnownMass * maxDoubt)
	m := u.model.truncated(lo, hi)
	if m == nil {
		return portion{nil, math.Inf(-1), doubt}
	}
	return portion{&density{m, [2]float64{lo, hi}}, m.logMass - u.model.logMass, doubt}
}
