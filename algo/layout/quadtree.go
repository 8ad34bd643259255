package layout

import "math"

const (
	leafSize = 4
	// smallestCell ends the subdivision of nodes that share a position.
	smallestCell = 1e-3
)

// quadtree lets a far group of nodes push as one (Barnes and Hut). Its cells are
// in pre-order, so a walk needs no stack.
type quadtree struct {
	cells  []cell
	points []Point
}

type cell struct {
	centre     Point // of mass
	squaredFar float64
	start, end int32 // in points
	skip       int32 // the first cell after this one's descendants
}

// build takes either the fixed nodes or the free ones.
func (t *quadtree) build(nodes []Node, fixed bool) {
	t.cells, t.points = t.cells[:0], t.points[:0]
	x := span{math.Inf(1), math.Inf(-1)}
	y := x
	for _, node := range nodes {
		if node.Fixed == fixed {
			t.points = append(t.points, node.Point)
			x.include(node.X)
			y.include(node.Y)
		}
	}
	t.divide(0, int32(len(t.points)), Point{x.low + x.high, y.low + y.high}.times(0.5), max(x.high-x.low, y.high-y.low))
}

type span struct{ low, high float64 }

// include avoids min and max, which are calls in WebAssembly.
func (s *span) include(value float64) {
	if value < s.low {
		s.low = value
	}
	if value > s.high {
		s.high = value
	}
}

// divide recurses only as deep as halving takes to reach smallestCell.
func (t *quadtree) divide(start, end int32, middle Point, side float64) {
	if start == end {
		return
	}
	var sum Point
	for _, p := range t.points[start:end] {
		sum = sum.plus(p)
	}
	at, far := len(t.cells), side+Spacing
	centre := sum.times(1 / float64(end-start))
	t.cells = append(t.cells, cell{centre: centre, squaredFar: far * far, start: start, end: end})
	if end-start > leafSize && side > smallestCell {
		above := func(p Point) bool { return p.Y < middle.Y }
		left := func(p Point) bool { return p.X < middle.X }
		row := t.partition(start, end, above)
		bounds := [5]int32{start, t.partition(start, row, left), row, t.partition(row, end, left), end}
		for i, corner := range [4]Point{{-1, -1}, {1, -1}, {-1, 1}, {1, 1}} {
			t.divide(bounds[i], bounds[i+1], middle.plus(corner.times(side/4)), side/2)
		}
	}
	t.cells[at].skip = int32(len(t.cells))
}

func (t *quadtree) partition(start, end int32, first func(Point) bool) int32 {
	for at := start; at < end; at++ {
		if first(t.points[at]) {
			t.points[at], t.points[start] = t.points[start], t.points[at]
			start++
		}
	}
	return start
}

// addForce adds what the tree's nodes do to p: a push, which falls as 1/distance, and the move
// that would clear those within Spacing.
func (t *quadtree) addForce(p, push, overlap Point) (Point, Point) {
	for at := int32(0); int(at) < len(t.cells); {
		c := &t.cells[at]
		gap := p.minus(c.centre)
		if squared := gap.squaredLength(); squared > c.squaredFar {
			push = push.plus(gap.times(float64(c.end-c.start) / squared))
			at = c.skip
			continue
		}
		at++
		if at != c.skip {
			continue
		}
		for _, other := range t.points[c.start:c.end] {
			gap := p.minus(other)
			squared := gap.squaredLength()
			if squared < Spacing*Spacing && squared > 0 {
				overlap = overlap.plus(gap.times(Spacing/math.Sqrt(squared) - 1))
			}
			push = push.plus(gap.times(1 / (squared + Spacing)))
		}
	}
	return push, overlap
}
