package worker_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// tangle is too large to be drawn whole, so each answer has a scene of its own.
func tangle() string {
	var edges strings.Builder
	random := rand.New(rand.NewPCG(1, 0))
	for i := range 9000 {
		fmt.Fprintf(&edges, "n%d n%d %d\n", i%1100, (i+1+random.IntN(40))%1100, 1+random.IntN(100))
	}
	return edges.String()
}

// slideTo returns the answer, and its alternatives unless it is wanted bare. Then nothing is foreseen.
func (h *harness) slideTo(k int, bare bool) (*protocol.Explored, *protocol.Alternatives) {
	h.t.Helper()
	request := query.Request{Query: []string{"n7"}, K: &k}
	reply := h.ask(protocol.Request{Explore: &protocol.Explore{Request: request, Size: 2, WantsAlternatives: !bare}})
	explored := reply.Explored
	for !bare && reply.Alternatives == nil {
		reply = <-h.replies
	}
	return explored, reply.Alternatives
}

func TestForeseenAndRememberedAnswersAreThoseOfAFreshSearch(t *testing.T) {
	foreseeing, plain := start(t, tangle()), start(t, tangle())
	for _, k := range []int{5, 4, 3, 4, 5, 6} {
		got, gotOthers := foreseeing.slideTo(k, false)
		foreseeing.KeptKs()
		want, _ := plain.slideTo(k, true)
		if len(want.Members.Rows) == 0 || !reflect.DeepEqual(got.Members, want.Members) {
			t.Errorf("k = %d: the members are %+v, want %+v", k, got.Members, want.Members)
		}
		if !reflect.DeepEqual(got.Scene, want.Scene) {
			t.Errorf("k = %d: the scenes differ", k)
		}
		fresh, wantOthers := start(t, tangle()).slideTo(k, false)
		if !reflect.DeepEqual(got.Members, fresh.Members) || !reflect.DeepEqual(gotOthers, wantOthers) {
			t.Errorf("k = %d: the answer or its alternatives are not those of a new worker", k)
		}
	}
}

func TestTheNextAnswersAreFoundAheadAndOnlyTheLastFewAreKept(t *testing.T) {
	// The clock stands still while anything works, so foresight never runs out of time.
	synctest.Test(t, findAheadAndKeepFew)
}

func findAheadAndKeepFew(t *testing.T) {
	h := start(t, tangle())
	defer h.ask(coreOf("n7")) // which ends the unasked work
	h.slideTo(5, false)
	if ks := h.KeptKs(); !slices.Equal(ks, []int{5, 4, 6}) {
		t.Errorf("the answers for %v are kept", ks)
	}
	h.slideTo(5, true)
	if ks := h.KeptKs(); !slices.Equal(ks, []int{4, 6, 5}) {
		t.Errorf("after going back, the answers for %v are kept", ks)
	}
	for k := 20; k < 30; k++ {
		h.slideTo(k, true)
	}
	if ks := h.KeptKs(); len(ks) != 12 || ks[0] != 6 {
		t.Errorf("in the end, the answers for %v are kept", ks)
	}
}
