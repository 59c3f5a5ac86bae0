// Package mkl calls the generators of Intel's MKL, the fastest peer that a user could link.
// Without the build tag mkl it has no fills, so that the module builds anywhere.
//
//	micromamba create -y -p "$HOME/mkl" -c conda-forge mkl-devel mkl-include
//	export CGO_CFLAGS="-I$HOME/mkl/include" CGO_LDFLAGS="-L$HOME/mkl/lib -Wl,-rpath,$HOME/mkl/lib"
package mkl

// A Distribution is one of MKL's functions. Its comment has the type of its values, and its parameters.
type Distribution int

// mkl.c has the same list.
const (
	Bits           Distribution = iota // uint64
	Integer                            // int32; the bound
	Uniform                            // float; lo and hi
	Normal                             // float; the mean and the standard deviation
	Exponential                        // float; the mean
	LogNormal                          // float; mu and sigma
	Gumbel                             // float; the location and the scale
	Cauchy                             // float; the location and the scale
	Laplace                            // float; the location and the scale
	Gamma                              // float; the shape
	Beta                               // float; the two shapes
	Weibull                            // float; the shape
	Poisson                            // int32; the mean
	Binomial                           // int32; n and p
	PoissonV                           // int32; a mean for each element. Its one method is an approximation.
	MultiNormal                        // float64; the dimension, the means, and then the Cholesky factor by rows
	NormalQuantile                     // float64; a u for each element. This is vmdCdfNormInv at low accuracy.
	Exp                                // as are the next two, this is for Function
	Log
	NormalCDF
)

// Value is the type of MKL's results.
type Value interface {
	int32 | uint32 | uint64 | float32 | float64
}

// A Fill is a distribution with one generator and one method. Run fills its slice that many times in
// one call from Go, so that the cost of cgo is not counted against MKL.
type Fill struct {
	Name    string
	IsMCG59 bool // that generator fails PractRand at 32 MiB, so its figures stand apart
	Run     func(times int)
}
