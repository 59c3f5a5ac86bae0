package x86

import (
	"slices"

	"github.com/widerand/widerand/asm/decl"
)

// Lanes is a run of neighbouring lanes, held in registers. Beside another job, AVX2 has too
// few of those, so each a stays in memory, and so do the constants. An a is read once and written
// once in a step, and no other variable needs it sooner than a store can hand it to a load.
type Lanes struct {
	*Emitter
	home        Mem   // of the first lane's a
	A, B, C     []Vec // A is empty if it stays in memory
	W           Vec
	one, rotate Arg
	ahead       GPR // the address of a kernel.Ahead, or nil
}

// A job that has no parameters leaves room for a.
func (g *Emitter) keepsAInMemory() bool {
	return g.IsStepping() && g.Backend == AVX2 && g.param(decl.IsScalar) != nil
}

// laneRegisters is how many vector registers a Step kernel cannot use for its own job.
const laneRegisters = 9

// NewLanes returns a run that has no lanes yet, and whose first writes byte from of each step.
func (g *Emitter) NewLanes(from int) *Lanes {
	l := &Lanes{Emitter: g, home: Mem{Base: g.Integer(g.param(decl.IsLanes)), Disp: from}}
	if g.Backend == AVX2 {
		l.one = g.Wide(1)
		l.rotate = g.Table("rotation", slices.Repeat(decl.Rotation, 2)...)
		if !g.IsStepping() {
			l.rotate = g.Load(l.rotate.(Mem))
		}
	} else {
		l.one = g.Constant(8, 1)
	}
	return l
}

// LoadLanes loads the lanes that write bytes [from, to) of each step.
func (g *Emitter) LoadLanes(from, to int) *Lanes {
	g.Comment("Load the lanes.")
	l := g.NewLanes(from)
	for at := 0; at < to-from; at += g.Width {
		if !g.keepsAInMemory() {
			l.A = append(l.A, g.Load(l.home.Offset(decl.OffsetA+at)))
		}
		l.B = append(l.B, g.Load(l.home.Offset(decl.OffsetB+at)))
		l.C = append(l.C, g.Load(l.home.Offset(decl.OffsetC+at)))
	}
	l.W = g.Broadcast(8, l.home.Offset(decl.OffsetW-from))
	return l
}

// Step advances the lanes and hands each vector of output to use, with its
// offset in the run. The order of the updates avoids register moves.
func (l *Lanes) Step(use func(t Vec, at int)) {
	for i := range l.B {
		first := (l.home.Disp + i*l.Width) / 8
		l.Commentf("Step sfc64 in the lanes from %d on: t = a + b + w; a, b, c = b ^ b>>11, 9*c, rotl(c, 24) + t.",
			first)
		var t Vec
		b, c := l.B[i], l.C[i]
		a := l.home.Offset(decl.OffsetA + i*l.Width)
		if l.keepsAInMemory() {
			t = l.Update(l.Do(l.W, Add[8], a), Add[8], b)
			l.Move(l.Update(l.Do(b, Shr[8], Imm8(11)), Xor, b), a)
		} else {
			t = l.Update(l.Do(l.A[i], Add[8], l.W), Add[8], b)
			l.Update(l.Set(l.A[i], b, Shr[8], Imm8(11)), Xor, b)
		}
		if at := i*l.Width - (decl.StepBytes - decl.CacheLine); l.ahead != nil && at >= 0 {
			l.Update(t, Add[8], Mem{Base: l.ahead, Disp: at})
		}
		l.Update(l.Set(b, c, Shl[8], Imm8(3)), Add[8], c)
		switch l.Backend {
		case AVX512:
			l.VPROLQ(Imm8(24), c, c)
		case AVX2:
			l.VPSHUFB(l.rotate, c, c)
		default:
			top := l.Do(c, Shr[8], Imm8(40))
			l.Update(l.Update(c, Shl[8], Imm8(24)), Or, top)
		}
		l.Update(c, Add[8], t)
		use(t, i*l.Width)
	}
	l.Comment("Advance the counter w.")
	l.Update(l.W, Add[8], l.one)
}

// Save stores the lanes, and the counter too if they are the last.
func (l *Lanes) Save() {
	l.Comment("Save the lanes.")
	for i := range l.A {
		l.Move(l.A[i], l.home.Offset(decl.OffsetA+i*l.Width))
	}
	for i := range l.B {
		l.Move(l.B[i], l.home.Offset(decl.OffsetB+i*l.Width))
		l.Move(l.C[i], l.home.Offset(decl.OffsetC+i*l.Width))
	}
	if l.home.Disp+len(l.B)*l.Width < decl.StepBytes {
		return
	}
	counter := l.home.Offset(decl.OffsetW - l.home.Disp)
	if l.Backend == SSE2 {
		l.MOVQ(l.W, counter)
	} else {
		l.VMOVQ(l.W.AsX(), counter)
	}
}

// StepInto fills dst, whose elements have size bytes, with convert of each vector of draws.
func (g *Emitter) StepInto(size int, convert func(x Vec) Vec) {
	// Four vectors of each variable fill sixteen registers, so SSE2 takes two passes.
	run := min(4*g.Width, decl.StepBytes)
	for from := 0; from < decl.StepBytes; from += run {
		label := []string{"loop", "second"}[from/run]
		l := g.LoadLanes(from, from+run)
		dst := g.Base(g.param(decl.IsWritten))
		left := g.Length(g.param(decl.IsWritten))
		store := g.Move
		if ahead := g.param(decl.IsAhead); ahead != nil {
			l.ahead = g.Integer(ahead)
			store = func(v, to Arg) { g.VMOVNTDQ(v, to) }
		}
		g.Loop(label)
		g.Comment("The loop takes a step a round. There is no tail, since dst holds whole steps.")
		l.Step(func(t Vec, at int) { store(convert(t), Mem{Base: dst, Disp: from + at}) })
		g.ADDQ(Imm32(decl.StepBytes), dst)
		g.SUBQ(Imm32(decl.StepBytes/size), left)
		g.JNE(To(label))
		l.Save()
	}
}
