package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/x86"
)

type translate struct{ dst, table, size *decl.Param }

func init() {
	k := translate{
		decl.Written("dst", decl.Byte),
		decl.Array("table", 256, decl.Byte),
		decl.Scalar("size", decl.Uint32),
	}
	native(&decl.Kernel{
		Package: inKernel, Name: "Translate",
		Doc: "replaces each byte of dst, which is less than size, by its entry in\n" +
			"table. len(dst) is a positive multiple of TranslateGroup.",
		Params: decl.Params{k.dst, k.table, k.size},
	}, x86.AVX, k.onX86, k.onNEON)
}

// onX86 looks bytes up in one row of 16 entries after another. A byte shuffle
// gives 0 where an index has its top bit set, and adding 0x70 with saturation
// sets that bit in all but the indexes of the current row.
func (k translate) onX86(g *x86.Emitter) int {
	dst := g.Base(k.dst)
	table := g.Integer(k.table)
	size := g.Integer(k.size)
	sixteen, lift := g.Constant(1, 16), g.Constant(1, 0x70)
	g.Sweep(g.Length(k.dst), g.Width, func(i x86.GPR) {
		indexes := g.Load(x86.Element(dst, i, 1))
		found := g.Vector()
		at := g.Zeroed()
		row := g.Vector()
		g.Set(found, indexes, x86.Xor, indexes)
		g.Label("row")
		g.Comment("Look the bytes up in one row of 16 entries.")
		if g.Backend == x86.AVX512 {
			g.VBROADCASTI32X4(x86.Element(table, at, 1), row)
		} else {
			g.VBROADCASTI128(x86.Element(table, at, 1), row)
		}
		g.VPSHUFB(g.Do(indexes, x86.Same(nil, (*x86.Context).VPADDUSB), lift), row, row)
		g.Update(found, x86.Or, row)
		g.Update(indexes, x86.Sub[1], sixteen)
		g.ADDQ(x86.Imm32(16), at)
		g.CMPQ(at, size)
		g.JLT(x86.To("row"))
		g.Move(found, x86.Element(dst, i, 1))
	})
	return 0
}

// onNEON holds the table in sixteen registers. A look-up covers four of them,
// and TBX leaves a byte alone where its index is past their end.
func (k translate) onNEON(g *neon.Emitter) int {
	dst := g.Base(k.dst)
	left := g.Length(k.dst)
	table := g.Integer(k.table)
	size := g.Integer(k.size)
	rows := g.Run(16)
	indexes := g.Run(4)
	found := g.Run(4)
	quarter := g.Constant(64*onePerByte, 64*onePerByte)
	for i := 0; i < len(rows); i += 4 {
		g.Load(table, rows[i:i+4]...)
	}
	g.Label("loop")
	g.Comment("The loop takes 64 bytes a round, and looks them up in one quarter of the table after another.")
	g.Emit("VLD1", dst.At(0), neon.List(indexes...))
	for i := 0; i < len(rows); i += 4 {
		opcode := "VTBL"
		if i > 0 {
			opcode = "VTBX"
			g.Emit("CMP", neon.Num(16*i), size)
			g.Emit("BLS", neon.Text("store"))
		}
		for j, r := range indexes {
			if i > 0 {
				g.Set(1, r, r, "VSUB", quarter)
			}
			g.Emit(opcode, r.Of(1), neon.List(rows[i:i+4]...), found[j].Of(1))
		}
	}
	g.Label("store")
	g.Store(dst, found...)
	g.Emit("SUBS", neon.Num(64), left)
	g.Emit("BNE", neon.Text("loop"))
	return 0
}
