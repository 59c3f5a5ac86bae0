package kernel

// minTransposed is the side of the blocks that the assembly moves.
const minTransposed = 4

// Transpose writes the transpose of src, which has that many rows, to dst. Both are stored by rows, and they do
// not overlap.
func Transpose(dst, src []float64, rows int) {
	columns := len(src) / rows
	dst = dst[:rows*columns]
	if min(rows, columns) < minTransposed {
		transposeGo(dst, src, rows, columns)
	} else {
		transpose(dst, src, rows, columns)
	}
}

func transposeGo(dst, src []float64, rows, columns int) {
	if rows > columns { // the inner loop is the longer one
		for j := range columns {
			for i := range dst[j*rows:][:rows] {
				dst[j*rows+i] = src[i*columns+j]
			}
		}
		return
	}
	for i := range rows {
		for j, x := range src[i*columns:][:columns] {
			dst[j*rows+i] = x
		}
	}
}
