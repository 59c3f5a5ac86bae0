package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
)

var aliasTable = decl.Table(decl.Uint64)

// pick is kernel.Pick of the first draw.
func pick(f *vector.Formula) *vector.Value {
	x := f.Draw(0)
	entry := f.Entry()
	mask := f.TableMask()
	return x.Or(mask).Less(entry).Choose(x, entry).And(mask)
}

func init() {
	t := &decl.TypeParam{Name: "T", Constraint: "uint32 | uint64", Types: []decl.Basic{decl.Uint64}}
	offset := decl.Scalar("offset", decl.Uint64)
	formula(&decl.Kernel{
		Package: inKernel, Name: "Picks",
		Doc:     "writes offset plus the Pick of each draw.",
		Generic: decl.Generic{t}, Params: decl.Params{decl.Written("dst", t), words, aliasTable, offset},
		Extent: decl.PerDraw,
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		return vector.Yield(pick(f).Add(f.Param(offset)))
	})
}

func init() {
	bits := decl.Scalar("precision", decl.Uint64)
	count := decl.Scalar("count", decl.Uint64)
	n := decl.Scalar("n", decl.Uint64)
	formula(&decl.Kernel{
		Package: inKernel, Name: "Buckets",
		Doc: "writes InBucket(Pick(x), y) for each whole pair of draws x, y. It is partial:\n" +
			"it stops at a bucket that is not under count or an index that is not under n.",
		Params: decl.Params{dstWords, words, aliasTable, bits, count, n}, Result: decl.Int, Extent: decl.PerPair,
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		id := pick(f)
		precision := f.Param(bits)
		one := f.Integer(1)
		shift := id.ShrBy(precision).SubSmall(one)
		first := id.Sub(shift.ShlBy(precision)).ShlBy(shift)
		k := first.Or(one.ShlBy(shift).Sub(one).And(f.Draw(1)))
		return vector.Yield(k, id.LessSmall(f.Param(count)), k.Less(f.Param(n)))
	})
}
