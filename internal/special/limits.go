package special

// The kernels of package quantilekernel and their formulas share these constants. That package explains them.
const (
	LargeMean    = 10
	SearchTerms  = 20
	SearchMargin = 0x1p-20

	BoundScale    = 1.0 / 100
	BoundRounding = 0x1p-49

	SeriesTerms = 64
	MostShape   = 16
	MostGammaU  = 1 - 0x1p-6
)
