package improve

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/internal/scratch"
	"github.com/coterie-graph/coterie/algo/kcore"
)

const (
	outside = -1
	unknown = -1
)

type link struct {
	node   int32
	weight float64
}

// standing is what the repair's innermost loop reads of a node.
type standing struct {
	// load sums the weights of its ties to members, and closeness is the mean of its k
	// lightest edges, or unknown.
	load, closeness float64
	ties            int32
	// helps counts the members among its neighbours that are marked as short of ties.
	helps int32
	// place is its position among the members, or outside.
	place int32
	// barredIn is the last round in which it was not allowed to join.
	barredIn int32
}

// group is a set of nodes that changes one node at a time. It numbers the nodes of the
// k-core as it meets them, the query first, so that it costs only what it touches.
type group struct {
	index      *kcore.WCIndex
	k          int32
	queryCount int32
	number     *nodemap.List

	standings []standing
	links     [][]link // in the k-core, closest first; nil until needed
	inside    [][]link // of a member, to the others
	members   []int32
	// weight drifts with rounding until reweigh, which also counts the edges.
	weight    float64
	edgeCount int

	// changes is the undo log: each entry joined or left.
	changes []int32
	// visits counts the links looked at.
	visits int
}

// meet returns the number of a node of the graph.
func (g *group) meet(v int32) int32 {
	if !g.number.Has(v) {
		g.number.Add(v)
		g.standings = append(g.standings, standing{closeness: unknown, place: outside})
		g.links = append(g.links, nil)
		g.inside = append(g.inside, nil)
	}
	return g.number.Get(v)
}

// learnCloseness waits until repair needs it, since paths meet far more nodes.
func (g *group) learnCloseness(v int32) {
	graph, sum := g.index.Graph(), 0.0
	first, order := g.index.ClosestFirst(g.number.Nodes[v])
	for i, found := 0, int32(0); found < g.k; i++ {
		g.visits += coldVisit
		if g.index.Coreness(graph.Head(first+order[i])) >= int(g.k) {
			sum += graph.Weight(first + order[i])
			found++
		}
	}
	g.standings[v].closeness = sum / float64(g.k)
}

// coldVisit is the cost of a look into the whole graph, which tends to miss the cache.
const coldVisit = 4

func (g *group) linksOf(v int32) []link {
	if g.links[v] == nil {
		graph := g.index.Graph()
		first, order := g.index.ClosestFirst(g.number.Nodes[v])
		links := make([]link, 0, len(order))
		for _, at := range order {
			if u := graph.Head(first + at); g.index.Coreness(u) >= int(g.k) {
				links = append(links, link{g.meet(u), graph.Weight(first + at)})
			}
		}
		g.links[v] = links
		g.visits += 3 * coldVisit * len(order)
	}
	g.visits += len(g.links[v])
	return g.links[v]
}

func (g *group) has(v int32) bool { return g.standings[v].place != outside }

// toggle lets v join or leave.
func (g *group) toggle(v int32) {
	g.changes = append(g.changes, v)
	if g.has(v) {
		g.leave(v)
	} else {
		g.join(v)
	}
}

func (g *group) join(v int32) {
	for _, l := range g.linksOf(v) {
		s := &g.standings[l.node]
		s.ties++
		s.load += l.weight
		if s.place != outside {
			g.inside[v] = append(g.inside[v], l)
			g.inside[l.node] = append(g.inside[l.node], link{v, l.weight})
			g.weight += l.weight
		}
	}
	g.standings[v].place = int32(len(g.members))
	g.members = append(g.members, v)
}

func (g *group) leave(v int32) {
	for _, l := range g.linksOf(v) {
		s := &g.standings[l.node]
		s.ties--
		s.load -= l.weight
		if s.ties == 0 || s.load < 0 {
			s.load = 0 // whatever rounding has left
		}
	}
	for _, l := range g.inside[v] {
		ties := g.inside[l.node]
		ties[slices.IndexFunc(ties, func(tie link) bool { return tie.node == v })] = ties[len(ties)-1]
		g.inside[l.node] = ties[:len(ties)-1]
		g.weight -= l.weight
		g.visits += len(ties)
	}
	last, place := g.members[len(g.members)-1], g.standings[v].place
	g.members[place], g.standings[last].place = last, place
	scratch.Pop(&g.members)
	g.inside[v], g.standings[v].place = g.inside[v][:0], outside
}

// undo returns to the group as of the start of the log, when it had this weight.
func (g *group) undo(weight float64) {
	changed := g.changes
	slices.Sort(changed)
	for i := 0; i < len(changed); i++ {
		if i+1 < len(changed) && changed[i+1] == changed[i] {
			i++ // it went and came back
		} else {
			g.toggle(changed[i])
		}
	}
	g.weight = weight
	g.changes = g.changes[:0]
}

func (g *group) reweigh() {
	twice, ends := 0.0, 0
	for _, v := range g.members {
		for _, l := range g.inside[v] {
			twice += l.weight
		}
		ends += len(g.inside[v])
	}
	g.weight, g.edgeCount = twice/2, ends/2
	g.visits += ends
}
