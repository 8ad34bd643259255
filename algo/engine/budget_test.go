package engine

import (
	"slices"
	"testing"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func TestInfluenceIndexesStayWithinTheBudgetTheLastUsedLongest(t *testing.T) {
	e, err := Open(t.Context(), testgraph.Build(t, testgraph.Parse("a-b a-c a-d b-c b-d c-d")))
	if err != nil {
		t.Fatal(err)
	}
	search := func(k int, want ...int) {
		t.Helper()
		request := query.Request{Model: query.Influence, Query: []string{"a"}, K: &k}
		if result, err := e.Search(t.Context(), request); err != nil || result.Communities[0].NodeCount != 4 {
			t.Fatalf("got %+v, %v", result, err)
		}
		cached := slices.DeleteFunc([]int{1, 2, 3}, func(k int) bool { return !e.HasInfluenceIndex(query.Request{K: &k}) })
		if !slices.Equal(cached, want) {
			t.Fatalf("after k = %d there are indexes for %v, want %v", k, cached, want)
		}
	}
	search(1, 1)
	influences := e.solvers[query.Influence].(*influenceSolver)
	influences.budget = 2 * influences.recent[0].Bytes()
	search(2, 1, 2)
	search(1, 1, 2)
	search(3, 1, 3)
	influences.budget = 0
	search(2, 2)
}
