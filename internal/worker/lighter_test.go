package worker_test

import (
	"testing"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// In this graph, q's closest ties lead to a triangle whose third edge is heavy.
const misleading = "q a 1\nq b 1\na b 50\nq c 2\nq d 2\nc d 2\n"

func lightGroup(method query.Method, effort int) protocol.Request {
	return protocol.Request{Explore: &protocol.Explore{Request: query.Request{Method: method, Query: []string{"q"}, K: new(2), Effort: &effort}, Size: 1}}
}

func TestALighterGroupIsOfferedAfterTheAnswer(t *testing.T) {
	h := start(t, misleading)
	answer := h.ask(lightGroup(query.WC, 5))
	if offer := <-h.replies; *answer.Explored.Result.Communities[0].Weight != 52 || offer.ID != answer.ID || offer.Lighter == nil || *offer.Lighter != 6 {
		t.Errorf("got %+v after %+v", offer, answer.Explored.Result)
	}
}

func TestALongSearchPostsItsGroupsAndCanBeReplaced(t *testing.T) {
	h := start(t, misleading+"c x 0.1\nc y 0.1\nx y 0.1\n") // which keeps the cheap bound from ending it
	h.send(lightGroup(query.Best, query.Effort().Max))
	for weight := 0.0; weight != 6; {
		if reply := <-h.replies; reply.Explored != nil {
			if weight = *reply.Explored.Result.Communities[0].Weight; !reply.Explored.Interim || reply.Explored.Members.Total != 3 {
				t.Fatalf("got %+v", reply.Explored)
			}
		}
	}
	if next := h.ask(coreOf("q")); next.Explored.Interim {
		t.Errorf("got %+v", next.Explored)
	}
}
