package scene

import (
	"context"
	"maps"
	"slices"

	"github.com/coterie-graph/coterie/algo/layout"
)

// rehearsal is a layout that was made ahead of its use, and what it was made from.
type rehearsal struct {
	edges           []layout.Edge
	given, arranged []layout.Node
}

// Rehearse lays out an answer that may be the next, so that Compose need not. It changes no scene.
func (c *Composer) Rehearse(ctx context.Context, answer Answer) error {
	s, err := c.selectFor(ctx, answer)
	if err != nil {
		return err
	}
	trial := *c
	trial.places = maps.Clone(c.places)
	r := rehearsal{edges: s.layoutEdges(), given: trial.recall(s.nodes, answer)}
	r.arranged = slices.Clone(r.given)
	if err := layout.Arrange(ctx, r.arranged, r.edges); err != nil {
		return err
	}
	c.rehearsals = append(c.rehearsals, r)
	return nil
}

// arrange is layout.Arrange, which gives the same for the same. The rehearsals are of no use after it.
func (c *Composer) arrange(ctx context.Context, nodes []layout.Node, edges []layout.Edge) error {
	rehearsals := c.rehearsals
	c.rehearsals = nil
	for _, r := range rehearsals {
		if slices.Equal(r.given, nodes) && slices.Equal(r.edges, edges) {
			copy(nodes, r.arranged)
			return nil
		}
	}
	return layout.Arrange(ctx, nodes, edges)
}
