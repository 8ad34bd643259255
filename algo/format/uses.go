package format

import (
	"cmp"
	"fmt"
	"path"
	"slices"

	"github.com/coterie-graph/coterie/algo/format/reading"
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
}

// assignUses decides what each input is for, and returns the graph's.
func (l *loader) assignUses(inputs []*input) (*input, error) {
	giveUniqueNames(inputs)
	for _, given := range l.options.Uses {
		at := slices.IndexFunc(inputs, func(in *input) bool { return in.name == given.Name || path.Base(in.name) == given.Name })
		if at < 0 {
			return nil, fmt.Errorf("there is no %s among %s", prose.Quote(given.Name), describeInputs(inputs))
		}
		inputs[at].use = given.Use
	}
	var open []candidate
	for _, in := range inputs {
		if in.chosen = in.use != ""; !in.chosen {
			open = append(open, candidate{input: in})
		}
	}
	main := slices.IndexFunc(inputs, func(in *input) bool { return in.use == reading.GraphUse })
	if main < 0 && len(open) == 1 {
		open[0].use, open = reading.GraphUse, nil
	}
	for i, c := range open {
		open[i] = l.assess(c.input)
	}
	slices.SortStableFunc(open, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.certainty, a.certainty), cmp.Compare(b.size, a.size))
	})
	if main < 0 && len(open) > 0 {
		open[0].use = reading.GraphUse
		l.askWhichGraph(open)
	}

	var graph *input
	for _, c := range open {
		if c.use = cmp.Or(c.use, c.otherwise); c.use == reading.Unused {
			l.notice(reading.AboutFiles, "%s was not used: %s.", prose.Quote(c.name), whyUnused(c))
		}
	}
	for _, in := range inputs {
		if l.report.Files = append(l.report.Files, reading.FileUse{Name: in.name, Use: in.use}); in.use == reading.GraphUse {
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
		if seen[in.name]++; seen[in.name] > 1 {
			in.name = fmt.Sprintf("(%d) %s", seen[in.name], in.name)
		}
	}
}

func describeInputs(inputs []*input) string {
	names := make([]string, len(inputs))
	for i, in := range inputs {
		names[i] = prose.Quote(in.name)
	}
	return prose.List(names, len(names))
}

func whyUnused(c candidate) string {
	switch {
	case c.err != nil:
		return c.err.Error()
	case c.certainty > notAGraph:
		return "it holds another graph"
	}
	return "it is no table"
}

func (l *loader) askWhichGraph(ranked []candidate) {
	var choices []reading.Choice
	for _, c := range ranked {
		if c.certainty > notAGraph && c.certainty == ranked[0].certainty && len(choices) < 6 {
			choices = append(choices, choice(prose.Clip(c.name, 60), reading.GraphSetting, c.name))
		}
	}
	if len(choices) > 1 {
		l.ask(reading.AboutFiles, choices, "More than one of these could be the graph. %s was read as it.", prose.Quote(ranked[0].name))
	}
}

func (l *loader) assess(in *input) candidate {
	c := candidate{input: in, otherwise: reading.Unused}
	if in.err != nil {
		return c
	}
	var format reading.Format
	if format, in.err = formatBySignature(in); format != "" {
		c.certainty = saysSo
	}
	if format != "" || in.err != nil {
		return c
	}
	s, err := l.sampleTable(in, reading.Options{})
	if in.err = err; err != nil {
		return c
	}
	t, name := l.findHeader(s, reading.Options{}), plainHeading(path.Base(in.name))
	_, isMatrix := l.findMatrix(s)
	switch {
	case !slices.ContainsFunc(t.data, func(r row) bool { return filled(r.cells) >= 2 }):
	case t.hasEndHeadings() || t.looksLikeSIF(in.extension()) || in.extension() == ".graph":
		c.certainty = saysSo
	case isMatrix && !nodeNames.within(name) && !attributeNames.within(name):
		c.certainty, c.otherwise = namedAsGraph, reading.NodesUse
	default:
		c.certainty, c.otherwise = t.guessUse(name)
	}
	return c
}

// guessUse judges a table whose header does not say that it holds edges.
func (t table) guessUse(name string) (certainty, reading.Use) {
	pairs, shape := t.columnCount() == 2, shapeOnly
	if t.hasUniqueKeys() {
		shape = notAGraph
	}
	switch {
	case t.isRagged():
		return notAGraph, reading.CommunitiesUse
	case t.isNodeTable():
		return notAGraph, reading.NodesUse
	case communityNames.within(name) && (t.header.line == 0 || pairs):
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
	case t.header.line > 0:
		return unnamed, reading.NodesUse
	}
	return unnamed, reading.Unused
}

func (t table) hasEndHeadings() bool {
	_, headed := t.headedEnds()
	_, joined := t.joinedEnds()
	return headed || joined
}

// hasUniqueKeys reports whether the first column names each row's own thing, and
// the second names none of them.
func (t table) hasUniqueKeys() bool {
	keys := columnOf(t.data, 0)
	return len(keys) == len(t.data) && distinct(keys) == len(keys) && overlap(t.data, 0, 1) == 0
}

// isNodeTable recognises a header such as "Id,Label" and little else.
func (t table) isNodeTable() bool {
	if t.hasEndHeadings() || !keyWords.has(plainHeading(t.heading(0))) {
		return false
	}
	return labelWords.has(plainHeading(t.heading(1))) && distinct(columnOf(t.data, 0)) == len(t.data) &&
		(t.columnCount() == 2 || overlap(t.data, 1, 2) == 0)
}

// mayBeNodeTable recognises rows that give each of many nodes one of few values.
func (t table) mayBeNodeTable() bool {
	keys := columnOf(t.data, 0)
	return !t.hasEndHeadings() && len(keys) >= 20 && distinct(keys) == len(keys) &&
		(keyWords.has(plainHeading(t.heading(0))) && t.hasUniqueKeys() ||
			t.columnCount() == 2 && 4*distinct(columnOf(t.data, 1)) <= len(keys) && distinct(columnOf(t.data, 1)) > 1)
}

func distinct(cells []string) int { return len(slices.Compact(slices.Sorted(slices.Values(cells)))) }
