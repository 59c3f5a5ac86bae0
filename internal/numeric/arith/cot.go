package arith

// As a function of t = v², v cot(πv/2) has zeros at 1, 9, 25 and so on, and poles at 4, 16, 36 and
// so on. After the first zero, these stand in for them all. They make the quotient exact at the 8
// Chebyshev nodes of [0, 1].
const (
	CotZero1, CotZero2, CotZero3           = 9.000184806766727, 25.68687261277302, 87.27686997491308
	CotPole1, CotPole2, CotPole3, CotPole4 = 4.000000049081418, 16.027190898679727, 42.37218264881616, 329.4214539500036
	CotFactor                              = 28.23374077495914
)

// Cot returns cot(πv/2) for v over 0 and at most 1, to a relative 2^-49. It is a product, so nothing
// cancels.
func Cot(v float64) float64 {
	t := float64(v * v)
	above := ((1 - v) * CotFactor) * ((1 + v) * (CotZero1 - t)) * ((CotZero2 - t) * (CotZero3 - t))
	below := (v * (CotPole1 - t)) * (CotPole2 - t) * ((CotPole3 - t) * (CotPole4 - t))
	return above / below
}
