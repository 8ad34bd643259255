package steiner

import (
	"context"
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/heap"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/trace"
)

// TreeBased is Algorithm 3, tree construction. It merges a shortest path in the
// k-core for every pair of query nodes, and takes a minimum spanning tree of
// the result. The query nodes must be distinct, and there must be at least one.
//
// It takes O(|Q| m log n) time at worst. Unlike the paper's pseudo-code, it
// cuts off branches that lead to no query node.
func (f *Finder) TreeBased(ctx context.Context, query []int32, k int) (Tree, error) {
	paths, err := f.begin(ctx, query)
	if err != nil {
		return Tree{}, err
	}
	hook := trace.From(ctx)
	for i := range len(query) - 1 {
		targets := query[i+1:]
		if err := f.reachAll(query[i], targets, k, paths.meter); err != nil {
			return Tree{}, err
		}
		paths.Searches++
		paths.Visited += len(f.forward.labels)
		for _, target := range targets {
			before := paths.extent()
			if _, err := f.forward.walkBack(target, paths); err != nil {
				return Tree{}, err
			}
			paths.tracePath(hook, target, before)
		}
	}

	parent, err := f.prim(paths)
	if err != nil {
		return Tree{}, err
	}
	tree := newPathUnion(query, paths.meter)
	tree.Searches, tree.Visited = paths.Searches, paths.Visited
	for i := range query {
		for at := int32(i); parent[at] != noParent; {
			if err := tree.addEdge(paths.Nodes[parent[at]], paths.Nodes[at]); err != nil {
				return Tree{}, err
			}
			next := parent[at]
			parent[at] = noParent // the rest of this way is walked only once
			at = next
		}
	}
	if hook != nil && len(query) > 2 {
		hook(trace.Event{Kind: trace.Spanning, Become: tree.Nodes, Edges: tree.Edges})
	}
	return tree.Tree, nil
}

// reachAll runs Dijkstra's algorithm until every target is settled.
func (f *Finder) reachAll(source int32, targets []int32, k int, meter *progress.Meter) error {
	g := f.index.Graph()
	f.forward.start(source)
	for _, target := range targets {
		for f.forward.radius() < f.forward.distance(target) {
			settled := f.forward.queue.Pop()
			first, order := f.index.ClosestFirst(settled.Node)
			for _, at := range order {
				arc := first + at
				if u := g.Head(arc); f.index.Coreness(u) >= k {
					f.forward.improve(u, label{settled.Key + g.Weight(arc), settled.Node})
				}
			}
			if err := meter.Add(4*len(order) + 4); err != nil {
				return err
			}
		}
		if math.IsInf(f.forward.distance(target), 1) {
			return ErrDisconnected
		}
	}
	return nil
}

// prim returns a minimum spanning tree of the merged paths, rooted at the first
// node, as each node's parent. Both are positions in paths.Nodes.
func (f *Finder) prim(paths *pathUnion) ([]int32, error) {
	g := f.index.Graph()
	links := make([][]heap.Entry, len(paths.Nodes))
	for _, edge := range paths.Edges {
		arc, _ := g.Arc(edge[0], edge[1])
		u, v := paths.position[edge[0]], paths.position[edge[1]]
		links[u] = append(links[u], heap.Entry{Key: g.Weight(arc), Node: v})
		links[v] = append(links[v], heap.Entry{Key: g.Weight(arc), Node: u})
		if err := paths.meter.Add(mapWork); err != nil {
			return nil, err
		}
	}
	parent := slices.Repeat([]int32{noParent}, len(links))
	cost := slices.Repeat([]float64{math.Inf(1)}, len(links))
	inTree := make([]bool, len(links))
	for queue := (heap.Min{{}}); len(queue) > 0; {
		v := queue.Pop().Node
		if inTree[v] {
			continue
		}
		inTree[v] = true
		for _, link := range links[v] {
			if !inTree[link.Node] && link.Key < cost[link.Node] {
				parent[link.Node], cost[link.Node] = v, link.Key
				queue.Push(link.Key, link.Node)
			}
		}
	}
	return parent, nil
}
