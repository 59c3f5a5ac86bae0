package kernel

import (
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/support/mem"
)

// PanelRows is the height of a panel, which is that many rows of a matrix, stored by columns. Its
// last column is an offset.
const PanelRows = 8

// PanelProducts multiplies a panel by each vector of dim elements in z, which is not empty. A sum
// starts at 0, runs over the columns from the left, and takes the offset last. The PanelRows results
// of vector i go to dst[i*dim:], in order of i.
func PanelProducts(dst, z, panel []float64, dim int) {
	columns := len(panel)/PanelRows - 1
	_ = dst[len(z)-dim+PanelRows-1]
	if len(z)%dim != 0 || columns < 1 || columns > dim {
		panic("kernel: the panel does not fit the vectors")
	}
	panelProducts(dst, z, panel, dim)
}

func panelProductsGo(dst, z, panel []float64, dim int) {
	columns := len(panel)/PanelRows - 1
	for at := 0; at < len(z); at += dim {
		for row := 0; row < PanelRows; row += 4 { // as many as stay in registers
			var a, b, c, d float64
			for j, x := range z[at:][:columns] {
				column := mem.Four(panel, j*PanelRows+row)
				a, b = arith.MulAdd(column[0], x, a), arith.MulAdd(column[1], x, b)
				c, d = arith.MulAdd(column[2], x, c), arith.MulAdd(column[3], x, d)
			}
			offset := mem.Four(panel, columns*PanelRows+row)
			out := (*[4]float64)(dst[at+row:])
			out[0], out[1], out[2], out[3] = a+offset[0], b+offset[1], c+offset[2], d+offset[3]
		}
	}
}
