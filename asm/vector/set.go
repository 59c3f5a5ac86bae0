package vector

import "github.com/mmcloughlin/avo/operand"

// An InstructionSet emits the operations of a formula. An operand is one of its registers.
type InstructionSet interface {
	// Has reports whether it has one of the operations that operations.go can do without.
	Has(op Opcode, size int) bool
	// Registers returns how many a formula may use, and how many vectors of values
	// a round of its loop should work on if they suffice.
	Registers(isLong bool) (count, vectors int)
	// Lanes returns the 8-byte elements in a vector.
	Lanes() int

	Comment(lines ...string)

	Fresh() operand.Op
	Free(r operand.Op)
	// Invariant loads a constant, a parameter or the table's mask.
	Invariant(v *Value) operand.Op
	// Prepare comes first in a formula that has a Piecewise step.
	Prepare(p *Pieces)
	// InMemory returns argument i of v, a constant, as an operand that needs no register, or nil if
	// v cannot take one there.
	InMemory(v *Value, i int) operand.Op
	// Operate computes v from args, and may use dst, which is fresh or args[0].
	Operate(v *Value, dst operand.Op, args []operand.Op) operand.Op
	// Piecewise computes that step for all vectors of a round, so that they can share its loads. It
	// may return the results in ts.
	Piecewise(ts, indexes []operand.Op) []operand.Op

	// Rounds emits the loop over src or the lanes, and returns the least len(src) that it takes.
	Rounds(s Shape, body Body) int
	// ColumnRounds emits the loop of a kernel of columns, in which a round is decl.Group elements.
	ColumnRounds(s Shape, body Body)
}

// A Body emits the formula. It may call read, and returns each result for each vector, and each
// vector's conditions.
type Body func(read Reader) (results []operand.Op, provided [][]operand.Op)

// A Reader loads a draw, an entry or a column for the vector with that index in the round.
type Reader func(v *Value, index int) operand.Op

// A Shape is what a loop must know of its formula.
type Shape struct {
	Size, Stored int // the bytes of an element, and of a value in dst; a float64 may be rounded to 4
	Draws        int // for each value
	Vectors      int // in a round
	IsPartial    bool
	HasEntry     bool
}
