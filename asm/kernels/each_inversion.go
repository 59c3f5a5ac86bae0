package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/constants"
)

// These emit variate.SearchPoisson and SearchBinomial for decl.Group elements at once, which all
// step until the last is done. They count the steps after which left was negative, and take that
// from the number of steps.

// searchSteps is how many steps are taken between two tests for the end.
const searchSteps = 4

type inversion struct{ dst, starts, numerator, odds, table *decl.Param } // odds is nil for the Poisson distribution

func init() {
	k := inversion{
		dst:       dstInt64,
		starts:    decl.Read("starts", decl.Float64),
		numerator: decl.Read("numerator", decl.Float64),
		table:     decl.Table(decl.Float64),
	}
	native(&decl.Kernel{
		Package: inEach, Name: "PoissonInversions",
		Doc:    "turns starts into counts. It returns 0 unless one is constants.MaxTerms.",
		Params: decl.Params{k.dst, k.starts, k.numerator, k.table}, Result: decl.Int, Extent: decl.Columns{},
	}, x86.AVX, k.onX86, k.onNEON)

	k.odds = decl.Read("odds", decl.Float64)
	native(&decl.Kernel{
		Package: inEach, Name: "BinomialInversions",
		Doc:    "is PoissonInversions with odds, and no result.",
		Params: decl.Params{k.dst, k.starts, k.numerator, k.odds, k.table}, Extent: decl.Columns{},
	}, x86.AVX, k.onX86, k.onNEON)
}

func (k inversion) onX86(g *x86.Emitter) int {
	dst := g.Base(k.dst)
	starts := g.Base(k.starts)
	numerators := g.Base(k.numerator)
	count := g.Length(k.dst)
	table := g.Base(k.table)
	var allOdds x86.GPR
	if k.odds != nil {
		allOdds = g.Base(k.odds)
	}
	i := g.Zeroed()
	unfinished := g.Zeroed()
	one := g.Constant(8, 0x3ff<<52)
	type state struct {
		left, term, numerator, signs, overshoot x86.Vec
		at                                      func(base x86.GPR) x86.Mem
	}

	g.Loop("loop")
	g.Comment("The loop takes a group a round, and starts each search with a term of 1.")
	var all []state
	for at := 0; at < 8*decl.Group; at += g.Width {
		element := func(base x86.GPR) x86.Mem { return x86.Element(base, i, 8).Offset(at) }
		s := state{term: g.Do(one, x86.Or, one), overshoot: g.Do(one, x86.Xor, one), at: element}
		s.left, s.numerator = g.Load(s.at(starts)), g.Load(s.at(numerators))
		s.signs = s.left
		if k.odds != nil { // without odds, left only falls
			s.signs = g.Do(one, x86.Xor, one)
		}
		all = append(all, s)
	}
	steps := g.Zeroed()
	g.Label("step")
	g.Comment("Take each term from what is left, count the steps after which that is negative, and make the next term.")
	for step := range searchSteps {
		reciprocal := g.Broadcast(8, x86.Element(table, steps, 8).Offset(8*step))
		for _, s := range all {
			g.Update(s.left, x86.Fsub[8], s.term)
			if k.odds != nil {
				g.Update(s.signs, x86.Or, s.left)
			}
			g.Update(s.overshoot, x86.Add[8], g.Do(s.signs, x86.Shr[8], x86.Imm8(63)))
			g.Update(s.term, x86.Fmul[8], g.Do(s.numerator, x86.Fmul[8], reciprocal))
			if k.odds != nil {
				g.Update(s.numerator, x86.Fsub[8], s.at(allOdds))
			}
		}
	}
	g.ADDQ(x86.Imm8(searchSteps), steps)
	done := all[0].signs
	for _, s := range all[1:] {
		done = g.Do(done, x86.And, s.signs)
	}
	g.JumpUnlessAll(8, []x86.Condition{g.IsNegative(done)}, "more")
	g.Label("store")
	g.Comment("The count is the steps less those that went too far.")
	taken := g.Splat(8, steps)
	for _, s := range all {
		g.Move(g.Do(taken, x86.Sub[8], s.overshoot), s.at(dst))
	}
	g.ADDQ(x86.Imm8(decl.Group), i)
	g.CMPQ(i, count)
	g.JLT(x86.To("loop"))
	g.JMP(x86.To("done"))
	g.Label("more")
	g.CMPQ(steps, x86.Imm8(constants.MaxTerms))
	g.JLT(x86.To("step"))
	g.MOVQ(x86.Imm32(1), unfinished)
	g.JMP(x86.To("store"))
	g.Label("done")
	if k.odds == nil {
		g.Store(unfinished, g.ReturnIndex(0))
	}
	return 0
}

