package peel

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/internal/scratch"
	"github.com/coterie-graph/coterie/algo/progress"
)

// Peeler holds a group: a part of a Subgraph in which every node has at least k
// neighbours and the query nodes are connected. The query nodes are the
// subgraph's first nodes.
//
// A removal costs what it touches. Parts that it cuts off from the query stay
// until the next Sweep; they have no edge to the rest, so they cannot change
// the outcome of any other removal.
type Peeler struct {
	*Subgraph
	k          int32
	queryCount int32
	meter      *progress.Meter

	members []int32 // as of the last Sweep
	alive   []bool
	degree  []int32
	// anchored nodes are in every smaller group too, so a cascade that reaches
	// one can stop.
	anchored []bool
	backbone backbone
	layers   layers
	// wasted counts the edges that searches for missing detours have visited since the layers were made.
	wasted int

	removed   []int32 // the undo log of the current removal
	splits    bool    // whether it kept the degrees, so that only connectivity could fail
	tightened []int32 // anchored nodes that it left with exactly k neighbours
}

// New peels s down to the connected k-core that holds its first queryCount
// nodes. It returns nil if there is none.
func New(s *Subgraph, queryCount, k int, meter *progress.Meter) (*Peeler, error) {
	n := len(s.Nodes)
	p := &Peeler{
		Subgraph: s, k: int32(k), queryCount: int32(queryCount), meter: meter,
		members: make([]int32, n), alive: make([]bool, n), degree: make([]int32, n), anchored: make([]bool, n),
	}
	for v := range int32(n) {
		p.members[v] = v
		p.degree[v] = int32(len(s.Neighbours(v)))
		p.alive[v] = p.degree[v] >= p.k
		p.anchored[v] = v < p.queryCount
		if !p.alive[v] {
			if p.anchored[v] {
				return nil, nil
			}
			p.removed = append(p.removed, v)
		}
	}
	if _, ok, err := p.cascade(); !ok {
		return nil, err
	}
	p.backbone = backbone{holds: make([]bool, n), origin: nodemap.New(n), parent: make([]int32, n)}
	if err := p.Sweep(); err != nil || slices.Contains(p.alive[:queryCount], false) {
		return nil, err
	}
	for q := range p.queryCount {
		p.anchor(q)
	}
	return p, nil
}

// Members returns the group as of the last Sweep, in ascending order.
func (p *Peeler) Members() []int32 { return p.members }

// Alive reports whether v has not been removed.
func (p *Peeler) Alive(v int32) bool { return p.alive[v] }

// Degree returns how many neighbours v has left.
func (p *Peeler) Degree(v int32) int { return int(p.degree[v]) }

// TryRemove removes the living node v and every node that is left with fewer
// than k neighbours, and returns them; the slice is valid until the next call.
// If that would lose a query node or separate two, it changes nothing and
// returns nil. After an error the Peeler must not be used.
func (p *Peeler) TryRemove(v int32) ([]int32, error) {
	if p.anchored[v] {
		p.removed, p.splits = p.removed[:0], false
		return nil, p.meter.Add(1)
	}
	p.alive[v] = false
	p.removed = append(p.removed[:0], v)
	p.tightened = p.tightened[:0]
	applied, ok, err := p.cascade()
	p.splits = ok
	if ok {
		ok, err = p.reconnect()
	}
	if err != nil {
		return nil, err
	}
	if !ok {
		p.undo(applied)
		p.anchor(v)
		return nil, p.layerIfDue()
	}
	for _, u := range p.tightened {
		p.anchor(u)
	}
	return p.removed, nil
}

// Obstacle explains the failure of the last TryRemove: the nodes that it had removed when it
// gave up, which are none if the node was known to be needed, and whether it split the query.
func (p *Peeler) Obstacle() (falling []int32, splits bool) { return p.removed, p.splits }

// cascade takes the logged nodes away from their neighbours, and logs those
// that fall below k. It stops when an anchored node falls, and returns how many
// logged nodes it applied.
func (p *Peeler) cascade() (applied int, ok bool, err error) {
	for ok = true; ok && applied < len(p.removed); applied++ {
		neighbours := p.Neighbours(p.removed[applied])
		for _, u := range neighbours {
			p.degree[u]--
			switch {
			case p.degree[u] > p.k || !p.alive[u]:
			case p.degree[u] == p.k:
				if p.anchored[u] {
					p.tightened = append(p.tightened, u)
				}
			case p.anchored[u]:
				ok = false
			default:
				p.alive[u] = false
				p.removed = append(p.removed, u)
			}
		}
		if err := p.meter.Add(len(neighbours) + 1); err != nil {
			return applied, false, err
		}
	}
	return applied, ok, nil
}

func (p *Peeler) undo(applied int) {
	for _, v := range p.removed[:applied] {
		for _, u := range p.Neighbours(v) {
			p.degree[u]++
		}
	}
	for _, v := range p.removed {
		p.alive[v] = true
	}
}

// anchor marks v as indispensable. So is every neighbour of an indispensable
// node that has exactly k.
func (p *Peeler) anchor(v int32) {
	p.anchored[v] = true
	for pending := []int32{v}; len(pending) > 0; {
		v = scratch.Pop(&pending)
		if p.degree[v] > p.k {
			continue
		}
		for _, u := range p.Neighbours(v) {
			if p.alive[u] && !p.anchored[u] {
				p.anchored[u] = true
				pending = append(pending, u)
			}
		}
	}
}
