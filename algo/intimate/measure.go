package intimate

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/peel"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
)

// memberNodes returns the peeler's members as nodes of the whole graph.
func memberNodes(p *peel.Peeler) []int32 { return p.InGraph(p.Members()) }

// measure describes the peeler's members, which must be freshly swept.
func measure(p *peel.Peeler, meter *progress.Meter) (Group, error) {
	group := Group{Nodes: memberNodes(p), MinDegree: len(p.Nodes)}
	for _, v := range p.Members() {
		group.MinDegree = min(group.MinDegree, p.Degree(v))
		for i, u := range p.Neighbours(v) {
			if u > v && p.Alive(u) {
				group.EdgeCount++
				group.Weight += p.Weight(v, i)
			}
		}
		if err := meter.Add(len(p.Neighbours(v))); err != nil {
			return Group{}, err
		}
	}
	slices.Sort(group.Nodes)
	return group, nil
}

func (g Group) phase(name query.PhaseName, steps, visited int) query.Phase {
	return query.Phase{Name: name, Nodes: len(g.Nodes), Edges: g.EdgeCount, Weight: g.Weight, Steps: steps, Visited: visited}
}
