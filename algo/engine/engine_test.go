package engine_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func open(t rapid.TB, edges []testgraph.Edge) *engine.Engine {
	g := testgraph.Build(t, edges)
	var parities []graph.Attribute
	for _, v := range testgraph.AllNodes(g) {
		parities = append(parities, graph.Attribute{Node: v, Value: fmt.Sprint("parity=", v%2)})
	}
	opened, err := engine.Open(context.Background(), g.WithAttributes(parities))
	if err != nil {
		t.Fatal(err)
	}
	return opened
}

func names(e *engine.Engine, nodes []int32) []string {
	list := make([]string, len(nodes))
	for i, v := range nodes {
		list[i] = e.Graph().Name(v)
	}
	return list
}

func TestResultSpellsOutThePapersAnswer(t *testing.T) {
	result, err := open(t, testgraph.Paper()).Search(t.Context(), query.Request{Query: []string{"v10", "v8", "v8"}})
	want := []query.Community{{
		Nodes:     []string{"v8", "v10", "v11", "v12"},
		Edges:     [][2]string{{"v8", "v10"}, {"v8", "v11"}, {"v8", "v12"}, {"v10", "v11"}, {"v10", "v12"}, {"v11", "v12"}},
		NodeCount: 4, EdgeCount: 6, K: 3, Weight: new(13.0), LowerBound: new(13.0), Optimal: new(true),
	}}
	if err != nil || !reflect.DeepEqual(result.Communities, want) || result.LargestK != 3 {
		t.Fatalf("got %+v, %v", result, err)
	}
	var phases []string
	for _, phase := range result.Phases {
		phases = append(phases, fmt.Sprintf("%s %d", phase.Name, phase.Nodes))
	}
	if got := strings.Join(phases, ", "); got != "tree 2, candidate 7, answer 4" {
		t.Errorf("phases: %s", got)
	}
}

func TestAnswersDoNotDependOnTheOrderOfRowsOrQuery(t *testing.T) {
	testgraph.Check(t, 200, func(t *rapid.T) {
		edges := testgraph.Random(40).Draw(t, "edges")
		shuffled := rapid.Permutation(edges).Draw(t, "rows")
		for i := 0; i < len(shuffled); i += 2 {
			shuffled[i].U, shuffled[i].V = shuffled[i].V, shuffled[i].U
		}
		first, second := open(t, edges), open(t, shuffled)
		request := query.Request{Query: names(first, testgraph.Query(t, first.Graph())), K: new(rapid.IntRange(1, 3).Draw(t, "k")), Attributes: []string{"1"}, Effort: new(2), Budget: new(2)}
		for _, model := range query.Models() {
			for _, method := range model.Methods {
				request.Model, request.Method, request.Criterion = model.Name, method.Name, query.AnyK
				want, wantErr := first.Search(context.Background(), request)
				slices.Reverse(request.Query)
				got, gotErr := second.Search(context.Background(), request)
				if errors.Join(wantErr, gotErr) != nil || !reflect.DeepEqual(got.Communities, want.Communities) || got.Reason != want.Reason {
					t.Fatalf("%s: %+v (%v), then %+v (%v)", method.Name, want, wantErr, got, gotErr)
				}
				for _, c := range got.Communities {
					if len(c.Nodes) != c.NodeCount || len(c.Edges) != c.EdgeCount {
						t.Fatalf("%s: the counts of %+v are off", method.Name, c)
					}
				}
			}
		}
	})
}

func TestEmptyAnswersAreExplained(t *testing.T) {
	e := open(t, append(testgraph.Paper(), testgraph.Parse("Ann-a Ann-b Ann-c Ann-d Bo-Bo")...))
	for _, c := range []struct {
		query      string
		k, largest int
		reason     string
	}{
		{"Ann", 2, 1, "Ann has 4 neighbours but is only in a 1-core."},
		{"v1 v8", 3, 2, "v1 and v8 are in different 3-cores."},
		{"v8 v5", 3, 2, "v5 has only 2 neighbours, and k asks for 3."},
		{"Ann v1", 3, 0, "No path joins Ann and v1."},
		{"v1 Bo", 1, 0, "Bo has no neighbours."},
	} {
		for _, model := range []query.Model{query.Intimate, query.Core} {
			result, err := e.Search(t.Context(), query.Request{Model: model, Query: strings.Fields(c.query), K: &c.k})
			if err != nil || result.Communities == nil || len(result.Communities) > 0 || result.Reason != c.reason || result.LargestK != c.largest {
				t.Errorf("%s, %s: %+v, %v", model, c.query, result, err)
			}
		}
	}
}

func TestOnlyTheIntimateModelRefusesUnusableWeights(t *testing.T) {
	e := open(t, testgraph.Parse("a-b:-2 b-c c-a"))
	request := query.Request{Query: []string{"a"}, K: new(2)}
	if _, err := e.Search(t.Context(), request); !errors.As(err, new(*graph.WeightError)) {
		t.Errorf("intimate: %v", err)
	}
	request.Model = query.Core
	if result, err := e.Search(t.Context(), request); err != nil || result.Communities[0].NodeCount != 3 {
		t.Errorf("core: %+v, %v", result, err)
	}
}

