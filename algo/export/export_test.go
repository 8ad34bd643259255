package export_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/export"
	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

var awkwardNames = []string{
	"=1+1", "<b>", `a,"b"`, "'=1+1", "''-x", "'tis", "-7", "+44", "-1+1", "@home", "#tag", "%", "007", "7", "1e3", "a;b", "a|b", "a\tb", "two\nlines", "Ünï 東", "&amp;", `"`, `="x"`, "{a}", "source", "NA", "a b", "//x", "*Vertices",
}

func open(t rapid.TB, g *graph.Graph) *engine.Engine {
	e, err := engine.Open(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func edgesOf(g *graph.Graph) map[[2]string]float64 {
	edges := map[[2]string]float64{}
	for _, v := range testgraph.AllNodes(g) {
		for i, u := range g.Neighbours(v) {
			if v < u {
				edges[[2]string{g.Name(v), g.Name(u)}] = g.Weight(g.FirstArc(v) + int32(i))
			}
		}
	}
	return edges
}

func readBack(t rapid.TB, s export.Subgraph, as query.Export) map[[2]string]float64 {
	var file bytes.Buffer
	if err := s.Write(context.Background(), &file, as); err != nil {
		t.Fatal(err)
	}
	text := file.String()
	data, err := format.Read(context.Background(), reading.Options{}, format.File{Content: &file})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return edgesOf(data.Graph)
}

func TestAnswersReadBackAsTheSameGraph(t *testing.T) {
	testgraph.Check(t, 400, func(t *rapid.T) {
		edges, names := testgraph.Random(20).Draw(t, "edges"), rapid.Permutation(awkwardNames).Draw(t, "names")
		for i, e := range edges {
			u, _ := strconv.Atoi(e.U[1:])
			v, _ := strconv.Atoi(e.V[1:])
			edges[i] = testgraph.Edge{U: names[u], V: names[v], Weight: e.Weight / 3}
		}
		e := open(t, testgraph.Build(t, edges))
		request := query.Request{
			Model: rapid.SampledFrom([]query.Model{query.Core, query.Intimate, query.Truss, query.KDR, query.Influence}).Draw(t, "model"),
			Query: []string{e.Graph().Name(testgraph.Query(t, e.Graph())[0])}, K: new(2), Criterion: query.AnyK,
		}
		result, _ := e.Search(context.Background(), request)
		answer, err := export.Answer(context.Background(), e, request)
		if errors.Is(err, export.ErrNoAnswer) != (len(result.Communities) == 0) {
			t.Fatalf("%d communities, but %v", len(result.Communities), err)
		}
		all, want := edgesOf(e.Graph()), map[[2]string]float64{}
		for _, c := range result.Communities {
			for _, ends := range c.Edges {
				want[ends] = all[ends]
			}
		}
		for _, as := range []query.Export{query.EdgesCSV, query.GraphML, query.GEXF} {
			if len(want) == 0 {
				return
			}
			if got := readBack(t, answer, as); !maps.Equal(got, want) {
				t.Fatalf("%s: got %#v, want %#v", as, got, want)
			}
		}
	})
}

func TestNoCellOfCSVIsAFormula(t *testing.T) {
	var edges []testgraph.Edge
	for _, name := range awkwardNames {
		edges = append(edges, testgraph.Edge{U: "hub", V: name, Weight: 1})
	}
	e := open(t, testgraph.Build(t, edges).WithAttributes([]graph.Attribute{{Node: 0, Value: "=cmd()"}}))
	for _, as := range []query.Export{query.EdgesCSV, query.MembersCSV, query.NodeNumbers, query.EdgeNumbers} {
		var file bytes.Buffer
		err := export.Write(t.Context(), &file, e, query.Request{Model: query.Core, Query: []string{"hub"}, K: new(1)}, as)
		rows, readErr := csv.NewReader(&file).ReadAll()
		if err := errors.Join(err, readErr); err != nil || len(rows) <= len(awkwardNames) {
			t.Fatalf("%s: %d rows, %v", as, len(rows), err)
		}
		for _, cell := range slices.Concat(rows...) {
			if _, err := strconv.Atoi(cell); err != nil && strings.IndexAny(cell, "=+-@") == 0 {
				t.Errorf("%s has the cell %q", as, cell)
			}
		}
	}
}

func TestXMLRefusesANameThatItCannotHold(t *testing.T) {
	g := testgraph.Build(t, []testgraph.Edge{{U: "a\x01", V: "b"}})
	if err := export.Whole(g).GraphML(t.Context(), io.Discard); err == nil || !strings.Contains(err.Error(), "CSV") {
		t.Errorf("got %v", err)
	}
}

func TestANeighbourhoodTakesTheNearestNodesThatFit(t *testing.T) {
	e := open(t, testgraph.Build(t, testgraph.Parse("q-a q-b a-b b-c c-d c-e a-f f-c")))
	for _, c := range []struct {
		hops, most, edges int
		whole             bool
	}{{1, 99, 3, true}, {2, 99, 6, true}, {2, 6, 6, true}, {2, 5, 4, false}, {9, 99, 8, true}} {
		around, whole, err := export.Around(t.Context(), e, []string{"q"}, c.hops, c.most)
		if edges := readBack(t, around, query.EdgesCSV); err != nil || whole != c.whole || len(edges) != c.edges {
			t.Errorf("%+v: %v, %t, %v", c, edges, whole, err)
		}
	}
}
