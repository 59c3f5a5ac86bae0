package inversion

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// OfDensity returns a user's density, or an error that says what is wrong with it and where. The points ascend.
//
// A survey tries the function on a grid, a seeding makes the first panels, and a refinement cuts those until
// they follow the function and every sample. If that runs into poles, they become points and it starts again.
func OfDensity(logDensity func(float64) float64, points []float64) (Source, error) {
	for i, lo := range points[:len(points)-1] {
		if hi := points[i+1]; !hasRoom(lo, hi) {
			return nil, fmt.Errorf("the points %v and %v are too close for a density between them", lo, hi)
		}
	}
	// Floats are finest at 0, so much can happen there.
	f := &userFunction{logDensity: logDensity, points: withPoint(points, 0)}
	const maxRestarts = 2
	for restarts := 0; ; restarts++ {
		s := &seeding{userFunction: f, plan: newSurveyPlan(f.points), heaviest: math.Inf(-1)}
		if err := s.cover(); err != nil {
			return nil, err
		}
		s.addSurvey()
		r := &refinement{userFunction: f, drafts: s.drafts}
		needs, err := r.run()
		if err != nil {
			return nil, err
		}
		if restarts == maxRestarts || !f.addPoles(r.unmarkedPoles()) {
			return finish(s, r, needs)
		}
	}
}

// hasRoom reports whether two floats lie between two points.
func hasRoom(lo, hi float64) bool {
	floats := newStretch(lo, hi).floats
	return lo < hi && floats.lo < floats.hi
}

// withPoint returns the points and x, if there is room for it between two of them.
func withPoint(points []float64, x float64) []float64 {
	at, _ := slices.BinarySearch(points, x)
	if at == 0 || at == len(points) || !hasRoom(points[at-1], x) || !hasRoom(x, points[at]) {
		return points
	}
	return slices.Concat(points[:at], []float64{x}, points[at:])
}

// addPoles makes a point of each suspect that is a pole, and reports whether there was one.
func (f *userFunction) addPoles(suspects []float64) bool {
	before := len(f.points)
	for _, x := range suspects {
		with := withPoint(f.points, x)
		if len(with) == len(f.points) {
			continue
		}
		at := slices.Index(with, x)
		_, isBelow := f.findPole(newStretch(with[at-1], x), x, -1)
		_, isAbove := f.findPole(newStretch(x, with[at+1]), x, 1)
		if isBelow || isAbove {
			f.points = with
		}
	}
	return len(f.points) > before
}

// addSurvey gives each draft the samples of the survey that lie in it.
func (s *seeding) addSurvey() {
	drafts := s.drafts
	for i, lo := range s.points[:len(s.points)-1] {
		within := newStretch(lo, s.points[i+1])
		samples := s.survey(s.plan, within)
		for ; len(drafts) > 0 && drafts[0].hi <= within.hi; drafts = drafts[1:] {
			if !drafts[0].isFinal {
				drafts[0].take(samples)
			}
		}
	}
}

// finish makes the checks that need the whole mass.
func finish(s *seeding, r *refinement, needs []float64) (Source, error) {
	u := &density{ends: [2]float64{s.points[0], s.points[len(s.points)-1]}, floorNeed: minKnown}
	for i, d := range r.drafts {
		if d.mass > 0 {
			u.needs = append(u.needs, needs[i])
		}
	}
	u.model = newModel(r.fits(), r.logUnit, 1)
	switch {
	case u.model == nil && len(s.overflows) > 0:
		return nil, fmt.Errorf("the density has no mass: logDensity is never finite, and logDensity(%v) = %v",
			s.overflows[0].x, s.overflows[0].log)
	case u.model == nil:
		return nil, errors.New("the density has no mass: logDensity is -Inf wherever it was tried; " +
			"if it has a narrow peak, give that as a point")
	}
	for _, p := range s.poles {
		if err := p.checkSure(u.model.logMass); err != nil {
			return nil, err
		}
	}
	if err := s.checkOverflows(u.model, r.noise); err != nil {
		return nil, err
	}
	return u, nil
}
