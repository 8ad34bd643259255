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

// loader collects what a reader finds in a file, within the limits, and keeps
// the accounts for the report.
type loader struct {
	ctx     context.Context
	options reading.Options
	limits  limits
	traffic traffic
	// linking counts work that reads no bytes.
	linking *progress.Meter
	builder *graph.Builder
	report  reading.Report

	textBytes, values int // kept so far
	described         []describedNode
	// leastNumber tells whether a format that numbers its nodes starts at 0.
	leastNumber int
	prefixed    []byte

	edgeRows, zeros int
	weights         weightProfile
	weightHeading   string
	unweighted      lineList
	negative        lineList
	loops           lineList
	skipped         []skippedRows
	// possibleHeader is a first row that was read as an edge for want of evidence.
	possibleHeader row
}

func newLoader(ctx context.Context, options reading.Options, limits limits, files []File) *loader {
	l := &loader{
		ctx: ctx, options: options, limits: limits, builder: graph.NewBuilder(options.Weighting), leastNumber: 1,
		linking: progress.Start(ctx, "Sorting out the file", 0),
		report: reading.Report{
			Meaning: cmp.Or(options.Meaning, graph.Distance), Merge: cmp.Or(options.Merge, graph.Closest),
			Zeros: options.Zeros, Sides: options.Sides,
		},
	}
	var size int64
	for _, file := range files {
		size += file.Size
	}
	l.traffic = traffic{limits: &l.limits, meter: progress.Start(ctx, "Reading the file", size)}
	return l
}

func (l *loader) node(name []byte, line int) (int32, error) {
	if len(name) == 0 {
		return 0, fmt.Errorf("a node on line %d has no name", line)
	}
	if len(name) > l.limits.nameBytes {
		return 0, fmt.Errorf("a name on line %d is longer than %s bytes", line, prose.Count(l.limits.nameBytes))
	}
	known := l.builder.NodeCount()
	switch v := l.builder.Node(name); {
	case int(v) < known:
		return v, nil
	case known >= l.limits.nodes:
		return 0, tooMany(l.limits.nodes, "nodes")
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
		if l.zeros++; l.report.Zeros == reading.ZeroIsAbsent {
			return nil
		}
	}
	if l.edgeRows++; l.edgeRows > l.limits.edges {
		return tooMany(l.limits.edges, "edges")
	}
	l.builder.SetLine(line)
	switch {
	case u == v:
		l.loops.add(line)
		l.builder.AddEdge(u, v)
	case w.given:
		if w.value < 0 {
			l.negative.add(line)
		}
		l.weights.add(w.value)
		l.builder.AddWeightedEdge(u, v, w.value)
	default:
		l.unweighted.add(line)
		l.builder.AddEdge(u, v)
	}
	return nil
}

func (l *loader) finish() (*graph.Graph, error) {
	guess := l.guessMeaning()
	if l.options.Meaning == graph.Auto {
		l.report.Meaning = guess.meaning
		l.builder.SettleMeaning(guess.meaning)
	}
	if l.negative.count > 0 {
		l.report.Negative = cmp.Or(l.options.Negative, graph.KeepNegative)
	}
	g, tally, err := l.builder.Build(l.ctx)
	if err != nil {
		return nil, err
	}
	l.report.Tally, l.report.HasWeights = tally, l.weights.vary()
	if g.EdgeCount() == 0 {
		return nil, l.explainNoEdges()
	}
	l.reportPossibleHeader(g)
	l.reportWeights(g, guess)
	l.reportRows()
	return g, l.reportOddNames(g)
}

func (l *loader) explainNoEdges() error {
	switch {
	case l.report.DroppedPairs > 0:
		return errors.New("no edge is left once the pairs with a negative weight are dropped")
	case l.report.Unusable > 0:
		return errors.New("no edge is left once those with unusable weights are dropped")
	case l.zeros > 0:
		return errors.New("every weight is 0, which was taken to mean no edge")
	case l.loops.count > 0:
		return errors.New("every row joins a node to itself; this looks like a list of nodes, not of edges")
	case len(l.skipped) > 0:
		return fmt.Errorf("the file holds no edges: on line %d, %s; %s", l.skipped[0].first[0], l.skipped[0].why, saveAsEdgeList)
	}
	return errors.New("the file holds no edges; " + saveAsEdgeList)
}
