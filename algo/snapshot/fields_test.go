package snapshot_test

import (
	"bytes"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo"
	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
	"github.com/coterie-graph/coterie/public/samples"
)

// comparison is reflect.DeepEqual with floats taken bit for bit. It notes, for each field of a struct,
// whether it has ever held anything: one that has not could be missing from a snapshot unnoticed.
type comparison map[string]bool

func (wasSet comparison) equal(a, b reflect.Value) bool {
	switch a.Kind() {
	case reflect.Struct:
		for i := range a.NumField() {
			name := a.Type().String() + "." + a.Type().Field(i).Name
			if name == "kcore.WCIndex.later" { // it is made as it is needed
				continue
			}
			wasSet[name] = wasSet[name] || !a.Field(i).IsZero()
			if !wasSet.equal(a.Field(i), b.Field(i)) {
				return false
			}
		}
		return true
	case reflect.Slice:
		isEqual := a.IsNil() == b.IsNil() && a.Len() == b.Len()
		for i := 0; isEqual && i < a.Len(); i++ {
			isEqual = wasSet.equal(a.Index(i), b.Index(i))
		}
		return isEqual
	case reflect.Pointer:
		return a.IsNil() == b.IsNil() && (a.IsNil() || wasSet.equal(a.Elem(), b.Elem()))
	case reflect.Func:
		return a.IsNil() && b.IsNil()
	case reflect.Float64:
		return math.Float64bits(a.Float()) == math.Float64bits(b.Float())
	}
	return a.Equal(b)
}

// roundTrip compares all but the engine, and of that what a snapshot holds.
func (wasSet comparison) roundTrip(t rapid.TB, name string, original algo.Graph) {
	restored := must(read(write(original)))
	for _, field := range []string{"graph", "cores", "forest", "wc"} {
		of := func(g algo.Graph) reflect.Value { return reflect.ValueOf(g.Engine).Elem().FieldByName(field) }
		if !wasSet.equal(of(original), of(restored)) {
			t.Errorf("%s comes back with another %s", name, field)
		}
	}
	original.Engine, restored.Engine = nil, nil
	if !wasSet.equal(reflect.ValueOf(original), reflect.ValueOf(restored)) {
		t.Errorf("%s comes back with another report or ground truth", name)
	}
}

// fill gives every part of a value something other than its zero.
func fill(value reflect.Value) {
	switch value.Kind() {
	case reflect.Struct:
		for _, field := range value.Fields() {
			fill(field)
		}
	case reflect.Slice:
		value.Set(reflect.MakeSlice(value.Type(), 2, 2))
		fill(value.Index(1))
	case reflect.String:
		value.SetString("\xff\x00é")
	case reflect.Bool:
		value.SetBool(true)
	default:
		value.Set(reflect.ValueOf(-7).Convert(value.Type()))
	}
}

func fileOf(name string, content []byte) format.File {
	return format.File{Name: name, Size: int64(len(content)), Content: bytes.NewReader(content)}
}

// withNodeData has more labels and values than share a block, and one text that is longer than a block.
func withNodeData(g *graph.Graph) *graph.Graph {
	var attributes []graph.Attribute
	column := graph.Column{Name: "fame", Nodes: testgraph.AllNodes(g)}
	for _, v := range column.Nodes {
		column.Values = append(column.Values, fmt.Sprint("№", v))
		column.Numbers = append(column.Numbers, math.Sqrt(float64(v)))
		attributes = append(attributes, graph.Attribute{Node: v, Value: fmt.Sprint(v % 9)})
	}
	copy(column.Values, []string{"", strings.Repeat("long", 200_000)})
	copy(column.Numbers, []float64{math.NaN(), math.Inf(-1), math.Copysign(0, -1)})
	return g.WithLabels(column.Values).WithColumns([]graph.Column{column, {Values: []string{}}}).WithAttributes(attributes)
}

func oddGraphs(t *testing.T) map[string]algo.Graph {
	graphs := map[string]algo.Graph{"the zero graph": open(new(graph.Graph))}
	for name, edges := range testgraph.Awkward() {
		graphs[name] = open(testgraph.Build(t, edges))
	}
	for _, name := range must(fs.Glob(samples.Files, "*.csv")) {
		graphs[name] = must(algo.Read(t.Context(), reading.Automatic(), fileOf(name, must(samples.Files.ReadFile(name)))))
	}
	for _, weights := range []query.Weights{query.NoWeights, query.PaperWeights} {
		graphs["weights "+string(weights)] = generate(query.Recipe{Nodes: 40_000, Degree: 4, Weights: weights})
	}
	large := graphs["weights "+string(query.NoWeights)].Graph()
	graphs["node data"] = open(withNodeData(large))
	graphs["distinct weights"] = open(large.WithWeights(func(u, v int32) float64 { return float64(u+1) / float64(v) }))
	faulty := fileOf("faulty.csv", []byte("source,target,distance\na,b,-1\nb,c,2\nb,a,3\n"))
	graphs["a fault"] = must(algo.Read(t.Context(), reading.Options{}, faulty))
	reported := open(testgraph.Build(t, testgraph.Paper()))
	fill(reflect.ValueOf(&reported.Report).Elem())
	graphs["a full report"] = reported
	return graphs
}

func TestEveryFieldComesBack(t *testing.T) {
	wasSet := comparison{}
	for name, g := range oddGraphs(t) {
		wasSet.roundTrip(t, name, g)
	}
	delete(wasSet, "hierarchy.Forest.hook") // only a copy that is being traced has one
	delete(wasSet, "algo.Graph.Engine")
	for field, isTested := range wasSet {
		if !isTested {
			t.Errorf("no graph here has %s, so a snapshot may lack it", field)
		}
	}
	if reflect.TypeFor[format.Dataset]().NumField() != reflect.TypeFor[algo.Graph]().NumField() {
		t.Error("a Dataset has more than an algo.Graph, and so than a snapshot")
	}
}

func TestRandomGraphsComeBack(t *testing.T) {
	testgraph.Check(t, 100, func(t *rapid.T) {
		comparison{}.roundTrip(t, "it", open(testgraph.Build(t, testgraph.Random(40).Draw(t, "edges"))))
	})
}

func TestRealFilesOfEveryFormatComeBack(t *testing.T) {
	paths := must(filepath.Glob(filepath.Join(testgraph.Shared(t, "data/formats"), "*", "*")))
	if len(paths) == 0 {
		t.Fatal("there are no files")
	}
	for _, path := range paths {
		g, err := algo.Read(t.Context(), reading.Automatic(), fileOf(filepath.Base(path), must(os.ReadFile(path))))
		if err == nil {
			comparison{}.roundTrip(t, path, g)
		}
	}
}
