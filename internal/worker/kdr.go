package worker

import (
	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

const mostCircles = 40

// showCentralized shows one community, and lists the others to choose from.
func (x *exploration) showCentralized(found engine.Answer) {
	circles := protocol.Circles{Total: len(found.Communities)}
	for i, c := range found.Communities[:min(circles.Total, mostCircles)] {
		lead := x.engine.Graph().Label(mostRelevant(found.Members[i], c.Relevance))
		if c.Relevance = nil; i == x.request.Focus {
			circles.Shown = i
		}
		circles.Listed = append(circles.Listed, protocol.Circle{Community: c, Lead: lead})
	}
	if circles.Total > 1 {
		x.Circles = &circles
	}
	shown := found.Communities[circles.Shown]
	x.answer.Members, x.answer.Relevance, x.answer.EdgeCount = found.Members[circles.Shown], shown.Relevance, shown.EdgeCount
	x.Result.Communities, x.Result.Tree = []query.Community{circles.Listed[circles.Shown].Community}, nil
	if !x.request.ShowTree {
		return
	}
	for _, names := range found.Tree {
		u, _ := x.engine.Graph().Node(names[0])
		v, _ := x.engine.Graph().Node(names[1])
		x.answer.Tree = append(x.answer.Tree, [2]int32{u, v})
	}
}

// mostRelevant passes over the query nodes, which alone have a relevance of 1.
func mostRelevant(members []int32, relevance []float64) int32 {
	best, most := members[0], 0.0
	for i, r := range relevance {
		if r < 1 && r > most+1e-9 {
			best, most = members[i], r
		}
	}
	return best
}
