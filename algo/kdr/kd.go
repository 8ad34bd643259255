package kdr

import (
	"context"
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/trace"
)

// KD is Algorithm 1. It returns a community of the largest k/d: of those, the one with
// the largest k, and with every node that it can hold. alpha affects only the relevance.
//
// It tries each k from the largest down, until k over the query's own diameter cannot win.
// Each k tests O(log d) distances, and a round of a test takes O(|Q| m) time.
func (s *Searcher) KD(ctx context.Context, nodes []int32, alpha float64) (Community, error) {
	r, err := s.begin(ctx, nodes)
	if err != nil {
		return Community{}, err
	}
	r.enter(ctx, "Trying each k")
	var best []int32
	metric, leastD := worst, r.queryDiameter()
	for k := s.forest.LargestK(nodes); (Metric{k, leastD}).beats(metric) && r.err == nil; k-- {
		core, _ := s.forest.Core(nodes, k)
		r.induce(core.Nodes)
		r.trace(trace.TryCore, candidate{Metric: Metric{K: k}, nodes: core.Nodes})
		kind := trace.NoBetter
		if members, m := r.tighten(k, leastD, metric); members != nil {
			best, metric, kind = r.InGraph(members), m, trace.Tighten
		}
		r.trace(kind, candidate{Metric: metric, nodes: best})
	}
	return r.describe(best, alpha), r.err
}

// queryDiameter is d_min: the most hops between two query nodes in the graph, and at least 1.
func (r *region) queryDiameter() int {
	diameter := int32(1)
	hops := &r.Map // free until the next induce
	for i, q := range r.query {
		hops.Reset()
		hops.Set(q, 0)
		r.queue = append(r.queue[:0], q)
		at := 0
		for _, target := range r.query[i+1:] {
			for ; !hops.Has(target) && r.work(r.graph.Degree(r.queue[at])); at++ {
				v := r.queue[at]
				for _, u := range r.graph.Neighbours(v) {
					if !hops.Has(u) {
						hops.Set(u, hops.Get(v)+1)
						r.queue = append(r.queue, u)
					}
				}
			}
			diameter = max(diameter, hops.Get(target))
		}
	}
	return int(diameter)
}

// tighten is Algorithm 2: among the members, it finds the connected k-core of the least
// query distance, or nil if that does not beat a rival. Where the paper takes off one
// layer at a time, it bisects on d.
func (r *region) tighten(k, leastD int, rival Metric) (members []int32, metric Metric) {
	mostD := math.MaxInt32
	if rival.K > 0 {
		mostD = (k*rival.D - 1) / rival.K
	}
	for d := mostD; leastD <= mostD && r.err == nil; d = (leastD + mostD) / 2 {
		if m, found := r.confine(k, d); found {
			members, metric, mostD = slices.Clone(r.members), m, m.D-1
			continue
		}
		if members == nil {
			break
		}
		leastD = d + 1
		r.keep(members)
	}
	return members, metric
}

// confine shrinks the members to the largest connected k-core of query distance at most d.
func (r *region) confine(k, d int) (Metric, bool) {
	tooFar := func(int32) bool { return false }
	for r.remove(k, tooFar) {
		if m, connected := r.measure(); !connected || m.D <= d {
			return m, connected
		}
		tooFar = func(v int32) bool { return int(r.far[v]) > d }
	}
	return Metric{}, false
}
