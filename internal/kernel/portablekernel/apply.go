package portablekernel

import "github.com/widerand/widerand/internal/kernel"

// A Function names one of the kernels. It is no func value, since a call through one would move the caller's
// slices to the heap.
type Function int

const (
	Exp Function = iota
	Log
	NormalCDF
	SignedTail
)

// Apply sets each element of dst to the function of that of src. They have one length, which may be any, and
// dst may be src.
func (f Function) Apply(dst, src []float64) {
	for len(src) >= Round {
		n := min(len(src), kernel.MaxBytes/8) &^ (Round - 1)
		f.run(dst[:n], src[:n])
		dst, src = dst[n:], src[n:]
	}
	if len(src) > 0 { // through a copy, so that the rounds may overlap
		var rest [Round]float64
		n := copy(rest[:], src)
		f.run(dst, rest[:n])
	}
}

func (f Function) run(dst, src []float64) {
	switch f {
	case Exp:
		Exps(dst, src)
	case Log:
		Logs(dst, src)
	case NormalCDF:
		NormalCDFs(dst, src)
	default:
		SignedTails(dst, src)
	}
}
