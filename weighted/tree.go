package weighted

import (
	"math"
	"runtime"

	"github.com/widerand/widerand/internal/support/mem"
)

// A node is eight weights, or the sums of eight nodes. It fills a cache line.
type node [8]float64

// sum returns what total would if element i were w. Addition commutes, so it can start from w, and
// need not wait for the store of that element.
func (n *node) sum(i uint, w float64) float64 {
	i &= 7
	return w + n[i^1] + (n[i^2] + n[i^3]) + (n[i^4] + n[i^5] + (n[i^6] + n[i^7]))
}

func (n *node) total() float64 { return n[0] + n[1] + (n[2] + n[3]) + (n[4] + n[5] + (n[6] + n[7])) }

// A tree has a level of weights, and over it levels of sums, up to one of a single
// node. Each sum is worked out afresh from the level under it, so it never drifts.
// It has no kernel: each level of a draw waits for the one before, and a large tree waits for memory.
type tree struct {
	levels [][]node
	total  float64
}

// newTree returns the tree of scale times the weights in leaves, which is not empty.
func newTree(leaves []node, scale float64) tree {
	level := make([]node, len(leaves))
	for i := range leaves {
		convert(level[i][:], leaves[i][:], scale)
	}
	return treeOver(level)
}

// treeOver returns the tree that has these leaves.
func treeOver(level []node) (t tree) {
	for t.levels = append(t.levels, level); len(level) > 1; t.levels = append(t.levels, level) {
		over := make([]node, (len(level)+7)/8)
		for i := range level {
			over[i/8][i%8] = level[i].total()
		}
		level = over
	}
	t.total = level[0].total()
	return t
}

// grow makes room for a weight at i, which is the number of weights so far.
func (t *tree) grow(i int) {
	for l := range t.levels {
		i /= 8
		if i < len(t.levels[l]) {
			return
		}
		t.levels[l] = append(t.levels[l], node{})
	}
	t.levels = append(t.levels, []node{{t.total}})
}

func (t *tree) set(i uint, w float64) {
	for _, level := range t.levels {
		n := &level[i/8]
		n[i%8] = w
		i, w = i/8, n.sum(i, w)
	}
	t.total = w
}

// cachedNodes is the longest level that is likely to be in a near cache.
const cachedNodes = 4096

// find returns the index whose weight spans target, when the weights lie end to end.
// It fails if rounding leads it to a weight of 0.
func (t *tree) find(target float64) (i int, ok bool) {
	var starts node
	loaded, near := 0.0, cachedNodes
	for levels, l := t.levels, len(t.levels)-1; l >= 0; l-- {
		n, child := &levels[l][i], 0
		s1 := n[0]
		s2 := n[0] + n[1]
		high := n[4] + n[5]
		s3, s4 := s2+n[2], s2+(n[2]+n[3])
		s5, s6, s7 := s4+n[4], s4+high, s4+(high+n[6])
		starts[1] = s1
		starts[2] = s2
		starts[3] = s3
		starts[4] = s4
		starts[5] = s5
		starts[6] = s6
		starts[7] = s7
		if len(levels[l]) <= near {
			child = mem.Bit(s1 <= target) + mem.Bit(s2 <= target) + (mem.Bit(s3 <= target) + mem.Bit(s4 <= target)) +
				(mem.Bit(s5 <= target) + mem.Bit(s6 <= target) + mem.Bit(s7 <= target))
		} else { // the same by branches, past which the processor guesses and loads ahead
			if s4 <= target {
				child, s1, s2, s3 = 4, s5, s6, s7
			}
			if s2 <= target {
				child, s1 = child+2, s3
			}
			if s1 <= target {
				child++
			}
		}
		child &= 7
		if n[child] == 0 {
			return 0, false
		}
		i = 8*i + child
		target -= starts[child]
		// Where the sums are alike the weights tend to be too, so the target tells
		// about which leaf is next. Its wait for memory can then start three levels early.
		leaves, w := levels[0], n[child]
		isFarAhead := l == 3 && len(leaves) > cachedNodes
		if isFarAhead && math.Abs(w-n[child^1])+math.Abs(w-n[child^2]) < float64(w/6) {
			guess := max(1, min(64*i+int(float64(target/w*64))&63, len(leaves)-2))
			loaded = leaves[guess-1][0] + leaves[guess][0] + leaves[guess+1][0] + levels[1][guess/8][0]
			near = math.MaxInt
		}
	}
	runtime.KeepAlive(loaded)
	return i, true
}
