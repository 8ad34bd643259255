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

func TestOnlyALargeGraphsLargestKWaitsForAnIdleMoment(t *testing.T) {
	const small, large = 10, 450
	for _, c := range []struct {
		name       string
		size       int
		method     query.Method
		restsFirst bool
		follows    bool
	}{
		{name: "a large graph", size: large, follows: true},
		{name: "a small graph", size: small},
		{name: "another method", size: large, method: query.Descent},
		{name: "a model that was chosen before the query", size: large, restsFirst: true},
	} {
		synctest.Test(t, func(t *testing.T) {
			h := start(t, clique("n", c.size))
			explore := func(names ...string) protocol.Reply {
				request := query.Request{Model: query.Influence, Method: c.method, Query: names}
				return h.ask(protocol.Request{Explore: &protocol.Explore{Request: request, Size: len(names)}})
			}
			if c.restsFirst {
				explore()
				time.Sleep(time.Second)
			}
			first := explore("n1")
			time.Sleep(time.Second)
			got, want := [2]int{first.Explored.Result.LargestK}, [2]int{c.size - 1, 0}
			for len(h.replies) > 0 {
				if reply := <-h.replies; reply.ID == first.ID {
					got[1] = reply.LargestK
				}
			}
			if c.follows {
				slices.Reverse(want[:])
			}
			if got != want {
				t.Errorf("%s: the largest k is %d in the answer and %d after it", c.name, got[0], got[1])
			}
			time.Sleep(time.Minute)
		})
	}
}
