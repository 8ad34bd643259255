package format

import (
	"cmp"
	"fmt"
	"path"
	"slices"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
)

// Words in the names of files, which settle what their content leaves open.
const (
	graphNames     words = "edge link graph network ties relation interaction"
	nodeNames      words = "node vertices label meta"
	attributeNames words = "attr aid feat keyword tag"
	communityNames words = "cmty communit class complex circle cluster truth group"
)

// certainty says how sure it is that an input is the graph.
type certainty int

const (
	notAGraph certainty = iota
	shapeOnly           // it has the shape, but its name says otherwise
	unnamed
	namedAsGraph
	saysSo // its content declares it
)

// candidate is an input with what it seems to be.
type candidate struct {
	*input
	certainty certainty
	otherwise reading.Use
	table     table // unset if it is none
}

// sorter decides what each of several files is for.
type sorter struct {
	*log
	options reading.Options
	// declaredFormat returns the format that a text declares, "" for a table, or a refusal.
	declaredFormat func(*input) (reading.Format, error)
}

// assignUses decides what each input is for, and returns the graph's.
func (s sorter) assignUses(inputs []*input) (*input, error) {
	giveUniqueNames(inputs)
	for _, given := range s.options.Uses {
		at := slices.IndexFunc(inputs, func(in *input) bool { return in.name == given.Name || path.Base(in.name) == given.Name })
		if at < 0 {
			return nil, fmt.Errorf("there is no %s among %s", prose.Quote(given.Name), describeInputs(inputs))
		}
		inputs[at].use = given.Use
	}
	var open []candidate
	for _, in := range inputs {
		in.chosen = in.use != ""
		if !in.chosen {
			open = append(open, candidate{input: in})
		}
	}
	main := slices.IndexFunc(inputs, func(in *input) bool { return in.use == reading.GraphUse })
	if main < 0 && len(open) == 1 {
		open[0].use, open = reading.GraphUse, nil
	}
	for i, c := range open {
		open[i] = s.assess(c.input)
	}
	slices.SortStableFunc(open, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.certainty, a.certainty), cmp.Compare(b.size, a.size))
	})
	if main < 0 && len(open) > 0 {
		open[0].use = reading.GraphUse
		s.askWhichGraph(open)
	}

	var graph *input
	for _, c := range open {
		c.use = cmp.Or(c.use, c.otherwise)
		if c.use == reading.Unused {
			s.notice(reading.AboutFiles, "%s was not used: %s.", prose.Quote(c.name), whyUnused(c))
		}
	}
	for _, in := range inputs {
		s.report.Files = append(s.report.Files, reading.FileUse{Name: in.name, Use: in.use})
		if in.use == reading.GraphUse {
			if graph != nil {
				return nil, fmt.Errorf("%s and %s cannot both be the graph", prose.Quote(graph.name), prose.Quote(in.name))
			}
			graph = in
		}
	}
	if graph == nil {
		return nil, fmt.Errorf("none of %s is set to be the graph", describeInputs(inputs))
	}
	return graph, nil
}

// giveUniqueNames lets a choice tell files from different folders apart.
func giveUniqueNames(inputs []*input) {
	seen := map[string]int{}
	for _, in := range inputs {
		seen[in.name]++
		if seen[in.name] > 1 {
			in.name = fmt.Sprintf("(%d) %s", seen[in.name], in.name)
		}
	}
}

func describeInputs(inputs []*input) string {
	return prose.List(mapAll(inputs, func(in *input) string { return prose.Quote(in.name) }), len(inputs))
}

func whyUnused(c candidate) string {
	switch {
	case c.unreadable != nil:
		return c.unreadable.Error()
	case c.certainty > notAGraph:
		return "it holds another graph"
	}
	return "it is no table"
}

func (s sorter) askWhichGraph(ranked []candidate) {
	rivals := without(ranked, func(c candidate) bool { return c.certainty != ranked[0].certainty })
	if len(rivals) < 2 || ranked[0].certainty == notAGraph {
		return
	}
	question := s.notice(reading.AboutFiles, "More than one of these could be the graph. %s was read as it.", prose.Quote(ranked[0].name))
	for _, c := range firstOf(rivals, 6) {
		question.offer(prose.Clip(c.name, 60), reading.GraphSetting, c.name)
	}
}

func (s sorter) assess(in *input) candidate {
	c := candidate{input: in, otherwise: reading.Unused}
	if in.unreadable != nil {
		return c
	}
	format, err := s.declaredFormat(in)
	if format != "" {
		c.certainty = saysSo
		return c
	}
	if err == nil {
		c.table, err = study(in, reading.Options{})
	}
	if err != nil {
		in.unreadable = err
		return c
	}
	t, name := c.table, path.Base(in.name)
	t.headerChoice = s.options.Header
	switch {
	case !slices.ContainsFunc(t.Rows, row.hasPair):
	case t.hasEndHeadings() || t.looksLikeSIF() || in.extension() == ".graph":
		c.certainty = saysSo
	case t.isMatrix() && !nodeNames.within(name) && !attributeNames.within(name):
		c.certainty, c.otherwise = namedAsGraph, reading.NodesUse
	default:
		c.certainty, c.otherwise = guessUse(t, name)
	}
	return c
}

// guessUse judges a table whose header does not say that it holds edges.
func guessUse(t table, name string) (certainty, reading.Use) {
	pairs, shape := t.columnCount() == 2, shapeOnly
	if t.hasUniqueKeys() {
		shape = notAGraph
	}
	switch {
	case t.isRagged():
		return notAGraph, reading.CommunitiesUse
	case t.isNodeTable():
		return notAGraph, reading.NodesUse
	case communityNames.within(name) && (!t.hasHeader() || pairs):
		return shape, reading.CommunitiesUse
	case attributeNames.within(name) && pairs:
		return shape, reading.AttributesUse
	case nodeNames.within(name) || attributeNames.within(name):
		return shape, reading.NodesUse
	case graphNames.within(name):
		return namedAsGraph, reading.Unused
	case shape == notAGraph:
		return notAGraph, reading.NodesUse
	case pairs:
		return unnamed, reading.AttributesUse
	case t.hasHeader():
		return unnamed, reading.NodesUse
	}
	return unnamed, reading.Unused
}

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
