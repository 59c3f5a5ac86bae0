// Package rtree bulk-loads an R-tree from the top down, tiling by quickselect.
package rtree

import "math"

const fanout = 16

// A Point is an x and a y.
type Point [2]float64

// A Node is the box around its points. A leaf has no children.
type Node struct {
	Min, Max Point
	Points   []Point
	Children []Node
}

// Load reorders points and returns their tree. pivot returns an index below n.
// It is an indirect call for every generator alike, once for each partition.
func Load(points []Point, pivot func(n int) int) Node {
	node := Node{Min: Point{math.Inf(1), math.Inf(1)}, Max: Point{math.Inf(-1), math.Inf(-1)}, Points: points}
	if len(points) <= fanout {
		for _, p := range points {
			node.extend(p, p)
		}
		return node
	}
	capacity := fanout // of a child
	for capacity*fanout < len(points) {
		capacity *= fanout
	}
	children := (len(points) + capacity - 1) / capacity
	stripSize := capacity * int(math.Ceil(math.Sqrt(float64(children))))
	node.Children = make([]Node, 0, children)
	tile(points, stripSize, 0, pivot, func(strip []Point) {
		tile(strip, capacity, 1, pivot, func(cell []Point) {
			child := Load(cell, pivot)
			node.Children = append(node.Children, child)
			node.extend(child.Min, child.Max)
		})
	})
	return node
}

func (n *Node) extend(low, high Point) {
	for axis := range low {
		n.Min[axis], n.Max[axis] = min(n.Min[axis], low[axis]), max(n.Max[axis], high[axis])
	}
}

// tile cuts points into runs of size, in order along an axis, and visits each.
func tile(points []Point, size, axis int, pivot func(int) int, visit func([]Point)) {
	if len(points) <= size {
		visit(points)
		return
	}
	middle := (len(points) + size - 1) / size / 2 * size
	quickselect(points, middle, axis, pivot)
	tile(points[:middle], size, axis, pivot, visit)
	tile(points[middle:], size, axis, pivot, visit)
}

// quickselect is Hoare's: it moves the k smallest points along an axis to the front.
func quickselect(points []Point, k, axis int, pivot func(int) int) {
	for low, high := 0, len(points)-1; low < high; {
		split, i, j := points[low+pivot(high-low+1)][axis], low, high
		for i <= j {
			for points[i][axis] < split {
				i++
			}
			for points[j][axis] > split {
				j--
			}
			if i <= j {
				points[i], points[j] = points[j], points[i]
				i++
				j--
			}
		}
		if j < k {
			low = i
		}
		if k < i {
			high = j
		}
	}
}
