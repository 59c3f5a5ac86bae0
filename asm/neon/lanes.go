package neon

import "github.com/widerand/widerand/asm/decl"

// scalarLanes is how many of the last lanes run in general registers. NEON's pipes
// are the bottleneck, and the integer pipes would otherwise be idle.
const scalarLanes = 4

// StepInto fills dst, whose elements have size bytes, with convert of each two vectors of
// draws, or with the draws if that is nil. convert frees the registers that it is given.
func (g *Emitter) StepInto(size int, convert func(draws []Arg) []Arg) {
	const vectors = (decl.StepBytes - 8*scalarLanes) / 16
	dst := g.Base(g.param(decl.IsWritten))
	left := g.Length(g.param(decl.IsWritten))
	home := g.Integer(g.param(decl.IsLanes))
	cursor := g.Scalar()
	counter := g.Scalar()
	var vectorLanes [3][]V // a, b and c
	var scalars [3][scalarLanes]X
	for i := range vectorLanes {
		vectorLanes[i] = g.Run(vectors)
		for j := range scalarLanes {
			scalars[i][j] = g.Scalar()
		}
	}
	// transfer moves the lanes from or to memory, and leaves cursor at the counter.
	transfer := func(moveVectors func(X, ...V), movePair func(at X, first, second X)) {
		g.Emit("MOVD", home, cursor)
		for i := range vectorLanes {
			moveVectors(cursor, vectorLanes[i][:vectors/2]...)
			moveVectors(cursor, vectorLanes[i][vectors/2:]...)
			for j := 0; j < scalarLanes; j += 2 {
				movePair(cursor, scalars[i][j], scalars[i][j+1])
			}
		}
	}
	g.Comment("Load the lanes.")
	transfer(g.Load, func(at, first, second X) { g.Emit("LDP.P", at.At(16), Pair(first, second)) })
	g.Emit("MOVD", cursor.At(0), counter)
	w := g.Splat(8, counter)
	one := g.Constant(1, 1)
	rotate := g.Constant(decl.Rotation[0], decl.Rotation[1])
	scalarT := [2]X{g.Scalar(), g.Scalar()}

	stepVector := func(t, a, b, c V) {
		g.Comment("Step sfc64 in two lanes: t = a + b + w; a, b, c = b ^ b>>11, 9*c, rotl(c, 24) + t.")
		g.Set(8, t, a, "VADD", w)
		g.Set(8, t, t, "VADD", b)
		g.Shift(8, a, b, "VUSHR", 11)
		g.Set(1, a, a, "VEOR", b)
		g.Shift(8, b, c, "VSHL", 3)
		g.Set(8, b, b, "VADD", c)
		g.Emit("VTBL", rotate.Of(1), List(c), c.Of(1))
		g.Set(8, c, c, "VADD", t)
	}
	stepScalar := func(t, a, b, c X) {
		g.Comment("Step a lane in general registers.")
		g.Emit("ADD", counter, a, t)
		g.Emit("ADD", b, t)
		g.Emit("EOR", Text(b.Asm()+">>11"), b, a)
		g.Emit("ADD", c.Scaled(8), c, b)
		g.Emit("ROR", Num(64-24), c)
		g.Emit("ADD", t, c)
	}
	store := func(t []Arg, at int) {
		if convert != nil {
			t = convert(t)
		}
		g.Emit("FSTPQ", Pair(t[0].(V).Float(), t[1].(V).Float()), dst.At(at))
		g.Free(t[1])
		g.Free(t[0])
	}
	g.Label("loop")
	g.Comment("The loop takes a step a round. There is no tail, since dst holds whole steps.")
	var fromScalars []Arg
	for i := 0; i < vectors; i += 2 {
		t := []Arg{g.Fresh(), g.Fresh()}
		for j := i; j < i+2; j++ {
			stepVector(t[j-i].(V), vectorLanes[0][j], vectorLanes[1][j], vectorLanes[2][j])
			if j < scalarLanes {
				stepScalar(scalarT[j-i], scalars[0][j], scalars[1][j], scalars[2][j])
			}
		}
		store(t, 16*i)
		switch {
		case i >= scalarLanes:
		case convert == nil:
			g.Emit("STP", Pair(scalarT[0], scalarT[1]), dst.At(16*vectors+8*i))
		default:
			both := g.Fresh().(V)
			g.Emit("FMOVD", scalarT[0], both.Float())
			g.Emit("VMOV", scalarT[1], both.Lane(8, 1))
			fromScalars = append(fromScalars, both)
			if len(fromScalars) == 2 {
				store(fromScalars, 16*vectors)
			}
		}
	}
	g.Comment("Advance the counter w.")
	g.Set(8, w, w, "VADD", one)
	g.Emit("ADD", Num(1), counter)
	g.Emit("ADD", Num(decl.StepBytes), dst)
	g.Emit("SUBS", Num(decl.StepBytes/size), left)
	g.Emit("BNE", Text("loop"))

	g.Comment("Save the lanes.")
	transfer(g.Store, func(at, first, second X) { g.Emit("STP.P", Pair(first, second), at.At(16)) })
	g.Emit("MOVD", counter, cursor.At(0))
}
