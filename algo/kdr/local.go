package kdr

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/steiner"
	"github.com/coterie-graph/coterie/algo/trace"
)

// Options are the parameters of Loc-kdr. Alpha also decays the relevance.
type Options struct {
	steiner.Options
	// Eta bounds the size of the candidate, unless the tree alone is larger.
	Eta int
	// Epsilon is the share of the candidate that one step of trimming removes.
	Epsilon float64
}

// Found is what Local finds.
type Found struct {
	// Communities has one for several query nodes. For a lone one it has one for each
	// component of its neighbours, the best first.
	Communities []Community
	// Tree is empty for a lone query node, and so is Phases.
	Tree   steiner.Tree
	Phases []query.Phase
}

// candidate is a community on its way, as nodes of the graph.
type candidate struct {
	Metric
	density float64
	nodes   []int32
}

// clearly is more than the error of a rough density.
const clearly = 1e-4

func (c candidate) improves(other candidate) bool {
	return c.beats(other.Metric) || !other.beats(c.Metric) && c.density > other.density+clearly
}

// exploration is one run of Algorithm 3.
type exploration struct {
	*Searcher
	*region
	Options
	// circle is the component of a lone query node's neighbours that is being explored.
	circle        int32
	rounds, tried int
	// sharedHubs holds the neighbours, by circle, of the hubs outside all circles that were met so far.
	sharedHubs map[int32]map[int32][]int32
}

// Local is Algorithm 3, Loc-kdr. It connects the query by a Steiner tree (step 1), expands
// that (step 2), and refines (step 3) and grows (step 4) the candidate for as long as it
// improves. After the tree, a round reads the edges of at most η nodes, or of the tree's.
func (s *Searcher) Local(ctx context.Context, nodes []int32, options Options) (Found, error) {
	r, err := s.begin(ctx, nodes)
	if err != nil {
		return Found{}, err
	}
	x := exploration{Searcher: s, region: r, Options: options, circle: nodemap.Absent}
	s.circleOf.Reset()
	if len(nodes) == 1 {
		r.enter(ctx, "Exploring each circle")
		return Found{Communities: x.aroundOne()}, r.err
	}

	var phases []query.Phase
	start := time.Now()
	endPhase := func(name query.PhaseName, nodes []int32, edges int, weight float64, steps, visited int) {
		phases = append(phases, query.Phase{
			Name: name, Nodes: len(nodes), Edges: edges, Weight: weight, Steps: steps, Visited: visited,
			ElapsedMs: query.Milliseconds(time.Since(start)),
		})
		start = time.Now()
	}
	tree, _, err := s.connector.Connect(ctx, nodes, options.Options)
	if err != nil {
		return Found{}, err
	}
	length := 0.0
	for _, edge := range tree.Edges {
		length += s.connector.Distance(edge[0], edge[1])
	}
	endPhase(query.TreePhase, tree.Nodes, len(tree.Edges), length, 1, tree.Visited)

	r.enter(ctx, "Exploring around the tree")
	r.moveTo(x.expand(tree.Nodes), trace.Surround)
	endPhase(query.CandidatePhase, r.Nodes, len(r.heads)/2, 0, 1, x.tried)

	x.tried = 0
	c := r.describe(x.iterate(), x.Alpha)
	endPhase(query.AnswerPhase, c.Nodes, c.EdgeCount, 0, x.rounds, x.tried)
	return Found{[]Community{c}, tree, phases}, r.err
}

// iterate is steps 3 and 4 on the region. Where the paper would stop, it tries a wider
// candidate. That dilutes a tight group, so it must raise k/d by half to be taken.
func (x *exploration) iterate() []int32 {
	best := x.refine()
	for x.err == nil {
		if next := x.refineGrown(best, x.grow(best), trace.Grow); next.improves(best) {
			best = next
		} else if next := x.refineGrown(best, x.widen(best), trace.Widen); !best.widerGoal().beats(next.Metric) {
			best = next
		} else {
			break
		}
	}
	x.trace(trace.Recall, best)
	return best.nodes
}

func (x *exploration) refineGrown(c candidate, grown []int32, how trace.Kind) candidate {
	if len(grown) == len(c.nodes) {
		return c
	}
	x.trace(trace.Recall, c)
	x.moveTo(grown, how)
	return x.refine()
}

// refine is step 3 on the region: the largest k, then the least d, then the density.
func (x *exploration) refine() candidate {
	x.rounds++
	all := slices.Clone(x.members)
	if _, connected := x.measure(); !connected {
		return candidate{Metric: worst}
	}
	k, leastD := len(all), 1
	for q := range x.query {
		k, leastD = min(k, int(x.degree[q])), max(leastD, int(x.far[q]))
	}
	for ; k > 0 && x.err == nil; k-- {
		x.keep(all)
		if members, _ := x.tighten(k, leastD, worst); members != nil {
			x.keep(members)
			return x.trim(k)
		}
	}
	return candidate{Metric: worst}
}

// trim removes the farthest members, those of the least degree times relevance first, for
// as long as a k-core holds the query, and returns the best subgraph on the way.
func (x *exploration) trim(k int) candidate {
	best := candidate{Metric: worst}
	for kind := trace.Tighten; ; kind = trace.Peel {
		m, connected := x.measure()
		if !connected {
			return best
		}
		c := candidate{Metric: m, density: x.density(x.Alpha, roughly)}
		x.traceMembers(kind, c)
		if c.improves(best) {
			best = c
			best.nodes = x.InGraph(x.members)
		}
		isNearer := func(v int32) bool { return int(x.far[v]) < m.D }
		farthest := slices.DeleteFunc(slices.Clone(x.members[len(x.query):]), isNearer)
		slices.SortStableFunc(farthest, func(u, v int32) int {
			return cmp.Compare(float64(x.degree[u])*x.relevance[u], float64(x.degree[v])*x.relevance[v])
		})
		batch := farthest[:min(len(farthest), max(1, int(x.Epsilon*float64(len(x.members)))))]
		slices.Sort(batch)
		inBatch := func(v int32) bool {
			_, found := slices.BinarySearch(batch, v)
			return found
		}
		if len(batch) == 0 || !x.remove(k, inBatch) {
			return best
		}
	}
}
