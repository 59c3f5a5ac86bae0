package kernels

import (
	"fmt"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
)

// Feistels is kernel.Feistel.Forward.
func init() {
	bitCount := decl.Scalar("columnBits", decl.Uint64)
	rowCount := decl.Scalar("rows", decl.Uint64)
	var keys decl.Params
	for round := range 6 {
		keys = append(keys, decl.Scalar(fmt.Sprint("key", round), decl.Uint64))
	}
	formula(&decl.Kernel{
		Package: inKernel, Name: "Feistels",
		Doc:    "writes the Forward of each integer of src, which is in the machine's byte order.",
		Params: append(decl.Params{dstWords, words, bitCount, rowCount}, keys...), Extent: decl.PerDraw,
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		f.Interleave()
		columnBits := f.Param(bitCount)
		rows := f.Param(rowCount)
		one := f.Integer(1)
		mask := one.ShlBy(columnBits).Sub(one)
		drop := f.Integer(32).Sub(columnBits)
		span := rows.Sub(rows.Shr(32))
		// Only the low 32 bits of a hash or a row count.
		hash := func(half *vector.Value, round int) *vector.Value {
			y := half.Xor(f.Param(keys[round])).Mul32(f.Integer(0x9e3779b9))
			return y.Xor(y.Shr(32)).Mul32(f.Integer(0xbb67ae85))
		}
		row := f.Draw(0).ShrBy(columnBits)
		column := f.Draw(0).And(mask)
		for round := 0; round < 6; round += 2 {
			row = hash(column, round).Mul32(span).Shr(32).Add(row.Sub(rows))
			row = row.Shr(32).And(rows).Add(row) // a negative row has a high half of ones
			column = hash(row, round+1).ShrBy(drop).And(mask).Xor(column)
		}
		return vector.Yield(row.Shl(32).ShrBy(drop).Or(column))
	})
}

func init() {
	n := decl.Scalar("n", decl.Uint64)
	formula(&decl.Kernel{
		Package: inKernel, Name: "CopyBelow",
		Doc: "copies integers that are in the machine's byte order. It is partial: it stops at one\n" +
			"that is not under n.",
		Params: decl.Params{dstWords, words, n}, Result: decl.Int, Extent: decl.PerDraw,
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		return vector.Yield(f.Draw(0), f.Draw(0).Less(f.Param(n)))
	})
}
