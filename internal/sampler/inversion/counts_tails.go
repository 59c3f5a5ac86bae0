package inversion

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
)

const (
	// maxListed is the most counts whose tails are listed one by one. The probabilities of a wider
	// distribution change so slowly that their sums are integrals.
	maxListed = 1 << 18
	// minSmooth is the least count of such an integral. Nearer to 0, a negative binomial distribution
	// changes quickly however wide it is, so those counts are always listed.
	minSmooth = 1 << 14
)

// countTails is the distribution function of counts, down to a depth.
type countTails struct {
	first, last int64 // the counts that have mass at that depth

	listed []float64 // the tails of the counts from first on
	upper  int       // the first of those that is an upper tail

	smooth *cumulative // the tails of the later counts, if there are any, at their distances from origin
	origin int64

	logMass float64 // of the sum of all the probabilities, over that of the mode
}

func newCountTails(u envelope.Unimodal, d depth) *countTails {
	const margin = 8 // by which the logarithm of what is left out stays under the floor
	t := &countTails{}
	t.first, t.last = likelyCounts(u, unitBits*math.Ln2-arith.Log(d.floor())+margin)
	length := t.last - t.first + 1
	if t.last-t.first >= maxListed {
		length = max(minSmooth-t.first, 0)
	}

	// The last of the masses is that of all the counts that are not listed.
	logProb := logProbOf(u)
	masses := make([]float64, length+1)
	for i := range masses[:length] {
		masses[i] = massOfLog(logProb(t.first + int64(i)))
	}
	var later *model
	if start := t.first + length; length <= t.last-t.first {
		if t.first >= u.Mode/2 { // the counts are far from 0, so a float would round them
			t.origin = u.Mode
		}
		later = smoothCounts(logProb, start, u.Mode, t.last, t.origin).tails(d)
		masses[length] = massOfLog(later.logMass)
	}
	t.logMass = arith.Log(float64(normalize(masses, unit) * (1.0 / unit)))

	sums := runningSums(masses)
	t.listed = sums[Lower][:length]
	for i, below := range t.listed {
		if below < unit/2 {
			t.upper = i + 1
		} else {
			t.listed[i] = min(sums[Upper][len(masses)-2-i], unit/2)
		}
	}
	if later != nil {
		t.smooth = t.newSmooth(later, sums[Upper][0], sums[Lower], d)
	}
	return t
}

// massOfLog returns a unit times e^log.
func massOfLog(log float64) float64 {
	if !(log > -maxWideExp) {
		return 0
	}
	mass := arith.WideExp(log)
	mass.Exp += unitBits
	return mass.Float()
}

// newSmooth tabulates the tails of the counts that are not listed, which have that model and that mass. below
// has the running sums of the listed counts, but for those that have been replaced by upper tails.
func (t *countTails) newSmooth(later *model, laterMass float64, below []float64, d depth) *cumulative {
	listedMass := unit - laterMass
	if n := len(t.listed); n > 0 && t.upper == n { // the difference may have lost its digits
		listedMass = below[n-1]
	}
	massAt := func(x Value, side Side) (mass, noise float64) {
		mass, noise = later.massAt(Value{x.Base, x.Offset + 0.5}, side)
		share := float64(laterMass * (1.0 / unit))
		return arith.MulAdd(share, mass, float64(listedMass*float64(1-side))), float64(share * noise)
	}
	ends := [2]float64{float64(t.first + int64(len(t.listed)) - t.origin), float64(t.last - t.origin)}
	return newCumulative([]term{{weight: 1, massAt: massAt}}, ends, d)
}

// smoothCounts returns a density whose integral from k - 1/2 to k + 1/2 is the probability of the count k, for
// the counts from first to last. Its variable is the distance from origin.
//
// The logarithm l of the probabilities is a cubic through four counts. By the formula of Euler and Maclaurin,
// the density's logarithm is then l - l"/24 - log(sinh(l'/2) / (l'/2)). That leaves out about l'² l"/200.
func smoothCounts(logProb func(k int64) float64, first, mode, last, origin int64) *hill {
	logDensity := func(v Value) float64 {
		const largest = 0x1p63 - 1024 // the last float that an int64 holds
		x := v.Sum()
		whole := math.Floor(min(x, largest))
		from := origin + min(max(int64(whole)-1, first-origin), last-origin-3)
		place := x - whole + float64(int64(whole)-(from-origin))
		place = min(max(place, -1), 4) // a float may be many counts past an end
		l0, l1, l2, l3 := logProb(from), logProb(from+1), logProb(from+2), logProb(from+3)

		// These are Newton's forward differences, and the derivatives that they give at the place.
		d1, d2, d3 := l1-l0, (l2-l1)-(l1-l0), (l3-l2)-2*(l2-l1)+(l1-l0)
		value := arith.MulAdd(float64((place-2)/3), d3, d2)
		value = arith.MulAdd(float64((place-1)/2), value, d1)
		value = arith.MulAdd(place, value, l0)
		slope, bend := arith.MulAdd(place-0.5, d2, d1), arith.MulAdd(place-1, d3, d2)

		square := float64(slope * slope)
		return value - arith.MulAdd(square, 1-square/120, bend)/24
	}
	ends := [2]float64{float64(first-origin) - 0.5, float64(last-origin) + 0.5}
	return &hill{logDensity: logDensity, ends: ends, peak: max(float64(mode-origin), ends[Lower]), width: 1}
}

func (t *countTails) at(k int64) tail {
	switch i := k - t.first; {
	case k < t.first:
		return tail{0, Lower}
	case k >= t.last:
		return tail{0, Upper}
	case i >= int64(len(t.listed)):
		return t.smooth.at(float64(k - t.origin))
	case i < int64(t.upper):
		return tail{t.listed[i], Lower}
	default:
		return tail{t.listed[i], Upper}
	}
}

// quantile returns the least count at which the distribution function reaches the u whose tail on a side is p.
// It decides by that function alone, so a larger u never gives a smaller count.
func (t *countTails) quantile(p float64, side Side) int64 {
	reaches := func(k int64) bool { return t.at(k).reaches(p, side) }
	lo, hi := t.first, t.last
	if t.smooth != nil { // its quantile is the count but for rounding, so the search can start around that
		const largest = 0x1p62
		guess := t.origin + int64(min(max(math.Ceil(t.smooth.quantile(p, side).Sum()), -largest), largest))
		guess = min(max(guess, lo), hi)
		radius := int64(float64(math.Abs(float64(guess-t.origin)) * 0x1p-38))
		if below := guess - radius - 1; below >= lo && !reaches(below) {
			lo = below + 1
		}
		if above := guess + radius; above >= guess && above < hi && reaches(above) {
			hi = above
		}
	}
	return leastInteger(lo, hi, reaches)
}
