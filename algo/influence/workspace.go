package influence

import (
	"fmt"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/internal/ecc"
	"github.com/coterie-graph/coterie/algo/internal/nodemap"
)

// workspace is the scratch space for decomposing parts of a graph.
type workspace struct {
	graph    *graph.Graph
	splitter *ecc.Splitter
	position *nodemap.Map
}

func newWorkspace(g *graph.Graph) workspace {
	return workspace{g, ecc.NewSplitter(g.NodeCount()), nodemap.New(g.NodeCount())}
}

// checkScores reports scores that are for another graph.
func checkScores(g *graph.Graph, scores *Scores) error {
	if g == nil {
		return check.ErrNoGraph
	}
	if len(scores.rank) != g.NodeCount() {
		return fmt.Errorf("there are %d scores for %d nodes", len(scores.rank), g.NodeCount())
	}
	return nil
}

// addLinks appends the edges among some nodes, each at the lesser rank of its ends. The ends are
// positions among the nodes, which it notes.
func (w workspace) addLinks(links []ecc.Link, nodes []int32, scores *Scores) []ecc.Link {
	w.position.Reset()
	for i, v := range nodes {
		w.position.Set(v, int32(i))
	}
	for i, v := range nodes {
		for _, u := range w.graph.Neighbours(v) {
			if other := w.position.Get(u); other > int32(i) {
				links = append(links, ecc.Link{Ends: ecc.Edge{int32(i), other}, Level: min(scores.rank[v], scores.rank[u])})
			}
		}
	}
	return links
}
