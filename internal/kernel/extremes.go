package kernel

// Range returns the least and the largest of values, which is not empty. Both are NaN if a value is.
func Range[F Float](values []F) (least, most F) {
	const piece = MaxBytes / 8
	var ends [2]F
	Extremes(ends[:], values[:min(len(values), piece)])
	least, most = ends[0], ends[1]
	for at := piece; at < len(values); at += piece {
		Extremes(ends[:], values[at:][:min(len(values)-at, piece)])
		least = min(least, ends[0])
		most = max(most, ends[1])
	}
	return least, most
}

func extremesGo[F Float](dst []F, src []F) {
	least, most := src[0], src[0]
	for _, x := range src {
		if !(x >= least && x <= most) { // seldom, unless the values are sorted
			least = min(least, x)
			most = max(most, x)
		}
	}
	dst[0], dst[1] = least, most
}
