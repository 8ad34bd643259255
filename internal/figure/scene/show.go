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

// mostLeast is how many of the members that a measure marks are named, and drawn however far away.
const mostLeast = 3

// Choice says what to show of an answer.
type Choice struct {
	// Picked is the id of a truss community to show alone, if the search returns it, or the position
	// of one among the Circles, or the k of the core to show in place of the one that attributes choose.
	Picked int
	// Alone shows only the picked group of a list, and not all of them.
	Alone bool
	Tree  bool
	// Ahead, unless it is nil, gets the outline of an answer that takes a while to draw.
	Ahead func(*figure.Outline)
}

// Find returns what the page would show for a search, with the community that its Group picks.
func Find(ctx context.Context, e *engine.Engine, request query.Request, tree bool) (Answer, error) {
	found, err := e.Answer(ctx, request)
	if err != nil {
		return Answer{}, err
	}
	if len(found.Communities) == 0 {
		return Answer{}, fmt.Errorf("%w: %s", export.ErrNoAnswer, strings.TrimSuffix(found.Reason, "."))
	}
	choice := Choice{Picked: request.Group, Tree: tree}
	if request.Group > 0 && found.Hierarchy == nil && found.Nested == nil {
		found, choice.Picked, err = amongOthers(ctx, e, request, found)
		choice.Alone = true
	}
	if err != nil {
		return Answer{}, err
	}
	chosen, _ := e.LookUp(ctx, request.Query) // the search has found them
	answer := Answer{Chosen: chosen}
	err = answer.Show(ctx, e, found, choice)
	return answer, err
}

// amongOthers puts a picked community back among the others, from which it has its number and colour.
// One past those that are listed stays by itself.
func amongOthers(
	ctx context.Context, e *engine.Engine, request query.Request, picked engine.Answer,
) (all engine.Answer, position int, err error) {
	position = request.Group - 1
	if position >= mostListed(picked) {
		return picked, 0, nil
	}
	request.Group, request.Size = 0, nil
	all, err = e.Answer(ctx, request)
	if err == nil {
		all.Communities[position], all.Members[position] = picked.Communities[0], picked.Members[0]
	}
	return all, position, err
}

// Show fills in an answer that has its query nodes.
func (a *Answer) Show(ctx context.Context, e *engine.Engine, found engine.Answer, choice Choice) error {
	a.Result, a.Glossary, a.Found = found.Result, found.Glossary, found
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
	a.Found.Communities, a.Found.Members = []query.Community{community}, [][]int32{a.Members}
	if found.Measure != nil {
		a.Measure = func(v int32) float64 { return found.Measure(position, v) }
		a.Found.Measure = func(_ int, v int32) float64 { return found.Measure(position, v) }
		a.markLeast(g)
	}
	if a.Model.Measure.Orders { // its members need not be connected, so a walk from the query could miss some
		a.First = members[:min(len(members), mostMembers)]
	}
	if a.Circles != nil && community.Query != nil {
		a.showGroups(g, found, choice.Alone)
	}
	for i := 0; choice.Tree && i < len(found.Tree); i++ {
		u, _ := g.Node(found.Tree[i][0])
		v, _ := g.Node(found.Tree[i][1])
		a.Tree = append(a.Tree, [2]int32{u, v})
	}
	return nil
}

// counted leaves out what grows with the community, or travels apart.
func counted(c query.Community) query.Community {
	c.Relevance, c.Fit, c.Next = nil, nil, nil
	return c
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
	var marked []int32
	for _, v := range a.Members {
		measure := a.Measure(v)
		if measure < a.least {
			a.least, marked = measure, marked[:0]
		}
		if measure == a.least {
			marked = append(marked, v)
		}
	}
	a.LeastCount, a.Featured = len(marked), marked[:min(len(marked), mostLeast)]
	for _, v := range a.Featured {
		a.Least = append(a.Least, g.Label(v))
	}
}
