// Package collect makes a graph of the nodes and edges that a reader finds. It decides what the
// weights mean, and reports what was merged, dropped or looks like a slip.
package collect

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/coterie-graph/coterie/algo/format/internal/filter"
	"github.com/coterie-graph/coterie/algo/format/internal/notice"
	"github.com/coterie-graph/coterie/algo/format/internal/parse"
	"github.com/coterie-graph/coterie/algo/format/internal/text"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/prose"
)

// fewSkippedRows is how many rows may be skipped, as titles are, without casting doubt on the format.
const fewSkippedRows = 30

// Builder is what a reader hands its nodes and edges to. It keeps them within the budget.
type Builder struct {
	*notice.Log
	*text.Budget
	Options reading.Options
	// Graph is for looking names up. What a reader added to it directly would escape the limits.
	Graph     *graph.Builder
	Weights   Weights
	Described []DescribedNode
	Where     RowFilter
	Shape     Shape
	// EdgeRows counts the edges before they merge, with those that fail a condition.
	EdgeRows int
	// Review, if set, adds the notices that a reader can give only with the finished graph.
	Review func(*graph.Graph)

	ctx      context.Context
	loops    notice.Lines
	prefixed []byte
	// faulty is kept only if nodes may be left out.
	faulty []faultyEdge
	// spellings has the first spelling of each likeness, if they are merged.
	spellings  map[string]string
	isLabelled []bool // by handle
	events     events
	// isSelective says that not every row that meets the conditions is an edge.
	isSelective bool
	// belowThreshold counts the edges that are too weak.
	belowThreshold int
}

// NewBuilder starts an empty graph.
func NewBuilder(ctx context.Context, options reading.Options, limits text.Limits) *Builder {
	log := &notice.Log{Rules: options.Rules}
	log.Report.Meaning = cmp.Or(options.Meaning, graph.Distance)
	log.Report.Merge = cmp.Or(options.Merge, graph.Closest)
	log.Report.Zeros, log.Report.Sides = options.Zeros, options.Sides
	log.Report.Spellings, log.Report.Project = options.Spellings, options.Project
	return &Builder{
		ctx: ctx, Log: log, Options: options,
		Budget: &text.Budget{Limits: limits, Linking: progress.Start(ctx, "Sorting out the file", 0)},
		Graph:  graph.NewBuilder(options.Weighting), Weights: Weights{Log: log, options: options},
		Where: RowFilter{Table: &filter.Table{}, Others: filter.Comparisons(options.Where)},
		Shape: Shape{Sources: "sources", Targets: "targets"}, spellings: map[string]string{},
		isSelective: options.Project != "" || options.Threshold != nil,
	}
}

// Node returns the handle of a name, which it adds if it is new.
func (b *Builder) Node(name []byte, line int) (int32, error) {
	if len(name) == 0 {
		return 0, fmt.Errorf("a node on line %d has no name", line)
	}
	if len(name) > b.MaxNameBytes {
		return 0, fmt.Errorf("a name on line %d is longer than %s bytes", line, prose.Count(b.MaxNameBytes))
	}
	known := b.Graph.NodeCount()
	switch v := b.Graph.Node(b.respell(name)); {
	case int(v) < known:
		return v, nil
	case known >= b.MaxNodes:
		return 0, text.TooMany(b.MaxNodes, "nodes")
	default:
		return v, b.KeepText(len(name))
	}
}

// The prefixes that keep the two sides of a bipartite graph apart.
const (
	SourcePrefix = "a:"
	TargetPrefix = "b:"
)

// EndNode is Node for an end of an edge, which gets its side's prefix if the sides are separate.
func (b *Builder) EndNode(name []byte, prefix string, line int) (int32, error) {
	if b.Report.Sides == reading.SeparateSides {
		b.prefixed = append(append(b.prefixed[:0], prefix...), name...)
		name = b.prefixed
	}
	return b.Node(name, line)
}

// Weight is an edge's value, if the file gives one.
type Weight struct {
	Value float64
	Given bool
}

// ReadWeight returns false, and skips the row, for text that is neither a number nor a way of saying
// that there is none.
func (b *Builder) ReadWeight(cell []byte, decimal reading.Decimal, line int) (w Weight, ok bool) {
	if len(cell) == 0 {
		return w, true
	}
	w.Value, w.Given = parse.Number(cell, decimal)
	if !w.Given && !parse.IsMissing(string(cell)) {
		b.Skip(line, "its weight is not a number")
		return w, false
	}
	return w, true
}

// AddEdgeText adds an edge whose weight is still text, unless ReadWeight skips it.
func (b *Builder) AddEdgeText(source, target, weight []byte, decimal reading.Decimal, line int) error {
	w, ok := b.ReadWeight(weight, decimal, line)
	if !ok {
		return nil
	}
	u, err := b.EndNode(source, SourcePrefix, line)
	if err != nil {
		return err
	}
	v, err := b.EndNode(target, TargetPrefix, line)
	if err != nil {
		return err
	}
	return b.AddEdge(u, v, w, line)
}

