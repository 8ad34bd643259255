package format

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
)

func weighing(meaning graph.Meaning, negative graph.Negative) reading.Options {
	return reading.Options{Weighting: graph.Weighting{Meaning: meaning, Negative: negative}}
}

func TestAutoDecidesFromHeadingAndValues(t *testing.T) {
	const asStrengths, asDistances = "a-b:0.25 b-c:0.5", "a-b:4 b-c:2"
	for _, c := range []struct {
		text, want string
		asks       bool
	}{
		{"a b 4\nb c 2\n", asStrengths, true},
		{"from,to,weight\na,b,4\nb,c,2\n", asStrengths, true},
		{"from,to,co_count\na,b,4\nb,c,2\n", asStrengths, false},
		{"from,to,Rating\na,b,4\nb,c,2\n", asStrengths, false},
		{"from,to,Distance (km)\na,b,4\nb,c,2\n", asDistances, false},
		{"from,to,dissimilarity\na,b,4\nb,c,2\n", asDistances, false},
		{"from,to,duration\na,b,4\nb,c,2\n", asDistances, true},
		{"from,to,p_value\na,b,0.5\nb,c,0.25\n", "a-b:0.5 b-c:0.25", true},
		{"p sp 3 2\na 1 2 4\na 2 3 2\n", "1-2:4 2-3:2", false},
		{",a,b,c,d\na,0,.5,2,2\nb,.5,0,2,2\nc,2,2,0,2\nd,2,2,2,0\n", "a-b:0.5 a-c:2 a-d:2 b-c:2 b-d:2 c-d:2", true},
		{"a b\nb c\n", "a-b b-c", false},
	} {
		data, err := example{text: c.text, options: weighing(graph.Auto, "")}.read(t)
		if err != nil {
			t.Fatal(err)
		}
		asks := slices.ContainsFunc(data.Report.Notices, func(n reading.Notice) bool { return n.Topic == reading.AboutMeaning })
		if got := spell(data.Graph); got != c.want || asks != c.asks {
			t.Errorf("%q gives %s and asks: %v", c.text, got, asks)
		}
	}
}

func TestMissingWeightsAreNotTheClosest(t *testing.T) {
	auto := weighing(graph.Auto, "")
	checkAll(t, []example{
		{text: "from,to,distance\na,b,40\nb,c,\nc,d,1\n", options: auto, want: "a-b:40 b-c:40 c-d", says: "weakest"},
		{text: "from,to,score\na,b,0.5\nb,c,NA\nc,d,0.25\n", options: auto, want: "a-b:2 b-c:4 c-d:4", says: "weakest"},
		{text: "from,to,score\na,b,4\nb,c,0\nc,d,2\n", options: auto, want: "a-b:0.25 b-c:0.5 c-d:0.5", says: "A strength of 0"},
		{text: "from,to,distance\na,b,40\nb,c,\n", want: "a-b:40 b-c", says: "closer than any weight given"},
	})
}

func TestNegativeWeights(t *testing.T) {
	const ratings = "a b 2\nb c 4\nc b -8\nc d -1\n"
	checkAll(t, []example{
		{text: ratings, options: weighing(graph.Strength, graph.DropNegative), want: "a-b:0.5 c d", says: "2 pairs with a negative weight (lines 3 and 4)"},
		{text: ratings, options: weighing(graph.Ignore, graph.DropNegative), want: "a-b c d", says: "2 pairs"},
		{text: ratings, options: weighing(graph.Strength, graph.AbsoluteNegative), want: "a-b:0.5 b-c:0.125 c-d", says: "sign of 2"},
		{text: ratings, want: "a-b:2 b-c c-d", says: "-8 on line 3"},
		{text: ratings, options: weighing("", graph.DropNegative), want: "a-b:2 c d", says: "read as distances"},
		{text: "a b -1\n", options: weighing("", graph.DropNegative), says: "no edge is left"},
	})
}

func TestAPairIsDroppedExactlyIfAListingIsNegative(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		rows, strongest := []string{"from,to,rating", "x,y,1"}, map[[2]int]float64{}
		for range rapid.IntRange(1, 120).Draw(r, "rows") {
			u, v := rapid.IntRange(0, 3).Draw(r, "u"), rapid.IntRange(4, 24).Draw(r, "v")
			value := rapid.SampledFrom([]float64{-3, 1, 2, 4, 8}).Draw(r, "value")
			ends := rapid.Permutation([]int{u, v}).Draw(r, "ends")
			rows = append(rows, fmt.Sprintf("%d,%d,%g", ends[0], ends[1], value))
			if value < 0 {
				value = math.Inf(1)
			}
			strongest[[2]int{u, v}] = max(strongest[[2]int{u, v}], value)
		}
		data, err := example{text: strings.Join(rows, "\n"), options: weighing(graph.Auto, graph.DropNegative)}.read(t)
		if err != nil {
			r.Fatal(err)
		}
		g := data.Graph
		for ends, value := range strongest {
			u, hasU := g.Node(fmt.Sprint(ends[0]))
			v, hasV := g.Node(fmt.Sprint(ends[1]))
			arc, joined := g.Arc(u, v)
			if !hasU || !hasV || joined == math.IsInf(value, 1) || joined && g.Weight(arc) != 1/value {
				r.Fatalf("%v should weigh 1/%g in %s", ends, value, spell(g))
			}
		}
		if g.EdgeCount()+data.Report.DroppedPairs != len(strongest)+1 {
			r.Fatalf("%d edges and %d dropped, of %d pairs", g.EdgeCount(), data.Report.DroppedPairs, len(strongest)+1)
		}
	})
}
