package format

import (
	"cmp"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
)

// document collects a graph whose nodes have ids and labels, and whose edges have
// named fields. Only at its end is it known whether the labels can be the names, and
// which field is the weight.
type document struct {
	*loader
	position map[string]int32
	nodes    []documentNode
	links    []link
	// declared lists the nodes that the file describes, in its order.
	declared []int32
	repeated lineList

	linkFields []linkField
	linkValues int
	firstLinks [previewRows][]fieldAlias
}

type fieldAlias = field

type documentNode struct {
	id, label string
	fields    []fieldAlias
	line      int32
	declared  bool
	// merged says that this was only a reference to another node.
	merged bool
}

// name is what the node is called if labels can be names.
func (n documentNode) name() string { return cmp.Or(n.label, n.id) }

type link struct{ source, target, line int32 }

// linkField holds one field's numbers, for the links that have one.
type linkField struct {
	name    string
	links   []int32
	numbers []float64
	// notNumbers lists the links whose value is text.
	notNumbers []int32
}

func newDocument(l *loader) *document { return &document{loader: l, position: map[string]int32{}} }

func (d *document) nodeWithID(id string, line int) (int32, error) {
	at, known := d.position[id]
	if known {
		return at, nil
	}
	// A node costs several times more here than in an edge table.
	if most := d.maxNodes / 4; len(d.nodes) >= most {
		return 0, tooMany(most, "nodes in this format")
	}
	at, id = int32(len(d.nodes)), strings.Clone(id)
	d.position[id], d.nodes = at, append(d.nodes, documentNode{id: id, line: int32(line)})
	return at, d.keepText(len(id))
}

func (d *document) addNode(id string, fields []fieldAlias, line int) error {
	if id == "" {
		d.skip(line, "it is a node without an id")
		return nil
	}
	at, err := d.nodeWithID(id, line)
	if err != nil {
		return err
	}
	if node := &d.nodes[at]; node.declared {
		d.repeated.add(line)
	} else {
		node.declared, node.line, d.declared = true, int32(line), append(d.declared, at)
	}
	return d.describeNode(at, fields)
}

func (d *document) describeNode(at int32, fields []fieldAlias) error {
	node := &d.nodes[at]
	for _, name := range []string{"label", "name"} {
		if label := fieldValue(fields, name); node.label == "" && label != "" {
			node.label, fields = label, withoutFields(fields, name)
		}
	}
	for _, f := range fields {
		if err := d.keepValue(len(f.name) + len(f.value)); err != nil {
			return err
		}
		node.fields = withField(node.fields, f.name, f.value)
	}
	return d.keepText(len(node.label))
}

func (d *document) addLink(source, target string, fields []fieldAlias, line int) error {
	if source == "" || target == "" {
		d.skip(line, "it does not name two nodes")
		return nil
	}
	if most := d.maxEdges / 2; len(d.links) >= most {
		return tooMany(most, "edges in this format")
	}
	u, err := d.nodeWithID(source, line)
	if err != nil {
		return err
	}
	v, err := d.nodeWithID(target, line)
	if err != nil {
		return err
	}
	d.links = append(d.links, link{u, v, int32(line)})
	return d.describeLastLink(fields)
}

func (d *document) describeLastLink(fields []fieldAlias) error {
	index := int32(len(d.links) - 1)
	if int(index) < previewRows {
		d.firstLinks[index] = fields
	}
	for _, f := range fields {
		at := slices.IndexFunc(d.linkFields, func(known linkField) bool { return known.name == f.name })
		if at < 0 {
			if len(d.linkFields) >= previewColumns-2 && !strings.EqualFold(f.name, "weight") && f.name != d.options.Weight {
				continue
			}
			at, d.linkFields = len(d.linkFields), append(d.linkFields, linkField{name: strings.Clone(f.name)})
		}
		column := &d.linkFields[at]
		if number, ok := parseNumber(f.value, cmp.Or(d.options.Decimal, reading.DecimalPoint)); ok {
			column.links, column.numbers = append(column.links, index), append(column.numbers, number)
		} else if !isMissing(f.value) {
			column.notNumbers = append(column.notNumbers, index)
		}
		d.linkValues++
		if d.linkValues > 2*d.maxEdges {
			return tooMany(2*d.maxEdges, "values of edges")
		}
	}
	return nil
}

