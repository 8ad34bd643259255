package beside

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/internal/collect"
	"github.com/coterie-graph/coterie/algo/format/internal/notice"
	"github.com/coterie-graph/coterie/algo/format/internal/parse"
	"github.com/coterie-graph/coterie/algo/format/internal/table"
	"github.com/coterie-graph/coterie/algo/format/internal/text"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
)

const (
	// drawingWords head columns that say how a tool drew or numbered a node.
	drawingWords parse.Words = "x y z r g b size color colour fill shape selected suid sharedname " +
		"timeset index vx vy fx fy"
	communityWords parse.Words = "community communities cluster class club module modularityclass " +
		"group groundtruth gt partition"
	// mostCategories is up to how many different whole numbers a column is categories.
	mostCategories = 200
)

// NodeData gathers what all files say about the nodes of the finished graph.
type NodeData struct {
	*notice.Log
	*text.Budget
	graph *graph.Graph
	// find looks a node up by any of its spellings.
	find    func(name string) (int32, bool)
	compose func(label string) string

	headings    []string
	cells       map[string][]graph.Attribute // by heading
	droppedSome bool
	// ofSheet has the headings of columns whose numbers, unlike any text among them, have a decimal point.
	ofSheet     map[string]bool
	attributes  []graph.Attribute
	communities [][]int32
}

// NewNodeData starts with what the graph's own file said, which it takes over from the builder.
func NewNodeData(g *graph.Graph, b *collect.Builder) *NodeData {
	d := &NodeData{
		Log: b.Log, Budget: b.Budget, graph: g, find: finder(g, b),
		compose: b.Composed, cells: map[string][]graph.Attribute{}, ofSheet: map[string]bool{},
	}
	for _, node := range b.Described {
		v, found := d.find(node.Name)
		if !found { // a projection has left it out
			continue
		}
		for _, f := range node.Fields {
			d.setValue(v, f.Name, f.Value)
		}
	}
	b.Described = nil
	return d
}

// finder looks first at the node after the last that it found, since a table often has them in order.
func finder(g *graph.Graph, b *collect.Builder) func(name string) (int32, bool) {
	next := int32(0)
	return func(name string) (v int32, found bool) {
		v, found = next, int(next) < g.NodeCount() && g.Name(next) == name
		if !found {
			v, found = b.Find(g, name)
		}
		if found {
			next = v + 1
		}
		return v, found
	}
}

func (d *NodeData) setValue(v int32, heading, value string) {
	cells, known := d.cells[heading]
	switch {
	case !known && len(d.headings) == collect.MostFields:
		d.droppedSome = true
		return
	case !known:
		d.headings = append(d.headings, heading)
	}
	d.cells[heading] = append(cells, graph.Attribute{Node: v, Value: value})
}

// column orders a column by node. Of two values for one node, the later counts.
func (d *NodeData) column(heading string) graph.Column {
	cells := d.cells[heading]
	slices.SortStableFunc(cells, func(a, b graph.Attribute) int { return cmp.Compare(a.Node, b.Node) })
	column := graph.Column{Name: heading}
	// NA is a missing number, but among text it may be Namibia or North America.
	numeric := !slices.ContainsFunc(cells, func(c graph.Attribute) bool {
		return !parse.IsValue(c.Value) && c.Value != "NaN"
	})
	for i, cell := range cells {
		if (i+1 == len(cells) || cells[i+1].Node != cell.Node) && (!numeric || parse.IsNumber(cell.Value)) {
			column.Nodes, column.Values = append(column.Nodes, cell.Node), append(column.Values, cell.Value)
		}
	}
	if numeric {
		column.Numbers = d.numbersOf(column)
	}
	return column
}

// numbersOf returns nil if a value is no number.
func (d *NodeData) numbersOf(column graph.Column) (numbers []float64) {
	sample := parse.First(column.Values, text.SampleRows)
	isTyped := func(string) bool { return false }
	hasComma := func(value string) bool { return strings.Contains(value, ",") }
	if d.ofSheet[column.Name] && slices.ContainsFunc(sample, hasComma) && d.Allows(reading.Rules2) {
		isTyped = func(value string) bool { return !hasComma(value) }
	}
	decimal, _ := parse.DetectDecimal(parse.Without(sample, isTyped), reading.Blanks)
	for _, value := range column.Values {
		number, ok := parse.Number(value, decimal)
		if isTyped(value) {
			number, ok = parse.Number(value, reading.DecimalPoint)
		}
		if !ok {
			return nil
		}
		numbers = append(numbers, number)
	}
	return numbers
}

