package export

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
)

const labelColumn = "label"

// describe gives the nodes the columns that every export has.
func (s *Subgraph) describe(e *engine.Engine, query []int32) {
	g := s.graph
	if g.Labelled() {
		s.columns = append(s.columns, column{labelColumn, textType, g.Label})
	}
	if query != nil {
		s.columns = append(s.columns, column{"query", booleanType, func(v int32) string {
			_, found := slices.BinarySearch(query, v)
			return strconv.FormatBool(found)
		}})
	}
	s.columns = append(s.columns, column{"core", wholeType,
		func(v int32) string { return strconv.Itoa(e.Cores().Coreness(v)) }})
	if query != nil && g.AttributeCount() > 0 {
		s.columns = append(s.columns,
			column{"attributes", textType, func(v int32) string { return strings.Join(g.Attributes(v), "; ") }})
	}
}

// ErrNoAnswer is wrapped with the reason when there is no community to export.
var ErrNoAnswer = errors.New("there is no community to export")

// Answer searches, and returns all the communities together.
func Answer(ctx context.Context, e *engine.Engine, request query.Request) (Subgraph, error) {
	answer, err := e.Answer(ctx, request)
	if err != nil {
		return Subgraph{}, err
	}
	if len(answer.Communities) == 0 {
		return Subgraph{}, fmt.Errorf("%w: %s", ErrNoAnswer, strings.TrimSuffix(answer.Reason, "."))
	}
	g, within := e.Graph(), make([][]int32, e.Graph().NodeCount()) // the communities of each node
	s := Subgraph{graph: g, has: func(v, arc int32) bool { return overlap(within[v], within[g.Head(arc)]) }}
	var ids []int
	for i, c := range answer.Communities {
		group, err := e.Group(ctx, answer, i)
		if err != nil {
			return Subgraph{}, err
		}
		for _, v := range group.Nodes {
			within[v] = append(within[v], int32(i))
			if len(within[v]) == 1 {
				s.nodes = append(s.nodes, v)
			}
		}
		ids = append(ids, cmp.Or(c.ID, i+1))
	}
	radix.Sort(s.nodes)
	if answer.Members == nil { // its communities are sets of edges
		cover, err := e.TrussCover(ctx, ids...)
		if err != nil {
			return Subgraph{}, err
		}
		s.has = func(_, arc int32) bool { return cover.Holder(arc) != 0 }
	}
	nodes, err := e.LookUp(ctx, request.Query)
	s.describe(e, nodes)
	s.describeMembers(answer, within, ids)
	return s, err
}

// overlap reports whether two ascending lists share a value. It scans the shorter, since a hub's is long.
func overlap(a, b []int32) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	return slices.ContainsFunc(a, func(value int32) bool {
		_, found := slices.BinarySearch(b, value)
		return found
	})
}

func (s *Subgraph) describeMembers(answer engine.Answer, within [][]int32, ids []int) {
	g, has := s.graph, s.has
	s.columns = append(s.columns, column{"ties", wholeType, func(v int32) string {
		ties := 0
		for i := range int32(g.Degree(v)) {
			if has(v, g.FirstArc(v)+i) {
				ties++
			}
		}
		return strconv.Itoa(ties)
	}})
	if model, _ := answer.Model.Info(); model.Measure.Name != "" {
		s.columns = append(s.columns, column{model.Measure.Name, numberType, func(v int32) string {
			return number(answer.Measure(int(within[v][0]), v)) // in the best community that holds it
		}})
	}
	if len(ids) > 1 {
		s.columns = append(s.columns, column{"communities", textType, func(v int32) string {
			names := make([]string, len(within[v]))
			for i, c := range within[v] {
				names[i] = strconv.Itoa(ids[c])
			}
			return strings.Join(names, "; ")
		}})
	}
}

// Around cuts out the nodes within so many hops of the named ones, with all edges among
// them. It takes the nearest first, and stops before the edges would number more than most.
// It also reports whether all fitted.
func Around(ctx context.Context, e *engine.Engine, names []string, hops, most int) (s Subgraph, whole bool, err error) {
	g, meter := e.Graph(), progress.Start(ctx, "Cutting out the neighbourhood", 0)
	nodes, err := e.LookUp(ctx, names)
	if err != nil {
		return Subgraph{}, false, err
	}
	queue, distance, taken := slices.Clone(nodes), make([]int32, g.NodeCount()), make([]bool, g.NodeCount())
	for _, v := range nodes {
		distance[v] = 1 // one more than the hops, so that 0 is unreached
	}
	count := 0
	for edges := 0; count < len(queue); count++ {
		v := queue[count]
		for _, u := range g.Neighbours(v) {
			if taken[u] {
				edges++
			} else if distance[u] == 0 && int(distance[v]) <= hops {
				distance[u], queue = distance[v]+1, append(queue, u)
			}
		}
		if edges > most && count >= len(nodes) {
			break
		}
		taken[v], err = true, meter.Add(g.Degree(v))
		if err != nil {
			return Subgraph{}, false, err
		}
	}
	s = Subgraph{graph: g, nodes: queue[:count], has: func(_, arc int32) bool { return taken[g.Head(arc)] }}
	radix.Sort(s.nodes)
	s.describe(e, nodes)
	return s, count == len(queue), nil
}
