package ecc

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/scratch"
)

// absorbEffort bounds a round of absorbing, as a multiple of the graph's size.
const absorbEffort = 12

// absorption is a round for when ordering stalls, as it does where every degree is about
// k. A hub absorbs each node that can send it a flow of k. That flow then circulates
// through the hub, so it can stay, and it spares later nodes the long ways round.
type absorption struct {
	*pass
	twin, residual []int32 // by arc
	state          []state
	lined          []bool // whether a node has been put in line to be tried
	// seenIn is the last search that reached a node, and via the arc by which it did.
	seenIn, via []int32
	search      int32
	reached     []int32
	pushed      []push // for the current node
	work        int
}

type push struct{ arc, amount int32 }

type state uint8

const (
	waiting state = iota
	inHub
	behindCut
)

func (p *pass) absorb() error {
	g := &p.graph
	n := len(g.degree)
	scratch.Fill(&p.merged, n, -1)
	a := absorption{pass: p, state: make([]state, n), lined: make([]bool, n)}
	a.seenIn, a.via = make([]int32, n), make([]int32, n)
	a.pairArcs()
	// The heaviest node comes first, since it is the hub of the round before.
	heaviest := slices.Index(g.degree, slices.Max(g.degree))
	for i := range n {
		if hub := int32((heaviest + i) % n); g.degree[hub] != gone && !a.lined[hub] {
			if goesOn, err := a.grow(hub); !goesOn {
				return err
			}
		}
	}
	return nil
}

func (a *absorption) pairArcs() {
	g := &a.graph
	a.twin, a.residual = make([]int32, len(g.arcs)), make([]int32, len(g.arcs))
	type entry struct{ tail, arc int32 }
	incoming, free := make([]entry, len(g.arcs)), slices.Clone(g.first)
	for v := range int32(len(g.degree)) {
		for at := g.first[v]; at < g.first[v+1]; at++ {
			head := g.arcs[at].head
			incoming[free[head]], a.residual[at] = entry{v, at}, g.arcs[at].weight
			free[head]++
		}
	}
	for v := range int32(len(g.degree)) {
		for _, in := range incoming[g.first[v]:g.first[v+1]] {
			a.via[in.tail] = in.arc
		}
		for at := g.first[v]; at < g.first[v+1]; at++ {
			a.twin[at] = a.via[g.arcs[at].head]
		}
	}
}

// grow tries the nodes of the hub's component depth first. Growing at both ends of a
// ring in turn would reverse the flow around it each time.
func (a *absorption) grow(hub int32) (goesOn bool, err error) {
	g := &a.graph
	a.state[hub], a.lined[hub] = inHub, true
	for line := []int32{hub}; len(line) > 0; {
		v, before := scratch.Pop(&line), a.work
		if a.state[v] == waiting && !a.settle(v, hub) || a.work > absorbEffort*len(g.arcs) {
			return false, nil
		}
		for _, next := range g.of(v) {
			if g.degree[next.head] != gone && !a.lined[next.head] {
				a.lined[next.head] = true
				line = append(line, next.head)
			}
		}
		if err := a.meter.AddWork(0, 1+a.work-before); err != nil {
			return false, err
		}
	}
	return true, nil
}

// settle merges v into the hub, or else merges all on v's side of a small cut, to be cut
// off as one. It gives up if that side overlaps an earlier one.
func (a *absorption) settle(v, hub int32) bool {
	a.pushed = a.pushed[:0]
	flow := int32(0)
	for more := int32(1); more > 0 && flow < a.k; flow += more {
		more = a.augment(v, a.k-flow)
	}
	if flow == a.k {
		a.state[v] = inHub
		a.merged.Union(hub, v)
		return true
	}
	for _, p := range a.pushed {
		a.send(p.arc, -p.amount)
	}
	if slices.ContainsFunc(a.reached, func(u int32) bool { return a.state[u] == behindCut }) {
		return false
	}
	for _, u := range a.reached {
		a.state[u] = behindCut
		a.merged.Union(v, u)
	}
	return true
}

func (a *absorption) send(at, amount int32) {
	a.residual[at] -= amount
	a.residual[a.twin[at]] += amount
}

// augment sends up to most along a shortest path to the hub, and returns how much.
func (a *absorption) augment(from, most int32) int32 {
	g := &a.graph
	a.search++
	a.seenIn[from] = a.search
	a.reached = append(a.reached[:0], from)
	for i := 0; i < len(a.reached); i++ {
		for at := g.first[a.reached[i]]; at < g.first[a.reached[i]+1]; at++ {
			u := g.arcs[at].head
			a.work++
			if a.residual[at] == 0 || a.seenIn[u] == a.search || g.degree[u] == gone {
				continue
			}
			a.seenIn[u] = a.search
			a.via[u] = at
			a.reached = append(a.reached, u)
			if a.state[u] == inHub {
				return a.sendAlong(from, u, most)
			}
		}
	}
	return 0
}

func (a *absorption) sendAlong(from, to, amount int32) int32 {
	tail := func(u int32) int32 { return a.graph.arcs[a.twin[a.via[u]]].head }
	for u := to; u != from; u = tail(u) {
		amount = min(amount, a.residual[a.via[u]])
	}
	for u := to; u != from; u = tail(u) {
		a.send(a.via[u], amount)
		a.pushed = append(a.pushed, push{a.via[u], amount})
	}
	return amount
}
