package kernel

// Range returns the least and the largest of values, which is not empty. Both are NaN if a value is.
func Range[F Float](values []F) (minimum, maximum F) {
	const piece = MaxBytes / 8
	var ends [2]F
	Extremes(ends[:], values[:min(len(values), piece)])
	minimum, maximum = ends[0], ends[1]
	for at := piece; at < len(values); at += piece {
		Extremes(ends[:], values[at:][:min(len(values)-at, piece)])
		minimum = min(minimum, ends[0])
		maximum = max(maximum, ends[1])
	}
	return minimum, maximum
}

func extremesGo[F Float](dst []F, src []F) {
	minimum, maximum := src[0], src[0]
	for _, x := range src {
		if !(x >= minimum && x <= maximum) { // seldom, unless the values are sorted
			minimum = min(minimum, x)
			maximum = max(maximum, x)
		}
	}
	dst[0], dst[1] = minimum, maximum
}
