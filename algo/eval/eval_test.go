package eval_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/eval"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/synth"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func open(t rapid.TB, g *graph.Graph) *engine.Engine {
	e, err := engine.Open(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestMeasuresAgreeWithTheListedEdges(t *testing.T) {
	testgraph.Check(t, 300, func(t *rapid.T) {
		ctx, e := context.Background(), open(t, testgraph.Build(t, testgraph.Random(40).Draw(t, "edges")))
		request := query.Request{Model: rapid.SampledFrom([]query.Model{query.Core, query.Truss, query.Intimate}).Draw(t, "model"), Criterion: query.MaxK, K: new(2)}
		request.Query = []string{e.Graph().Name(testgraph.Query(t, e.Graph())[0])}
		listed, _ := e.Search(ctx, request)
		if len(listed.Communities) == 0 {
			return
		}
		var edges []testgraph.Edge
		for _, ends := range listed.Communities[0].Edges {
			nodes, _ := e.LookUp(ctx, ends[:])
			arc, _ := e.Graph().Arc(nodes[0], nodes[1])
			edges = append(edges, testgraph.Edge{U: ends[0], V: ends[1], Weight: e.Graph().Weight(arc)})
		}
		alone := testgraph.Build(t, edges)
		n := alone.NodeCount()
		want := query.Measures{Nodes: n, Density: float64(2*len(edges)) / float64(n*(n-1))}
		want.Edges, want.MinDegree, want.Weight = testgraph.Induced(alone, testgraph.AllNodes(alone))
		for _, v := range testgraph.AllNodes(alone) {
			for hops, ball := 0, []int32{v}; len(ball) < n; want.Diameter = max(want.Diameter, hops) {
				for _, u := range ball {
					ball = append(ball, alone.Neighbours(u)...)
				}
				hops, ball = hops+1, slices.Compact(slices.Sorted(slices.Values(ball)))
			}
		}
		answer, findErr := e.Answer(ctx, request)
		group, groupErr := e.Group(ctx, answer, 0)
		if got, err := eval.Measure(ctx, group); errors.Join(findErr, groupErr, err) != nil || got != want {
			t.Fatalf("got %+v, %v; want %+v", got, err, want)
		}
	})
}

func run(t *testing.T, e *engine.Engine, truth [][]int32, x query.Experiment) (points []query.Point, err error) {
	err = eval.Run(t.Context(), e, truth, x, func(p query.Point) error {
		p.MeanMs, p.MedianMs = 0, 0
		points = append(points, p)
		return nil
	})
	return points, err
}

func TestAnExperimentOnThePapersGraph(t *testing.T) {
	e, truth := open(t, testgraph.Build(t, testgraph.Paper())), [][]int32{{0, 1, 2, 3, 4}} // v5 is in no 3-core
	wc := query.Contender{Model: query.Intimate, Method: query.WC}
	x := query.Experiment{Contenders: []query.Contender{wc}, Sweep: query.SweepK, Values: []int{3, 4}, Size: 2, Queries: 4, Draw: query.FromTruth, Limit: time.Hour}
	want := []query.Point{
		{Contender: wc, Value: 3, Queries: 4, Answered: 4, Nodes: 4, Weight: 15, Accuracy: &query.Accuracy{Precision: 1, Recall: 0.8, F1: 8.0 / 9}},
		{Contender: wc, Value: 4},
	}
	if got, err := run(t, e, truth, x); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	x.PaperWeights = true
	if got, err := run(t, e, truth, x); err != nil || got[0].Weight > 6*0.2 {
		t.Errorf("with the paper’s weights, got %+v, %v", got, err)
	}
	if _, err := run(t, e, nil, x); !errors.Is(err, eval.ErrNoTruth) {
		t.Errorf("without ground truth, got %v", err)
	}
	x.Limit = time.Nanosecond
	if got, err := run(t, e, truth, x); err != nil || !got[0].CutOff || got[0].Accuracy != nil {
		t.Errorf("without time, got %+v, %v", got, err)
	}
}

func TestQueriesAreSeededAndHaveAnswers(t *testing.T) {
	g, truth, err := synth.Generate(t.Context(), query.Recipe{Nodes: 300}.WithDefaults())
	if err != nil {
		t.Fatal(err)
	}
	e := open(t, g)
	x := query.Experiment{Sweep: query.SweepSize, Values: []int{1, 5}, Queries: 6, Limit: time.Hour}
	for _, name := range []string{"wc", "core", "kdr", "attribute"} {
		contender, _ := query.ParseContender(name)
		x.Contenders = append(x.Contenders, contender)
	}
	for _, x.Draw = range []query.Draw{query.FromTruth, query.Nearby, query.Anywhere} {
		first, err := run(t, e, truth, x)
		again, _ := run(t, e, truth, x)
		x.Seed++
		other, _ := run(t, e, truth, x)
		if err != nil || !reflect.DeepEqual(first, again) || reflect.DeepEqual(first, other) || slices.ContainsFunc(first, func(p query.Point) bool { return p.Answered != 6 || p.Accuracy == nil }) {
			t.Errorf("%s: %+v, %v", x.Draw, first, err)
		}
	}
}
