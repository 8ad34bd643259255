package engine_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

// threeCliques has two cliques with a bridge, a third apart from them, and a node with no ties.
const threeCliques = "a-b a-c a-d b-c b-d c-d d-e e-f e-g e-h f-g f-h g-h x-y x-z y-z alone-alone"

func belongs(names string) query.Request {
	return query.Request{Model: query.Belong, Query: strings.Fields(names)}
}

// outline writes a result as "members | members (unplaced) reason".
func outline(result query.Result) string {
	var groups []string
	for _, c := range result.Communities {
		groups = append(groups, strings.Join(slices.Sorted(slices.Values(c.Nodes)), " "))
	}
	if result.Unplaced != nil {
		return strings.Join(groups, " | ") + " (" + strings.Join(result.Unplaced, " ") + ")"
	}
	return strings.Join(groups, " | ") + result.Reason
}

func TestBelongAnswersOddQueriesOrSaysWhyNot(t *testing.T) {
	e := open(t, testgraph.Parse(threeCliques))
	for _, c := range []struct {
		names string
		size  *int
		split *bool
		want  string
	}{
		{names: "a", want: "a b c d"},
		{names: "a x", want: "a b c d | x y z"},
		{names: "a x", split: new(false), size: new(7), want: "a b c d x y z"},
		{names: "a b x", want: "a b c d (x)"},
		{names: "a alone", want: "a b c d (alone)"},
		{names: "alone", want: "alone has no neighbours."},
		{names: "a", size: new(5), want: "a b c d e"},
		{names: "a", size: new(1_000_000), want: "a b c d e f g h"},
		{names: "a", size: new(1), want: "A community has at least two members."},
		{names: "a b c", size: new(2), want: "A size of 2 has no room for the query’s 3 nodes."},
	} {
		request := belongs(c.names)
		request.Size, request.Split = c.size, c.split
		if result, err := e.Search(t.Context(), request); err != nil || outline(result) != c.want {
			t.Errorf("%s: got %q, %v, want %q", c.names, outline(result), err, c.want)
		}
	}
	if _, err := e.Search(t.Context(), belongs("a nobody")); err == nil || !strings.Contains(err.Error(), "nobody") {
		t.Errorf("an unknown name gives %v", err)
	}
}

func TestAChangeOfSizeReusesTheRanking(t *testing.T) {
	e, request := open(t, testgraph.Parse(threeCliques)), belongs("a b")
	var phases []string
	ctx := progress.WithObserver(t.Context(), func(update progress.Update) { phases = append(phases, update.Phase) })
	for size, wantsSearch := range []bool{true, false, false} {
		phases, request.Size = nil, new(size+3)
		result, err := e.Search(ctx, request)
		hasSearched := slices.Contains(phases, "Ranking") || slices.Contains(phases, "Finding the groups")
		if err != nil || result.Communities[0].NodeCount != size+3 || hasSearched != wantsSearch {
			t.Errorf("size %d: %s after %q, %v", size+3, outline(result), phases, err)
		}
	}
}

func TestWhatBelongKeepsNeverShowsInALaterAnswer(t *testing.T) {
	testgraph.Check(t, 60, func(t *rapid.T) {
		edges := testgraph.Random(30).Draw(t, "edges")
		used := open(t, edges)
		queries := [][]int32{testgraph.Query(t, used.Graph()), testgraph.Query(t, used.Graph())}
		for range 6 {
			request := query.Request{
				Model: query.Belong, Query: names(used, rapid.SampledFrom(queries).Draw(t, "query")),
				Size: new(rapid.IntRange(0, 8).Draw(t, "size")), Split: new(rapid.Bool().Draw(t, "split")),
				Explain: []string{used.Graph().Name(0)},
			}
			ctx, cancel := context.WithCancel(context.Background())
			if rapid.Bool().Draw(t, "is cancelled first") {
				_, err := used.Search(progress.WithObserver(ctx, func(progress.Update) { cancel() }), request)
				if err != nil && !errors.Is(err, context.Canceled) {
					t.Fatal(err)
				}
			}
			cancel()
			got := must(used.Search(context.Background(), request))
			want := must(open(t, rapid.Permutation(edges).Draw(t, "rows")).Search(context.Background(), request))
			if got.ElapsedMs, got.IndexMs = want.ElapsedMs, want.IndexMs; !reflect.DeepEqual(got, want) {
				t.Fatalf("got %+v, want %+v", got, want)
			}
		}
	})
}
