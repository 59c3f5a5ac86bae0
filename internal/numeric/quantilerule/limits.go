package quantilerule

// The twins in package quantilekernel and their formulas share these constants. Only those of the
// gamma distribution decide values.
const (
	LargeMean    = 10      // from which a count is expanded, and not searched
	SearchTerms  = 20      // which leave at most one count in 290 unfinished
	SearchMargin = 0x1p-20 // the least distance of u from a step at which a search is sure

	BoundScale    = 1.0 / 100 // of the bound on an expansion's error; the worst error is about half of that bound
	BoundRounding = 0x1p-49   // times the mean, which covers the rounding of the expansion

	SeriesTerms = 64         // which converge for the shapes and the u below
	MaxShape    = 16         // of the gamma kernel
	MaxGammaU   = 1 - 0x1p-6 // of the gamma kernel
)
