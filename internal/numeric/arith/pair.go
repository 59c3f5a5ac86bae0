package arith

// A Pair is the double-double number Hi + Lo, where Lo is too small to change Hi. Its
// operations, which are Dekker's, keep about 103 bits. The operands must be under
// 2^995, and those near the smallest float keep fewer bits.
type Pair struct{ Hi, Lo float64 }

// PairOf returns n exactly.
func PairOf(n uint64) Pair { return sum(float64(float64(int64(n>>32))*0x1p32), float64(uint32(n))) }

// sum returns a + b exactly.
func sum(a, b float64) Pair {
	hi := a + b
	fromB := hi - a
	return Pair{hi, (a - (hi - fromB)) + (b - fromB)}
}

// halves splits x into two floats of at most 26 bits.
func halves(x float64) (hi, lo float64) {
	scaled := float64(x * (1<<27 + 1))
	hi = scaled - (scaled - x)
	return hi, x - hi
}

// Product returns a * b exactly.
func Product(a, b float64) Pair {
	hi := float64(a * b)
	a1, a0 := halves(a)
	b1, b0 := halves(b)
	return Pair{hi, MulAdd(a0, b0, MulAdd(a0, b1, MulAdd(a1, b0, MulAdd(a1, b1, -hi))))}
}

// Plus returns a + b.
func (a Pair) Plus(b float64) Pair {
	s := sum(a.Hi, b)
	return sum(s.Hi, s.Lo+a.Lo)
}

// Times returns a * b.
func (a Pair) Times(b Pair) Pair {
	p := Product(a.Hi, b.Hi)
	return sum(p.Hi, p.Lo+MulAdd(a.Hi, b.Lo, float64(a.Lo*b.Hi)))
}

// Over returns a / b.
func (a Pair) Over(b Pair) Pair {
	q := float64(a.Hi / b.Hi)
	p := Product(q, b.Hi)
	return sum(q, float64(MulAdd(-q, b.Lo, a.Hi-p.Hi-p.Lo+a.Lo)/b.Hi))
}
