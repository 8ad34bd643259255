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

// Local is Algorithm 3, Loc-kdr.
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

	var found Found
	start := time.Now()
	endPhase := func(phase query.Phase) {
		phase.ElapsedMs, start = query.Milliseconds(time.Since(start)), time.Now()
		found.Phases = append(found.Phases, phase)
	}
	if found.Tree, _, err = s.connector.Connect(ctx, nodes, options.Options); err != nil {
		return Found{}, err
	}
	tree := query.Phase{Name: query.TreePhase, Nodes: len(found.Tree.Nodes), Edges: len(found.Tree.Edges), Steps: 1, Visited: found.Tree.Visited}
	for _, edge := range found.Tree.Edges {
		tree.Weight += s.connector.Distance(edge[0], edge[1])
	}
	endPhase(tree)

	r.enter(ctx, "Exploring around the tree")
	r.induce(x.expand(found.Tree.Nodes))
	r.traceMembers(trace.Surround, candidate{})
	endPhase(query.Phase{Name: query.CandidatePhase, Nodes: len(r.nodes), Edges: len(r.heads) / 2, Steps: 1, Visited: x.tried})

	x.tried = 0
	c := r.describe(x.iterate(), x.Alpha)
	endPhase(query.Phase{Name: query.AnswerPhase, Nodes: len(c.Nodes), Edges: c.EdgeCount, Steps: x.rounds, Visited: x.tried})
	found.Communities = []Community{c}
	return found, r.err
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
	x.induce(grown)
	x.traceMembers(how, candidate{})
	return x.refine()
}

// refine is step 3 on the region: the largest k, then the least d, then the density.
func (x *exploration) refine() candidate {
	x.rounds++
	all, none := slices.Clone(x.members), Metric{0, 1}
	if _, connected := x.measure(); !connected {
		return candidate{Metric: none}
	}
	k, leastD := len(all), 1
	for q := range x.query {
		k, leastD = min(k, int(x.degree[q])), max(leastD, int(x.far[q]))
	}
	for ; k > 0 && x.err == nil; k-- {
		x.keep(all)
		if members, _ := x.tighten(k, leastD, none); members != nil {
			x.keep(members)
			return x.trim(k)
		}
	}
	return candidate{Metric: none}
}

// trim removes the farthest members, those of the least degree times relevance first, for
// as long as a k-core holds the query, and returns the best subgraph on the way.
func (x *exploration) trim(k int) candidate {
	best := candidate{Metric: Metric{0, 1}}
	for kind := trace.Tighten; ; kind = trace.Peel {
		m, connected := x.measure()
		if !connected {
			return best
		}
		c := candidate{Metric: m, density: x.density(x.Alpha, roughly)}
		if x.traceMembers(kind, c); c.improves(best) {
			best, best.nodes = c, x.inGraph(x.members)
		}
		farthest := slices.DeleteFunc(slices.Clone(x.members[len(x.query):]), func(v int32) bool { return int(x.far[v]) < m.D })
		slices.SortStableFunc(farthest, func(u, v int32) int {
			return cmp.Compare(float64(x.degree[u])*x.relevance[u], float64(x.degree[v])*x.relevance[v])
		})
		batch := farthest[:min(len(farthest), max(1, int(x.Epsilon*float64(len(x.members)))))]
		slices.Sort(batch)
		if len(batch) == 0 || !x.remove(k, func(v int32) bool { _, found := slices.BinarySearch(batch, v); return found }) {
			return best
		}
	}
}
