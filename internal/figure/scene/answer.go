package scene

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/influence"
	"github.com/coterie-graph/coterie/algo/truss"
	"github.com/coterie-graph/coterie/internal/figure/outline"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Answer is what a scene shows. Each list is in ascending order.
type Answer struct {
	Chosen, Suggested, Members []int32
	EdgeCount                  int
	// Trusses is nil where the answer has all the edges among its members.
	Trusses *Trusses
	// Relevance runs parallel to Members, or is empty.
	Relevance []float64
	// Tree holds edges to mark, which need not be in the answer.
	Tree [][2]int32
	// Scores is nil unless the model is Influence.
	Scores         *influence.Scores
	LeastInfluence float64
	// Featured are members to draw, however far from the query.
	Featured []int32
	// First are nodes to draw before all others, and Most, unless it is 0, lowers the number drawn.
	First []int32
	Most  int
	// Unweighted says that weights play no part, where nothing else does.
	Unweighted bool
	// Sought holds the numbers of the attributes sought, in the request's order.
	Sought []int32
}

// Trusses is the edges of the truss communities on show.
type Trusses struct {
	*truss.Cover
	Shown map[int]outline.Shown // by id
}

func holds(sorted []int32, v int32) bool {
	_, found := slices.BinarySearch(sorted, v)
	return found
}

// Has reports whether v is a member.
func (a Answer) Has(v int32) bool { return holds(a.Members, v) }

// ShowsWeights is false where the model has another measure to show.
func (a Answer) ShowsWeights() bool {
	return !a.Unweighted && a.Trusses == nil && len(a.Relevance) == 0 && a.Scores == nil && len(a.Sought) == 0
}

// SetsInfluence reports whether a member is one of the least influential.
func (a Answer) SetsInfluence(v int32) bool { return a.Scores.Of(v) == a.LeastInfluence }

// RelevanceOf returns 0 for a node that has none.
func (a Answer) RelevanceOf(v int32) float64 {
	if at, found := slices.BinarySearch(a.Members, v); found && len(a.Relevance) > 0 {
		return a.Relevance[at]
	}
	return 0
}

// Held counts the attributes sought that v holds, and gathers their colours.
func (a Answer) Held(g *graph.Graph, v int32) (count int, palette protocol.Palette) {
	for position, number := range a.Sought {
		if g.Holds(v, number) {
			count, palette = count+1, palette|1<<protocol.AttributeColour(position)
		}
	}
	return count, palette
}

// FirstAttributes returns as many of v's attributes as fit beside its name: of those
// sought, if any are.
func (a Answer) FirstAttributes(g *graph.Graph, v int32) (names []string) {
	const most = 4
	numbers := g.AttributeNumbers(v)
	if len(a.Sought) > 0 {
		numbers = a.Sought
	}
	for i := 0; i < len(numbers) && len(names) < most; i++ {
		if g.Holds(v, numbers[i]) {
			names = append(names, g.AttributeName(numbers[i]))
		}
	}
	return names
}

// HasArc reports whether an arc that leaves a member is in the answer.
func (a Answer) HasArc(g *graph.Graph, arc int32) bool {
	if a.Trusses != nil {
		return a.Trusses.Holder(arc) != 0
	}
	return a.Has(g.Head(arc))
}

// Role returns the part that v plays.
func (a Answer) Role(v int32) protocol.Role {
	switch {
	case holds(a.Chosen, v):
		return protocol.Chosen
	case holds(a.Suggested, v):
		return protocol.Suggested
	case a.Has(v):
		return protocol.InGroup
	}
	return protocol.Outsider
}

// ColourOf returns the colour of the community that v is in, or protocol.Overlap.
func (t *Trusses) ColourOf(g *graph.Graph, v int32) protocol.Colour {
	only := 0
	for i := range int32(g.Degree(v)) {
		switch holder := t.Holder(g.FirstArc(v) + i); {
		case holder == 0 || holder == only:
		case only != 0:
			return protocol.Overlap
		default:
			only = holder
		}
	}
	return t.Shown[only].Colour
}
