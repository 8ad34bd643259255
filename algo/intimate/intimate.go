// Package intimate searches for intimate-core groups: connected subgraphs that
// hold the query nodes, have minimum degree k or more, and weigh little.
//
// Finding the lightest is NP-hard. These are the five heuristics of Sun, Huang,
// Li, Choi and Xu, "Index-Based Intimate-Core Community Search in Large Weighted
// Graphs" (IEEE TKDE, doi:10.1109/TKDE.2020.3040762):
//
//	Algorithm 1  core index             kcore.Decompose
//	Algorithm 2  LEKS framework         Searcher.Search
//	Algorithm 3  tree construction      steiner.Finder.TreeBased
//	Algorithm 4  path construction      steiner.Finder.PathBased
//	Algorithm 5  tree-to-graph          treeToGraphExpansion
//	Algorithm 6  WC-index expansion     wcExpansion
//	Algorithm 7  WC-index refinement    refinement.wcRefinement
//	ICG-M, ICG-S (section 3.2)          refinement.icgM, refinement.icgS
//	Protection (section 4.5)            refinement.protectCriticalNodes
//
// Two more are Coterie's own: query.Best improves on the WC-index's answer by local
// search, and query.Exact goes on to branch and bound.
//
// Every method finds a group exactly when the query lies in one connected
// k-core, and no node can be taken from that group without breaking it.
package intimate

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/internal/peel"
	"github.com/coterie-graph/coterie/algo/intimate/internal/prove"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/steiner"
	"github.com/coterie-graph/coterie/algo/trace"
)

// ErrNoGroup is returned when no connected k-core holds the query nodes.
var ErrNoGroup = errors.New("no connected k-core holds the query nodes")

// Options choose the method and its parameters. Gamma and H are for query.WC and the
// methods that start from its answer, Effort is for those, and Budget for query.Exact.
type Options struct {
	Method         query.Method
	K, Gamma, H    int
	Effort, Budget int
	// Interim, if set, receives the first group of query.Best or query.Exact, and each
	// lighter group or higher bound. It must not change their lists. An error ends the search.
	Interim func(Group) error
}

// Group is the subgraph induced by Nodes.
type Group struct {
	Nodes     []int32 // in ascending order
	EdgeCount int
	MinDegree int
	Weight    float64
	// LowerBound is a weight that no group for the query goes below.
	LowerBound float64
	Phases     []query.Phase
}

// Searcher answers queries on one graph. It keeps scratch space between them,
// so it is not safe for concurrent use.
type Searcher struct {
	index  *kcore.WCIndex
	forest *kcore.Forest
	trees  *steiner.Finder

	gathered *nodemap.List // the paper's L′, and afterwards scratch space
	subgraph peel.Subgraph
}

// NewSearcher returns a Searcher on two indexes of the same graph.
func NewSearcher(index *kcore.WCIndex, forest *kcore.Forest) *Searcher {
	n := index.Graph().NodeCount()
	return &Searcher{
		index: index, forest: forest, trees: steiner.NewFinder(index),
		gathered: nodemap.NewList(n), subgraph: peel.Subgraph{List: nodemap.NewList(n)},
	}
}

// Search is Algorithm 2: it finds a candidate k-core around the query nodes and
// refines it. The order of the nodes, and repeats among them, do not matter.
func (s *Searcher) Search(ctx context.Context, nodes []int32, options Options) (Group, error) {
	if s.index == nil {
		return Group{}, check.ErrNoGraph
	}
	if fault := s.index.Graph().WeightFault(); fault != nil {
		return Group{}, fault
	}
	if err := errors.Join(query.K().Check(options.K), query.Gamma().Check(options.Gamma), query.H().Check(options.H),
		query.Effort().Check(options.Effort), query.Budget().Check(options.Budget)); err != nil {
		return Group{}, err
	}
	nodes = slices.Compact(slices.Sorted(slices.Values(nodes)))
	core, found := s.forest.Core(nodes, options.K)
	if !found {
		return Group{}, ErrNoGroup
	}

	run := search{Searcher: s, Options: options, query: nodes, hook: trace.From(ctx), phaseStart: time.Now()}
	candidate, err := run.findCandidate(ctx, core)
	if err != nil {
		return Group{}, err
	}
	group, err := run.refine(ctx, candidate)
	if err != nil {
		return Group{}, err
	}
	group.LowerBound = prove.Cheap(run.problem(group))
	if options.Method.Improves() {
		return run.lighten(ctx, group)
	}
	return group, nil
}

