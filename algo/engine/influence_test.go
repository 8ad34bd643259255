package engine_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func TestDescendAnswersAsTheIndexDoesAndNestsTheCutsOnlyToSayWhyNot(t *testing.T) {
	testgraph.Check(t, 200, func(t *rapid.T) {
		edges := testgraph.Random(20).Draw(t, "edges")
		descending, indexed := open(t, edges), open(t, edges)
		hasNested, hasFailed := false, false
		ctx := progress.WithObserver(context.Background(), func(update progress.Update) {
			hasNested = hasNested || update.Phase == "Finding weak cuts"
		})
		for range 3 {
			request := query.Request{
				Model: query.Influence, K: new(rapid.IntRange(1, 3).Draw(t, "k")),
				Query: names(indexed, testgraph.Query(t, indexed.Graph())),
			}
			got, gotErr := descending.Descend(ctx, request)
			want, wantErr := indexed.Answer(context.Background(), request)
			gotWhy, gotWhyErr := descending.Explain(ctx, got, 0)
			wantWhy, wantWhyErr := indexed.Explain(context.Background(), want, 0)
			if err := errors.Join(gotErr, wantErr, gotWhyErr, wantWhyErr); err != nil {
				t.Fatal(err)
			}
			if hasFailed = hasFailed || want.Reason != ""; !hasFailed {
				want.LargestK = 0
			}
			want.Method, want.ElapsedMs, want.IndexMs = query.Descent, got.ElapsedMs, got.IndexMs
			gotMembers, wantMembers := slices.Concat(got.Members...), slices.Concat(want.Members...)
			slices.Sort(gotMembers)
			slices.Sort(wantMembers)
			if !reflect.DeepEqual(got.Result, want.Result) || !slices.Equal(gotMembers, wantMembers) {
				t.Fatalf("got %+v, want %+v", got, want)
			}
			if !reflect.DeepEqual(gotWhy, wantWhy) || hasNested != hasFailed {
				t.Fatalf("got %+v, want %+v; it has nested the cuts: %t", gotWhy, wantWhy, hasNested)
			}
		}
	})
}
