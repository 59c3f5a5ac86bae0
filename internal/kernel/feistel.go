package kernel

// A Feistel is a keyed one-to-one map of the integers under Rows << ColumnBits. It sees one
// as a row, in its high bits, and a column, in its low ColumnBits bits. Each round moves
// one of the two by a hash of the other, so each can be undone.
type Feistel struct {
	ColumnBits uint64 // from 1 to 32
	Rows       uint64 // from 1 to 2^32
	Keys       [6]uint64
}

// The multipliers of hash are the first 32 bits of the fractions of the golden ratio and of the
// square root of 3.
func hash(half, key uint64) uint32 {
	y := uint64(uint32(half^key)) * 0x9e3779b9
	return uint32(y^y>>32) * 0xbb67ae85
}

// MoveColumn is a round that changes the column. It undoes itself.
func (f *Feistel) MoveColumn(row, column, key uint64) uint64 {
	return column ^ uint64(hash(row, key))>>((32-f.ColumnBits)&63)
}

// MoveRow is a round that changes the row.
func (f *Feistel) MoveRow(row, column, key uint64) uint64 {
	return f.wrap(row + f.shift(column, key) - f.Rows)
}

func (f *Feistel) shift(column, key uint64) uint64 {
	return uint64(hash(column, key)) * (f.Rows - f.Rows>>32) >> 32
}

// wrap adds Rows to a row that is negative.
func (f *Feistel) wrap(row uint64) uint64 { return row + f.Rows&uint64(int64(row)>>63) }

func (f *Feistel) split(x uint64) (row, column uint64) {
	return x >> (f.ColumnBits & 63), x & (1<<(f.ColumnBits&63) - 1)
}

// Forward returns the image of x.
func (f *Feistel) Forward(x uint64) uint64 {
	row, column := f.split(x)
	for i := 0; i < len(f.Keys); i += 2 {
		row = f.MoveRow(row, column, f.Keys[i])
		column = f.MoveColumn(row, column, f.Keys[i+1])
	}
	return row<<(f.ColumnBits&63) | column
}

// Backward is the inverse of Forward.
func (f *Feistel) Backward(x uint64) uint64 {
	row, column := f.split(x)
	for i := len(f.Keys) - 2; i >= 0; i -= 2 {
		column = f.MoveColumn(row, column, f.Keys[i+1])
		row = f.wrap(row - f.shift(column, f.Keys[i]))
	}
	return row<<(f.ColumnBits&63) | column
}

// feistelsGo takes all the values through two rounds at a time, so that the processor can overlap them.
func feistelsGo(dst []uint64, src []uint64, columnBits, rows, key0, key1, key2, key3, key4, key5 uint64) {
	f := Feistel{ColumnBits: columnBits, Rows: rows}
	dst = dst[:len(src)]
	for _, keys := range [...][2]uint64{{key0, key1}, {key2, key3}, {key4, key5}} {
		for i, x := range src {
			row, column := f.split(x)
			row = f.MoveRow(row, column, keys[0])
			dst[i] = row<<(columnBits&63) | f.MoveColumn(row, column, keys[1])
		}
		src = dst
	}
}

func copyBelowGo(dst []uint64, src []uint64, n uint64) int {
	dst = dst[:len(src)]
	for i, x := range src {
		if x >= n {
			return i
		}
		dst[i] = x
	}
	return len(src)
}
