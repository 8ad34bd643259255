package steiner

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/internal/heap"
	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/internal/unionfind"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/trace"
)

// Options choose among the strategies of the query-centralized paper (section 3.3).
type Options struct {
	Strategy query.Steiner
	// C multiplies a path's length at each hop. Mehlhorn's method ignores it.
	C float64
	// Alpha is the decay of the relevance, and RankLimit how deep the heuristic looks into
	// its two queues.
	Alpha     float64
	RankLimit int
}

// Connector finds trees under the degree distance by growing a region around each
// query node. It is not safe for concurrent use.
type Connector struct {
	graph *graph.Graph
	slot  *nodemap.Map // a node's position in reached
	// numerator is twice the average degree.
	numerator float64

	options   Options
	reached   []reach
	nearest   heap.Min // of slots
	strongest heap.Min // of slots, by negated relevance an edge
	bridges   map[[2]int32]bridge
	regions   unionfind.Sets
	apart     int // regions that are not yet joined to the first
	// bound is the distance from which a node can give no better bridge.
	bound float64

	lookups        int32 // counts calls of bestByHyperRank
	setAside       [2][]heap.Entry
	leastRelevance float64 // the least on the first tree
	worstRank      int32   // the largest on the first tree
}

// reach is what the search knows of a node. from is a slot; a query node's is its own.
type reach struct {
	node, source, from  int32
	rank, seenIn        int32
	distance, relevance float64
	settled, inTree     bool
}

// bridge is an edge of the distance graph: the shortest path found between two regions.
type bridge struct {
	ends   [2]int32 // slots
	length float64
}

// NewConnector allocates 8 bytes a node, once, so that no search has to.
func NewConnector(g *graph.Graph) *Connector {
	numerator := 4 * float64(g.EdgeCount()) / float64(max(g.NodeCount(), 1))
	return &Connector{graph: g, slot: nodemap.New(g.NodeCount()), numerator: numerator}
}

// Distance is the degree distance of an edge (Definition 3.4).
func (c *Connector) Distance(u, v int32) float64 {
	return c.numerator/float64(min(c.graph.Degree(u), c.graph.Degree(v))) + 1
}

// Connect is Mehlhorn's method or Algorithm 4: one run of Dijkstra's algorithm from all the
// query nodes, and a minimum spanning tree of the bridges between their regions, in
// O(m log n) time at worst. The query nodes must be distinct. It also returns the weight of
// that spanning tree, which bounds the tree's own.
func (c *Connector) Connect(ctx context.Context, nodes []int32, options Options) (Tree, float64, error) {
	if err := check.Query(c.graph, nodes); err != nil {
		return Tree{}, 0, err
	}
	if options.Strategy == query.Heuristic && options.RankLimit < 1 {
		return Tree{}, 0, query.RankLimit().Check(options.RankLimit)
	}
	if options.Strategy == query.Mehlhorn {
		options.C = 1
	}
	c.slot.Reset()
	c.options = options
	c.reached, c.nearest, c.strongest = c.reached[:0], c.nearest[:0], c.strongest[:0]
	c.bridges, c.regions = map[[2]int32]bridge{}, unionfind.New(len(nodes))
	c.apart, c.bound = len(nodes)-1, math.Inf(1)
	if len(nodes) == 1 {
		c.bound = 0
	}
	for i, v := range nodes {
		c.slot.Set(v, int32(i))
		c.reached = append(c.reached, reach{node: v, source: int32(i), from: int32(i), relevance: 1})
	}
	meter := progress.Start(ctx, "Connecting the query", 0)
	for settled := int32(0); ; settled++ {
		next, found := c.next(settled)
		if !found {
			break
		}
		c.settle(next)
		if err := meter.Add(8*c.graph.Degree(c.reached[next].node) + 16*int(c.reached[next].rank)); err != nil {
			return Tree{}, 0, err
		}
	}
	if c.apart > 0 {
		return Tree{}, 0, ErrDisconnected
	}
	tree, spanningWeight := c.tree(nodes, trace.From(ctx))
	return tree, spanningWeight, nil
}

// next chooses what to settle after so many others, the query nodes first.
func (c *Connector) next(settled int32) (slot int32, found bool) {
	if int(settled) < len(c.regions) {
		return settled, true
	}
	first, found := c.popNearest()
	if !found || c.apart == 0 && first.Key >= c.bound && c.options.Strategy != query.Mehlhorn {
		return 0, false
	}
	if c.options.Strategy != query.Heuristic {
		return first.Node, true
	}
	c.nearest.Push(first.Key, first.Node)
	slot = c.bestByHyperRank()
	u := c.reached[slot]
	return slot, c.apart > 0 || u.rank < c.worstRank || u.relevance > c.leastRelevance
}

