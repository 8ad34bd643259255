package format

import (
	"path"
	"slices"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
)

// usesBeside returns the use of each input, or nil if one seems to be a graph or none is about g.
func (s sorter) usesBeside(g *graph.Graph, inputs []*input) []reading.FileUse {
	giveUniqueNames(inputs)
	var uses []reading.FileUse
	anyUsed := false
	for _, in := range inputs {
		use := s.assess(in).useBeside(g)
		if use == reading.GraphUse {
			return nil
		}
		anyUsed = anyUsed || use != reading.Unused
		uses = append(uses, reading.FileUse{Name: in.name, Use: use})
	}
	if !anyUsed {
		return nil
	}
	return uses
}

func (c candidate) useBeside(g *graph.Graph) reading.Use {
	switch {
	case c.unreadable != nil:
		return reading.Unused
	case c.certainty >= namedAsGraph || c.table.isAdjacencyList():
		return reading.GraphUse
	}
	return tableBeside{c.table, g}.use(path.Base(c.name), c.otherwise)
}

// tableBeside is a table that may be about the nodes of a graph.
type tableBeside struct {
	table
	graph *graph.Graph
}

// use decides by which cells name nodes. likely is what the table would be if opened with the graph.
func (t tableBeside) use(fileName string, likely reading.Use) reading.Use {
	isNamed := nodeNames.within(fileName) || attributeNames.within(fileName) || communityNames.within(fileName)
	first, second := t.columnOf(0), t.columnOf(1)
	secondIsKey := t.areNodes(second) && (isNamed || t.isRowNumbers())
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

func (t tableBeside) nodesAmong(cells []string) []string {
	return without(cells, func(name string) bool { return !t.isNode(name) })
}

// areNodes allows for a file that also covers nodes which this graph lacks.
func (t tableBeside) areNodes(cells []string) bool {
	return 2*len(t.nodesAmong(cells)) > min(len(cells), t.graph.NodeCount())
}

// holdsWords rules out the other ends of edges: numbers, and names that the graph or the first column has.
func (t tableBeside) holdsWords(cells []string) bool {
	return !mostly(cells, isNumber) && !slices.ContainsFunc(cells, t.isNode) && t.overlap(0, 1) == 0
}

// listsEdges reports whether most rows start with two nodes that the graph joins.
func (t tableBeside) listsEdges() bool {
	joined := 0
	for _, r := range t.Rows {
		u, hasU := t.graph.Node(r.cell(0))
		v, hasV := t.graph.Node(r.cell(1))
		if !hasU || !hasV {
			continue
		}
		if _, found := t.graph.Arc(u, v); found {
			joined++
		}
	}
	return 2*joined > len(t.Rows)
}
