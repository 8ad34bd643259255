package truss

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/internal/unionfind"
	"github.com/coterie-graph/coterie/algo/progress"
)

// link is an edge of the triangle-derived graph: it joins two sides of a triangle.
// Its weight is the trussness of the first, the triangle's weakest side.
type link struct{ weakest, other int32 }

// spanning runs Kruskal's algorithm on the triangle-derived graph without building
// it. Putting the edges back in the reverse of their peeling order meets every
// triangle once, at its weakest side, and so in order of falling weight. An edge scans the
// shorter of its ends' lists, which takes O(Σ min(d(u), d(v))) steps in all.
//
// Here an edge goes by its rank in that order, so that "is back already" is a
// comparison.
type spanning struct {
	*Decomposition
	restored []int32 // the edge of each rank
	// A node's edges stand in order of rank, where the graph has its arcs.
	incidences []incidence
	lists      []restoredList
	// rankTo is the rank of the edge from the current hub to each node, plus one.
	rankTo []int32

	sets  unionfind.Sets
	links []link
}

type restoredList struct {
	start, length int32
	trussness     int32 // of its last edge
}

// spanningForest returns the bottom level of the index: a maximum spanning forest
// of the triangle-derived graph, by falling weight.
func (d *Decomposition) spanningForest(ctx context.Context) ([]link, error) {
	n := d.graph.NodeCount()
	s := spanning{
		Decomposition: d, restored: slices.Clone(d.peeled[d.firstPeeled(LeastK):]),
		incidences: make([]incidence, len(d.edgeOfArc)), lists: make([]restoredList, n), rankTo: make([]int32, n),
	}
	for v := range s.lists {
		s.lists[v].start = d.graph.FirstArc(int32(v))
	}
	slices.Reverse(s.restored)
	s.sets, s.links = unionfind.New(len(s.restored)), make([]link, 0, len(s.restored))
	meter := progress.Start(ctx, "Linking triangles", int64(len(s.restored)))

	var touched []int32
	for start := int32(0); int(start) < len(s.restored); {
		k := d.trussness[s.restored[start]]
		end := int32(len(d.peeled) - d.firstPeeled(k))
		touched = touched[:0]
		for rank := start; rank < end; rank++ {
			ends := d.ends[s.restored[rank]]
			for side, v := range ends {
				l := &s.lists[v]
				if l.trussness != k {
					l.trussness = k
					touched = append(touched, v)
				}
				s.incidences[l.start+l.length] = incidence{ends[1-side], rank}
				l.length++
			}
			if err := meter.AddWork(0, 4); err != nil {
				return nil, err
			}
		}
		radix.Sort(touched) // for the cache
		for _, hub := range touched {
			if err := s.linkAround(hub, start, meter); err != nil {
				return nil, err
			}
		}
		start = end
	}
	return s.links, nil
}

// firstPeeled returns the position in peeled from which the trussness is at least k.
func (d *Decomposition) firstPeeled(k int32) int {
	at, _ := slices.BinarySearchFunc(d.peeled, k, func(edge, k int32) int { return int(d.trussness[edge] - k) })
	return at
}

func (s *spanning) list(v int32) []incidence {
	return s.incidences[s.lists[v].start:][:s.lists[v].length]
}

// linkAround links the triangles of the hub's edges from a rank on whose other end has
// fewer edges, so that the hub's list is marked once and the shorter lists are scanned.
func (s *spanning) linkAround(hub, from int32, meter *progress.Meter) error {
	own, marked := s.list(hub), false
	for _, entry := range slices.Backward(own) {
		rank, v := entry.edge, entry.neighbour
		if rank < from {
			break
		}
		others := s.list(v)
		if len(others) > len(own) || len(others) == len(own) && v > hub {
			continue
		}
		if !marked {
			for _, e := range own {
				s.rankTo[e.neighbour] = e.edge + 1
			}
			marked = true
		}
		root := s.sets.Find(rank)
		for _, second := range others {
			if second.edge >= rank {
				break
			}
			if third := s.rankTo[second.neighbour] - 1; third >= 0 && third < rank {
				root = s.join(s.join(root, rank, second.edge), rank, third)
			}
		}
		if err := meter.AddWork(1, len(others)); err != nil {
			return err
		}
	}
	for i := 0; marked && i < len(own); i++ {
		s.rankTo[own[i].neighbour] = 0
	}
	return nil
}

// join links two ranks unless they are connected, and returns the first one's new root.
func (s *spanning) join(root, weakest, other int32) int32 {
	if otherRoot := s.sets.Find(other); otherRoot != root {
		s.links = append(s.links, link{s.restored[weakest], s.restored[other]})
		return s.sets.Join(root, otherRoot)
	}
	return root
}
