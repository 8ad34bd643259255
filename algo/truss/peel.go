package truss

import (
	"context"
	"math/bits"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/scratch"
	"github.com/coterie-graph/coterie/algo/internal/team"
	"github.com/coterie-graph/coterie/algo/progress"
)

// peeling takes the edges of each trussness in turn.
//
// A team needs no locks for that. The nodes are dealt into twice as many groups as it has members, and in a
// round each member owns two of them, and removes only edges among its own nodes. So no two members meet at a
// triangle. Edges between the nodes of two members are weakened after the round, and the next pairs the groups anew.
type peeling struct {
	remainder
	threshold int32 // an edge with no more support than this is due

	team    team.Team
	crew    *team.Crew
	peelers []*peeler
	// A block is so many nodes in a row, as a power of two, which share a group. Most edges stay inside one.
	blockBits uint8
	// due holds the edges by the groups of their ends, the lower group first.
	due [][][]int32
}

// peeler is a member of the team.
type peeler struct {
	*peeling
	groups [2]int32
	// next holds the edges that its own removals have made due. They come first, while their lists are in the cache.
	next []int32
	// foreign has an edge that is not its own for each triangle that the edge has lost.
	foreign       []int32
	removed, work int
	_             [128]byte // keeps members off each other’s cache lines
}

func peel(ctx context.Context, edges *upward, t team.Team) error {
	rest, err := listEdges(ctx, edges, t)
	if err != nil {
		return err
	}
	const blocksBits = 7
	p := &peeling{remainder: rest, team: t, blockBits: uint8(max(bits.Len(uint(len(rest.lists)))-blocksBits, 0))}
	for range t {
		p.peelers = append(p.peelers, &peeler{peeling: p})
		p.due = append(p.due, make([][]int32, 2*t), make([][]int32, 2*t))
	}
	p.crew = t.Gather(func(member int) { p.peelers[member].takeTurn() })
	defer p.crew.Dismiss()
	meter := progress.Start(ctx, "Peeling trusses", int64(len(edges.heads)))
	left := make([]int32, len(p.heads))
	for edge := range left {
		left[edge] = int32(edge)
	}
	for p.threshold = 1; len(left) > 0; p.threshold++ {
		if err := meter.AddWork(0, len(left)); err != nil {
			return err
		}
		left = p.fileDue(left)
		if err := p.removeDue(meter); err != nil {
			return err
		}
	}
	return nil
}

func (p *peeling) group(v int32) int32 { return v >> (p.blockBits & 31) & int32(2*p.team-1) }

// fileDue returns the edges that are not due yet.
func (p *peeling) fileDue(edges []int32) (left []int32) {
	left = edges[:0]
	for _, edge := range edges {
		if support := p.support[edge]; support > p.threshold {
			left = append(left, edge)
		} else if support >= 0 {
			p.file(edge)
		}
	}
	return left
}

func (p *peeling) file(edge int32) {
	a, b := p.group(p.tails[edge]), p.group(p.heads[edge])
	scratch.Push(&p.due[min(a, b)][max(a, b)], edge)
}

// removeDue goes on until no edge is due.
func (p *peeling) removeDue(meter *progress.Meter) error {
	for {
		// A round takes longer to start than a few edges take.
		const few = 4
		switch waiting := p.pairGroups(); {
		case waiting == 0:
			return nil
		case waiting < few*int(p.team):
			for _, own := range p.peelers {
				own.takeTurn()
			}
		default:
			p.crew.Round()
		}
		for _, own := range p.peelers {
			own.handIn()
			if err := meter.AddWork(own.removed, own.work); err != nil {
				return err
			}
		}
	}
}

// pairGroups gives each member two groups, so that the most edges wait for them, and returns how many do.
// The pairings that differ in the same bits have every pair once.
func (p *peeling) pairGroups() (waiting int) {
	best := 1
	for difference := 1; difference < len(p.due); difference++ {
		count := 0
		for a, row := range p.due {
			count += len(row[a]) + len(row[a^difference])
		}
		if count > waiting {
			best, waiting = difference, count
		}
	}
	peelers := p.peelers
	for a := range int32(len(p.due)) {
		if b := a ^ int32(best); a < b {
			peelers[0].groups, peelers = [2]int32{a, b}, peelers[1:]
		}
	}
	return waiting
}

// takeTurn stops after a while, so that no member waits long for another.
func (p *peeler) takeTurn() {
	const turn = 1 << 16
	removed, work := 0, 0
	a, b := p.groups[0], p.groups[1]
	for _, due := range []*[]int32{&p.due[a][b], &p.due[a][a], &p.due[b][b]} {
		waiting := *due
		for work < turn && len(p.next)+len(waiting) > 0 {
			if len(p.next) == 0 {
				p.next = append(p.next, scratch.Pop(&waiting))
			}
			work += p.remove(scratch.Pop(&p.next))
			removed++
		}
		*due = waiting
	}
	p.removed, p.work = removed, work
}

// handIn must not run beside a turn.
func (p *peeler) handIn() {
	for _, edge := range p.foreign {
		p.weaken(edge)
	}
	for _, edge := range slices.Backward(p.next) {
		p.file(edge)
	}
	p.foreign, p.next = p.foreign[:0], p.next[:0]
}

// skewed is how much longer one list must be for a search in it to beat a merge.
const skewed = 16

// remove peels an edge, weakens the other sides of its triangles, and returns about
// how many steps that took.
func (p *peeler) remove(edge int32) (work int) {
	support := p.support
	triangles := support[edge]
	support[edge] = -(p.threshold + noTriangle)
	u, v := p.tails[edge], p.heads[edge]
	p.lists[u].peeled++
	p.lists[v].peeled++
	if triangles == 0 {
		return 1
	}
	short, long := p.list(u), p.list(v)
	if len(short) > len(long) {
		short, long = long, short
	}
	search := len(long) > skewed*len(short)
	at := 0
	for _, own := range short {
		if search {
			at += positionOf(own.neighbour, long[at:])
		}
		for at < len(long) && long[at].neighbour < own.neighbour {
			at++
		}
		if at == len(long) {
			break
		}
		other := long[at]
		if other.neighbour != own.neighbour || support[own.edge]|support[other.edge] < 0 {
			continue
		}
		if group := p.group(own.neighbour); p.team == 1 || group == p.groups[0] || group == p.groups[1] {
			p.weaken(own.edge)
			p.weaken(other.edge)
		} else {
			p.foreign = append(p.foreign, own.edge, other.edge)
		}
		triangles--
		if triangles == 0 {
			break
		}
	}
	return 4 * len(short)
}

func (p *peeler) weaken(edge int32) {
	p.support[edge]--
	if p.support[edge] == p.threshold {
		p.next = append(p.next, edge)
	}
}
