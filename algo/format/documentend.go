package format

import (
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
)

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
		if handles[i], err = d.node([]byte(name), int(node.line)); err != nil {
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
	var headings []string
	for _, f := range d.linkFields {
		headings = append(headings, f.name)
	}
	var first Rows
	for i, link := range d.links[:min(len(d.links), previewRows)] {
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