// Finish returns the graph with its labels, columns and attributes, and the ground truth.
// communityColumn is the user's choice, if any.
func (d *NodeData) Finish(communityColumn string) (*graph.Graph, [][]int32, error) {
	var columns []graph.Column
	for _, heading := range d.headings {
		if column := d.column(heading); len(column.Nodes) > 0 {
			columns = append(columns, column)
		}
		if err := d.Linking.Add(len(d.cells[heading])); err != nil {
			return nil, nil, err
		}
	}
	if d.droppedSome {
		d.Note(reading.AboutSkipped, "Only the first %d node columns were read.", collect.MostFields)
	}
	g, columns := d.takeLabels(columns)
	for _, column := range columns {
		d.Report.NodeColumns = append(d.Report.NodeColumns, prose.Clip(column.Name, 80))
		if err := d.addCategories(column); err != nil {
			return nil, nil, err
		}
	}
	if err := d.takeCommunities(columns, communityColumn); err != nil {
		return nil, nil, err
	}
	if len(d.attributes) > 0 {
		g = g.WithAttributes(d.attributes)
		d.Report.Attributes = g.AttributeCount()
	}
	d.Report.Communities = len(d.communities)
	return g.WithColumns(columns), d.communities, nil
}

// takeLabels shows the nodes by a column called label or name, unless its values
// repeat so much that they are classes.
func (d *NodeData) takeLabels(columns []graph.Column) (*graph.Graph, []graph.Column) {
	for word := range strings.FieldsSeq(string(parse.LabelWords)) {
		at := slices.IndexFunc(columns, func(c graph.Column) bool {
			return parse.PlainHeading(c.Name) == word && 2*table.Distinct(c.Values) > len(c.Values)
		})
		if at < 0 {
			continue
		}
		labels := make([]string, d.graph.NodeCount())
		for i, v := range columns[at].Nodes {
			if label := columns[at].Values[i]; label != d.graph.Name(v) {
				labels[v] = prose.Clip(d.compose(label), d.MaxNameBytes)
				d.Report.Labels++
			}
		}
		columns = slices.Delete(columns, at, at+1)
		if d.Report.Labels > 0 {
			return d.graph.WithLabels(labels), columns
		}
	}
	return d.graph, columns
}

// categories pairs each node with each of its values in a column.
func (d *NodeData) categories(column graph.Column) ([]graph.Attribute, error) {
	pairs, keywordsOf := make([]graph.Attribute, 0, len(column.Nodes)), KeywordsUnder(column.Name)
	for i, v := range column.Nodes {
		for _, keyword := range keywordsOf(column.Values[i]) {
			pairs = append(pairs, graph.Attribute{Node: v, Value: keyword})
			if err := cmp.Or(d.KeepValue(len(column.Name)+len(keyword)), d.Linking.Add(16)); err != nil {
				return nil, err
			}
		}
	}
	return pairs, nil
}

// addCategories makes attributes such as "state=CA" of a column of categories or
// keywords. Measurements, and text that is different for every node, are neither.
func (d *NodeData) addCategories(column graph.Column) error {
	isFraction := func(x float64) bool { return x != math.Floor(x) }
	if drawingWords.Heads(column.Name) ||
		column.Numbers != nil &&
			(slices.ContainsFunc(column.Numbers, isFraction) || table.Distinct(column.Values) > mostCategories) {
		return nil
	}
	pairs, err := d.categories(column)
	names := map[string]string{}
	for i, pair := range pairs {
		if names[pair.Value] == "" {
			names[pair.Value] = column.Name + "=" + pair.Value
		}
		pairs[i].Value = names[pair.Value]
	}
	if len(pairs) <= 20 || 10*len(names) <= 9*len(pairs) {
		d.attributes = append(d.attributes, pairs...)
	}
	return err
}

// takeCommunities reads the ground truth from the chosen column or, if no file gave
// it, from one with a telling name.
func (d *NodeData) takeCommunities(columns []graph.Column, chosen string) error {
	if len(columns) > 0 {
		d.Report.CommunityColumn = reading.NoColumn
	}
	at := slices.IndexFunc(columns, func(c graph.Column) bool {
		return strings.EqualFold(c.Name, chosen) || chosen == "" && len(d.communities) == 0 && communityWords.Heads(c.Name)
	})
	if at < 0 && chosen != "" && chosen != reading.NoColumn {
		return fmt.Errorf("there is no node column %s", prose.Quote(chosen))
	}
	if at < 0 {
		return nil
	}
	memberships, err := d.categories(columns[at])
	d.Report.CommunityColumn, d.communities = prose.Clip(columns[at].Name, 80), nil
	d.addCommunitiesByName(memberships)
	return err
}

func (d *NodeData) addCommunitiesByName(memberships []graph.Attribute) {
	members := map[string][]int32{}
	for _, m := range memberships {
		members[m.Value] = append(members[m.Value], m.Node)
	}
	for _, name := range slices.SortedFunc(maps.Keys(members), graph.CompareNames) {
		d.addCommunity(members[name])
	}
}

// addCommunity reports whether the members were enough for one.
func (d *NodeData) addCommunity(members []int32) bool {
	slices.Sort(members)
	members = slices.Compact(members)
	if len(members) < 2 {
		return false
	}
	d.communities = append(d.communities, members)
	return true
}
