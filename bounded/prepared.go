package bounded

const unprepared = ".Draw: n = 0: the value did not come from its Prepare function"

// PreparedLemire is [Lemire] for one bound. Its Draw never divides.
type PreparedLemire[W Word] struct{ n, threshold W }

// PrepareLemire computes what [Lemire] needs for n. Pick it for a large bound
// that is reused; with a small one, Lemire seldom divides anyway. It panics if n is 0.
func PrepareLemire[W Word](n W) PreparedLemire[W] {
	if n == 0 {
		panic("bounded: PrepareLemire" + zeroBound)
	}
	return PreparedLemire[W]{n, remainder(-n, n)}
}

// Draw returns the value that [Lemire] would, from the same draws.
func (p PreparedLemire[W]) Draw(next func() W) W {
	return W(inlined(func() uint64 {
		if p.n == 0 {
			panic("bounded: PreparedLemire" + unprepared)
		}
		for {
			if hi, lo := product(next(), p.n); lo >= p.threshold {
				return uint64(hi)
			}
		}
	}))
}

// PreparedOpenBSD is [OpenBSD] for one bound. Its Draw divides at most once.
type PreparedOpenBSD[W Word] struct{ n, threshold W }

// PrepareOpenBSD computes what [OpenBSD] needs for n. Pick it for a reused bound
// where there is no wide multiplication. It panics if n is 0.
func PrepareOpenBSD[W Word](n W) PreparedOpenBSD[W] {
	if n == 0 {
		panic("bounded: PrepareOpenBSD" + zeroBound)
	}
	return PreparedOpenBSD[W]{n, remainder(-n, n)}
}

// Draw returns the value that [OpenBSD] would, from the same draws.
func (p PreparedOpenBSD[W]) Draw(next func() W) W {
	return W(inlined(func() uint64 {
		if p.n == 0 {
			panic("bounded: PreparedOpenBSD" + unprepared)
		}
		for {
			if x := next(); x >= p.threshold {
				return uint64(remainder(x, p.n))
			}
		}
	}))
}

// PreparedBitmask is [Bitmask] for one bound.
type PreparedBitmask[W Word] struct{ n, mask W }

// PrepareBitmask computes what [Bitmask] needs for n. Pick it for a reused bound
// at or just under a power of two. It panics if n is 0.
func PrepareBitmask[W Word](n W) PreparedBitmask[W] {
	if n == 0 {
		panic("bounded: PrepareBitmask" + zeroBound)
	}
	return PreparedBitmask[W]{n, mask(n)}
}

// Draw returns the value that [Bitmask] would, from the same draws.
func (p PreparedBitmask[W]) Draw(next func() W) W {
	if p.n == 0 {
		panic("bounded: PreparedBitmask" + unprepared)
	}
	return p.loop(next)
}

func (p PreparedBitmask[W]) loop(next func() W) W {
	for {
		if x := next() & p.mask; x < p.n {
			return x
		}
	}
}

// PreparedDivision is [Division] for one bound. Its Draw divides once for each draw.
type PreparedDivision[W Word] struct{ n, divisor W }

// PrepareDivision computes what [Division] needs for n. Pick it over Division
// whenever the bound is reused. It panics if n is 0.
func PrepareDivision[W Word](n W) PreparedDivision[W] {
	if n == 0 {
		panic("bounded: PrepareDivision" + zeroBound)
	}
	return PreparedDivision[W]{n, divisor(n)}
}

// Draw returns the value that [Division] would, from the same draws.
func (p PreparedDivision[W]) Draw(next func() W) W {
	if p.n == 0 {
		panic("bounded: PreparedDivision" + unprepared)
	}
	return p.loop(next)
}

func (p PreparedDivision[W]) loop(next func() W) W {
	for {
		x := next()
		if p.n == 1 {
			return 0
		}
		x /= p.divisor
		if x < p.n {
			return x
		}
	}
}
