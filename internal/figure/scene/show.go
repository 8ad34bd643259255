package scene

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/attribute"
	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/export"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/figure"
)

const (
	mostCircles = 40
	// mostLeast is how many of the members that a measure marks are named, and drawn however far away.
	mostLeast = 3
)

// Choice says what to show of an answer.
type Choice struct {
	// Picked is the id of a truss community to show alone, if the search returns it, or the position
	// of one among the Circles, or the k of the core to show in place of the one that attributes choose.
	Picked int
	Tree   bool
	// Ahead, unless it is nil, gets the outline of an answer that takes a while to draw.
	Ahead func(*figure.Outline)
}

// Draw returns the scene that the page would first show for a search.
func Draw(ctx context.Context, e *engine.Engine, request query.Request) (figure.Scene, error) {
	found, err := e.Answer(ctx, request)
	if err != nil {
		return figure.Scene{}, err
	}
	if len(found.Communities) == 0 {
		return figure.Scene{}, fmt.Errorf("%w: %s", export.ErrNoAnswer, strings.TrimSuffix(found.Reason, "."))
	}
	chosen, _ := e.LookUp(ctx, request.Query) // the search has found them
	answer := Answer{Chosen: chosen}
	if err := answer.Show(ctx, e, found, Choice{}); err != nil {
		return figure.Scene{}, err
	}
	return NewComposer(e.Graph()).Compose(ctx, answer)
}

// Show fills in an answer that has its query nodes.
func (a *Answer) Show(ctx context.Context, e *engine.Engine, found engine.Answer, choice Choice) error {
	a.Result, a.Glossary = found.Result, found.Glossary
	if len(found.Communities) > 0 {
		a.Model, _ = found.Model.Info()
		a.Unweighted = a.Model.Weights == query.IgnoresWeights
	}
	if len(found.Hierarchy) > 0 {
		return a.showTrusses(ctx, e, found, choice)
	}
	if len(found.Members) == 0 {
		return nil
	}
	g := e.Graph()
	position := a.listCircles(g, found, choice.Picked)
	community, members := found.Communities[position], found.Members[position]
	if found.Nested != nil {
		core := a.pickCore(found, choice.Picked)
		community, members = core.Community(), core.Nodes
	}
	a.Members, a.EdgeCount = slices.Clone(members), community.EdgeCount
	slices.Sort(a.Members)
	a.Result.Communities, a.Result.Tree = []query.Community{counted(community)}, nil
	if found.Measure != nil {
		a.Measure = func(v int32) float64 { return found.Measure(position, v) }
		a.markLeast(g)
	}
	for i := 0; choice.Tree && i < len(found.Tree); i++ {
		u, _ := g.Node(found.Tree[i][0])
		v, _ := g.Node(found.Tree[i][1])
		a.Tree = append(a.Tree, [2]int32{u, v})
	}
	return nil
}

// counted leaves out what grows with the community.
func counted(c query.Community) query.Community {
	c.Relevance, c.Fit = nil, nil
	return c
}

// listCircles returns the position of the community to show.
func (a *Answer) listCircles(g *graph.Graph, found engine.Answer, picked int) int {
	if len(found.Communities) < 2 {
		return 0
	}
	a.Circles = &figure.Circles{Total: len(found.Communities)}
	for i, c := range found.Communities[:min(a.Circles.Total, mostCircles)] {
		lead, most := found.Members[i][0], 0.0
		for _, v := range found.Members[i] {
			if found.Measure != nil && a.Role(v) < figure.Suggested && found.Measure(i, v) > most+1e-9 {
				lead, most = v, found.Measure(i, v)
			}
		}
		a.Circles.Listed = append(a.Circles.Listed, figure.Circle{Community: counted(c), Lead: g.Label(lead)})
	}
	if picked < len(a.Circles.Listed) {
		a.Circles.Shown = picked
	}
	return a.Circles.Shown
}

// pickCore returns the core for a k, or else the one that the attributes choose.
func (a *Answer) pickCore(found engine.Answer, k int) attribute.Core {
	best := attribute.Best(found.Nested)
	a.BestK, a.Sought = best.K, found.Sought
	for _, core := range found.Nested {
		if core.LeastK <= k && k <= core.K {
			return core
		}
	}
	return best
}

func (a *Answer) markLeast(g *graph.Graph) {
	if a.Model.Measure.Least == "" {
		return
	}
	a.least = math.Inf(1)
	for _, v := range a.Members {
		a.least = min(a.least, a.Measure(v))
	}
	marked := slices.DeleteFunc(slices.Clone(a.Members), func(v int32) bool { return !a.IsLeast(v) })
	a.LeastCount, a.Featured = len(marked), marked[:min(len(marked), mostLeast)]
	for _, v := range a.Featured {
		a.Least = append(a.Least, g.Label(v))
	}
}