func (c *Connector) popNearest() (heap.Entry, bool) {
	for len(c.nearest) > 0 {
		entry := c.nearest.Pop()
		if r := &c.reached[entry.Node]; !r.settled && entry.Key == r.distance {
			return entry, true
		}
	}
	return heap.Entry{}, false
}

func (c *Connector) settle(slot int32) {
	c.reached[slot].settled = true
	u, wasApart := c.reached[slot], c.apart > 0
	relevance := c.options.Alpha * u.relevance / float64(c.graph.Degree(u.node))
	for _, neighbour := range c.graph.Neighbours(u.node) {
		step := c.Distance(u.node, neighbour)
		at := c.slot.Get(neighbour)
		if at != nodemap.Absent && c.reached[at].settled {
			if v := &c.reached[at]; v.source != u.source {
				c.updateDistanceGraph(bridge{[2]int32{at, slot}, v.distance + step + u.distance})
			}
			continue
		}
		// The conversion rules out a fused multiply-add, which would differ by platform.
		distance := float64(c.options.C*u.distance) + step
		switch {
		case at == nodemap.Absent && !wasApart && distance >= c.bound && c.options.Strategy != query.Mehlhorn:
			continue
		case at == nodemap.Absent:
			at = int32(len(c.reached))
			c.slot.Set(neighbour, at)
			c.reached = append(c.reached, reach{node: neighbour, source: u.source, from: slot, distance: distance})
			c.nearest.Push(distance, at)
		case distance < c.reached[at].distance:
			v := &c.reached[at]
			v.source, v.from, v.distance = u.source, slot, distance
			c.nearest.Push(distance, at)
		}
		if c.options.Strategy == query.Heuristic && int(at) >= len(c.regions) {
			c.reached[at].relevance += relevance
			c.strongest.Push(c.relevanceKey(&c.reached[at]), at)
		}
	}
	if wasApart && c.apart == 0 {
		c.setBounds()
	}
}

// sources returns the two regions that a bridge joins.
func (c *Connector) sources(b bridge) (s, t int32) {
	return c.reached[b.ends[0]].source, c.reached[b.ends[1]].source
}

// updateDistanceGraph is Algorithm 5.
func (c *Connector) updateDistanceGraph(b bridge) {
	s, t := c.sources(b)
	pair := [2]int32{min(s, t), max(s, t)}
	if known, found := c.bridges[pair]; !found || b.length < known.length {
		c.bridges[pair] = b
	}
	if c.regions.Union(s, t) {
		c.apart--
	}
}

// setBounds is tighter than the paper's bound. Only a bridge shorter than the spanning
// tree's longest can improve it, and a bridge is at least 1 + 1/c times as long as
// either end's distance.
func (c *Connector) setBounds() {
	spanning := c.spanningBridges()
	c.bound = spanning[len(spanning)-1].length / (1 + 1/c.options.C)
	c.leastRelevance, c.worstRank = 1, 0
	for _, b := range spanning {
		for _, at := range b.ends {
			for ; c.reached[at].from != at; at = c.reached[at].from {
				c.leastRelevance = min(c.leastRelevance, c.reached[at].relevance)
				c.worstRank = max(c.worstRank, c.reached[at].rank)
			}
		}
	}
}

// spanningBridges returns a minimum spanning tree of the distance graph, shortest first.
func (c *Connector) spanningBridges() []bridge {
	sets := unionfind.New(len(c.regions))
	sorted := slices.SortedFunc(maps.Values(c.bridges), func(a, b bridge) int {
		return cmp.Or(cmp.Compare(a.length, b.length), slices.Compare(a.ends[:], b.ends[:]))
	})
	return slices.DeleteFunc(sorted, func(b bridge) bool { return !sets.Union(c.sources(b)) })
}

// tree joins the bridges to their sources. The regions are disjoint trees, so this is a
// tree already, and its leaves are query nodes.
func (c *Connector) tree(nodes []int32, hook trace.Hook) (tree Tree, spanningWeight float64) {
	tree = Tree{Nodes: slices.Clone(nodes), Searches: 1, Visited: len(c.reached)}
	for _, b := range c.spanningBridges() {
		spanningWeight += b.length
		before, one, other := tree.extent(), &c.reached[b.ends[0]], &c.reached[b.ends[1]]
		tree.Edges = append(tree.Edges, [2]int32{one.node, other.node})
		for _, r := range [2]*reach{one, other} {
			for ; !r.inTree && r != &c.reached[r.from]; r = &c.reached[r.from] {
				r.inTree = true
				tree.Nodes = append(tree.Nodes, r.node)
				tree.Edges = append(tree.Edges, [2]int32{r.node, c.reached[r.from].node})
			}
		}
		tree.tracePath(hook, nodes[other.source], before)
	}
	return tree, spanningWeight
}
