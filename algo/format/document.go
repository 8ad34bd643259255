package format

import (
	"cmp"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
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
	firstLinks [previewRows][]field
}

type documentNode struct {
	id, label string
	fields    []field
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

func (d *document) addNode(id string, fields []field, line int) error {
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

func (d *document) describeNode(at int32, fields []field) error {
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

func (d *document) addLink(source, target string, fields []field, line int) error {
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

func (d *document) describeLastLink(fields []field) error {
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
		if d.linkValues++; d.linkValues > 2*d.maxEdges {
			return tooMany(2*d.maxEdges, "values of edges")
		}
	}
	return nil
}

// withField sets a field. An empty value sets nothing.
func withField(fields []field, name, value string) []field {
	switch at := slices.IndexFunc(fields, func(f field) bool { return f.name == name }); {
	case value == "":
	case at >= 0:
		fields[at].value = value
	case len(fields) <= mostFields: // one too many, so that the excess gets its notice
		fields = append(fields, field{name: name, value: value})
	}
	return fields
}

// fieldValue returns the value of the first of the names, in any case, that is there.
func fieldValue(fields []field, names ...string) string {
	for _, name := range names {
		if at := slices.IndexFunc(fields, func(f field) bool { return strings.EqualFold(f.name, name) }); at >= 0 {
			return fields[at].value
		}
	}
	return ""
}

func withoutFields(fields []field, names ...string) []field {
	return slices.DeleteFunc(fields, func(f field) bool {
		return slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(f.name, name) })
	})
}
