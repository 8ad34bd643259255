package intimate

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/heap"
	"github.com/coterie-graph/coterie/algo/internal/peel"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/trace"
)

// refinement removes nodes from a candidate until every node left is protected.
type refinement struct {
	*peel.Peeler
	queryCount int32
	protected  []bool // the paper's V_p
	meter      *progress.Meter
	hook       trace.Hook

	steps, tried int
}

// newRefinement starts on a candidate whose nodes begin with the query.
func (s *search) newRefinement(nodes []int32, hook trace.Hook) (*refinement, error) {
	if err := s.subgraph.Induce(s.index, nodes, s.meter); err != nil {
		return nil, err
	}
	peeler, err := peel.New(&s.subgraph, len(s.query), s.K, s.meter)
	r := &refinement{Peeler: peeler, queryCount: int32(len(s.query)), meter: s.meter, hook: hook}
	r.protected = make([]bool, len(nodes))
	for q := range s.query {
		r.protected[q] = true
	}
	return r, err
}

// protectCriticalNodes is the protection mechanism of section 4.5: a query node
// with exactly k neighbours needs them all.
func (r *refinement) protectCriticalNodes(k int) {
	for q := range r.queryCount {
		if r.Degree(q) == k {
			for _, u := range r.Neighbours(q) {
				r.protected[u] = true
			}
			if r.hook != nil {
				r.hook(trace.Event{Kind: trace.Protect, About: r.Nodes[q], Others: r.InGraph(r.Neighbours(q))})
			}
		}
	}
}

func (r *refinement) removable(v int32) bool { return r.Alive(v) && !r.protected[v] }

// remove takes v out and returns the nodes that went with it. If the group
// cannot do without v, it is restored and v is protected. why and score are for the trace.
func (r *refinement) remove(v int32, why trace.Kind, score float64) ([]int32, error) {
	r.tried++
	removed, err := r.TryRemove(v)
	r.protected[v] = removed == nil
	if r.hook != nil && err == nil {
		r.traceRemoval(trace.Event{Kind: why, About: r.Nodes[v], Value: score}, removed)
	}
	return removed, err
}

// popWork is the cost of taking a node from a large queue, in visits of an edge.
const popWork = 16

// removeBatch is one step that tries the first count nodes of the queue. It
// returns how many of them are gone afterwards.
func (r *refinement) removeBatch(queue removalQueue, count int, kind trace.Kind) (gone int, err error) {
	r.steps++
	batch := make([]int32, count)
	for i := range batch {
		_, batch[i] = queue.pop()
		if err := r.meter.Add(popWork); err != nil {
			return 0, err
		}
	}
	if r.hook != nil {
		r.hook(trace.Event{Kind: kind, Others: r.InGraph(batch), Count: count + queue.size()})
	}
	for _, v := range batch {
		if r.Alive(v) {
			if _, err := r.remove(v, trace.RemoveInBatch, 0); err != nil {
				return 0, err
			}
		}
	}
	if err := r.sweep(); err != nil {
		return 0, err
	}
	for _, v := range batch {
		if !r.Alive(v) {
			gone++
		}
	}
	return gone, nil
}

// rank queues the removable members by score.
func (r *refinement) rank(score func(v int32) float64) (removalQueue, error) {
	queue := removalQueue{make(heap.Min, 0, len(r.Members()))}
	for _, v := range r.Members() {
		if !r.removable(v) {
			continue
		}
		queue.push(score(v), v)
		if err := r.meter.Add(len(r.Neighbours(v))); err != nil {
			return removalQueue{}, err
		}
	}
	return queue, nil
}

// removalQueue yields the highest score first. Among equal scores it yields the
// node that joined the candidate last, which tends to lie farthest from the
// query; in an unweighted graph that is all there is to go by.
type removalQueue struct{ heap.Min }

func (q *removalQueue) size() int { return len(q.Min) }

func (q *removalQueue) push(score float64, v int32) { q.Push(-score, -v) }

func (q *removalQueue) pop() (score float64, v int32) {
	entry := q.Pop()
	return -entry.Key, -entry.Node
}

// measure describes the members, which must be freshly swept.
func (r *refinement) measure() (Group, error) {
	group := Group{Nodes: r.InGraph(r.Members()), MinDegree: len(r.Nodes)}
	for _, v := range r.Members() {
		group.MinDegree = min(group.MinDegree, r.Degree(v))
		for i, u := range r.Neighbours(v) {
			if u > v && r.Alive(u) {
				group.EdgeCount++
				group.Weight += r.Weight(v, i)
			}
		}
		if err := r.meter.Add(len(r.Neighbours(v))); err != nil {
			return Group{}, err
		}
	}
	slices.Sort(group.Nodes)
	return group, nil
}

func (r *refinement) traceRemoval(event trace.Event, removed []int32) {
	switch falling, splits := r.Obstacle(); {
	case removed != nil:
		event.Leave = r.InGraph(removed)
	case splits:
		event.Kind, event.Others = trace.RestoreSplit, r.InGraph(falling[1:])
	case len(falling) > 0:
		event.Kind, event.Others = trace.RestoreFalling, r.InGraph(falling[1:])
	default:
		event.Kind = trace.KeepNeeded
	}
	r.hook(event)
}

// sweep is Sweep with a report of what it drops.
func (r *refinement) sweep() error {
	if r.hook == nil {
		return r.Sweep()
	}
	before := slices.DeleteFunc(slices.Clone(r.Members()), func(v int32) bool { return !r.Alive(v) })
	err := r.Sweep()
	if dropped := slices.DeleteFunc(before, r.Alive); len(dropped) > 0 {
		r.hook(trace.Event{Kind: trace.CutOff, Leave: r.InGraph(dropped)})
	}
	return err
}
