package format

import (
	"github.com/coterie-graph/coterie/algo/format/reading"
)

// entry says how a format is recognised and read. It has one of the four ways to be recognised,
// which are tried in this order, each down the whole table.
type entry struct {
	name reading.Format
	read func(*input, *loader) error

	// root is the root element of a kind of XML.
	root string
	// signature recognises a file that says at its start what it is.
	signature func(head string) bool
	// content recognises a file from a sample of its lines.
	content func(*input) bool
	// shape recognises a kind of table from its first rows.
	shape func(table) bool
}

var formats = []entry{
	{name: reading.GraphML, read: readGraphML, root: "graphml"},
	{name: reading.GEXF, read: readGEXF, root: "gexf"},
	{name: reading.JSON, read: readJSON, signature: IsJSON},
	{name: reading.MatrixMarket, read: readMatrixMarket, signature: IsMatrixMarket},
	{name: reading.GML, read: readGML, signature: IsGML},
	{name: reading.Pajek, read: readPajek, signature: IsPajek},
	{name: reading.DIMACS, read: readDIMACS, signature: IsDIMACS},
	{name: reading.KONECT, read: readKONECT, signature: IsKONECT},
	{name: reading.METIS, read: readMETIS, content: looksLikeMETIS},
	{name: reading.Matrix, read: readMatrix, shape: table.isMatrix},
	{name: reading.SIF, read: readSIF, shape: table.looksLikeSIF},
	{name: reading.AdjacencyList, read: readAdjacencyList, shape: table.isAdjacencyList},
	{name: reading.Table, read: readEdgeTable, shape: func(t table) bool { return !t.isRagged() }},
}

// declaredFormat returns the format that a text declares at its start, or "".
func declaredFormat(in *input) (reading.Format, error) {
	if in.separator != "" {
		return "", nil // a sheet
	}
	if err := in.refuseForeign(); err != nil {
		return "", err
	}
	root, isXML := in.rootOfXML()
	for _, e := range formats {
		if isXML && e.root != "" && e.root == root || !isXML && e.signature != nil && e.signature(in.head) {
			return e.name, nil
		}
	}
	if isXML {
		return "", refuseXML(root)
	}
	return "", nil
}

func detectFormat(in *input, options reading.Options, l *log) (reading.Format, error) {
	if options.Format != "" {
		return options.Format, nil
	}
	if format, err := declaredFormat(in); format != "" || err != nil {
		return format, err
	}
	if options.Source != "" || options.Target != "" || options.Weight != "" {
		return reading.Table, nil
	}
	for _, e := range formats {
		if e.content != nil && e.content(in) {
			return e.name, nil
		}
	}
	t, err := study(in, options)
	if err != nil {
		return "", err
	}
	for _, e := range formats {
		if e.shape != nil && e.shape(t) {
			return e.name, nil
		}
	}
	return "", t.refuseRagged(l)
}
