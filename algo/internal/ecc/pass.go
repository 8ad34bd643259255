package ecc

import (
	"github.com/coterie-graph/coterie/algo/internal/scratch"
	"github.com/coterie-graph/coterie/algo/internal/unionfind"
	"github.com/coterie-graph/coterie/algo/progress"
)

const (
	none = -1
	gone = -1 // the degree of a node that is cut off
)

// pass takes the later rounds. It divides what the first has left along cuts of fewer than
// k edges. If there is such a cut, it finds at least one.
type pass struct {
	k     int32
	meter *progress.Meter
	// part is the result: for each set a number below parts.
	part  []int32
	parts int32

	graph, next   contracted
	whole, merged unionfind.Sets // of the first round's sets, and of the graph's nodes in this round
	queue         []int32
	// ties counts a node's edges to those already ordered, up to k. stacks holds the nodes by it.
	ties          []int32
	stacks        [][]int32
	number, chain []int32
}

func (p *pass) run(k int32, meter *progress.Meter) error {
	p.k, p.meter, p.parts = k, meter, 0
	n, arcs := len(p.graph.degree), len(p.graph.arcs)
	scratch.Fill(&p.part, n, 0)
	scratch.Fill(&p.whole, n, -1)
	p.cutOff()
	for stalled := false; p.left() > 0; {
		round, before := p.order, p.left()
		if stalled {
			round = p.absorb
		}
		if err := round(); err != nil {
			return err
		}
		if err := p.contract(); err != nil {
			return err
		}
		p.cutOff()
		stalled = !stalled && 8*(before-p.left()) < before
	}
	scratch.Fill(&p.number, n, none)
	for v := range int32(n) {
		root := p.whole.Find(v)
		if p.number[root] == none {
			p.number[root] = p.parts
			p.parts++
		}
		p.part[v] = p.number[root]
	}
	return meter.AddWork(0, n+2*arcs)
}

// left counts the nodes that the last cutOff spared.
func (p *pass) left() int { return len(p.graph.degree) - len(p.queue) }

// cutOff removes the nodes with fewer than k edges, and leaves them in the queue.
func (p *pass) cutOff() {
	degree := p.graph.degree
	p.queue = p.queue[:0]
	for v := range degree {
		if degree[v] < p.k {
			degree[v] = gone
			p.queue = append(p.queue, int32(v))
		}
	}
	for at := 0; at < len(p.queue) && len(p.queue) < len(degree); at++ {
		for _, a := range p.graph.of(p.queue[at]) {
			if degree[a.head] == gone {
				continue
			}
			degree[a.head] -= a.weight
			if degree[a.head] < p.k {
				degree[a.head] = gone
				p.queue = append(p.queue, a.head)
			}
		}
	}
}

// order visits the nodes by the most edges to those before. An edge that brings that
// count to k is in no smaller cut, so its ends merge.
func (p *pass) order() error {
	g := &p.graph
	scratch.Fill(&p.merged, len(g.degree), -1)
	scratch.Fill(&p.ties, len(g.degree), 0)
	for _, v := range p.queue {
		p.ties[v] = gone
	}
	for start := range int32(len(g.degree)) {
		if p.ties[start] == gone {
			continue
		}
		p.stacks[0] = append(p.stacks[0], start)
		for top := int32(0); top >= 0; {
			if len(p.stacks[top]) == 0 {
				top--
				continue
			}
			v := scratch.Pop(&p.stacks[top])
			if p.ties[v] != top {
				continue
			}
			top = max(top, p.visit(v))
			if err := p.meter.AddWork(0, 2*len(g.of(v))); err != nil {
				clear(p.stacks)
				return err
			}
		}
	}
	p.mergeDependants()
	return nil
}

func (p *pass) visit(v int32) (mostTies int32) {
	p.ties[v] = gone
	for _, a := range p.graph.of(v) {
		before := p.ties[a.head]
		if uint32(before) >= uint32(p.k) { // gone, or merged already
			continue
		}
		ties := min(before+a.weight, p.k)
		if ties == p.k {
			p.merged.Union(v, a.head)
		}
		p.ties[a.head] = ties
		scratch.Push(&p.stacks[ties], a.head)
		mostTies = max(mostTies, ties)
	}
	return mostTies
}

// mergeDependants merges a lone node into a neighbour that has half its edges, since
// moving it to that side enlarges no cut. A long cycle would else lose one node a round.
func (p *pass) mergeDependants() {
	g := &p.graph
	for v := range int32(len(g.degree)) {
		if g.degree[v] == gone || p.merged[v] != -1 {
			continue
		}
		for _, a := range g.of(v) {
			if 2*a.weight >= g.degree[v] && g.degree[a.head] != gone {
				p.merged.Union(v, a.head)
				break
			}
		}
	}
}

// contract replaces the graph by that of the merged sets.
func (p *pass) contract() error {
	g, next := &p.graph, &p.next
	n := len(g.degree)
	// A set's nodes are chained from its root.
	scratch.Fill(&p.number, n, none)
	scratch.Fill(&p.chain, n, none)
	p.queue = p.queue[:0]
	for v := range int32(n) {
		if g.degree[v] == gone {
			continue
		}
		root := p.merged.Find(v)
		if p.number[root] == none {
			p.number[root] = int32(len(p.queue))
			p.queue = append(p.queue, root)
		}
		if v != root {
			p.number[v] = p.number[root]
			p.chain[v], p.chain[root] = p.chain[root], v
			p.whole.Union(g.origin[root], g.origin[v])
		}
	}
	next.restart(len(p.queue), p.countCrossing())
	for i, root := range p.queue {
		for v := root; v != none && len(p.queue) > 1; v = p.chain[v] {
			for _, a := range g.of(v) {
				if head := p.number[a.head]; head != none && head != int32(i) {
					next.addArc(head, a.weight)
				}
			}
			if err := p.meter.AddWork(0, len(g.of(v))); err != nil {
				return err
			}
		}
		next.endNode(g.origin[root])
	}
	p.graph, p.next = p.next, p.graph
	return nil
}

// countCrossing bounds the arcs of the next graph, if there may be no room for them.
func (p *pass) countCrossing() (count int) {
	if cap(p.next.arcs) >= len(p.graph.arcs) {
		return 0
	}
	for v, own := range p.number {
		for _, a := range p.graph.of(int32(v)) {
			if p.number[a.head] != own {
				count++
			}
		}
	}
	return count
}
