package peel

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/internal/unionfind"
)

const noParent = -1

// backbone is a connected set of living nodes that holds the query. It proves
// that the query is connected, so a removal that misses it needs no search, and
// one that hits it needs only a detour around the gap.
type backbone struct {
	holds []bool

	// The scratch space of breadth-first searches.
	origin *nodemap.Map // which search reached a node
	parent []int32
	queue  []int32
}

func (b *backbone) restartSearch() {
	b.origin.Reset()
	b.queue = b.queue[:0]
}

func (b *backbone) reach(v, parent, origin int32) {
	b.origin.Set(v, origin)
	b.parent[v] = parent
	b.queue = append(b.queue, v)
}

// addPath adds the search's path from its start to v.
func (b *backbone) addPath(v int32) {
	for ; v != noParent && !b.holds[v]; v = b.parent[v] {
		b.holds[v] = true
	}
}

// Sweep removes the parts that are cut off from the query and brings Members up
// to date. It takes time linear in the members' edges.
func (p *Peeler) Sweep() error {
	b := &p.backbone
	b.restartSearch()
	b.reach(0, noParent, 0)
	for at := 0; at != len(b.queue); at++ { // the queue grows meanwhile
		v := b.queue[at]
		b.holds[v] = false
		neighbours := p.Neighbours(v)
		for _, u := range neighbours {
			if p.alive[u] && !b.origin.Has(u) {
				b.reach(u, v, 0)
			}
		}
		if err := p.meter.Add(len(neighbours) + 1); err != nil {
			return err
		}
	}
	p.members = slices.DeleteFunc(p.members, func(v int32) bool {
		p.alive[v] = b.origin.Has(v)
		return !p.alive[v]
	})
	for q := range p.queryCount {
		if p.alive[q] {
			b.addPath(q)
		}
	}
	return nil
}

// region is what one or more searches that have met have reached together.
type region struct{ pending, queryNodes int32 }

// reconnect repairs the backbone after the logged removals and reports whether
// the query is still connected. It searches from all the loose ends at once,
// until they have met or one has run out of nodes.
func (p *Peeler) reconnect() (bool, error) {
	b := &p.backbone
	p.queueLooseEnds()
	open := len(b.queue)
	if open < 2 {
		return true, nil
	}
	sets := unionfind.New(open)
	regions := slices.Repeat([]region{{pending: 1}}, open)
	work, nextLook := 0, firstLook
	for at := 0; open > 1; at++ {
		v := b.queue[at]
		own := sets.Find(b.origin.Get(v))
		neighbours := p.Neighbours(v)
		for _, u := range neighbours {
			if !p.alive[u] {
				continue
			}
			if origin := b.origin.Get(u); origin == nodemap.Absent {
				b.reach(u, v, own)
				regions[own].pending++
			} else if other := sets.Find(origin); other != own {
				b.addDetour(v)
				b.addDetour(u)
				one, another := regions[own], regions[other]
				own = sets.Join(own, other)
				regions[own] = region{one.pending + another.pending, one.queryNodes + another.queryNodes}
				open--
			}
		}
		work += len(neighbours) + 1
		if err := p.meter.Add(len(neighbours) + 1); err != nil {
			return false, err
		}

		if work >= nextLook {
			nextLook = 2 * work
			if severed, err := p.provesSplit(work); severed || err != nil {
				return false, err
			}
		}

		current := &regions[own]
		current.pending--
		if v < p.queryCount {
			current.queryNodes++
		}
		switch {
		case current.pending > 0:
		case current.queryNodes == 0:
			open--
		case current.queryNodes == p.queryCount:
			return true, nil
		default:
			p.wasted += work
			return false, nil
		}
	}
	return true, nil
}

// queueLooseEnds starts a search at each backbone node next to a removed one.
func (p *Peeler) queueLooseEnds() {
	b := &p.backbone
	b.restartSearch()
	for _, v := range p.removed {
		if !b.holds[v] {
			continue
		}
		for _, u := range p.Neighbours(v) {
			if p.alive[u] && b.holds[u] && !b.origin.Has(u) {
				b.reach(u, noParent, int32(len(b.queue)))
			}
		}
	}
}

// addDetour adds the whole path from a loose end to v. Unlike addPath it goes
// on past backbone nodes, which may belong to another piece.
func (b *backbone) addDetour(v int32) {
	for v != noParent {
		b.holds[v] = true
		next := b.parent[v]
		b.parent[v] = noParent // the rest of this path is walked only once
		v = next
	}
}
