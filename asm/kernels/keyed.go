package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/constants"
)

// The kernels of package keyed.

var ids, keyA, keyB = decl.Read("ids", decl.Uint64), decl.Scalar("a", decl.Uint64), decl.Scalar("b", decl.Uint64)

// finalize is kernel.Finalize.
func finalize(z *vector.Value) *vector.Value {
	z = z.Xor(z.Shr(30)).Mul(constants.FirstMultiplier)
	z = z.Xor(z.Shr(27)).Mul(constants.SecondMultiplier)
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
