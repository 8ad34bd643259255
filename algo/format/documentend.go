package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
)

// finish hands the graph to the loader.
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
		weights[index] = weight{column.numbers[i], true}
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
			name = cmp.Or(node.label, node.id)
		} else {
			node.fields = withField(node.fields, "label", node.label)
		}
		var err error
		if handles[i], err = d.node([]byte(name), int(node.line)); err != nil {
			return nil, err
		}
		if len(node.fields) > 0 {
			d.described = append(d.described, describedNode{name, node.fields})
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
		name := cmp.Or(node.label, node.id)
		switch {
		case node.merged:
		case len(name) > d.limits.nameBytes:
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
	t := table{header: row{line: 1, cells: []string{"source", "target"}}}
	for _, f := range d.linkFields {
		t.header.cells = append(t.header.cells, f.name)
	}
	for i, link := range d.links[:min(len(d.links), previewRows)] {
		r := row{line: int(link.line)}
		for _, end := range []documentNode{d.nodes[link.source], d.nodes[link.target]} {
			r.cells = append(r.cells, cmp.Or(end.label, end.id))
		}
		for _, f := range d.linkFields {
			r.cells = append(r.cells, fieldValue(d.firstLinks[i], f.name))
		}
		t.data = append(t.data, r)
	}
	numeric := func(column int) bool {
		return column >= 2 && (len(d.linkFields[column-2].numbers) > 2*len(d.linkFields[column-2].notNumbers) ||
			strings.EqualFold(t.heading(column), "weight"))
	}
	c := edgeColumns{ends: ends{0, 1}, weight: noColumn, count: len(t.header.cells)}
	var err error
	switch d.options.Weight {
	case reading.NoColumn:
	case "":
		c.weight = d.guessHeadedWeight(t, numeric, false)
	default:
		if c.weight, err = t.column(d.options.Weight); err == nil && c.weight < 2 {
			err = fmt.Errorf("column %d holds the ends of the edges", c.weight+1)
		}
		if err != nil {
			c.weight = noColumn
		}
	}
	d.report.Columns, d.report.Preview = t.reportColumns(c, true), preview(t.data)
	if c.weight == noColumn {
		return linkField{}, err
	}
	d.weightHeading = t.heading(c.weight)
	return d.linkFields[c.weight-2], nil
}
