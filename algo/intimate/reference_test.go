package intimate_test

import (
	"cmp"
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/intimate"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

// reference follows the paper's pseudo-code with no regard for speed: it peels
// from scratch after every round and every removal.
type reference struct {
	intimate.Options
	graph     *graph.Graph
	index     *kcore.WCIndex
	query     []int32
	group     []int32
	protected []int32
}

func (r *reference) core(nodes []int32) []int32 {
	return testgraph.ConnectedCore(r.graph, nodes, r.query, r.K)
}

// closest lists v's k-core neighbours, closest first, without those in skip.
func (r *reference) closest(v int32, skip ...[]int32) []int32 {
	var nodes []int32
	first, order := r.index.ClosestFirst(v)
	for _, at := range order {
		if u := r.graph.Head(first + at); r.index.Coreness(u) >= r.K && !slices.Contains(slices.Concat(skip...), u) {
			nodes = append(nodes, u)
		}
	}
	return nodes
}

func with(nodes []int32, v int32) []int32 {
	if slices.Contains(nodes, v) {
		return nodes
	}
	return append(nodes, v)
}

// expand is Algorithm 6, or Algorithm 5 when breadth is unbounded and depth is 0.
func (r *reference) expand(tree []int32, breadth, depth int) (rounds int) {
	gathered, levels, level := slices.Clone(tree), slices.Clone(tree), tree
	for ; r.group == nil; rounds++ {
		var next []int32
		for _, v := range level {
			fresh := r.closest(v, levels)
			for count, u := range fresh[:min(len(fresh), breadth)] {
				if slices.Contains(next, u) {
					continue
				}
				next, gathered = append(next, u), with(gathered, u)
				for chain := []int32{u}; count == 0 && len(chain) <= depth; {
					further := r.closest(chain[len(chain)-1], levels, next, chain)
					if len(further) == 0 {
						break
					}
					chain, gathered = append(chain, further[0]), with(gathered, further[0])
				}
			}
		}
		level, levels = next, append(levels, next...)
		r.group = r.core(gathered)
	}
	return rounds
}

func (r *reference) tieWeights(v int32) []float64 {
	var weights []float64
	for _, u := range r.group {
		if arc, found := r.graph.Arc(v, u); found {
			weights = append(weights, r.graph.Weight(arc))
		}
	}
	return weights
}

func (r *reference) removalOrder() []int32 {
	score := func(v int32) (total float64) {
		if r.Method == query.WC {
			return slices.Min(r.tieWeights(v))
		}
		for _, weight := range r.tieWeights(v) {
			total += weight
		}
		return total
	}
	order := slices.DeleteFunc(slices.Clone(r.group), func(v int32) bool { return slices.Contains(r.protected, v) })
	slices.Reverse(order)
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(score(b), score(a)) })
	return order
}

func (r *reference) removeAll(batch []int32) (gone int) {
	for _, v := range batch {
		if smaller := r.core(slices.DeleteFunc(slices.Clone(r.group), func(u int32) bool { return u == v })); smaller != nil {
			r.group = smaller
		} else {
			r.protected = append(r.protected, v)
		}
	}
	for _, v := range batch {
		if !slices.Contains(r.group, v) {
			gone++
		}
	}
	return gone
}

func (r *reference) refine() {
	r.protected = slices.Clone(r.query)
	for _, q := range r.query {
		if r.Method != query.ICGM && r.Method != query.ICGS && testgraph.DegreeWithin(r.graph, r.group, q) == r.K {
			r.protected = append(r.protected, r.graph.Neighbours(q)...)
		}
	}
	for tag := false; ; {
		switch order := r.removalOrder(); {
		case len(order) == 0:
			return
		case r.Method == query.WC && len(order) > r.Gamma && !tag:
			half := order[:(len(order)+1)/2]
			tag = float64(r.removeAll(half)) < float64(len(half))/2
		case r.Method == query.WC || r.Method == query.ICGS:
			r.removeAll(order[:1])
		default:
			r.removeAll(order[:(len(order)+10)/11])
		}
	}
}
