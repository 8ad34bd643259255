package truss

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/hierarchy"
	"github.com/coterie-graph/coterie/algo/progress"
)

// ranking numbers the edges that are in a triangle, by falling trussness and then by their ends.
type ranking struct {
	// ofArc is hierarchy.None for an edge in no triangle.
	ofArc []int32
	edges []edge
	// An edge of trussness k has a rank from end[k+1] up to end[k].
	end []int32
}

// edge is an arc from the lower end.
type edge struct{ tail, arc int32 }

func (d *Decomposition) rankEdges(ctx context.Context) (ranking, error) {
	g, end := d.graph, make([]int32, d.maxTrussness+2)
	meter := progress.Start(ctx, "Ordering edges", int64(len(d.trussness)))
	for _, k := range d.trussness {
		end[k]++
	}
	for k := d.maxTrussness; k >= 0; k-- {
		end[k] = end[k+1] + end[k]/2
	}
	r := ranking{ofArc: slices.Repeat([]int32{hierarchy.None}, len(d.trussness)), end: end}
	if d.maxTrussness < LeastK {
		return r, nil
	}
	r.edges = make([]edge, end[LeastK])
	next, back := slices.Clone(end[1:]), newArcFinder(g)
	for v := range int32(g.NodeCount()) {
		for i, u := range g.Neighbours(v) {
			if arc := g.FirstArc(v) + int32(i); u > v && d.trussness[arc] >= LeastK {
				rank := &next[d.trussness[arc]]
				r.ofArc[arc], r.ofArc[back.find(u, v)], r.edges[*rank] = *rank, *rank, edge{v, arc}
				*rank++
			}
		}
		if err := meter.Add(g.Degree(v)); err != nil {
			return ranking{}, err
		}
	}
	return r, nil
}
