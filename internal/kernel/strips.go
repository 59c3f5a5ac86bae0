package kernel

import (
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/support/mem"
)

// StripRows is the height of a strip, which is that many rows of a matrix, stored by columns. Its
// last column is an offset.
const StripRows = 8

// StripProducts multiplies a strip by each vector of dim elements in z, which is not empty. A sum
// starts at 0, runs over the columns from the left, and takes the offset last. The StripRows results
// of vector i go to dst[i*dim:], in order of i.
func StripProducts(dst, z, strip []float64, dim int) {
	columns := len(strip)/StripRows - 1
	_ = dst[len(z)-dim+StripRows-1]
	if len(z)%dim != 0 || columns < 1 || columns > dim {
		panic("kernel: the strip does not fit the vectors")
	}
	stripProducts(dst, z, strip, dim)
}

func stripProductsGo(dst, z, strip []float64, dim int) {
	columns := len(strip)/StripRows - 1
	for at := 0; at < len(z); at += dim {
		for row := 0; row < StripRows; row += 4 { // as many as stay in registers
			var a, b, c, d float64
			for j, x := range z[at:][:columns] {
				column := mem.Four(strip, j*StripRows+row)
				a, b = arith.MulAdd(column[0], x, a), arith.MulAdd(column[1], x, b)
				c, d = arith.MulAdd(column[2], x, c), arith.MulAdd(column[3], x, d)
			}
			offset := mem.Four(strip, columns*StripRows+row)
			out := (*[4]float64)(dst[at+row:])
			out[0], out[1], out[2], out[3] = a+offset[0], b+offset[1], c+offset[2], d+offset[3]
		}
	}
}
