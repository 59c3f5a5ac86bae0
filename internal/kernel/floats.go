package kernel

import "github.com/widerand/widerand/internal/support/mem"

// Float is the type of a floating-point value.
type Float interface{ ~float32 | ~float64 }

// HalfOpenLerp interpolates linearly, from u in [0, 1) to [lo, hi), where hi-lo is finite. Rounding to
// nearest leaves lo half a share and gives the other half to hi, so hi turns
// into lo. The conversion keeps the product from being fused with the sum.
func HalfOpenLerp[F Float](u, lo, hi F) F {
	if v := lo + F(u*(hi-lo)); v < hi {
		return v
	}
	return lo
}

// NeverRoundsUp reports whether no u is rounded up to hi, so that HalfOpenLerp's test can be left
// out, and hi-lo is far above the subnormal floats. Rounding keeps order, so only the largest u
// needs a trial.
func NeverRoundsUp[F Float](lo, hi F) bool {
	largest := F(1 - 0x1p-53)
	if mem.Size[F]() == 4 {
		largest = 1 - 0x1p-24
	}
	return lo+F(largest*(hi-lo)) < hi && hi-lo >= 0x1p-100
}

func floatsGo[F Float, W uint32 | uint64](dst []F, src []W) {
	shift, scale := 11, F(0x1p-53)
	if mem.Size[F]() == 4 {
		shift, scale = 8, 0x1p-24
	}
	dst = dst[:len(src)]
	i := 0
	for ; !mem.BigEndian && i+4 <= len(src); i += 4 {
		out, x := mem.Four(dst, i), mem.Four(src, i)
		out[0], out[1] = F(int64(x[0]>>shift))*scale, F(int64(x[1]>>shift))*scale
		out[2], out[3] = F(int64(x[2]>>shift))*scale, F(int64(x[3]>>shift))*scale
	}
	for ; i < len(src); i++ {
		dst[i] = F(int64(mem.Little(src[i])>>shift)) * scale
	}
}

func uniformsGo[F Float, W uint32 | uint64](dst []F, src []W, lo, hi F) {
	floatsGo(dst, src)
	for i, u := range dst[:len(src)] {
		dst[i] = HalfOpenLerp(u, lo, hi)
	}
}

func lerpsGo[F Float, W uint32 | uint64](dst []F, src []W, lo, hi F) {
	floatsGo(dst, src)
	for i, u := range dst[:len(src)] {
		dst[i] = lo + F(u*(hi-lo))
	}
}

func stepLerpsGo[F Float, W uint32 | uint64](dst []F, l *Lanes, lo, hi F) {
	stepUniformsGo[F, W](dst, l, lo, hi)
}

func stepFloatsGo[F Float, W uint32 | uint64](dst []F, l *Lanes) {
	var buf [2 * LaneCount]W
	for ; len(dst) > 0; dst = dst[StepBytes/mem.Size[W]():] {
		floatsGo(dst, StepGo(l, &buf))
	}
}

func stepUniformsGo[F Float, W uint32 | uint64](dst []F, l *Lanes, lo, hi F) {
	var buf [2 * LaneCount]W
	for ; len(dst) > 0; dst = dst[StepBytes/mem.Size[W]():] {
		uniformsGo(dst, StepGo(l, &buf), lo, hi)
	}
}

// uncachedDraws fills dst with draws, which the twins of the Uncached kernels turn into floats in place.
func uncachedDraws[W uint32 | uint64, F Float](dst []F, l *Lanes, ahead *Ahead) []W {
	uncachedGenerateGo(mem.Bytes(dst), l, ahead)
	return mem.As[W](dst)
}

func uncachedFloatsGo[F Float, W uint32 | uint64](dst []F, l *Lanes, ahead *Ahead) {
	floatsGo(dst, uncachedDraws[W](dst, l, ahead))
}

func uncachedUniformsGo[F Float, W uint32 | uint64](dst []F, l *Lanes, lo, hi F, ahead *Ahead) {
	uniformsGo(dst, uncachedDraws[W](dst, l, ahead), lo, hi)
}

func uncachedLerpsGo[F Float, W uint32 | uint64](dst []F, l *Lanes, lo, hi F, ahead *Ahead) {
	lerpsGo(dst, uncachedDraws[W](dst, l, ahead), lo, hi)
}
