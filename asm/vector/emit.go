package vector

import (
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/widerand/widerand/asm/decl"
)

// Emit emits the routine of k for a size, and returns the least len(src) that it takes.
func Emit(set InstructionSet, k *decl.Kernel, size int, formula func(*Formula) Outcome) int {
	columns, hasColumns := k.Extent.(decl.Columns)
	f := &Formula{set: set, kernel: k, size: 8, isLong: hasColumns}
	if src := k.Params.First(decl.IsSource, decl.IsLanes); src != nil {
		f.size = src.Size(size)
	}
	out := formula(f)

	if f.pieces != nil {
		set.Comment("Prepare the table " + f.pieces.Name + ".")
		set.Prepare(f.pieces)
	}
	registers, vectors := set.Registers(f.isLong)
	if out.Provided != nil {
		vectors = min(vectors, 32/(8*set.Lanes()/f.size)) // so that a round's conditions fit 32 bits
	}
	if hasColumns {
		registers -= 2 // for the marks
		vectors = min(vectors, decl.Group/set.Lanes())
	}
	e := &emitter{set: set, plan: newPlan(f.steps, out, registers, vectors), out: out, held: map[*Value][]operand.Op{}}
	e.invariants()

	set.Comment("Load the addresses and lengths.")
	hasEntry := slices.ContainsFunc(f.steps, func(v *Value) bool { return v.Op == OpEntry })
	s := Shape{Size: f.size, Draws: f.draws, Vectors: e.vectors, HasEntry: hasEntry}
	if hasColumns {
		s.Draws = columns.Draws
		set.ColumnRounds(s, e.round)
		return 0
	}
	s.Stored = k.Params.First(decl.IsWritten).Size(size)
	s.IsPartial = out.Provided != nil
	return set.Rounds(s, e.round)
}

// An emitter carries out a plan.
type emitter struct {
	*plan
	set  InstructionSet
	out  Outcome
	held map[*Value][]operand.Op // a register for each vector of the round, or one for all
}

// invariants emits the steps that come before the loop.
func (e *emitter) invariants() {
	for i, v := range e.steps {
		switch {
		case v.varying:
		case v.Args != nil:
			e.set.Comment(v.comment())
			e.compute(i, 1)
		case !v.isLoadable() || e.kept[v]:
			e.set.Comment("Hold " + v.String() + ".")
			e.held[v] = []operand.Op{e.set.Invariant(v)}
		}
	}
}

// round is the Body of the loop. It emits each step for all vectors before the next, so that their
// latencies overlap.
func (e *emitter) round(read Reader) (results []operand.Op, provided [][]operand.Op) {
	for i, v := range e.steps {
		if !v.varying {
			continue
		}
		e.set.Comment(v.comment())
		e.held[v] = nil
		switch {
		case v.Op == OpPiecewise:
			e.piecewise(i)
		case v.Args != nil:
			e.compute(i, e.vectors)
		default:
			for j := range e.vectors {
				e.held[v] = append(e.held[v], read(v, j))
			}
		}
	}
	e.set.Comment(e.out.comment())
	provided = make([][]operand.Op, e.vectors)
	for _, condition := range e.out.Provided {
		for j, r := range e.held[condition] {
			provided[j] = append(provided[j], r)
		}
	}
	for _, result := range e.out.Results {
		results = append(results, e.held[result]...)
	}
	return results, provided
}

// compute emits step i for that many vectors.
func (e *emitter) compute(i, vectors int) {
	v := e.steps[i]
	loaded, borrowed := e.loadArgs(v)
	for j := range vectors {
		args, dead := e.argsOf(i, j, loaded)
		dst := args[0]
		if len(dead) > 0 && dead[0] == dst {
			dead = dead[1:]
		} else {
			dst = e.set.Fresh()
		}
		e.held[v] = append(e.held[v], e.set.Operate(v, dst, args))
		for _, r := range dead {
			e.set.Free(r)
		}
	}
	for _, r := range slices.Backward(borrowed) {
		e.set.Free(r)
	}
}

// piecewise emits step i, which is of that kind.
func (e *emitter) piecewise(i int) {
	v := e.steps[i]
	t, index := v.Args[0], v.Args[1]
	if e.lastUse[t] != i || e.lastUse[index] != i {
		panic("the arguments of Piecewise must vary, and no later step may need them")
	}
	e.held[v] = e.set.Piecewise(e.held[t], e.held[index])
	for _, r := range e.held[index] {
		e.set.Free(r)
	}
}

// loadArgs returns an operand for each argument of v that has no register, and the registers that it
// borrowed for them.
func (e *emitter) loadArgs(v *Value) (loaded map[*Value]operand.Op, borrowed []operand.Op) {
	loaded = map[*Value]operand.Op{}
	for i, a := range v.Args {
		if e.held[a] != nil || loaded[a] != nil {
			continue
		}
		loaded[a] = e.set.InMemory(v, i)
		if loaded[a] == nil {
			loaded[a] = e.set.Invariant(a)
			borrowed = append(borrowed, loaded[a])
		}
	}
	return loaded, borrowed
}

// argsOf returns the operands of step i for vector j, and those of them that no later step needs.
func (e *emitter) argsOf(i, j int, loaded map[*Value]operand.Op) (args, dead []operand.Op) {
	for _, a := range e.steps[i].Args {
		r := loaded[a]
		if r == nil {
			r = e.held[a][j%len(e.held[a])]
			if e.lastUse[a] == i && !slices.Contains(dead, r) {
				dead = append(dead, r)
			}
		}
		args = append(args, r)
	}
	return args, dead
}
