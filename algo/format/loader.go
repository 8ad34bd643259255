package format

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/prose"
)

// fewSkippedRows is how many rows may be skipped, as titles are, without casting doubt on the format.
const fewSkippedRows = 30

// loader is what a reader hands its nodes and edges to. It keeps them within the budget.
type loader struct {
	*log
	*budget
	options reading.Options
	// builder is for looking names up. What is added to it directly escapes the limits.
	builder   *graph.Builder
	weights   weightTally
	described []describedNode
	// edgeRows counts the edges before they merge.
	edgeRows int
	// review, if set, adds the notices that a reader can give only with the finished graph.
	review func(*graph.Graph)

	loops    lineList
	prefixed []byte
}

// newLoader starts an empty graph.
func newLoader(ctx context.Context, options reading.Options, limits limits) *loader {
	l := &log{}
	l.report.Meaning = cmp.Or(options.Meaning, graph.Distance)
	l.report.Merge = cmp.Or(options.Merge, graph.Closest)
	l.report.Zeros, l.report.Sides = options.Zeros, options.Sides
	return &loader{
		log: l, options: options,
		budget:  &budget{limits: limits, linking: progress.Start(ctx, "Sorting out the file", 0)},
		builder: graph.NewBuilder(options.Weighting), weights: weightTally{log: l, options: options},
	}
}

func (l *loader) node(name []byte, line int) (int32, error) {
	if len(name) == 0 {
		return 0, fmt.Errorf("a node on line %d has no name", line)
	}
	if len(name) > l.maxNameBytes {
		return 0, fmt.Errorf("a name on line %d is longer than %s bytes", line, prose.Count(l.maxNameBytes))
	}
	known := l.builder.NodeCount()
	switch v := l.builder.Node(name); {
	case int(v) < known:
		return v, nil
	case known >= l.maxNodes:
		return 0, tooMany(l.maxNodes, "nodes")
	default:
		return v, l.keepText(len(name))
	}
}

// The prefixes that keep the two sides of a bipartite graph apart.
const (
	sourcePrefix = "a:"
	targetPrefix = "b:"
)

func (l *loader) endNode(name []byte, prefix string, line int) (int32, error) {
	if l.report.Sides == reading.SeparateSides {
		l.prefixed = append(append(l.prefixed[:0], prefix...), name...)
		name = l.prefixed
	}
	return l.node(name, line)
}

// weight is an edge's value, if the file gives one.
type weight struct {
	value float64
	given bool
}

// addEdgeText adds an edge whose weight is still text. It skips the edge if that
// is neither a number nor a way of saying that there is none.
func (l *loader) addEdgeText(source, target, text []byte, decimal reading.Decimal, line int) error {
	var w weight
	if len(text) > 0 {
		w.value, w.given = parseNumber(text, decimal)
		if !w.given && !isMissing(string(text)) {
			l.skip(line, "its weight is not a number")
			return nil
		}
	}
	u, err := l.endNode(source, sourcePrefix, line)
	if err != nil {
		return err
	}
	v, err := l.endNode(target, targetPrefix, line)
	if err != nil {
		return err
	}
	return l.addEdge(u, v, w, line)
}

func (l *loader) addEdge(u, v int32, w weight, line int) error {
	if w.given && w.value == 0 {
		l.weights.zeros++
		if l.report.Zeros == reading.ZeroIsAbsent {
			return nil
		}
	}
	l.edgeRows++
	if l.edgeRows > l.maxEdges {
		return tooMany(l.maxEdges, "edges")
	}
	l.builder.SetLine(line)
	switch {
	case u == v:
		l.loops.add(line)
		l.builder.AddEdge(u, v)
	case w.given:
		l.weights.add(w.value, line)
		l.builder.AddWeightedEdge(u, v, w.value)
	default:
		l.weights.unweighted.add(line)
		l.builder.AddEdge(u, v)
	}
	return nil
}

func (l *loader) finish(ctx context.Context) (*graph.Graph, error) {
	guess := l.weights.guessMeaning(l.isFullMatrixWithoutDiagonal())
	if l.options.Meaning == graph.Auto {
		l.report.Meaning = guess.meaning
		l.builder.SettleMeaning(guess.meaning)
	}
	if l.weights.negative.count > 0 {
		l.report.Negative = cmp.Or(l.options.Negative, graph.KeepNegative)
	}
	g, tally, err := l.builder.Build(ctx)
	if err != nil {
		return nil, err
	}
	l.report.Tally, l.report.HasWeights = tally, l.weights.vary()
	if g.EdgeCount() == 0 {
		return nil, errors.New(l.whyNoEdges())
	}
	if l.review != nil {
		l.review(g)
	}
	l.weights.reportZeros(l.edgeRows)
	l.weights.reportWeights(g, guess)
	l.reportRows()
	return g, l.reportOddNames(g)
}

func (l *loader) whyNoEdges() string {
	switch {
	case l.report.DroppedPairs > 0:
		return "no edge is left once the pairs with a negative weight are dropped"
	case l.report.Unusable > 0:
		return "no edge is left once those with unusable weights are dropped"
	case l.weights.zeros > 0:
		return "every weight is 0, which was taken to mean no edge"
	case l.loops.count > 0:
		return "every row joins a node to itself; this looks like a list of nodes, not of edges"
	}
	return "the file holds no edges" + l.firstSkipped() + "; " + saveAsEdgeList
}

func (l *loader) reportRows() {
	l.reportSkipped("")
	if skipped := l.report.SkippedRows; skipped > fewSkippedRows && 5*skipped > l.edgeRows && l.options.Format == "" {
		l.notice(reading.AboutFormat, "%s could not be used. Check the format, the separator and the columns.", prose.Plural(skipped, "row")).
			offer("That is as it should be", reading.FormatSetting, l.report.Format)
	}
	if l.loops.count > 0 {
		l.notice(reading.AboutMerged, "Dropped %s (%s).", prose.Plural(l.loops.count, "self-loop"), l.loops)
	}
	if count := l.report.Repeats; count > 0 {
		where := listLines(l.report.RepeatLines, 0)
		if count > len(l.report.RepeatLines) {
			where = "the first on " + where
		}
		l.notice(reading.AboutMerged, "Merged %s into an earlier listing of the same pair (%s).", prose.Plural(count, "edge"), where)
	}
}

// describedNode is what the graph's own file says about a node.
type describedNode struct {
	name   string
	fields []field
}

// field is a named value of a node or an edge.
type field struct{ name, value string }

// mostFields bounds the fields of one node or edge, and the columns of all nodes.
const mostFields = 256

// listSeparator joins the values of a list that a file spells out one by one.
const listSeparator = "|"

// scramble hashes an entry of a matrix, so that sums of entries can be compared.
func scramble(row, column int, value uint64) uint64 {
	x := value
	for _, part := range []int{row, column} {
		x = (x ^ uint64(part) ^ x>>31) * 0x9E3779B97F4A7C15
		x ^= x >> 29
	}
	return x * 0xBF58476D1CE4E5B9
}

// isFullMatrixWithoutDiagonal tells distances from similarities, whose diagonal is their largest value.
// A symmetric matrix gives each pair once.
func (l *loader) isFullMatrixWithoutDiagonal() bool {
	n := int64(l.builder.NodeCount())
	return l.report.Format == reading.Matrix && l.loops.count == 0 && n > 3 && int64(l.weights.count) == n*(n-1)/2
}
