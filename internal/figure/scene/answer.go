package scene

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/figure"
)

// Answer is what a scene shows. Each list is in ascending order.
type Answer struct {
	Chosen, Suggested, Members []int32
	figure.Shown
	// Trusses is nil where the answer has all the edges among its members.
	Trusses *Trusses
	// Groups is nil unless the members are those of a list's groups.
	Groups Groups
	// Found is the engine's answer, narrowed to the communities on show.
	Found engine.Answer
	Look  figure.Look
	// Measure gives the query.Measure of a member under the Model, or is nil.
	Measure func(v int32) float64
	Model   query.ModelInfo
	least   float64
	// Tree holds edges to mark, which need not be in the answer.
	Tree [][2]int32
	// Featured are members to draw, however far from the query.
	Featured []int32
	// First are nodes to draw before all others, and Most, unless it is 0, lowers the number drawn.
	First []int32
	Most  int
	// Unweighted says that weights play no part.
	Unweighted bool
	// Sought holds the numbers of the attributes sought, in the request's order.
	Sought []int32
}

func holds(sorted []int32, v int32) bool {
	_, found := slices.BinarySearch(sorted, v)
	return found
}

// Has reports whether v is a member.
func (a *Answer) Has(v int32) bool { return holds(a.Members, v) }

// Joins reports whether a member's neighbour is in the same group. It does not know the edges of trusses.
func (a *Answer) Joins(member, neighbour int32) bool {
	if a.Groups == nil {
		return a.Has(neighbour)
	}
	_, found := a.Groups.Shared(member, neighbour)
	return found
}

// IsLeast reports whether a member is one of those that the model's measure marks.
func (a *Answer) IsLeast(v int32) bool { return a.Model.Measure.Least != "" && a.Measure(v) == a.least }

// Palette gathers the colours of the attributes sought that v holds.
func (a *Answer) Palette(g *graph.Graph, v int32) (palette figure.Palette) {
	for position, number := range a.Sought {
		if g.Holds(v, number) {
			palette |= 1 << figure.AttributeColour(position)
		}
	}
	return palette
}

// FirstAttributes returns as many of v's attributes as fit beside its name: of those
// sought, if any are.
func (a *Answer) FirstAttributes(g *graph.Graph, v int32) (names []string) {
	const most = 4
	numbers := g.AttributeNumbers(v)
	if len(a.Sought) > 0 {
		numbers = a.Sought
	}
	for i := 0; i < len(numbers) && len(names) < most; i++ {
		if g.Holds(v, numbers[i]) {
			names = append(names, g.AttributeLabel(numbers[i]))
		}
	}
	return names
}

// HasArc reports whether an arc that leaves a member is in the answer.
func (a *Answer) HasArc(g *graph.Graph, arc int32) bool {
	if a.Trusses != nil {
		return a.Trusses.Holder(arc) != 0
	}
	return a.Has(g.Head(arc))
}

// Role returns the part that v plays.
func (a *Answer) Role(v int32) figure.Role {
	switch {
	case holds(a.Chosen, v):
		return figure.Chosen
	case holds(a.Suggested, v):
		return figure.Suggested
	case a.Has(v):
		return figure.InGroup
	}
	return figure.Outsider
}

// Name describes a node to the page.
func Name(g *graph.Graph, v int32) figure.Named {
	return figure.Named{Node: v, Name: g.Name(v), Label: g.Label(v)}
}
