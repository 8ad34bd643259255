package truss

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/hierarchy"
	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/progress"
)

// spanning runs Kruskal's algorithm on the triangle-derived graph without building it. Putting the
// edges back by rank meets every triangle once, at its weakest side, and so in order of falling weight.
// An edge scans the shorter of its ends' lists, which takes O(Σ min(d(u), d(v))) steps in all.
//
// The links that join two trees are the bottom level of the index. Each goes straight into the top level.
type spanning struct {
	*Decomposition
	ranking
	meter   *progress.Meter
	builder *hierarchy.Builder

	// A node's edges stand in order of rank, and go by it.
	incidences []incidence
	lists      []restoredList
	// rankTo is the rank of the edge from the current hub to each node, or hierarchy.None.
	rankTo []int32

	touched, sides []int32
}

type restoredList struct {
	start, length int32
	trussness     int32 // of its last edge
}

// nest returns the forest of the communities, whose elements are ranks.
func (d *Decomposition) nest(ctx context.Context, ranks ranking) (*hierarchy.Builder, error) {
	g := d.graph
	s := spanning{
		Decomposition: d, ranking: ranks, meter: progress.Start(ctx, "Linking triangles", int64(len(ranks.edges))),
		builder: hierarchy.NewBuilder(len(ranks.edges)), incidences: make([]incidence, 2*len(ranks.edges)),
		lists: make([]restoredList, g.NodeCount()), rankTo: slices.Repeat([]int32{hierarchy.None}, g.NodeCount()),
	}
	s.touched = make([]int32, 0, g.NodeCount())
	start := int32(0)
	for v := range int32(g.NodeCount()) {
		s.lists[v].start = start
		for _, rank := range ranks.ofArc[g.FirstArc(v):][:g.Degree(v)] {
			start += 1 + rank>>31
		}
	}
	for k := int32(d.maxTrussness); k >= LeastK; k-- {
		if err := s.restore(k); err != nil {
			return nil, err
		}
		radix.Sort(s.touched) // for the cache
		for _, hub := range s.touched {
			if err := s.linkAround(hub, s.end[k+1]); err != nil {
				return nil, err
			}
		}
		s.builder.EndRange(k, s.end[k+1], s.end[k])
	}
	return s.builder, nil
}

// restore puts back the edges of a trussness, and notes their ends as touched.
func (s *spanning) restore(k int32) error {
	s.touched = s.touched[:0]
	for rank := s.end[k+1]; rank < s.end[k]; rank++ {
		v, u := s.edges[rank].tail, s.graph.Head(s.edges[rank].arc)
		s.add(v, incidence{u, rank}, k)
		s.add(u, incidence{v, rank}, k)
		if err := s.meter.AddWork(0, 4); err != nil {
			return err
		}
	}
	return nil
}

func (s *spanning) add(v int32, entry incidence, k int32) {
	l := &s.lists[v]
	if l.trussness != k {
		l.trussness = k
		s.touched = append(s.touched, v)
	}
	s.incidences[l.start+l.length] = entry
	l.length++
}

func (s *spanning) list(v int32) []incidence {
	return s.incidences[s.lists[v].start:][:s.lists[v].length]
}

// linkAround links the triangles of the hub's edges from a rank on whose other end has
// fewer edges, so that the hub's list is marked once and the shorter lists are scanned.
func (s *spanning) linkAround(hub, from int32) error {
	own, marked := s.list(hub), false
	for i := len(own) - 1; i >= 0 && own[i].edge >= from; i-- {
		rank, v := own[i].edge, own[i].neighbour
		others := s.list(v)
		if len(others) > len(own) || len(others) == len(own) && v > hub {
			continue
		}
		if !marked {
			for _, e := range own {
				s.rankTo[e.neighbour] = e.edge
			}
			s.sides, marked = slices.Grow(s.sides, 2*len(own)), true
		}
		if sides := s.earlierSides(rank, others); len(sides) > 0 {
			s.builder.Join(rank, sides...)
		}
		if err := s.meter.AddWork(1, len(others)); err != nil {
			return err
		}
	}
	for i := 0; marked && i < len(own); i++ {
		s.rankTo[own[i].neighbour] = hierarchy.None
	}
	return nil
}

// earlierSides returns the other sides of the triangles that an edge of the hub's is the last side of.
func (s *spanning) earlierSides(rank int32, others []incidence) []int32 {
	sides, rankTo, count := s.sides[:2*len(others)], s.rankTo, 0
	for i := range others {
		second := others[i].edge
		if second >= rank {
			break
		}
		// Without a branch, which would be mispredicted. Unsigned, None is above any rank.
		third := rankTo[others[i].neighbour]
		sides[count], sides[count+1] = second, third
		count += int((int64(uint32(third))-int64(rank))>>63) & 2
	}
	return sides[:count]
}