// search is the state of one query.
type search struct {
	*Searcher
	Options
	query      []int32
	hook       trace.Hook
	phases     []query.Phase
	phaseStart time.Time
	meter      *progress.Meter // of the current phase
	traced     int             // how many gathered nodes the hook has been told of
}

// emit is for events that cost nothing to put together.
func (s *search) emit(event trace.Event) {
	if s.hook != nil {
		s.hook(event)
	}
}

func (s *search) endPhase(name query.PhaseName, g Group, steps, visited int) {
	s.phases = append(s.phases, query.Phase{
		Name: name, Nodes: len(g.Nodes), Edges: g.EdgeCount, Weight: g.Weight, Steps: steps, Visited: visited,
		ElapsedMs: query.Milliseconds(time.Since(s.phaseStart)),
	})
	s.phaseStart = time.Now()
}

// candidate is a connected k-core that holds the query, and what finding it took.
type candidate struct {
	nodes            []int32 // the query nodes first, then in the order they were found
	rounds, gathered int
}

func (s *search) findCandidate(ctx context.Context, core kcore.Core) (candidate, error) {
	connect, expansion := s.trees.PathBased, s.treeToGraphExpansion
	switch s.Method {
	case query.ICGM, query.ICGS:
		s.emit(trace.Event{Kind: trace.WholeCore, Become: core.Nodes})
		return candidate{nodes: s.queryFirst(core.Nodes), gathered: len(core.Nodes)}, nil
	case query.WC, query.Best, query.Exact:
		expansion = s.wcExpansion
	case query.LEKSTree:
		connect = s.trees.TreeBased
	case query.LEKSPath:
	default:
		return candidate{}, fmt.Errorf("the intimate model has no method %q", s.Method)
	}

	tree, err := connect(ctx, s.query, s.K)
	if err != nil {
		return candidate{}, err
	}
	g, measured := s.index.Graph(), Group{Nodes: tree.Nodes, EdgeCount: len(tree.Edges)}
	for _, edge := range tree.Edges {
		arc, _ := g.Arc(edge[0], edge[1])
		measured.Weight += g.Weight(arc)
	}
	s.endPhase(query.TreePhase, measured, tree.Searches, tree.Visited)

	s.meter = progress.Start(ctx, "Growing a candidate", 0)
	s.gathered.Restart(tree.Nodes)
	s.traced = len(tree.Nodes)
	return s.expand(expansion())
}

func (s *search) queryFirst(group []int32) []int32 {
	nodes := append(make([]int32, 0, len(group)), s.query...)
	for _, v := range group {
		if _, isQuery := slices.BinarySearch(s.query, v); !isQuery {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

func (s *search) refine(ctx context.Context, c candidate) (Group, error) {
	s.meter = progress.Start(ctx, "Trimming the candidate", 0)
	r, err := s.newRefinement(c.nodes, s.hook)
	if err != nil {
		return Group{}, err
	}
	before, err := r.measure()
	if err != nil {
		return Group{}, err
	}
	s.endPhase(query.CandidatePhase, before, c.rounds, c.gathered)

	switch s.Method {
	case query.WC, query.Best, query.Exact:
		r.protectCriticalNodes(s.K)
		err = r.wcRefinement(s.Gamma)
	case query.LEKSPath, query.LEKSTree:
		r.protectCriticalNodes(s.K)
		err = r.icgM()
	case query.ICGM:
		err = r.icgM()
	default:
		err = r.icgS()
	}
	if err != nil {
		return Group{}, err
	}

	group, err := r.measure()
	if err != nil {
		return Group{}, err
	}
	s.endPhase(query.AnswerPhase, group, r.steps, r.tried)
	group.Phases = s.phases
	return group, nil
}
