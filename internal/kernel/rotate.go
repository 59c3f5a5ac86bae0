package kernel

func rotationsGo(newXs, newYs, xs, ys []float64, cosine, sine float64) {
	for i := range newXs {
		x, y := xs[i], ys[i]
		newXs[i] = float64(x*cosine) + float64(y*sine)
		newYs[i] = float64(y*cosine) - float64(x*sine)
	}
}
