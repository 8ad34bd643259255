package worker_test

import (
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

func TestInfluenceIsAnsweredByDescentUntilAnIdleMomentBuildsItsIndex(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		h := start(t, clique("n", 4, "a", "b", "c")+"a x\nb y\nc z\n")
		expect := func(k int, method query.Method, weakest ...string) {
			t.Helper()
			request := query.Request{Model: query.Influence, Influence: query.Degree, Query: []string{"a"}, K: &k}
			got := h.ask(protocol.Request{Explore: &protocol.Explore{Request: request, Size: 1}}).Explored
			if got.Result.Method != method || !slices.Equal(got.Least, weakest) {
				t.Fatalf("k = %d was answered by %s, with the weakest %q", k, got.Result.Method, got.Least)
			}
		}
		expect(2, query.Descent, "a", "b", "c")
		expect(3, query.Descent, "n3")
		time.Sleep(time.Second)
		expect(3, query.Index, "n3")
		expect(2, query.Descent, "a", "b", "c")
		time.Sleep(time.Second)
	})
}
