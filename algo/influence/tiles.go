package influence

import (
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/progress"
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

// tiler cuts a graph into tiles.
type tiler struct {
	graph *graph.Graph
	// These are of the tile at hand. It has met its nodes and its sources.
	met, degrees []int32
	isMet        []bool
	slots        []slot
}

func tilesOf(g *graph.Graph, meter *progress.Meter) (tiles []tile, err error) {
	c := tiler{graph: g, isMet: make([]bool, g.NodeCount()), slots: make([]slot, g.NodeCount())}
	for from := int32(0); int(from) < g.NodeCount(); {
		t := c.cut(from)
		c.layOut(&t)
		if err := meter.AddWork(0, t.arcs); err != nil {
			return nil, err
		}
		tiles, from = append(tiles, t), t.to
	}
	return tiles, nil
}

// cut takes nodes for as long as they and their neighbours are sure to find slots.
func (c *tiler) cut(from int32) tile {
	// mostArcs keeps a dense tile short enough for a prompt cancellation.
	const mostArcs = 1 << 19
	t := tile{from: from, to: from}
	c.met, c.degrees = c.met[:0], c.degrees[:0]
	for ; int(t.to) < c.graph.NodeCount() && len(c.met)+hubDegree <= blank && t.arcs < mostArcs; t.to++ {
		neighbours := c.graph.Neighbours(t.to)
		t.arcs += len(neighbours)
		c.degrees = append(c.degrees, int32(min(len(neighbours), hubDegree)))
		c.meet(t.to)
		if len(neighbours) >= hubDegree {
			t.hubs = append(t.hubs, t.to)
			continue
		}
		for _, u := range neighbours {
			c.meet(u)
		}
	}
	t.sources = slices.Clone(slices.DeleteFunc(c.met, func(u int32) bool { return t.from <= u && u < t.to }))
	radix.Sort(t.sources)
	t.inbox = make([]float64, len(t.sources))
	return t
}

func (c *tiler) meet(v int32) {
	if !c.isMet[v] {
		c.isMet[v], c.met = true, append(c.met, v)
	}
}

// layOut makes the bands and rows of the tile last cut.
func (c *tiler) layOut(t *tile) {
	for v := t.from; v < t.to; v++ {
		c.slots[v], c.isMet[v] = slot(v-t.from), false
	}
	for i, u := range t.sources {
		c.slots[u], c.isMet[u] = slot(int(t.to-t.from)+i), false
	}
	byDegree, _ := radix.Group(c.degrees)
	byDegree = byDegree[:len(byDegree)-len(t.hubs)]
	t.bands = make([]band, 0, (len(byDegree)+lanes-1)/lanes)
	blanks, height := [lanes]slot{blank, blank, blank, blank}, 0
	for nodes := range slices.Chunk(byDegree, lanes) {
		b := band{blanks, uint16(c.degrees[nodes[len(nodes)-1]])}
		for lane, v := range nodes {
			b.nodes[lane] = slot(v)
		}
		t.bands, height = append(t.bands, b), height+int(b.height)
	}
	t.rows = slices.Repeat([][lanes]slot{blanks}, height)
	rows := t.rows
	for _, b := range t.bands {
		for lane, v := range b.nodes {
			if v == blank {
				break
			}
			for r, u := range c.graph.Neighbours(t.from + int32(v)) {
				rows[r][lane] = c.slots[u]
			}
		}
		rows = rows[b.height:]
	}
}
