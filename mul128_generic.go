package widerand

const low32 = 1<<32 - 1

// Mul128Optimized returns the 128-bit product of a and b by long multiplication,
// with each carry folded into the next partial product. That cannot overflow,
// because a product of two 32-bit digits plus two more digits is below 2^64.
func Mul128Optimized(a, b uint64) (hi, lo uint64) {
	upper := (a>>32)*(b&low32) + (a&low32)*(b&low32)>>32
	cross := (a&low32)*(b>>32) + upper&low32
	return (a>>32)*(b>>32) + upper>>32 + cross>>32, a * b
}

// Mul128Naive returns the 128-bit product of a and b by schoolbook long
// multiplication: two rows of 32-bit digits, then a sum, column by column.
func Mul128Naive(a, b uint64) (hi, lo uint64) {
	a0 := a & low32
	a1 := a >> 32
	b0 := b & low32
	b1 := b >> 32

	p := a0 * b0
	top0 := p & low32
	p = a1*b0 + p>>32
	top1 := p & low32
	top2 := p >> 32

	p = a0 * b1
	bottom1 := p & low32
	p = a1*b1 + p>>32
	bottom2 := p & low32
	bottom3 := p >> 32

	column1 := top1 + bottom1
	column2 := top2 + bottom2 + column1>>32
	column3 := bottom3 + column2>>32
	return column3<<32 | column2&low32, column1<<32 | top0
}
