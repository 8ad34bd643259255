package steiner

import (
	"context"
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/trace"
)

// PathBased is Algorithm 4, path-based construction. From one query node it
// walks a shortest path in the k-core to the nearest query node not yet
// visited, and goes on from there. As in the paper, paths that cross can close
// a cycle. The query nodes must be distinct, and there must be at least one.
//
// It takes O(|Q| m log n) time at worst. It departs from the paper in starting
// at the first query node, not a random one, and in searching from both ends of
// each path, which reaches far fewer nodes.
func (f *Finder) PathBased(ctx context.Context, query []int32, k int) (Tree, error) {
	union, err := f.begin(ctx, query)
	if err != nil {
		return Tree{}, err
	}
	from, remaining := query[0], slices.Clone(query[1:])
	for len(remaining) > 0 {
		meeting, err := f.meet(from, remaining, k, union.meter)
		if err != nil {
			return Tree{}, err
		}
		union.Searches++
		union.Visited += len(f.forward.labels) + len(f.backward.labels)
		before := union.extent()
		if _, err := f.forward.walkBack(meeting, union); err != nil {
			return Tree{}, err
		}
		from, err = f.backward.walkBack(meeting, union)
		if err != nil {
			return Tree{}, err
		}
		union.tracePath(trace.From(ctx), from, before)
		remaining = slices.DeleteFunc(remaining, func(q int32) bool { return q == from })
	}
	return union.Tree, nil
}

// meet runs Dijkstra's algorithm from the source and from the targets at once,
// and returns a node on a shortest path between the two.
func (f *Finder) meet(source int32, targets []int32, k int, meter *progress.Meter) (int32, error) {
	g := f.index.Graph()
	f.forward.start(source)
	f.backward.start(targets...)
	if err := meter.Add(len(targets)); err != nil {
		return 0, err
	}
	meeting, shortest := int32(noParent), math.Inf(1)
	for f.forward.radius()+f.backward.radius() < shortest {
		near, far := &f.forward, &f.backward
		if len(far.labels) < len(near.labels) {
			near, far = far, near
		}
		settled, farRadius := near.queue.Pop(), far.radius()
		first, order := f.index.ClosestFirst(settled.Node)
		for _, at := range order {
			arc := first + at
			distance := settled.Key + g.Weight(arc)
			// A useful edge to a node that the far side has settled was seen from
			// there. Any other node is at least farRadius from that side.
			if distance+farRadius >= shortest {
				break
			}
			u := g.Head(arc)
			if f.index.Coreness(u) < k || !near.improve(u, label{distance, settled.Node}) {
				continue
			}
			if through := distance + far.distance(u); through < shortest {
				meeting, shortest = u, through
			}
		}
		if err := meter.Add(4*len(order) + 4); err != nil {
			return 0, err
		}
	}
	if meeting == noParent {
		return 0, ErrDisconnected
	}
	return meeting, nil
}
