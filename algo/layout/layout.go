// Package layout places the nodes of a graph in the plane, around any that are
// already in place.
//
// A sparse stress model (Zheng, Pawar and Goodman's stochastic descent, on hop
// distances to a few pivots) finds the overall shape, and springs with
// Barnes–Hut repulsion then spread out the dense parts. The result is
// deterministic, and costs O((n log n + m) · iterations).
package layout

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/coterie-graph/coterie/algo/progress"
)

// EdgeLength is the natural length of an edge, in the unit of Point.
const EdgeLength = 60

// Spacing is the distance that nodes try to keep from each other.
const Spacing = 26

// Point is a position.
type Point struct{ X, Y float64 }

func (p Point) plus(q Point) Point     { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) minus(q Point) Point    { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) times(f float64) Point  { return Point{p.X * f, p.Y * f} }
func (p Point) squaredLength() float64 { return p.X*p.X + p.Y*p.Y }

// Node is a node's position, and whether it must keep it.
type Node struct {
	Point
	Fixed bool
}

// Edge joins two positions in the list of nodes.
type Edge struct{ U, V int32 }

// Arrange positions every node that is not fixed.
func Arrange(ctx context.Context, nodes []Node, edges []Edge) error {
	for _, e := range edges {
		if min(e.U, e.V) < 0 || int(max(e.U, e.V)) >= len(nodes) {
			return fmt.Errorf("the edge from %d to %d leaves the %d nodes", e.U, e.V, len(nodes))
		}
	}
	a := arrangement{
		nodes: nodes, edges: edges, neighbours: make([][]int32, len(nodes)),
		random: rand.New(rand.NewPCG(1, 0)),
	}
	for v, node := range nodes {
		if !node.Fixed {
			a.free = append(a.free, int32(v))
		}
	}
	if len(a.free) == 0 {
		return nil
	}
	for _, e := range edges {
		a.neighbours[e.U] = append(a.neighbours[e.U], e.V)
		a.neighbours[e.V] = append(a.neighbours[e.V], e.U)
	}
	a.meter = progress.Start(ctx, "Drawing", 0)
	a.seed()
	if 2*len(a.free) > len(nodes) {
		if err := a.untangle(); err != nil {
			return err
		}
	}
	if err := a.relax(); err != nil {
		return err
	}
	if len(a.free) == len(nodes) {
		a.turnWide()
	}
	return nil
}

type arrangement struct {
	nodes      []Node
	edges      []Edge
	neighbours [][]int32
	free       []int32
	random     *rand.Rand
	meter      *progress.Meter
}

func (a *arrangement) jitter(radius float64) Point {
	sin, cos := math.Sincos(2 * math.Pi * a.random.Float64())
	return Point{cos, sin}.times(radius * (0.5 + a.random.Float64()/2))
}

// seed starts each free node beside its neighbours that have a position already.
func (a *arrangement) seed() {
	placed := make([]bool, len(a.nodes))
	var queue []int32
	for v, node := range a.nodes {
		placed[v] = node.Fixed
		if node.Fixed {
			queue = append(queue, int32(v))
		}
	}
	place := func(v int32) {
		var sum Point
		count := 0.0
		for _, u := range a.neighbours[v] {
			if placed[u] {
				sum, count = sum.plus(a.nodes[u].Point), count+1
			}
		}
		if count > 0 {
			a.nodes[v].Point = sum.times(1 / count).plus(a.jitter(EdgeLength))
		} else {
			a.nodes[v].Point = a.jitter(EdgeLength * math.Sqrt(float64(len(a.nodes))) / 2)
		}
		placed[v] = true
		queue = append(queue, v)
	}
	for _, start := range a.free {
		for len(queue) > 0 || !placed[start] {
			if len(queue) == 0 {
				place(start)
			}
			v := queue[0]
			queue = queue[1:]
			for _, u := range a.neighbours[v] {
				if !placed[u] {
					place(u)
				}
			}
		}
	}
}

func (a *arrangement) centre() Point {
	var sum Point
	for _, node := range a.nodes {
		sum = sum.plus(node.Point)
	}
	return sum.times(1 / float64(len(a.nodes)))
}

// turnWide centres the picture and turns its longest axis level, as screens are.
func (a *arrangement) turnWide() {
	centre := a.centre()
	var xx, xy, yy float64
	for _, node := range a.nodes {
		p := node.minus(centre)
		xx, xy, yy = xx+p.X*p.X, xy+p.X*p.Y, yy+p.Y*p.Y
	}
	sin, cos := math.Sincos(math.Atan2(2*xy, xx-yy) / 2)
	for v, node := range a.nodes {
		p := node.minus(centre)
		a.nodes[v].Point = Point{p.X*cos + p.Y*sin, p.Y*cos - p.X*sin}
	}
}
