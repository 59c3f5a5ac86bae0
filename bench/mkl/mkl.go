//go:build mkl

package mkl

/*
#cgo LDFLAGS: -lmkl_intel_lp64 -lmkl_sequential -lmkl_core -lm -ldl -rdynamic
#include <mkl_version.h>
#include <mkl_vsl.h>

int fill(int times, int distribution, int method, VSLStreamStatePtr s, int n, void *dst, int size, const double *p);
int sobol(int times, int dim, int n, double *dst);
*/
import "C"

import (
	"bytes"
	"fmt"
	"os"
	"unsafe"
)

// generators are the fast ones of MKL, but for MCG31, whose period is only 2^31.
var generators = map[string]C.int{
	"MT2203":        C.VSL_BRNG_MT2203,
	"SFMT19937":     C.VSL_BRNG_SFMT19937,
	"MT19937":       C.VSL_BRNG_MT19937,
	"Philox4x32-10": C.VSL_BRNG_PHILOX4X32X10,
	"ARS5":          C.VSL_BRNG_ARS5,
	"MCG59":         C.VSL_BRNG_MCG59,
}

// methods returns a distribution's exact methods. The "accurate" ones only add a clamp, and are slower.
func methods(distribution Distribution) map[string]C.int {
	switch distribution {
	case Normal, MultiNormal:
		return map[string]C.int{
			"BOXMULLER":  C.VSL_RNG_METHOD_GAUSSIAN_BOXMULLER,
			"BOXMULLER2": C.VSL_RNG_METHOD_GAUSSIAN_BOXMULLER2,
			"ICDF":       C.VSL_RNG_METHOD_GAUSSIAN_ICDF,
		}
	case LogNormal:
		return map[string]C.int{
			"BOXMULLER2": C.VSL_RNG_METHOD_LOGNORMAL_BOXMULLER2,
			"ICDF":       C.VSL_RNG_METHOD_LOGNORMAL_ICDF,
		}
	}
	return map[string]C.int{"standard": 0} // every other distribution has one, numbered 0
}

// Fills returns each generator with each exact method of the distribution.
func Fills[T Value](distribution Distribution, dst []T, parameters ...float64) (all []Fill) {
	for generator, id := range generators {
		for name, method := range methods(distribution) {
			var stream C.VSLStreamStatePtr
			mustSucceed(C.vslNewStream(&stream, id, 1))
			all = append(all, Fill{generator + ", " + name, generator == "MCG59", func(times int) {
				mustSucceed(C.fill(C.int(times), C.int(distribution), method, stream, C.int(len(dst)),
					unsafe.Pointer(&dst[0]), C.int(unsafe.Sizeof(dst[0])), (*C.double)(unsafe.SliceData(parameters))))
			}})
		}
	}
	return all
}

// Function returns vmdExp, vmdLn or vmdCdfNorm in the mode that is nearest to the errors of package portable. The
// first two have high accuracy, within 1 unit in the last place, and the third low accuracy, within 4.
func Function(f Distribution, dst, x []float64) []Fill {
	return []Fill{{Name: "VML", Run: func(times int) {
		mustSucceed(C.fill(C.int(times), C.int(f), 0, nil, C.int(len(dst)), unsafe.Pointer(&dst[0]), 8, (*C.double)(&x[0])))
	}}}
}

// Sobol returns MKL's Sobol points, which are not scrambled and have 32 bits. dim is at most 40.
func Sobol(dst []float64, dim int) []Fill {
	return []Fill{{Name: "SOBOL", Run: func(times int) {
		mustSucceed(C.sobol(C.int(times), C.int(dim), C.int(len(dst)), (*C.double)(&dst[0])))
	}}}
}

func mustSucceed(status C.int) {
	if status != 0 {
		panic(fmt.Sprint("mkl: status ", status))
	}
}

// Check returns MKL's version, or an error unless it runs its vector code for the backend,
// which is avx2 or avx512. The variable MKL_ENABLE_INSTRUCTIONS=AVX2 holds it to the first.
func Check(backend string) (version string, err error) {
	Fills(Uniform, make([]float64, 64), 0, 1)[0].Run(1)
	loaded, err := os.ReadFile("/proc/self/maps")
	if library := "libmkl_vml_" + backend; err == nil && !bytes.Contains(loaded, []byte(library+".")) {
		err = fmt.Errorf("MKL has not loaded %s, so its times would mislead", library)
	}
	return fmt.Sprint(C.__INTEL_MKL__, ".", C.__INTEL_MKL_UPDATE__), err
}
