package app

import (
	"slices"

	"github.com/coterie-graph/coterie/internal/protocol"
)

func (g *Graph) learnLabels(nodes []protocol.Match) {
	for _, node := range nodes {
		g.labels[node.Name] = node.Label
	}
}

// Label returns what to show for a node of the query.
func (a *App) Label(name string) string {
	if a.Graph == nil || a.Graph.Report.Labels == 0 {
		return name
	}
	if label, known := a.Graph.labels[name]; known {
		return label
	}
	// It was just clicked, and the worker has not answered yet.
	if a.Answer != nil {
		if at := slices.Index(a.Answer.Scene.Names, name); at >= 0 {
			return a.Answer.Scene.Label(at)
		}
	}
	return name
}
