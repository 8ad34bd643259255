package peel

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/internal/scratch"
	"github.com/coterie-graph/coterie/algo/internal/unionfind"
)

// layers proves from close by that a removal has split a long, narrow group. A search for a
// detour finds that out only at the group's end, so that all its trials take quadratic time.
//
// A node's depth is its hop count from the first query node. Nodes of one depth form a slice
// if they are connected without going back up. The slices are a tree (Chepoi and Dragan's
// layering partition), and every path to a query node crosses each slice above it. Removals
// leave that true.
type layers struct {
	depth []int32
	// slice is the node that stands for each node's slice, and next lists the slice from there.
	slice, next []int32
	// above and queryBelow are set for the nodes that stand for a slice. The count includes its own.
	above, queryBelow []int32

	seen  *nodemap.Map
	queue []int32
}

// firstLook is how many edges a search for a detour visits before it first asks the layers.
const firstLook = 8

// layerIfDue makes the layers anew once failed searches have cost as much as that does.
func (p *Peeler) layerIfDue() error {
	if p.wasted < len(p.heads) {
		return nil
	}
	p.wasted = 0
	l, n := &p.layers, len(p.Nodes)
	if l.seen == nil {
		l.seen = nodemap.New(n)
	}
	scratch.Fill(&l.depth, n, -1)
	scratch.Fill(&l.slice, n, 0)
	scratch.Fill(&l.next, n, noParent)
	scratch.Fill(&l.above, n, 0)
	scratch.Fill(&l.queryBelow, n, 0)
	l.depth[0] = 0
	l.queue = append(l.queue[:0], 0)
	for at := 0; at != len(l.queue); at++ { // the queue grows meanwhile
		v := l.queue[at]
		for _, u := range p.Neighbours(v) {
			if p.alive[u] && l.depth[u] < 0 {
				l.depth[u] = l.depth[v] + 1
				l.above[u] = v
				l.queue = append(l.queue, u)
			}
		}
		if err := p.meter.Add(len(p.Neighbours(v)) + 1); err != nil {
			return err
		}
	}
	sets, chosen := unionfind.New(n), slices.Repeat([]int32{noParent}, n)
	for end := len(l.queue); end > 0; {
		start := end - 1
		for start > 0 && l.depth[l.queue[start-1]] == l.depth[l.queue[start]] {
			start--
		}
		if err := p.sliceLayer(l.queue[start:end], sets, chosen); err != nil {
			return err
		}
		end = start
	}
	for _, v := range slices.Backward(l.queue) {
		l.above[v] = l.slice[l.above[v]]
		if v < p.queryCount {
			l.queryBelow[l.slice[v]]++
		}
		if v == l.slice[v] && v != 0 {
			l.queryBelow[l.above[v]] += l.queryBelow[v]
		}
	}
	return nil
}

// sliceLayer divides the nodes of one depth, after those of all greater ones. The first of a
// slice stands for it, and is noted in chosen by the root of its set.
func (p *Peeler) sliceLayer(layer []int32, sets unionfind.Sets, chosen []int32) error {
	l, depth := &p.layers, p.layers.depth[layer[0]]
	for _, v := range layer {
		for _, u := range p.Neighbours(v) {
			if l.depth[u] >= depth {
				sets.Union(u, v)
			}
		}
		if err := p.meter.Add(4*len(p.Neighbours(v)) + 1); err != nil {
			return err
		}
	}
	for _, v := range layer {
		first := &chosen[sets.Find(v)]
		if *first == noParent || l.depth[*first] != depth {
			*first = v
		} else {
			l.next[v], l.next[*first] = l.next[*first], v
		}
		l.slice[v] = *first
	}
	return nil
}

// provesSplit reports whether the logged removals certainly keep some query node from the first.
// It searches down from a slice above them to a depth below, and gives up after budget steps.
func (p *Peeler) provesSplit(budget int) (bool, error) {
	l := &p.layers
	if l.seen == nil {
		return false, nil
	}
	top, bottom := int32(noParent), int32(0)
	for _, v := range p.removed {
		if l.depth[v] > 0 && l.queryBelow[l.slice[v]] > 0 {
			bottom = max(bottom, l.depth[v])
			if top == noParent || l.depth[v] < l.depth[top] {
				top = l.slice[v]
			}
		}
	}
	if top == noParent {
		return false, nil
	}
	// Dead ends may reach past the removals, so a larger budget looks farther.
	margin := int32(budget/(4*firstLook)) + 1
	for range margin {
		top = l.above[top]
	}
	missing, work := p.crossFrom(top, bottom+margin, 8*budget)
	return missing > 0, p.meter.Add(work + len(p.removed))
}

// crossFrom counts the query nodes below a slice that no path can lead to. It takes each slice
// at the bottom depth to be connected beneath, and counts none if it runs out of budget.
func (p *Peeler) crossFrom(top, bottom int32, budget int) (missing int32, work int) {
	l := &p.layers
	l.seen.Reset()
	l.queue, missing = l.queue[:0], l.queryBelow[top]
	enter := func(slice int32) {
		for v := slice; v != noParent && work <= budget; v, work = l.next[v], work+1 {
			l.seen.Set(v, 0)
			if p.alive[v] {
				l.queue = append(l.queue, v)
			}
		}
	}
	enter(top)
	for at := 0; at != len(l.queue) && work <= budget; at++ {
		v := l.queue[at]
		if v < p.queryCount && l.depth[v] < bottom {
			missing--
		}
		for _, u := range p.Neighbours(v) {
			switch depth := l.depth[u]; {
			case !p.alive[u] || depth <= l.depth[top] || depth > bottom || l.seen.Has(u):
			case depth == bottom:
				enter(l.slice[u])
				missing -= l.queryBelow[l.slice[u]]
			default:
				l.seen.Set(u, 0)
				l.queue = append(l.queue, u)
			}
		}
		work += len(p.Neighbours(v)) + 1
	}
	if work > budget {
		return 0, work
	}
	return missing, work
}
