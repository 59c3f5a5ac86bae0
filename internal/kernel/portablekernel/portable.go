// Package portablekernel has the kernels of package portable. Unlike others, they may work in place, if the
// length is a multiple of Round.
package portablekernel

import "github.com/widerand/widerand/internal/numeric/portablerule"

// Round is a multiple of the elements that any backend takes in a round. At another length, the last round
// overlaps the one before.
const Round = 32

func expsGo(dst, src []float64) {
	for i, x := range src {
		dst[i] = portablerule.Exp(x)
	}
}

func logsGo(dst, src []float64) {
	for i, x := range src {
		dst[i] = portablerule.Log(x)
	}
}

func normalCDFsGo(dst, src []float64) {
	for i, x := range src {
		dst[i] = portablerule.NormalCDF(x)
	}
}

func signedTailsGo(dst, src []float64) {
	for i, z := range src {
		dst[i] = portablerule.SignedTail(z)
	}
}
