package engine_test

import (
	"context"
	"fmt"
	"io"
	"math"
	"reflect"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/coterie-graph/coterie/algo/attribute"
	"github.com/coterie-graph/coterie/algo/belong"
	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/eval"
	"github.com/coterie-graph/coterie/algo/export"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/influence"
	"github.com/coterie-graph/coterie/algo/intimate"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/kdr"
	"github.com/coterie-graph/coterie/algo/layout"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/replay"
	"github.com/coterie-graph/coterie/algo/steiner"
	"github.com/coterie-graph/coterie/algo/synth"
	"github.com/coterie-graph/coterie/algo/truss"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func TestPrepareRefusesAnUnknownModel(t *testing.T) {
	if err := open(t, testgraph.Paper()).Prepare(t.Context(), "clique"); err == nil {
		t.Error("it was accepted")
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// soundValues returns a value of each type that a constructor makes.
func soundValues(t *testing.T) []any {
	ctx, e := t.Context(), open(t, testgraph.Paper())
	g, cores := e.Graph(), e.Cores()
	forest, wc := must(kcore.NewForest(ctx, cores)), must(kcore.NewWCIndex(ctx, cores))
	cuts, scores := must(influence.NewSearcher(ctx, cores)), must(influence.Score(ctx, g, query.Degree))
	trussness := must(e.Trussness(ctx))
	trusses := must(truss.NewIndex(ctx, trussness))
	return []any{
		e, g, cores, forest, wc, cuts, scores, must(cuts.NewIndex(ctx, scores, 2)),
		trussness, trusses, truss.NewSearcher(trusses), must(e.TrussCover(ctx, 1)),
		must(attribute.NewIndex(ctx, g, forest)), intimate.NewSearcher(wc, forest), kdr.NewSearcher(g, forest),
		steiner.NewFinder(wc), steiner.NewConnector(g), progress.Start(ctx, "", 0), graph.NewBuilder(graph.Weighting{}),
	}
}

// oddValues are tried as arguments, beside the sound ones and each type's zero.
func oddValues(g *graph.Graph) []any {
	experiment := query.Experiment{
		Contenders: []query.Contender{{}}, Sweep: query.SweepK, Values: []int{2},
		K: 2, Size: 1, Queries: 1, Draw: query.FromTruth, Limit: time.Hour,
	}
	reweighed, sizeless := experiment, experiment
	reweighed.PaperWeights, sizeless.Size, sizeless.Draw = true, 0, query.Nearby
	connect := steiner.Options{Strategy: query.Heuristic, C: 3, Alpha: 0.9, RankLimit: 5}
	return []any{
		-1, 2, 99, int32(-1), int32(99), math.NaN(), 0.9, "v1", "fame", []byte("a"), [][]byte{{'a'}}, []string{"v1"},
		[]int32{-2}, []int32{99}, []int32{0}, []int32{0, 0}, []int32{0, 1}, [][]int32{{}}, [][]int32{{-1, 99}},
		[]graph.Attribute{{Node: -1}, {Node: 99}}, []layout.Node{{}}, []layout.Edge{{U: -1, V: 99}},
		g.WithColumns([]graph.Column{{Name: "fame", Nodes: []int32{0, 1}, Numbers: []float64{1}}}),
		g.WithColumns([]graph.Column{{Name: "fame", Nodes: []int32{99}, Numbers: []float64{1}}}),
		g.WithColumns([]graph.Column{{Name: "fame", Values: []string{"vast"}}}),
		influence.NewScores([]float64{1}), engine.Answer{Members: [][]int32{{99}}},
		engine.Answer{Result: query.Result{Model: query.Truss}}, engine.Group{Graph: g, Nodes: []int32{99}},
		query.Request{Query: []string{"v1"}}, query.Request{Query: []string{"v5"}}, experiment, reweighed, sizeless,
		query.EdgesCSV, query.NodeNumbers, query.PaperWeights, query.MaxK, time.Hour,
		intimate.Options{Method: query.WC, K: 2}, connect, kdr.Options{Options: connect, Eta: 9},
	}
}

// accessors read an array at a node's, an arc's or an attribute's number. They run in the innermost
// loops, so like a slice they leave the range to the caller.
var accessors = []string{
	"Name", "Label", "Degree", "Neighbours", "FirstArc", "Head", "Weight", "Arc", "AttributeName", "HolderCount",
	"AttributeNumbers", "Attributes", "Holds", "Coreness", "ClosestFirst", "Trussness", "Holder", "Of", "Distance",
	"Value", "AttributeLabel",
}

func TestNoCallPanicsOnZeroValuesOrBadNumbers(t *testing.T) {
	sound := soundValues(t)
	pool := slices.Concat(sound, oddValues(sound[1].(*graph.Graph)))
	for _, function := range []any{
		attribute.Baseline, attribute.Best, attribute.NewIndex, belong.Survey, engine.Open,
		eval.Accuracy, eval.DrawQueries, eval.Measure, eval.Run, eval.Shared, eval.TruthFor, eval.Try,
		export.Answer, export.Around, export.Whole, export.Write,
		influence.Descend, influence.NewScores, influence.NewSearcher, influence.Score, influence.Sources,
		intimate.NewSearcher, kcore.Decompose, kcore.NewForest, kcore.NewWCIndex, kdr.NewSearcher, layout.Arrange,
		query.ParseContender, query.ParseRequest, replay.Record, steiner.NewConnector, steiner.NewFinder,
		synth.Generate, synth.Weigh, truss.Decompose, truss.NewIndex, truss.NewSearcher, truss.Select,
	} {
		value := reflect.ValueOf(function)
		tryAll(t, runtime.FuncForPC(value.Pointer()).Name(), value, pool, nil)
	}
	receivers := []any{
		engine.Group{}, export.Subgraph{}, intimate.Group{}, query.Choice{}, query.Parameter{}, query.Real{},
		query.Request{}, query.Recipe{}, query.Contender{}, query.ModelInfo{}, query.MethodInfo{},
	}
	for _, value := range sound {
		receivers = append(receivers, value, reflect.New(reflect.TypeOf(value).Elem()).Interface())
	}
	for _, receiver := range receivers {
		for method, bound := range reflect.ValueOf(receiver).Methods() {
			kind := bound.Type()
			takesNumber := kind.NumIn() > 0 && kind.In(0).Kind() == reflect.Int32
			if !takesNumber || !slices.Contains(accessors, method.Name) {
				tryAll(t, fmt.Sprintf("%T.%s", receiver, method.Name), bound, pool, nil)
			}
		}
	}
}

// tryAll completes the arguments in every way, up to the first call that panics.
func tryAll(t *testing.T, name string, function reflect.Value, pool []any, arguments []reflect.Value) (survived bool) {
	if len(arguments) < function.Type().NumIn() {
		for _, next := range candidates(t, function.Type().In(len(arguments)), pool) {
			if !tryAll(t, name, function, pool, append(arguments, next)) {
				return false
			}
		}
		return true
	}
	defer func() {
		if problem := recover(); problem != nil {
			t.Errorf("%s%v: %v", name, arguments, problem)
		}
	}()
	if function.Type().IsVariadic() {
		function.CallSlice(arguments)
	} else {
		function.Call(arguments)
	}
	return true
}

func candidates(t *testing.T, kind reflect.Type, pool []any) []reflect.Value {
	values := []reflect.Value{reflect.Zero(kind)}
	switch {
	case kind == reflect.TypeFor[context.Context]():
		return []reflect.Value{reflect.ValueOf(t.Context())}
	case kind == reflect.TypeFor[io.Writer]():
		return []reflect.Value{reflect.ValueOf(io.Discard)}
	case kind.Kind() == reflect.Pointer:
		values[0] = reflect.New(kind.Elem())
	case kind.Kind() == reflect.Slice:
		values = append(values, reflect.MakeSlice(kind, 1, 1))
	}
	for _, value := range pool {
		if reflect.TypeOf(value) == kind {
			values = append(values, reflect.ValueOf(value))
		}
	}
	return values
}