// AddEdge joins two handles, unless the edge fails a condition.
func (b *Builder) AddEdge(u, v int32, w Weight, line int) error {
	if b.Where.weightsOnly {
		b.Where.takeWeight(w)
	}
	if b.Where.Sieve != nil {
		return b.siftEdge(edgeRow{u: u, v: v, weight: w, line: line, cells: b.Where.cells})
	}
	return b.AddSiftedEdge(u, v, w, line)
}

// AddSiftedEdge is AddEdge for an edge that no condition keeps out.
func (b *Builder) AddSiftedEdge(u, v int32, w Weight, line int) error {
	if w.Given && w.Value == 0 {
		b.Weights.Zeros++
		if b.Report.Zeros == reading.ZeroIsAbsent {
			return nil
		}
	}
	b.EdgeRows++
	if b.keptEdges() > b.MaxEdges {
		return text.TooMany(b.MaxEdges, "edges")
	}
	if b.isSelective {
		if b.isBelowThreshold(w) {
			b.belowThreshold++
			return nil
		}
		if b.Options.Project != "" {
			return b.addSharing(u, v, w, line)
		}
	}
	b.Graph.SetLine(line)
	switch {
	case u == v:
		b.loops.Add(line)
		b.Graph.AddEdge(u, v)
	case w.Given:
		if w.Value < 0 {
			b.Weights.negative.Add(line)
		}
		b.Weights.add(w.Value)
		b.Graph.AddWeightedEdge(u, v, w.Value)
		if b.mayLoseNodes() {
			return b.noteFault(u, v)
		}
	default:
		b.Weights.unweighted.Add(line)
		b.Graph.AddEdge(u, v)
	}
	return nil
}

// HasRoomFor reports whether so many more edges would stay within the limit.
func (b *Builder) HasRoomFor(edges int) bool { return b.keptEdges()+edges <= b.MaxEdges }

// AddSiftedEdges is AddSiftedEdge for edges on consecutive lines, for which there is room. values is empty,
// or has one for each edge, which is NaN if the file gives none.
func (b *Builder) AddSiftedEdges(edges [][2]int32, values []float64, firstLine int) error {
	if len(edges) > 0 && !b.isSelective && !hasLoop(edges) && b.Weights.addAll(values, firstLine, len(edges)) {
		b.EdgeRows += len(edges)
		b.Graph.SetLine(firstLine)
		b.Graph.AddEdges(edges, values)
		return nil
	}
	for i, ends := range edges {
		var w Weight
		if i < len(values) && !math.IsNaN(values[i]) {
			w = Weight{values[i], true}
		}
		if err := b.AddSiftedEdge(ends[0], ends[1], w, firstLine+i); err != nil {
			return err
		}
	}
	return nil
}

func hasLoop(edges [][2]int32) bool {
	for i := range edges {
		if edges[i][0] == edges[i][1] {
			return true
		}
	}
	return false
}

func (b *Builder) keptEdges() int { return b.EdgeRows - b.Where.droppedEdges - b.belowThreshold }

func (b *Builder) isBelowThreshold(w Weight) bool {
	if b.Options.Negative == graph.AbsoluteNegative {
		w.Value = math.Abs(w.Value)
	}
	return b.Options.Threshold != nil && w.Given && w.Value < *b.Options.Threshold
}

// ExpectStrengths says that a larger weight is closer, unless the user has said otherwise. It comes before any node.
func (b *Builder) ExpectStrengths() {
	if b.Options.Meaning == "" || b.Options.Meaning == graph.Auto {
		b.Options.Meaning, b.Report.Meaning = graph.Strength, graph.Strength
	}
	b.Weights.options = b.Options
	b.Graph = graph.NewBuilder(b.Options.Weighting)
}

// CountRepeats makes the number of times that a pair is listed its strength. It comes before any node.
func (b *Builder) CountRepeats() {
	b.Options.Merge = cmp.Or(b.Options.Merge, graph.Sum)
	b.Report.Merge = b.Options.Merge
	b.ExpectStrengths()
}

// Finish builds the graph and completes the report. It fails if there is no edge.
func (b *Builder) Finish() (*graph.Graph, error) {
	if err := b.finishRows(); err != nil {
		return nil, err
	}
	if err := b.tieEvents(); err != nil {
		return nil, err
	}
	guess := b.Weights.guessMeaning(b.isFullMatrixWithoutDiagonal())
	if b.Options.Meaning == graph.Auto {
		b.Report.Meaning = guess.meaning
		b.Graph.SettleMeaning(guess.meaning)
	}
	if b.Weights.negative.Count > 0 {
		b.Report.Negative = cmp.Or(b.Options.Negative, graph.KeepNegative)
	}
	g, tally, err := b.Graph.Build(b.ctx)
	if err != nil {
		return nil, err
	}
	if len(b.faulty) > 0 {
		g = g.WithWeightFault(b.faulty[0].fault)
	}
	b.Report.Tally, b.Report.HasWeights = tally, b.Weights.vary()
	if g.EdgeCount() == 0 {
		return nil, errors.New(b.whyNoEdges())
	}
	if b.Review != nil {
		b.Review(g)
	}
	b.Weights.reportZeros(b.keptEdges())
	b.Weights.reportWeights(g, guess)
	b.reportRows()
	b.reportShape(g)
	return g, nil
}

