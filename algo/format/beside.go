package format

import (
	"context"
	"path"
	"slices"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
)

// UsesBeside tells files that describe the nodes of a graph from files that hold a graph of their
// own. It returns the use of each file, archive member and sheet, or nil if one of them seems to be
// a graph or none is about g. It reads only their first rows.
func UsesBeside(ctx context.Context, g *graph.Graph, files ...File) []reading.FileUse {
	l := newLoader(ctx, reading.Options{}, defaultLimits(), files)
	var inputs []*input
	for _, file := range files {
		inputs = append(inputs, l.open(file)...)
	}
	giveUniqueNames(inputs)
	var uses []reading.FileUse
	for _, in := range inputs {
		use := l.useBeside(g, in)
		if use == reading.GraphUse {
			return nil
		}
		uses = append(uses, reading.FileUse{Name: in.name, Use: use})
	}
	if !slices.ContainsFunc(uses, func(f reading.FileUse) bool { return f.Use != reading.Unused }) {
		return nil
	}
	return uses
}

func (l *loader) useBeside(g *graph.Graph, in *input) reading.Use {
	assessed := l.assess(in)
	if in.err != nil {
		return reading.Unused
	}
	if assessed.certainty >= namedAsGraph || slices.Contains([]string{".adj", ".adjlist"}, in.extension()) {
		return reading.GraphUse
	}
	s, err := l.sampleTable(in, reading.Options{})
	if err != nil {
		return reading.Unused
	}
	return tableBeside{l.findHeader(s, reading.Options{}), g}.use(plainHeading(path.Base(in.name)), assessed.otherwise)
}

// tableBeside is a table that may be about the nodes of a graph.
type tableBeside struct {
	table
	graph *graph.Graph
}

// use decides by which cells name nodes. likely is what the table would be if opened with the graph.
func (t tableBeside) use(fileName string, likely reading.Use) reading.Use {
	isNamed := nodeNames.within(fileName) || attributeNames.within(fileName) || communityNames.within(fileName)
	first, second := columnOf(t.data, 0), columnOf(t.data, 1)
	secondIsKey := t.areNodes(second) && (isNamed || isRowNumbers(t.data))
	switch {
	case len(second) == 0:
		return reading.Unused
	case !t.areNodes(first) && !secondIsKey:
		return reading.GraphUse
	case t.isRagged(), t.isNodeTable():
		return likely
	case attributeNames.within(fileName) && !t.listsEdges():
		return likely
	case isNamed && t.areNodes(second) && 2*distinct(first) <= len(first):
		return reading.GraphUse // a name such as classmates.txt only seems to say otherwise
	case isNamed && (t.columnCount() > 2 || !t.listsEdges()):
		return likely
	case t.hasUniqueKeys() && !slices.ContainsFunc(second, t.isNode):
		return reading.NodesUse
	case t.mayBeNodeTable() && !t.listsEdges():
		return reading.NodesUse
	case likely == reading.AttributesUse && t.holdsWords(second):
		return likely
	}
	return reading.GraphUse
}

func (t tableBeside) isNode(name string) bool {
	_, found := t.graph.Node(name)
	return found
}

// areNodes allows for a file that also covers nodes which this graph lacks.
func (t tableBeside) areNodes(cells []string) bool {
	known := len(slices.DeleteFunc(slices.Clone(cells), func(name string) bool { return !t.isNode(name) }))
	return 2*known > min(len(cells), t.graph.NodeCount())
}

// holdsWords rules out the other ends of edges: numbers, and names that the graph or the first column has.
func (t tableBeside) holdsWords(cells []string) bool {
	return !mostly(cells, isNumber) && !slices.ContainsFunc(cells, t.isNode) && overlap(t.data, 0, 1) == 0
}

// listsEdges reports whether most rows start with two nodes that the graph joins.
func (t tableBeside) listsEdges() bool {
	joined := 0
	for _, r := range t.data {
		u, hasU := t.graph.Node(cellAt(r.cells, 0))
		v, hasV := t.graph.Node(cellAt(r.cells, 1))
		if !hasU || !hasV {
			continue
		}
		if _, found := t.graph.Arc(u, v); found {
			joined++
		}
	}
	return 2*joined > len(t.data)
}