// withField sets a field. An empty value sets nothing.
func withField(fields []fieldAlias, name, value string) []fieldAlias {
	switch at := slices.IndexFunc(fields, func(f fieldAlias) bool { return f.name == name }); {
	case value == "":
	case at >= 0:
		fields[at].value = value
	case len(fields) <= mostFields: // one too many, so that the excess gets its notice
		fields = append(fields, fieldAlias{name: name, value: value})
	}
	return fields
}

// fieldValue returns the value of the first of the names, in any case, that is there.
func fieldValue(fields []fieldAlias, names ...string) string {
	for _, name := range names {
		if at := slices.IndexFunc(fields, func(f fieldAlias) bool { return strings.EqualFold(f.name, name) }); at >= 0 {
			return fields[at].value
		}
	}
	return ""
}

func withoutFields(fields []fieldAlias, names ...string) []fieldAlias {
	return slices.DeleteFunc(fields, func(f fieldAlias) bool {
		return slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(f.name, name) })
	})
}

// finish hands the graph to the builder.
func (d *document) finish() error {
	d.report.Sides = "" // ids are unique across the file
	handles, err := d.nameNodes()
	if err != nil {
		return err
	}
	column, err := d.chooseWeight()
	if err != nil {
		return err
	}
	weights, unreadable := make([]weight, len(d.links)), make([]bool, len(d.links))
	for i, index := range column.links {
		weights[index] = weight{value: column.numbers[i], given: true}
	}
	for _, index := range column.notNumbers {
		unreadable[index] = true
	}
	for i, link := range d.links {
		if unreadable[i] {
			d.skip(int(link.line), "its weight is not a number")
		} else if err := d.addEdge(handles[link.source], handles[link.target], weights[i], int(link.line)); err != nil {
			return err
		}
		if err := d.linking.Add(2); err != nil {
			return err
		}
	}
	return nil
}

// nameNodes names the nodes by their labels if those are unique, else by their ids.
func (d *document) nameNodes() ([]int32, error) {
	byLabel, repeatedLabel := d.labelsAreNames()
	var undeclared lineList
	handles := make([]int32, len(d.nodes))
	for i, node := range d.nodes {
		if node.merged {
			continue
		}
		name := node.id
		if byLabel {
			name = node.name()
		} else {
			node.fields = withField(node.fields, "label", node.label)
		}
		var err error
		handles[i], err = d.node([]byte(name), int(node.line))
		if err != nil {
			return nil, err
		}
		if len(node.fields) > 0 {
			d.described = append(d.described, describedNode{name: name, fields: node.fields})
		}
		if !node.declared {
			undeclared.add(int(node.line))
		}
	}
	if repeatedLabel != "" {
		d.notice(reading.AboutNames, "Nodes are named by their ids, because labels such as %s are not unique.", prose.Quote(repeatedLabel))
	}
	if undeclared.count > 0 && len(d.declared) > 0 {
		d.notice(reading.AboutNames, "Added %s that edges refer to but the file does not list (%s).", prose.Plural(undeclared.count, "node"), undeclared)
	}
	if d.repeated.count > 0 {
		d.notice(reading.AboutMerged, "Merged %s into an earlier one with the same id (%s).", prose.Plural(d.repeated.count, "node"), d.repeated)
	}
	return handles, nil
}

func (d *document) labelsAreNames() (unique bool, repeated string) {
	if !slices.ContainsFunc(d.nodes, func(n documentNode) bool { return n.label != "" }) {
		return false, ""
	}
	seen := make(map[string]bool, len(d.nodes))
	for _, node := range d.nodes {
		name := node.name()
		switch {
		case node.merged:
		case len(name) > d.maxNameBytes:
			return false, ""
		case seen[name]:
			return false, name
		default:
			seen[name] = true
		}
	}
	return true, ""
}

// chooseWeight also reports the links' fields as the columns of a table.
func (d *document) chooseWeight() (linkField, error) {
	headings := mapAll(d.linkFields, func(f linkField) string { return f.name })
	var first Rows
	for i, link := range firstOf(d.links, previewRows) {
		cells := []string{d.nodes[link.source].name(), d.nodes[link.target].name()}
		for _, heading := range headings {
			cells = append(cells, fieldValue(d.firstLinks[i], heading))
		}
		first = append(first, row{line: int(link.line), cells: cells})
	}
	numeric := func(at int) bool {
		f := d.linkFields[at]
		return len(f.numbers) > 2*len(f.notNumbers) || strings.EqualFold(f.name, "weight")
	}
	weight, err := chooseWeightField(d.loader, headings, first, numeric)
	if weight < 0 {
		return linkField{}, err
	}
	return d.linkFields[weight], nil
}
