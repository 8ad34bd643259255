package steiner

import "github.com/coterie-graph/coterie/algo/internal/heap"

// The heuristic strategy of section 3.3.2 spreads a relevance r from the query nodes: a
// settled node passes α·r/degree to each neighbour. That adds up where regions meet, so
// settling by both distance and relevance links them early. A choice looks at up to
// RankLimit entries of each queue.

func (c *Connector) relevanceKey(r *reach) float64 {
	return -r.relevance / float64(c.graph.Degree(r.node))
}

// popStrongest skips the entries that an equal or higher relevance has replaced.
func (c *Connector) popStrongest(taken []heap.Entry) heap.Entry {
	for len(c.strongest) > 0 {
		entry := c.strongest.Pop()
		r := &c.reached[entry.Node]
		if !r.settled && entry.Key == c.relevanceKey(r) && (len(taken) == 0 || entry != taken[len(taken)-1]) {
			return entry
		}
	}
	return heap.Entry{}
}

// bestByHyperRank returns the slot whose worse rank, by distance or by relevance, is the best:
// the first that both queues yield. Past the limit it returns the most relevant.
// Both queues hold the same nodes, and at least one.
func (c *Connector) bestByHyperRank() int32 {
	c.lookups++
	near, strong := c.setAside[0][:0], c.setAside[1][:0]
	chosen, rank := int32(-1), int32(0)
	for ; chosen < 0 && int(rank) < c.options.RankLimit; rank++ {
		byDistance, _ := c.popNearest()
		byRelevance := c.popStrongest(strong)
		near = append(near, byDistance)
		strong = append(strong, byRelevance)
		for _, slot := range [2]int32{byDistance.Node, byRelevance.Node} {
			if c.reached[slot].seenIn == c.lookups {
				chosen = slot
			}
			c.reached[slot].seenIn = c.lookups
		}
	}
	if chosen < 0 {
		chosen = strong[0].Node
	}
	for i := range near {
		c.nearest.Push(near[i].Key, near[i].Node)
		c.strongest.Push(strong[i].Key, strong[i].Node)
	}
	c.setAside, c.reached[chosen].rank = [2][]heap.Entry{near, strong}, rank
	return chosen
}
