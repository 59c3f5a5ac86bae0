package vector

import (
	"math"
	"math/bits"
	"slices"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// An Opcode names an operation, as the comments in the assembly do. The method that makes each says
// what it does.
type Opcode string

const (
	OpConstant  Opcode = "Constant"
	OpParam     Opcode = "Param"
	OpTableMask Opcode = "TableMask"
	OpDraw      Opcode = "Draw"
	OpEntry     Opcode = "Entry"
	OpColumn    Opcode = "Column"

	OpAnd       Opcode = "And"
	OpOr        Opcode = "Or"
	OpXor       Opcode = "Xor"
	OpAndXor    Opcode = "AndXor"
	OpAdd       Opcode = "Add"
	OpSub       Opcode = "Sub"
	OpSubSmall  Opcode = "SubSmall"
	OpShl       Opcode = "Shl"
	OpShr       Opcode = "Shr"
	OpShlBy     Opcode = "ShlBy"
	OpShrBy     Opcode = "ShrBy"
	OpMul       Opcode = "Mul"
	OpMul32     Opcode = "Mul32"
	OpMulHalves Opcode = "MulHalves"
	OpMinHalves Opcode = "MinHalves"
	OpLess      Opcode = "Less"
	OpLessSmall Opcode = "LessSmall"
	OpChoose    Opcode = "Choose"

	OpUnit       Opcode = "Unit"
	OpConvert    Opcode = "Convert"
	OpFadd       Opcode = "Fadd"
	OpFsub       Opcode = "Fsub"
	OpFmul       Opcode = "Fmul"
	OpFdiv       Opcode = "Fdiv"
	OpAddProduct Opcode = "AddProduct"
	OpFMA        Opcode = "FMA"
	OpSqrt       Opcode = "Sqrt"
	OpFmin       Opcode = "Fmin"
	OpFmax       Opcode = "Fmax"
	OpFless      Opcode = "Fless"
	OpAtMost     Opcode = "AtMost"
	OpFraction   Opcode = "Fraction"
	OpPiecewise  Opcode = "Piecewise"
	OpScale      Opcode = "Scale"
)

func (a *Value) apply(op Opcode, others ...*Value) *Value {
	return a.F.step(Value{Op: op, Args: append([]*Value{a}, others...)})
}

func (a *Value) shift(op Opcode, n uint64) *Value {
	return a.F.step(Value{Op: op, Args: []*Value{a}, Number: n})
}

// These work on the bits of integers, and wrap round.

func (a *Value) And(b *Value) *Value   { return a.apply(OpAnd, b) }
func (a *Value) Or(b *Value) *Value    { return a.apply(OpOr, b) }
func (a *Value) Xor(b *Value) *Value   { return a.apply(OpXor, b) }
func (a *Value) Add(b *Value) *Value   { return a.apply(OpAdd, b) }
func (a *Value) Sub(b *Value) *Value   { return a.apply(OpSub, b) }
func (a *Value) Shl(n uint64) *Value   { return a.shift(OpShl, n) }
func (a *Value) Shr(n uint64) *Value   { return a.shift(OpShr, n) }
func (a *Value) ShlBy(n *Value) *Value { return a.apply(OpShlBy, n) }

// Each floating-point operation rounds on its own. The operands of Fmin and Fmax
// must not be NaN, or zeros whose sign matters: the instruction sets differ there.

func (a *Value) Fadd(b *Value) *Value  { return a.apply(OpFadd, b) }
func (a *Value) Fsub(b *Value) *Value  { return a.apply(OpFsub, b) }
func (a *Value) Fmul(b *Value) *Value  { return a.apply(OpFmul, b) }
func (a *Value) Fdiv(b *Value) *Value  { return a.apply(OpFdiv, b) }
func (a *Value) Fmin(b *Value) *Value  { return a.apply(OpFmin, b) }
func (a *Value) Fmax(b *Value) *Value  { return a.apply(OpFmax, b) }
func (a *Value) Fless(b *Value) *Value { return a.apply(OpFless, b) }
func (a *Value) Sqrt() *Value          { return a.apply(OpSqrt) }
func (a *Value) Abs() *Value           { return a.And(a.F.Integer(1<<(8*a.F.size-1) - 1)) }

// FMA is a*b + c, rounded once. Its twin is in package fused.
func (a *Value) FMA(b, c *Value) *Value { return a.apply(OpFMA, b, c) }

// AddProduct is b.FMA(c, a), for when b is needed later and a is not.
func (a *Value) AddProduct(b, c *Value) *Value { return a.apply(OpAddProduct, b, c) }

// AtMost is the condition a <= b for floats. As with Fless, it is false for NaN.
func (a *Value) AtMost(b *Value) *Value { return a.apply(OpAtMost, b) }

// SubSmall is max(a-b, 0) for integers under 2^16.
func (a *Value) SubSmall(b *Value) *Value { return a.apply(OpSubSmall, b) }

// Mul32 is the product of the low 32 bits of a and b.
func (a *Value) Mul32(b *Value) *Value { return a.apply(OpMul32, b) }

// MinHalves is the signed minimum of each 32-bit half.
func (a *Value) MinHalves(b *Value) *Value { return a.apply(OpMinHalves, b) }

// LessSmall is the condition a < b for integers whose top bits are clear.
func (a *Value) LessSmall(b *Value) *Value { return a.apply(OpLessSmall, b) }

// Choose is yes where the condition a holds, and no elsewhere.
func (a *Value) Choose(yes, no *Value) *Value { return a.apply(OpChoose, yes, no) }

// The operations below are made of others where an instruction set lacks them.

// Has reports whether the instruction set has one of those operations itself.
func (f *Formula) Has(op Opcode) bool { return f.set.Has(op, f.size) }

// Less is the condition a < b for unsigned integers.
func (a *Value) Less(b *Value) *Value {
	if f := a.F; !f.set.Has(OpLess, f.size) { // then LessSmall compares signed integers
		return a.Xor(f.SignBit()).LessSmall(b.Xor(f.SignBit()))
	}
	return a.apply(OpLess, b)
}

// AndXor is a & mask ^ b.
func (a *Value) AndXor(mask, b *Value) *Value {
	if !a.F.set.Has(OpAndXor, a.F.size) {
		return a.And(mask).Xor(b)
	}
	return a.apply(OpAndXor, mask, b)
}

// Mul is the low 64 bits of a times a constant.
func (a *Value) Mul(c uint64) *Value {
	f := a.F
	if f.set.Has(OpMul, f.size) {
		return a.apply(OpMul, f.Integer(c))
	}
	// MulHalves multiplies each 32-bit half on its own. Swapping those of c gives both cross
	// products at once.
	cross := a.apply(OpMulHalves, f.Integer(bits.RotateLeft64(c, 32)))
	cross = cross.Shl(32).Add(cross).And(f.Integer(0xffffffff << 32))
	return a.Mul32(f.Integer(c)).Add(cross)
}

// ShrBy shifts each element by its own count, as ShlBy does.
func (a *Value) ShrBy(n *Value) *Value {
	if f := a.F; !f.set.Has(OpShrBy, f.size) { // then a negative count shifts to the right
		return a.ShlBy(f.Integer(0).Sub(n))
	}
	return a.apply(OpShrBy, n)
}

// Signed32 is the float32 nearest to a signed 4-byte integer.
func (a *Value) Signed32() *Value { return a.apply(OpConvert) }

// Pieces has the coefficients of 16 polynomials, by the power and then by the polynomial.
type Pieces struct {
	Name         string
	Coefficients [][16]float32
}

// Words returns the coefficients as they lie in memory, in 64 bytes for each power.
func (p *Pieces) Words() (words []uint64) {
	for _, row := range p.Coefficients {
		for pair := range slices.Chunk(row[:], 2) {
			words = append(words, uint64(math.Float32bits(pair[0]))|uint64(math.Float32bits(pair[1]))<<32)
		}
	}
	return words
}

// Piecewise is Horner, in float32, for the polynomial that the low 4 bits of index choose. With
// AVX2, a vector in which one is from the last 8 takes over twice as long. A formula may have one
// such step, which uses up a and index.
func (a *Value) Piecewise(index *Value, pieces *Pieces) *Value {
	a.F.pieces = pieces
	return a.apply(OpPiecewise, index)
}

// Unit is the float in [0, 1) that the top 24 or 53 bits of a spell.
func (a *Value) Unit() *Value {
	f, digits := a.F, FloatDigits(a.F.size)
	top := a.Shr(uint64(8*f.size - digits))
	if f.set.Has(OpUnit, f.size) {
		return top.apply(OpUnit, f.Float(math.Ldexp(1, -digits)))
	}
	// Under the exponent of 1/2, the digits of u spell u + 1/2 if the top one is
	// clear and 2u if it is set. Either way u is the smaller of the two ways back.
	half := f.Float(0.5)
	y := top.Or(half)
	return y.Fsub(half).Fmin(y.Fmul(half))
}

// UnitTimes is Unit times b, where b*2^-24 or b*2^-53 must be a normal float. Scaling b
// once, outside the loop, then saves a product and changes no rounding.
func (a *Value) UnitTimes(b *Value) *Value {
	f, digits := a.F, FloatDigits(a.F.size)
	if !f.set.Has(OpConvert, f.size) {
		return a.Unit().Fmul(b)
	}
	return a.Shr(uint64(8*f.size - digits)).apply(OpConvert).Fmul(b.Fmul(f.Float(math.Ldexp(1, -digits))))
}

// FloatDigits returns the bits of precision of a float of that size.
func FloatDigits(size int) int { return map[int]int{4: 24, 8: 53}[size] }

// Split returns the integer k nearest to a float64, as a float, and what is left.
// It may first bring a to where 2^(k + exp) is just out of a float's range.
func (a *Value) Split(exp *Value) (k, rest *Value) {
	f := a.F
	if f.set.Has(OpFraction, f.size) {
		rest = a.apply(OpFraction) // 0 for an infinity
		return a.Fsub(rest), rest
	}
	a = a.Fmax(f.Float(-arith.OutOfRange).Fsub(exp)).Fmin(f.Float(arith.OutOfRange).Fsub(exp))
	k = a.Fadd(f.Float(arith.ToInteger)).Fsub(f.Float(arith.ToInteger))
	return k, a.Fsub(k)
}

// Scale is a * 2^n, rounded once, where n is the k + exp of a Split.
func (a *Value) Scale(n *Value) *Value {
	f := a.F
	if f.set.Has(OpScale, f.size) {
		return a.apply(OpScale, n)
	}
	// Two factors, since one may be out of range. The sum's low bits hold both their exponent fields.
	both := n.Fadd(f.Float(arith.ToInteger + 2*1023))
	half := both.Shr(1)
	second := both.Sub(half).Shl(52)
	return a.Fmul(half.Shl(52)).Fmul(second)
}

// The shorthands below take a constant.

func (a *Value) Plus(c float64) *Value  { return a.Fadd(a.F.Float(c)) }
func (a *Value) Times(c float64) *Value { return a.Fmul(a.F.Float(c)) }

// TimesPlus is a*b + c, rounded once.
func (a *Value) TimesPlus(b *Value, c float64) *Value { return a.FMA(b, a.F.Float(c)) }

// Horner is the polynomial with those coefficients, lowest first, at a. Each step is fused.
func (a *Value) Horner(coefficients []float64) *Value {
	sum := a.F.Float(coefficients[len(coefficients)-1])
	for _, c := range slices.Backward(coefficients[:len(coefficients)-1]) {
		sum = sum.TimesPlus(a, c)
	}
	return sum
}

// From is c - a.
func (a *Value) From(c float64) *Value { return a.F.Float(c).Fsub(a) }

// Under is the condition a < c.
func (a *Value) Under(c float64) *Value { return a.Fless(a.F.Float(c)) }

// ToFloat is the integer a, which is under 2^52, less offset. It writes a under the exponent of 2^52.
func (a *Value) ToFloat(offset float64) *Value { return a.Or(a.F.Float(0x1p52)).Plus(-0x1p52 - offset) }

// Repeated returns a word whose elements, of size bytes, are all v.
func Repeated(size int, v uint64) uint64 {
	for ; size < 8; size *= 2 {
		v |= v << (8 * size)
	}
	return v
}

// Log2 returns the logarithm of a size.
func Log2(size int) int { return bits.TrailingZeros(uint(size)) }
