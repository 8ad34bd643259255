package intimate

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/query"
)

// measure describes the members, which must be freshly swept.
func (r *refinement) measure() (Group, error) {
	group := Group{Nodes: r.InGraph(r.Members()), MinDegree: len(r.Nodes)}
	for _, v := range r.Members() {
		group.MinDegree = min(group.MinDegree, r.Degree(v))
		for i, u := range r.Neighbours(v) {
			if u > v && r.Alive(u) {
				group.EdgeCount++
				group.Weight += r.Weight(v, i)
			}
		}
		if err := r.meter.Add(len(r.Neighbours(v))); err != nil {
			return Group{}, err
		}
	}
	slices.Sort(group.Nodes)
	return group, nil
}

func (g Group) phase(name query.PhaseName, steps, visited int) query.Phase {
	return query.Phase{
		Name: name, Nodes: len(g.Nodes), Edges: g.EdgeCount, Weight: g.Weight, Steps: steps, Visited: visited,
	}
}
