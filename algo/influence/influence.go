// Package influence finds personalized influential k-edge-connected communities: the
// maximal k-edge-connected subgraph around the query among the nodes of influence at least
// t, for the largest t that has one.
//
// The definition is from "Personalized Influential Community Search in Large Networks: A
// K-ECC-Based Model", which its publisher retracted in 2024:
//
//	Algorithm 1   Searcher.Baseline
//	Algorithm 2   Searcher.Dichotomy, and our variants Searcher.Descent and Descend
//	Algorithm 3   Searcher.NewIndex, by peeling and a sweep
//	Section 4.2   Index.Search
package influence

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/ecc"
	"github.com/coterie-graph/coterie/algo/internal/garbage"
	"github.com/coterie-graph/coterie/algo/internal/hierarchy"
	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/progress"
)

// Community is the subgraph that its nodes induce. It has none if there is no answer.
type Community struct {
	// Nodes are in no particular order. Index.Search returns a view of the index, which must not be changed.
	Nodes     []int32
	EdgeCount int
	// Influence is the least of the nodes'.
	Influence float64
}

// Searcher knows a graph's k-edge-connected components for every k. It keeps scratch
// space between searches, so it is not safe for concurrent use.
type Searcher struct {
	workspace
	byK *Tree
}

// NewSearcher takes about as long as one or two decompositions of the graph.
func NewSearcher(ctx context.Context, cores *kcore.Decomposition) (*Searcher, error) {
	g := cores.Graph()
	garbage.Collect(g.EdgeCount())
	s := &Searcher{workspace: newWorkspace(g)}
	defer s.splitter.Release()
	meter := progress.Start(ctx, "Finding weak cuts", int64(g.EdgeCount()))
	links, err := linksByCoreness(cores, meter)
	if err != nil {
		return nil, err
	}
	garbage.Collect(g.NodeCount())
	n := s.newNesting(g.NodeCount(), meter, func(level int32) int { return int(level) })
	if err := n.sweepByK(links); err != nil {
		return nil, err
	}
	s.byK = n.finish()
	return s, nil
}

// linksByCoreness lists the edges by the lesser coreness of their ends.
func linksByCoreness(cores *kcore.Decomposition, meter *progress.Meter) ([]ecc.Link, error) {
	g := cores.Graph()
	links, coreness := make([]ecc.Link, 0, g.EdgeCount()), make([]int32, g.NodeCount())
	for v := range coreness {
		coreness[v] = int32(cores.Coreness(int32(v)))
	}
	order, _ := radix.Group(coreness)
	for _, v := range order {
		level := coreness[v]
		for _, u := range g.Neighbours(v) {
			if other := coreness[u]; other > level || other == level && u > v {
				links = append(links, ecc.Link{Ends: ecc.Edge{v, u}, Level: level})
			}
		}
		if err := meter.AddWork(0, g.Degree(v)); err != nil {
			return nil, err
		}
	}
	return links, nil
}

// LargestK returns the largest k for which the nodes have a community, or 0.
func (s *Searcher) LargestK(nodes []int32) int {
	if s.byK == nil {
		return 0
	}
	return s.byK.forest.CommonLevel(nodes)
}

// nodesOf returns a branch's nodes in ascending order.
func (s *Searcher) nodesOf(b hierarchy.Branch) []int32 {
	nodes := slices.Clone(s.byK.forest.Elements(b))
	radix.Sort(nodes)
	return nodes
}
