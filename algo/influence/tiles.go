package influence

import (
	"math"

	"github.com/coterie-graph/coterie/algo/graph"
)

const (
	// hubDegree is the least degree of a hub, whose list is long enough to be summed as it is.
	hubDegree = 256
	// lanes is how many sums run side by side, so that none waits for its last addition.
	lanes = 4
)

// slot is a position in a table. It cannot be out of range, so the sums need no checks.
type slot = uint16

// table fits the processor's cache. Its last slot is blank: it adds nothing, and takes the sums of idle lanes.
type table [blank + 1]float64

const blank = math.MaxUint16

// tile lays out the lists of a range of nodes for summing them many times. Plain lists would cost a wrong guess of
// the processor at the end of each, and a wait for memory at each neighbour with a distant number.
//
// Each node still adds its neighbours in their order, so the sums are the same to the last bit.
type tile struct {
	from, to int32
	arcs     int
	hubs     []int32
	// The other nodes' neighbours outside the tile are its sources, ascending. The inbox has their values, and in
	// the table they follow the tile's own.
	sources  []int32
	inbox    []float64
	received int
	// bands hold the nodes but hubs, by degree, and rows their neighbours, band after band.
	bands []band
	rows  [][lanes]slot
}

// band has a node in each lane, counted from the tile's first.
type band struct {
	nodes  [lanes]slot
	height uint16
}

// receive fills the inbox from the values that are new since its last call.
func (t *tile) receive(values []float64) {
	sources, inbox, i := t.sources, t.inbox[:len(t.sources)], t.received
	for ; i < len(sources) && uint(sources[i]) < uint(len(values)); i++ {
		inbox[i] = values[sources[i]]
	}
	t.received = i
}

// sum gives each of the tile's nodes 1 and its neighbours' values, and empties the inbox. It writes over gathered.
func (t *tile) sum(g *graph.Graph, values []float64, gathered, sums *table) {
	own := copy(gathered[:], values[t.from:t.to])
	copy(gathered[own:], t.inbox)
	t.received = 0
	rows := t.rows
	for i := range t.bands {
		b := &t.bands[i]
		sum0, sum1, sum2, sum3 := 1.0, 1.0, 1.0, 1.0
		for r := range rows[:b.height] {
			row := &rows[r]
			sum0 += gathered[row[0]]
			sum1 += gathered[row[1]]
			sum2 += gathered[row[2]]
			sum3 += gathered[row[3]]
		}
		sums[b.nodes[0]], sums[b.nodes[1]], sums[b.nodes[2]], sums[b.nodes[3]] = sum0, sum1, sum2, sum3
		rows = rows[b.height:]
	}
	for _, v := range t.hubs {
		sum := 1.0
		for _, u := range g.Neighbours(v) {
			sum += values[u]
		}
		sums[v-t.from] = sum
	}
}
