package engine

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
)

func (c *common) spellOutNodes(community *query.Community, members []int32) {
	community.Nodes, community.Labels = c.namesOf(members), nil
	if c.graph.Labelled() {
		for _, v := range members {
			community.Labels = append(community.Labels, c.graph.Label(v))
		}
	}
}

// spellOut lists the nodes and edges of the subgraph that members induce.
func (c *common) spellOut(ctx context.Context, community *query.Community, members []int32) error {
	members = slices.Sorted(slices.Values(members))
	c.spellOutNodes(community, members)
	community.Edges = make([][2]string, 0, community.EdgeCount)
	meter := progress.Start(ctx, "Listing the answer", 0)
	for i, v := range members {
		// A hub can be in as many communities as it has neighbours, so only the shorter list is scanned.
		shorter, longer := members[i+1:], c.graph.Neighbours(v)
		if len(shorter) > len(longer) {
			shorter, longer = longer, shorter
		}
		for _, u := range shorter {
			if _, inBoth := slices.BinarySearch(longer, u); inBoth {
				community.Edges = append(community.Edges, [2]string{community.Nodes[i], c.graph.Name(u)})
			}
		}
		if err := meter.Add(len(shorter)); err != nil {
			return err
		}
	}
	return nil
}
