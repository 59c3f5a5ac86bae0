package dist

import (
	"slices"

	"github.com/widerand/widerand/internal/kernel"
)

// An affineMap takes a vector z to a mean plus a square factor times z.
type affineMap struct {
	dim    int
	strips [][]float64 // runs of the factor's rows with their means, in the layout of kernel.StripProducts
}

func newAffineMap(mean []float64, factor [][]float64) affineMap {
	m := affineMap{dim: len(mean)}
	for first := 0; first < m.dim; first += kernel.StripRows {
		m.strips = append(m.strips, newStrip(factor[first:min(first+kernel.StripRows, m.dim)], mean[first:]))
	}
	return m
}

// unpacked returns the mean, and the columns of the factor.
func (m *affineMap) unpacked() (mean []float64, columns [][]float64) {
	columns = slices.Collect(slices.Chunk(make([]float64, m.dim*m.dim), m.dim))
	for i := range m.dim {
		strip, row := m.strips[i/kernel.StripRows], i%kernel.StripRows
		width := len(strip)/kernel.StripRows - 1
		for j := range width {
			columns[j][i] = strip[j*kernel.StripRows+row]
		}
		mean = append(mean, strip[width*kernel.StripRows+row])
	}
	return mean, columns
}

// trimmed returns row without the zeros at its end.
func trimmed(row []float64) []float64 {
	for len(row) > 0 && row[len(row)-1] == 0 {
		row = row[:len(row)-1]
	}
	return row
}

// newStrip leaves out the columns on the right that are 0 in all its rows.
func newStrip(rows [][]float64, mean []float64) []float64 {
	columns := 1
	for _, row := range rows {
		columns = max(columns, len(trimmed(row)))
	}
	strip := make([]float64, (columns+1)*kernel.StripRows)
	for i, row := range rows {
		for j, x := range row[:columns] {
			strip[j*kernel.StripRows+i] = x
		}
		strip[columns*kernel.StripRows+i] = mean[i]
	}
	return strip
}

// apply writes the mean plus the factor times each vector of z to the start of dst. The last
// strip may have spare rows, whose results spill into the vectors that follow. So it goes first, and
// the others mend that.
func (m *affineMap) apply(dst, z []float64) {
	for i, strip := range slices.Backward(m.strips) {
		out := dst[i*kernel.StripRows:]
		roomy := len(z)
		for roomy > 0 && roomy-m.dim+kernel.StripRows > len(out) {
			roomy -= m.dim
		}
		if roomy > 0 {
			kernel.StripProducts(out, z[:roomy], strip, m.dim)
		}
		if roomy < len(z) { // these vectors would spill past the end of dst
			var spare [2 * kernel.StripRows]float64
			kernel.StripProducts(spare[:], z[roomy:], strip, m.dim)
			copy(out[roomy:], spare[:])
		}
	}
}
