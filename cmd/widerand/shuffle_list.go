package main

// listBlock is the number of elements in a block of a list.
const listBlock = 1 << 12

// A list is a slice in blocks of one size. Like a text, it grows without a copy, so it never needs its
// memory twice.
type list[T entry | int] struct {
	blocks []*[listBlock]T
	len    int
}

func (l *list[T]) at(i int) *T { return &l.blocks[uint(i)/listBlock][uint(i)%listBlock] }

func (l *list[T]) append(element T) {
	if l.len == len(l.blocks)*listBlock {
		l.blocks = append(l.blocks, new([listBlock]T))
	}
	*l.at(l.len) = element
	l.len++
}
