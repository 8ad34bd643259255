package kdr

import (
	"math"
	"slices"
)

// The largest change at which the iteration stops: for ranking, and for an answer.
const (
	roughly   = 1e-6
	precisely = 1e-12
)

// density solves Definition 2.3 on the members by Gauss–Seidel sweeps, and returns ρw.
// The conversions rule out fused multiply-adds, which would differ by platform.
func (r *region) density(alpha, tolerance float64) float64 {
	for change := 1.0; change > tolerance && r.err == nil; {
		change = 0
		for _, v := range r.members[len(r.query):] {
			sum := 0.0
			for _, u := range r.neighbours(v) {
				if r.degree[u] != gone {
					sum += r.relevance[u]
				}
			}
			next := alpha * sum / float64(r.degree[v])
			change, r.relevance[v] = max(change, math.Abs(next-r.relevance[v])), next
			r.work(len(r.neighbours(v)))
		}
	}
	sum, n := 0.0, float64(len(r.members))
	for _, v := range r.members {
		sum += float64(float64(r.degree[v]) * r.relevance[v])
	}
	return sum / (n * (n - 1))
}

// describe measures the community on some nodes of the graph.
func (r *region) describe(nodes []int32, alpha float64) Community {
	c := Community{Nodes: slices.Sorted(slices.Values(nodes))}
	r.induce(c.Nodes)
	c.Metric, _ = r.measure()
	c.Density, c.EdgeCount = r.density(alpha, precisely), len(r.heads)/2
	for _, v := range c.Nodes {
		c.Relevance = append(c.Relevance, r.relevance[r.Get(v)])
	}
	return c
}
