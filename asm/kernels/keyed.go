package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
)

// The kernels of package keyed.

var ids, keyA, keyB = decl.Read("ids", decl.Uint64), decl.Scalar("a", decl.Uint64), decl.Scalar("b", decl.Uint64)

// The multipliers of kernel.Finalize.
const firstMultiplier, secondMultiplier = 0xbf58476d1ce4e5b9, 0x94d049bb133111eb

// finalize is kernel.Finalize.
func finalize(z *vector.Value) *vector.Value {
	z = z.Xor(z.Shr(30)).Mul(firstMultiplier)
	z = z.Xor(z.Shr(27)).Mul(secondMultiplier)
	return z.Xor(z.Shr(31))
}

// keyedWord is keyedkernel.Word.
func keyedWord(f *vector.Formula) *vector.Value {
	y := finalize(f.Column(ids).Add(f.Param(keyA)))
	return finalize(y.Add(f.Param(keyB))).Add(y)
}

func init() {
	formula(&decl.Kernel{
		Package: inKeyed, Name: "Words",
		Doc:    "writes the Word of each id. dst may be ids.",
		Params: decl.Params{dstWords, ids, keyA, keyB}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		return vector.Yield(keyedWord(f))
	})
}

func init() {
	formula(&decl.Kernel{
		Package: inKeyed, Name: "Midpoints",
		Doc:    "is Words followed by kernel.Midpoint.",
		Params: decl.Params{dstFloat64, ids, keyA, keyB}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		return vector.Yield(midpoint(keyedWord(f)))
	})
}
