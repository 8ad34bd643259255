package engine_test

import (
	"testing"

	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func TestListingAHubsCommunitiesCostsWhatTheyHold(t *testing.T) {
	const leaves = 500
	var edges []testgraph.Edge
	for i := range leaves {
		edges = append(edges, testgraph.Edge{U: "hub", V: testgraph.Name(i), Weight: 1})
	}
	var work int64
	ctx := progress.WithObserver(t.Context(), func(update progress.Update) {
		if update.Phase == "Listing the answer" {
			work += update.Done
		}
	})
	result, err := open(t, edges).Search(ctx, query.Request{Model: query.KDR, Query: []string{"hub"}})
	if err != nil || len(result.Communities) != leaves || work == 0 || work > 4*leaves {
		t.Errorf("%d communities took %d steps, %v", len(result.Communities), work, err)
	}
}
