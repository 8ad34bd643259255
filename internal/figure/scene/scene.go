// Package scene chooses what to draw of an answer and where, keeping nodes in
// place from one answer to the next.
package scene

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/belong"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/layout"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/figure"
)

// Composer makes the scenes of one graph. It is not safe for concurrent use.
type Composer struct {
	graph *graph.Graph
	// places remembers where nodes were drawn, and in which scene last.
	places map[int32]place
	scenes int
	// spread says that the places have made room for a crowd, which they do only once.
	spread  bool
	columns []*column
	// survey is nil until an overview is wanted.
	survey *belong.Overview
	// rehearsals have been made since the last scene.
	rehearsals []rehearsal
}

type place struct {
	layout.Point
	scene int
}

// mostPlaces bounds the memory of a long exploration.
const mostPlaces = 20_000

// NewComposer returns a Composer that has placed no node yet.
func NewComposer(g *graph.Graph) *Composer {
	return &Composer{graph: g, places: map[int32]place{}, columns: columnsOf(g)}
}

// Forget lets the next scene be laid out afresh.
func (c *Composer) Forget() {
	clear(c.places)
	c.spread = false
}

// Compose returns the scene for an answer, which may have no members.
func (c *Composer) Compose(ctx context.Context, answer Answer) (figure.Scene, error) {
	s, err := c.selectFor(ctx, answer)
	if err != nil {
		return figure.Scene{}, err
	}
	nodes := c.recall(s.nodes, answer)
	if err := c.arrange(ctx, nodes, s.layoutEdges()); err != nil {
		return figure.Scene{}, err
	}
	c.remember(s.nodes, nodes)

	scene := figure.Scene{Whole: s.whole, Nodes: s.nodes, HiddenMembers: len(answer.Members),
		HiddenEdges: answer.EdgeCount}
	for i, v := range s.nodes {
		scene.Names = append(scene.Names, c.graph.Name(v))
		if c.graph.Labelled() {
			scene.Labels = append(scene.Labels, c.graph.Label(v))
		}
		scene.Tags = append(scene.Tags, prose.Clip(strings.Join(answer.FirstAttributes(c.graph, v), ", "), 60))
		scene.Roles = append(scene.Roles, answer.Role(v))
		scene.Degrees = append(scene.Degrees, int32(c.graph.Degree(v)))
		scene.XY = append(scene.XY, float32(nodes[i].X), float32(nodes[i].Y))
		if answer.Model.Measure.Name != "" {
			scene.Model, scene.Measures = answer.Model.Name, append(scene.Measures, answer.Measure(v))
		}
		if len(answer.Sought) > 0 {
			scene.Palettes = append(scene.Palettes, answer.Palette(c.graph, v))
		}
		if s.isMember[i] {
			scene.HiddenMembers--
		}
	}
	scene.Ties = tieLevels(s.edges)
	for i, e := range s.edges {
		if e.inTree {
			scene.Tree = append(scene.Tree, int32(i))
		}
		scene.Ends = append(scene.Ends, e.U, e.V)
		if c.graph.Weighted() && !answer.Unweighted {
			scene.Weights = append(scene.Weights, float32(c.graph.Value(e.arc)))
		}
		if e.inAnswer {
			scene.HiddenEdges--
		}
	}
	if answer.Trusses != nil {
		s.colourTrusses(&scene)
	}
	if answer.Groups != nil {
		s.colourGroups(&scene)
	}
	c.dress(&scene, answer.Look)
	return scene, nil
}

func (c *Composer) selectFor(ctx context.Context, answer Answer) (*selection, error) {
	s := &selection{graph: c.graph, answer: answer, position: newPositions(), meter: progress.Start(ctx, "Drawing", 0)}
	return s, s.choose()
}

// recall fixes the nodes of the last scene where they are, and returns earlier
// ones to their places unless those have been taken since.
func (c *Composer) recall(shown []int32, answer Answer) []layout.Node {
	continues := slices.ContainsFunc(answer.Chosen, func(v int32) bool { return c.places[v].scene > 0 })
	if !continues && len(answer.Chosen) > 0 {
		c.Forget()
	}
	c.makeRoom(shown)
	type square struct{ x, y int }
	squareOf := func(p layout.Point) square {
		const side = layout.Spacing
		return square{int(p.X/side + 1e6), int(p.Y/side + 1e6)}
	}
	takenIn := map[square]int{}
	nodes := make([]layout.Node, len(shown))
	for _, fromLastScene := range []bool{true, false} {
		for i, v := range shown {
			p, known := c.places[v]
			if !known || (p.scene == c.scenes) != fromLastScene {
				continue
			}
			if scene, taken := takenIn[squareOf(p.Point)]; !taken || scene == p.scene {
				takenIn[squareOf(p.Point)] = p.scene
				nodes[i] = layout.Node{Point: p.Point, Fixed: true}
			}
		}
	}
	return nodes
}

// A scene needs room if it has so many nodes, and only one in crowdGrowth has a place.
const (
	crowd       = 1000
	crowdGrowth = 4
)

// makeRoom spreads all places when a crowd joins a few nodes, which would otherwise be a heap in
// its middle. The view zooms out about as much, so they hardly move on the screen.
func (c *Composer) makeRoom(shown []int32) {
	placed := 0
	for _, v := range shown {
		if _, known := c.places[v]; known {
			placed++
		}
	}
	if len(shown) < crowd || c.spread {
		return
	}
	c.spread = true
	if placed*crowdGrowth > len(shown) {
		return
	}
	factor := math.Sqrt(float64(len(shown)) / float64(max(placed, leastOutsiders)))
	for v, p := range c.places {
		c.places[v] = place{layout.Point{X: p.X * factor, Y: p.Y * factor}, p.scene}
	}
}

func (c *Composer) remember(shown []int32, nodes []layout.Node) {
	if len(c.places) > mostPlaces {
		c.Forget()
	}
	c.scenes++
	for i, v := range shown {
		c.places[v] = place{nodes[i].Point, c.scenes}
	}
}

// tieLevels grades the answer's edges by the rank of their weight, so that any
// scale of weights uses the whole range.
func tieLevels(edges []edge) []uint8 {
	var weights []float64
	for _, e := range edges {
		if e.inAnswer {
			weights = append(weights, e.weight)
		}
	}
	slices.Sort(weights)
	weights = slices.Compact(weights)
	levels := make([]uint8, len(edges))
	for i, e := range edges {
		if e.inAnswer {
			rank, _ := slices.BinarySearch(weights, e.weight)
			levels[i] = uint8(figure.TieLevels - figure.TieLevels*(2*rank+1)/(2*len(weights)))
		}
	}
	return levels
}