func TestACancelledIndexIsBuiltAgainAndThenReused(t *testing.T) {
	e, request := open(t, testgraph.Paper()), query.Request{Query: []string{"v1"}}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := e.Search(cancelled, request); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	if result, err := e.Search(t.Context(), request); err != nil || len(result.Communities) != 1 {
		t.Fatalf("got %+v, %v", result, err)
	}
	if result, err := e.Search(t.Context(), request); err != nil || result.IndexMs != 0 {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestMatchRanksAndFolds(t *testing.T) {
	var edges []testgraph.Edge
	for _, name := range []string{"Éponine", "ann", "Ann", "Anne", "Mary-Ann", "Joanna", "Łódź", "Straße", "東京都", "two\nlines"} {
		edges = append(edges, testgraph.Edge{U: name, V: "hub"})
	}
	e := open(t, append(edges, testgraph.Edge{U: "Annette", V: "x"}, testgraph.Edge{U: "Annette", V: "y"}))
	for text, want := range map[string]string{
		"ann": "ann Ann Annette Anne Mary-Ann", "EPON": "Éponine", "E\u0301p": "Éponine", "lodz": "Łódź", "strasse": "Straße",
		"京": "東京都", "mary a": "Mary-Ann", "zzz": "", "": "", "nn\nan": "", "\u0301": "",
	} {
		nodes, err := e.Match(t.Context(), text, 5)
		if got := strings.Join(names(e, nodes), " "); err != nil || got != want {
			t.Errorf("Match(%q) = %q, %v; want %q", text, got, err, want)
		}
	}
	_, err := e.Search(t.Context(), query.Request{Query: []string{"eponine"}})
	if unknown, ok := errors.AsType[*engine.UnknownNodeError](err); !ok || !slices.Equal(unknown.Similar, []string{"Éponine"}) {
		t.Errorf("an unknown name gave %v", err)
	}
}

func TestSuggestionsExtendEachOtherAndStayConnected(t *testing.T) {
	varied := 0
	testgraph.Check(t, 200, func(t *rapid.T) {
		e := open(t, testgraph.Random(40).Draw(t, "edges"))
		chosen := testgraph.Query(t, e.Graph())
		long, longErr := e.Suggest(context.Background(), chosen, 8, 1)
		short, shortErr := e.Suggest(context.Background(), chosen, 3, 1)
		other, otherErr := e.Suggest(context.Background(), chosen, 8, 2)
		if err := errors.Join(longErr, shortErr, otherErr); err != nil || !slices.Equal(short, long[:min(3, len(long))]) {
			t.Fatalf("%v does not start with %v (%v)", long, short, err)
		}
		if !slices.Equal(long, other) {
			varied++
		}
		for _, v := range long {
			if slices.Contains(chosen, v) || testgraph.DegreeWithin(e.Graph(), chosen, v) == 0 {
				t.Fatalf("%d is a repeat of, or not next to, %v", v, chosen)
			}
			chosen = append(chosen, v)
		}
	})
	if varied < 100 {
		t.Errorf("another seed changed only %d of 200 lists", varied)
	}
}

func TestLabelsCanBeSearchedAndAskedFor(t *testing.T) {
	g := testgraph.Build(t, testgraph.Parse("1-2 2-3 3-4")).WithLabels([]string{"Émile Zola", "Twin", "Twin", ""})
	e, err := engine.Open(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	if nodes, err := e.Match(t.Context(), "zol", 5); err != nil || !slices.Equal(nodes, []int32{0}) {
		t.Errorf("Match gave %v, %v", nodes, err)
	}
	result, err := e.Search(t.Context(), query.Request{Query: []string{"Émile Zola", "4"}, K: new(1)})
	if err != nil || !slices.Equal(result.Communities[0].Labels, []string{"Émile Zola", "Twin", "Twin", "4"}) {
		t.Errorf("got %+v, %v", result, err)
	}
	_, err = e.Search(t.Context(), query.Request{Query: []string{"Twin"}})
	if unknown, ok := errors.AsType[*engine.UnknownNodeError](err); !ok || !slices.Equal(unknown.Similar, []string{"2", "3"}) {
		t.Errorf("a label that two nodes have gave %v", err)
	}
}

func TestEmptyTrussAnswersAreExplained(t *testing.T) {
	e := open(t, append(testgraph.Paper(), testgraph.Parse("a-b b-c c-a a-d d-e e-a")...))
	for _, c := range []struct {
		query      string
		k, largest int
		reason     string
	}{
		{"v5 v6", 4, 0, "v5 is in no triangle."},
		{"v1", 5, 4, "v1 is only in a 4-truss."},
		{"v6 v10", 4, 0, "v6 and v10 are in different 3-truss communities."},
		{"a b d", 3, 0, "a shares a 3-truss community with each of the others, but no one community holds them all."},
	} {
		result, err := e.Search(t.Context(), query.Request{Model: query.Truss, Query: strings.Fields(c.query), K: &c.k})
		if err != nil || result.Communities == nil || len(result.Communities) > 0 || result.Reason != c.reason || result.LargestK != c.largest {
			t.Errorf("%s: %+v, %v", c.query, result, err)
		}
	}
}
