package vector

import "slices"

// A plan says which values of a formula have a register, and for how long.
type plan struct {
	steps   []*Value
	lastUse map[*Value]int  // the step after which a value's register is free
	kept    map[*Value]bool // the constants and parameters that are loaded before the loop
	vectors int             // in a round
}

// newPlan gives registers to the values in flight and to what is computed before the loop, then to
// as many parameters as fit, and then to constants. The others are loaded where they are used.
func newPlan(steps []*Value, out Outcome, registers, vectors int) *plan {
	p := &plan{steps: steps, lastUse: lastUses(steps, out), kept: map[*Value]bool{}, vectors: vectors}
	inFlight := p.maxInFlight()
	fixed := p.computedBefore()
	for p.vectors > 1 && p.vectors*inFlight+fixed > registers {
		p.vectors /= 2
	}
	spare := registers - p.vectors*inFlight - fixed
	for _, op := range []Opcode{OpParam, OpConstant} {
		for _, v := range steps {
			if spare > 0 && v.Op == op && p.lastsTheLoop(v) {
				p.kept[v] = true
				spare--
			}
		}
	}
	return p
}

// lastUses returns the last step that needs each value. It is past the end for a result, and for an
// invariant that the loop needs.
func lastUses(steps []*Value, out Outcome) map[*Value]int {
	last := map[*Value]int{}
	for i, v := range steps {
		for _, a := range v.Args {
			last[a] = max(last[a], i)
			if v.varying && !a.varying {
				last[a] = len(steps)
			}
		}
	}
	for _, v := range slices.Concat(out.Results, out.Provided) {
		last[v] = len(steps)
	}
	return last
}

func (p *plan) lastsTheLoop(v *Value) bool { return p.lastUse[v] == len(p.steps) }

// maxInFlight returns the most registers that one vector of the round needs at once.
// A step's result takes the register of its first argument, if that ends there.
func (p *plan) maxInFlight() (maximum int) {
	for i, v := range p.steps {
		live := 0
		for _, earlier := range p.steps[:i+1] {
			isReused := earlier != v && p.lastUse[earlier] == i && earlier == v.Args[0]
			if earlier.varying && p.lastUse[earlier] >= i && !isReused {
				live++
			}
		}
		maximum = max(maximum, live)
	}
	return maximum
}

// computedBefore counts the invariants that the loop needs and cannot load.
func (p *plan) computedBefore() (count int) {
	for _, v := range p.steps {
		if !v.varying && !v.isLoadable() && p.lastsTheLoop(v) {
			count++
		}
	}
	return count
}