func (b *Builder) whyNoEdges() string {
	switch {
	case b.events.oversized.Count > 0:
		return "no edge is left without the " + b.events.oversizedNoun(b.Report.LargestEvent)
	case b.belowThreshold > 0:
		return "no weight reaches the threshold of " + prose.Number(*b.Options.Threshold)
	case b.Options.Project != "" && b.keptEdges() > 0:
		kept, shared := b.projectedSides()
		return "no two " + kept + " share one of the " + shared
	case b.Where.droppedEdges > 0:
		return fmt.Sprintf("the %ss that meet %s give no edge, only self-loops or weights that are dropped",
			b.Where.Table.Noun, b.Where.Sieve.Conditions())
	case b.Report.DroppedPairs > 0:
		return "no edge is left once the pairs with a negative weight are dropped"
	case b.Report.Unusable > 0:
		return "no edge is left once those with unusable weights are dropped"
	case b.Weights.Zeros > 0:
		return "every weight is 0, which was taken to mean no edge"
	case b.events.count > 0:
		return "no row names more than one node; check which columns hold the names, and what separates them"
	case b.loops.Count > 0:
		return "every row joins a node to itself; this looks like a list of nodes, not of edges"
	}
	return "the file holds no edges" + b.FirstSkipped() + "; " + text.SaveAsEdgeList
}

func (b *Builder) reportRows() {
	b.ReportSkipped("")
	if skipped := b.Report.SkippedRows; skipped > fewSkippedRows && 5*skipped > b.EdgeRows && b.Options.Format == "" {
		b.Note(reading.AboutFormat, "%s could not be used. Check the format, the separator and the columns.",
			prose.Plural(skipped, "row")).
			Offer("That is as it should be", reading.FormatSetting, b.Report.Format)
	}
	if b.belowThreshold > 0 {
		b.Note(reading.AboutFilter, "Left out %s with a weight below %s. Their nodes were kept.",
			prose.Plural(b.belowThreshold, "edge"), prose.Number(*b.Options.Threshold))
	}
	if b.loops.Count > 0 {
		b.Note(reading.AboutMerged, "Dropped %s (%s).", prose.Plural(b.loops.Count, "self-loop"), b.loops)
	}
	if count := b.Report.Repeats; count > 0 && b.Report.Format != reading.Contacts {
		where := notice.ListLines(b.Report.RepeatLines, 0)
		if count > len(b.Report.RepeatLines) {
			where = "the first on " + where
		}
		b.Note(reading.AboutMerged, "Merged %s into an earlier listing of the same pair (%s).",
			prose.Plural(count, "edge"), where)
	}
}

// DescribedNode is what the graph's own file says about a node.
type DescribedNode struct {
	Name   string
	Fields []Field
}

// Label gives a node its label, unless it has one.
func (b *Builder) Label(v int32, label []byte) error {
	for int(v) >= len(b.isLabelled) {
		b.isLabelled = append(b.isLabelled, false)
	}
	if b.isLabelled[v] {
		return nil
	}
	b.isLabelled[v] = true
	node := DescribedNode{string(b.Graph.Name(v)), []Field{{"label", string(label)}}}
	b.Described = append(b.Described, node)
	return b.KeepValue(len(node.Name) + len(label))
}

// Field is a named value of a node or an edge.
type Field struct{ Name, Value string }

// MostFields bounds the fields of one node or edge, and the columns of all nodes.
const MostFields = 256

// ListSeparator joins the values of a list that a file spells out one by one.
const ListSeparator = "|"

// Scramble hashes an entry of a matrix, so that sums of entries can be compared.
func Scramble(row, column int, value uint64) uint64 {
	x := value
	for _, part := range []int{row, column} {
		x = (x ^ uint64(part) ^ x>>31) * 0x9E3779B97F4A7C15
		x ^= x >> 29
	}
	return x * 0xBF58476D1CE4E5B9
}

// isFullMatrixWithoutDiagonal tells distances from similarities, whose diagonal is their largest value.
// A symmetric matrix gives each pair once.
func (b *Builder) isFullMatrixWithoutDiagonal() bool {
	n := int64(b.Graph.NodeCount())
	entries := int64(b.Weights.Count + b.Where.droppedEdges + b.belowThreshold)
	return b.Report.Format == reading.Matrix && b.loops.Count == 0 && n > 3 && entries == n*(n-1)/2
}
