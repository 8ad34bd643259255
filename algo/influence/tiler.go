package influence

import (
	"math/bits"
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/progress"
)

// tiler cuts a graph into tiles. All but the graph is of the tile at hand.
type tiler struct {
	graph   *graph.Graph
	degrees []int32
	// isMet marks the nodes that need a slot. A bit for each keeps that in the cache.
	isMet []uint64
	// metBefore counts the marks before each word of isMet.
	metBefore []int32
	met       int
}

func tilesOf(g *graph.Graph, meter *progress.Meter) (tiles []tile, err error) {
	words := g.NodeCount()/64 + 1
	c := tiler{graph: g, isMet: make([]uint64, words), metBefore: make([]int32, words)}
	for from := int32(0); int(from) < g.NodeCount(); {
		t := c.cut(from)
		c.listSources(&t)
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
	clear(c.isMet)
	c.met, c.degrees = 0, c.degrees[:0]
	for ; int(t.to) < c.graph.NodeCount() && c.met+hubDegree <= blank && t.arcs < mostArcs; t.to++ {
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
	return t
}

func (c *tiler) meet(v int32) {
	word, shift := &c.isMet[v>>6], uint(v)&63
	c.met += int(^*word >> shift & 1)
	*word |= 1 << shift
}

// listSources leaves only them marked.
func (c *tiler) listSources(t *tile) {
	for v := t.from; v < t.to; v++ {
		c.isMet[v>>6] &^= 1 << (v & 63)
	}
	t.sources = make([]int32, 0, c.met-int(t.to-t.from))
	for i, word := range c.isMet {
		c.metBefore[i] = int32(len(t.sources))
		for ; word != 0; word &= word - 1 {
			t.sources = append(t.sources, int32(i<<6+bits.TrailingZeros64(word)))
		}
	}
	t.inbox = make([]float64, len(t.sources))
}

func (c *tiler) slotOf(t *tile, v int32) slot {
	if uint32(v-t.from) < uint32(t.to-t.from) {
		return slot(v - t.from)
	}
	below := bits.OnesCount64(c.isMet[v>>6] & (1<<(v&63) - 1))
	return slot(t.to - t.from + c.metBefore[v>>6] + int32(below))
}

// layOut makes the bands and rows.
func (c *tiler) layOut(t *tile) {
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
				rows[r][lane] = c.slotOf(t, u)
			}
		}
		rows = rows[b.height:]
	}
}