func (k inversion) onNEON(g *neon.Emitter) int {
	const vectors = decl.Group / 2
	dst := g.Base(k.dst)
	starts := g.Base(k.starts)
	numerators := g.Base(k.numerator)
	count := g.Length(k.dst)
	table := g.Base(k.table)
	var allOdds neon.X
	if k.odds != nil {
		allOdds = g.Base(k.odds)
	}
	steps, unfinished, low, high := g.Scalar(), g.Scalar(), g.Scalar(), g.Scalar()
	left := g.Run(vectors)
	term := g.Run(vectors)
	numerator := g.Run(vectors)
	odds := g.Run(vectors)
	overshoot := g.Run(vectors)
	signs := left
	one := g.Constant(0x3ff<<52, 0x3ff<<52)
	reciprocal := g.Vector()
	spare := g.Vector()
	if k.odds != nil { // without odds, left only falls
		signs = g.Run(vectors)
	}
	g.Emit("MOVD", neon.Text("ZR"), unfinished)

	g.Label("loop")
	g.Comment("The loop takes a group a round, and starts each search with a term of 1.")
	g.Load(starts, left...)
	g.Load(numerators, numerator...)
	if k.odds != nil {
		g.Load(allOdds, odds...)
	}
	for j := range vectors {
		g.Set(1, term[j], one, "VORR", one)
		g.Set(1, overshoot[j], one, "VEOR", one)
		if k.odds != nil {
			g.Set(1, signs[j], one, "VEOR", one)
		}
	}
	g.Emit("MOVD", neon.Text("ZR"), steps)
	g.Label("step")
	g.Comment("Take each term from what is left, count the steps after which that is negative, and make the next term.")
	for range searchSteps {
		g.Emit("FMOVD", table.Indexed(steps, 8), reciprocal.Float())
		g.Emit("VDUP", reciprocal.Lane(8, 0), reciprocal.Of(8))
		g.Emit("ADD", neon.Num(1), steps)
		for j := range vectors {
			g.Set(8, left[j], left[j], "FSUB", term[j])
			if k.odds != nil {
				g.Set(1, signs[j], signs[j], "VORR", left[j])
			}
			g.Shift(8, overshoot[j], signs[j], "VUSRA", 63)
			g.Set(8, spare, numerator[j], "FMUL", reciprocal)
			g.Set(8, term[j], term[j], "FMUL", spare)
			if k.odds != nil {
				g.Set(8, numerator[j], numerator[j], "FSUB", odds[j])
			}
		}
	}
	g.Set(1, spare, signs[0], "VAND", signs[1])
	for _, s := range signs[2:] {
		g.Set(1, spare, spare, "VAND", s)
	}
	g.Emit("VMOV", spare.Lane(8, 0), low)
	g.Emit("VMOV", spare.Lane(8, 1), high)
	g.Emit("TST", low, high)
	g.Emit("BMI", neon.Text("store"))
	g.Emit("CMP", neon.Num(constants.MaxTerms), steps)
	g.Emit("BLT", neon.Text("step"))
	g.Emit("MOVD", neon.Num(1), unfinished)
	g.Label("store")
	g.Comment("The count is the steps less those that went too far.")
	g.Emit("VDUP", steps, spare.Of(8))
	for j := range vectors {
		g.Set(8, overshoot[j], spare, "VSUB", overshoot[j])
	}
	g.Store(dst, overshoot...)
	g.Emit("SUBS", neon.Num(decl.Group), count)
	g.Emit("BGT", neon.Text("loop"))
	if k.odds == nil {
		g.Return(unfinished)
	}
	return 0
}
