package eval

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
)

// adjacency lists each member's neighbours by position.
type adjacency struct{ first, heads []int32 }

// survey fills in all measures but the diameter.
func survey(c engine.Group, meter *progress.Meter) (m query.Measures, a adjacency, err error) {
	m, a.first = query.Measures{Nodes: len(c.Nodes), MinDegree: len(c.Nodes)}, []int32{0}
	for i, v := range c.Nodes {
		for arc := c.Graph.FirstArc(v); arc < c.Graph.FirstArc(v)+int32(c.Graph.Degree(v)); arc++ {
			if j, inGroup := c.Across(arc); inGroup {
				a.heads = append(a.heads, int32(j))
				if j > i {
					m.Weight += c.Graph.Weight(arc)
				}
			}
		}
		m.MinDegree, a.first = min(m.MinDegree, len(a.heads)-int(a.first[i])), append(a.first, int32(len(a.heads)))
		if err := meter.Add(8 * c.Graph.Degree(v)); err != nil {
			return m, a, err
		}
	}
	m.Edges, m.Density = len(a.heads)/2, float64(len(a.heads))/float64(m.Nodes*(m.Nodes-1))
	return m, a, nil
}

// Measure describes a group. All measures of an empty one are 0.
func Measure(ctx context.Context, c engine.Group) (query.Measures, error) {
	if len(c.Nodes) == 0 {
		return query.Measures{}, nil
	}
	if err := check.Nodes(c.Graph, c.Nodes); err != nil {
		return query.Measures{}, err
	}
	meter := progress.Start(ctx, "Measuring", 0)
	m, a, err := survey(c, meter)
	if err == nil {
		m.Diameter, m.DiameterIsBound, err = a.diameter(meter)
	}
	return m, err
}

// diameterVisits is where the search for a diameter settles for a lower bound.
const diameterVisits = 20_000_000

// diameter is the method of Takes and Kosters: each search bounds every node's
// eccentricity, and nodes that cannot exceed the largest known need no search.
func (a adjacency) diameter(meter *progress.Meter) (diameter int, isBound bool, err error) {
	n := len(a.first) - 1
	least, most, hops, open := make([]int32, n), slices.Repeat([]int32{int32(n)}, n), make([]int32, n), make([]int32, n)
	for v := range open {
		open[v] = int32(v)
	}
	for searches := 0; len(open) > 0; searches++ {
		if searches > 2 && searches*len(a.heads) > diameterVisits {
			return diameter, true, nil
		}
		from := slices.MaxFunc(open, func(u, v int32) int { return int(most[u] - most[v]) })
		if searches%2 == 1 {
			from = slices.MinFunc(open, func(u, v int32) int { return int(least[u] - least[v]) })
		}
		eccentricity := a.walk(from, hops)
		diameter = max(diameter, int(eccentricity))
		open = slices.DeleteFunc(open, func(v int32) bool {
			least[v], most[v] = max(least[v], hops[v], eccentricity-hops[v]), min(most[v], eccentricity+hops[v])
			return int(most[v]) <= diameter
		})
		if err := meter.Add(len(a.heads)); err != nil {
			return 0, false, err
		}
	}
	return diameter, false, nil
}

func (a adjacency) walk(from int32, hops []int32) (farthest int32) {
	for v := range hops {
		hops[v] = -1
	}
	hops[from] = 0
	for queue := append(make([]int32, 0, len(hops)), from); len(queue) > 0; queue = queue[1:] {
		farthest = hops[queue[0]]
		for _, u := range a.heads[a.first[queue[0]]:a.first[queue[0]+1]] {
			if hops[u] < 0 {
				hops[u], queue = farthest+1, append(queue, u)
			}
		}
	}
	return farthest
}

// Shared counts the nodes that two ascending lists have in common.
func Shared(a, b []int32) (count int) {
	if len(a) > len(b) {
		a, b = b, a
	}
	for _, v := range a {
		if _, found := slices.BinarySearch(b, v); found {
			count++
		}
	}
	return count
}

// Accuracy compares a group with the community that it fits best, or returns nil if
// there are none or the group is empty.
func Accuracy(c engine.Group, communities [][]int32) (best *query.Accuracy) {
	for _, truth := range communities {
		if len(c.Nodes) == 0 || len(truth) == 0 {
			continue
		}
		shared := float64(Shared(c.Nodes, truth))
		if f1 := 2 * shared / float64(len(c.Nodes)+len(truth)); best == nil || f1 > best.F1 {
			best = &query.Accuracy{Precision: shared / float64(len(c.Nodes)), Recall: shared / float64(len(truth)), F1: f1}
		}
	}
	return best
}

// TruthFor returns the communities that hold the most of some ascending nodes, if any hold one.
func TruthFor(nodes []int32, communities [][]int32) (fitting [][]int32) {
	most := 1
	for _, truth := range communities {
		switch shared := Shared(nodes, truth); {
		case shared > most:
			most, fitting = shared, [][]int32{truth}
		case shared == most:
			fitting = append(fitting, truth)
		}
	}
	return fitting
}
