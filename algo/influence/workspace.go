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
