package kdr_test

import (
	"fmt"
	"testing"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

// Each ring is a circle of the first hub, and its community takes in other hubs.
func TestHubsSharedByAllCirclesAreNotScannedForEach(t *testing.T) {
	const ringSize, hubs = 9, 10
	work := func(rings int) (steps int64) {
		var edges []testgraph.Edge
		for v := range rings * ringSize {
			name, next := testgraph.Name(v), testgraph.Name(v-v%ringSize+(v+1)%ringSize)
			edges = append(edges, testgraph.Edge{U: name, V: next, Weight: 1})
			for hub := range hubs {
				edges = append(edges, testgraph.Edge{U: name, V: fmt.Sprint("hub", hub), Weight: 1})
			}
		}
		e, err := engine.Open(t.Context(), testgraph.Build(t, edges))
		if err != nil {
			t.Fatal(err)
		}
		ctx := progress.WithObserver(t.Context(), func(update progress.Update) { steps = update.Done })
		answer, err := e.Answer(ctx, query.Request{Model: query.KDR, Query: []string{"hub0"}})
		if err != nil || len(answer.Communities) != rings || answer.Communities[0].K != ringSize {
			t.Fatalf("got %d communities, %v", len(answer.Communities), err)
		}
		return steps
	}
	if small, large := work(100), work(800); large > 9*small {
		t.Errorf("eight times the circles took %d steps in place of %d", large, small)
	}
}
