// Package steiner connects query nodes by light trees. A Finder works inside a k-core,
// as in the intimate-core paper (section 4.3), and a Connector under the degree distance
// of the query-centralized paper (sections 3.2 and 3.3).
package steiner

import (
	"context"
	"errors"

	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/trace"
)

// ErrDisconnected is returned when the k-core has no path between two of the
// nodes to connect.
var ErrDisconnected = errors.New("the query nodes are not connected in the k-core")

// Tree connects the query nodes.
type Tree struct {
	// Nodes starts with the query nodes.
	Nodes []int32
	Edges [][2]int32
	// Searches counts shortest-path searches, and Visited the nodes they reached.
	Searches, Visited int
}

// extent is how far a Tree has grown.
type extent struct{ nodes, edges int }

// tracePath reports what the tree has gained since it had an extent, to link a node.
func (t *Tree) tracePath(hook trace.Hook, linked int32, since extent) {
	if hook != nil {
		hook(trace.Event{Kind: trace.Path, About: linked, Join: t.Nodes[since.nodes:], Edges: t.Edges[since.edges:]})
	}
}

func (t *Tree) extent() extent { return extent{len(t.Nodes), len(t.Edges)} }

// Finder holds the scratch space of the searches on one graph. It is not safe
// for concurrent use.
type Finder struct {
	index             *kcore.WCIndex
	forward, backward frontier
}

// NewFinder allocates 8 bytes a node, once, so that no search has to.
func NewFinder(index *kcore.WCIndex) *Finder {
	n := index.Graph().NodeCount()
	return &Finder{index: index, forward: frontier{slot: nodemap.New(n)}, backward: frontier{slot: nodemap.New(n)}}
}

// begin checks the query, and starts a union of paths with its nodes.
func (f *Finder) begin(ctx context.Context, query []int32) (*pathUnion, error) {
	if f.index == nil {
		return nil, check.ErrNoGraph
	}
	if fault := f.index.Graph().WeightFault(); fault != nil {
		return nil, fault
	}
	return newPathUnion(query, progress.Start(ctx, "Connecting the query", 0)), check.Query(f.index.Graph(), query)
}

// mapWork is the cost of an edge that goes through maps, in visits of an edge.
const mapWork = 32

// pathUnion merges paths that may share nodes and edges.
type pathUnion struct {
	Tree
	position map[int32]int32 // in Tree.Nodes
	hasEdge  map[[2]int32]bool
	meter    *progress.Meter
}

func newPathUnion(query []int32, meter *progress.Meter) *pathUnion {
	union := &pathUnion{position: map[int32]int32{}, hasEdge: map[[2]int32]bool{}, meter: meter}
	for _, q := range query {
		union.addNode(q)
	}
	return union
}

func (p *pathUnion) addNode(v int32) {
	if _, known := p.position[v]; !known {
		p.position[v] = int32(len(p.Nodes))
		p.Nodes = append(p.Nodes, v)
	}
}

func (p *pathUnion) addEdge(u, v int32) error {
	if edge := [2]int32{min(u, v), max(u, v)}; !p.hasEdge[edge] {
		p.hasEdge[edge] = true
		p.Edges = append(p.Edges, edge)
		p.addNode(u)
		p.addNode(v)
	}
	return p.meter.Add(mapWork)
}
