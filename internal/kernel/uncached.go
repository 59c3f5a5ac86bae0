package kernel

// A kernel whose name starts with Uncached is a Step kernel with non-temporal stores, which do not
// read a cache line before they write it. Its dst must start on a line. The stream's steps seldom
// do, so it takes lanes that are turned until they line up: those that have been moved from the
// front to the back are a step ahead, and their counter is W plus their element of an Ahead. Other
// cores may not see its stores until Fence.

// CacheLine is the unit of a non-temporal store, in bytes.
const CacheLine = 64

// An Ahead has 0 or 1 for each of the last lanes, which fill a line.
type Ahead = [CacheLine / 8]uint64

// CopyLanes copies n lanes from other to l. They start at the lane first in other, and at the lane at in l.
func (l *Lanes) CopyLanes(at int, other *Lanes, first, n int) {
	copy(l.A[at:], other.A[first:][:n])
	copy(l.B[at:], other.B[first:][:n])
	copy(l.C[at:], other.C[first:][:n])
}
