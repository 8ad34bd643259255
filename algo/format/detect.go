package format

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
)

var (
	xmlStart = regexp.MustCompile(`^\s*<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:graphml|gexf|svg|graph)[\s>])`)
	xmlRoot  = regexp.MustCompile(`(?s)^(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\])?\s*>)*<(?:[\w.-]+:)?([\w.-]+)`)

	signatures = []struct {
		start  *regexp.Regexp
		format reading.Format
	}{
		{regexp.MustCompile(`^(?:\s|//[^\n]*|/\*(?s:.*?)\*/)*(?:\{\s*["}]|\[\s*(?:\]\s*$|\{\s*["}]|\[\s*["\d-]))`), reading.JSON},
		{regexp.MustCompile(`(?i)^\s*%%?\s*MatrixMarket`), reading.MatrixMarket},
		{regexp.MustCompile(`(?i)^(?:\s|#[^\n]*|[a-z_]\w*\s+(?:"[^"]*"|[\d.]+\s))*?graph\s*\[`), reading.GML},
		{regexp.MustCompile(`(?im)^[ \t]*\*vertices(?:[ \t]+\d|[ \t]*$)`), reading.Pajek},
		{regexp.MustCompile(`^(?:\s*c[^\n]*\n)*\s*p[ \t]+[a-zA-Z]\w*[ \t]+\d+[ \t]+\d+\s`), reading.DIMACS},
		{regexp.MustCompile(`^\s*%\s*(?:sym|asym|bip)\s+\w`), reading.KONECT},
	}
)

// formatBySignature returns the format that a text declares at its start, or "".
func formatBySignature(in *input) (reading.Format, error) {
	if in.separator != "" {
		return "", nil // a sheet
	}
	if err := refuseText(in.head); err != nil {
		return "", err
	}
	if extension := in.extension(); extension == ".tgf" || extension == ".lgl" {
		return "", refusal("a graph in the format "+strings.ToUpper(extension[1:]), exportGraph)
	}
	if xmlStart.MatchString(in.head) {
		root := cellAt(xmlRoot.FindStringSubmatch(in.head), 1)
		switch root {
		case "graphml":
			return reading.GraphML, nil
		case "gexf":
			return reading.GEXF, nil
		case "svg":
			return "", refusal("an SVG image", saveAsEdgeList)
		}
		return "", refusal("XML with the root "+prose.Quote(root), exportGraph)
	}
	for _, s := range signatures {
		// Pajek's may stand on any line, and a search of them all takes 20 ms in WebAssembly.
		if (s.format != reading.Pajek || strings.Contains(in.head, "*")) && s.start.MatchString(in.head) {
			return s.format, nil
		}
	}
	return "", nil
}

func (l *loader) detectFormat(in *input) (reading.Format, error) {
	if format, err := formatBySignature(in); format != "" || err != nil {
		return format, err
	}
	if l.options.Source != "" || l.options.Target != "" || l.options.Weight != "" {
		return reading.Table, nil
	}
	if isMETIS, err := l.looksLikeMETIS(in); isMETIS || err != nil {
		return reading.METIS, err
	}
	s, err := l.sampleTable(in, l.options)
	if err != nil {
		return "", err
	}
	t := l.findHeader(s, l.options)
	switch _, isMatrix := l.findMatrix(s); {
	case isMatrix:
		return reading.Matrix, nil
	case t.looksLikeSIF(in.extension()):
		return reading.SIF, nil
	case slices.Contains([]string{".adjlist", ".adj"}, in.extension()):
		return reading.AdjacencyList, nil
	case t.isRagged():
		l.report.Separator, l.report.Preview = t.separator, preview(t.data)
		l.ask(reading.AboutFormat, []reading.Choice{
			choice("Each line is a node and its neighbours", reading.FormatSetting, reading.AdjacencyList),
			choice("Each line starts with an edge", reading.FormatSetting, reading.Table),
		}, "The lines differ in length, as in an adjacency list or a list of communities. Communities can be added beside a graph.")
		return "", errors.New("its lines differ in length, so it is no edge table")
	}
	return reading.Table, nil
}

// isRagged recognises lines of many different lengths.
func (t table) isRagged() bool {
	lengths, long := map[int]bool{}, 0
	for _, r := range t.data {
		if lengths[filled(r.cells)] = true; filled(r.cells) > 3 {
			long++
		}
	}
	_, sameWidth := commonest(t.data, width)
	return t.header.line == 0 && len(lengths) >= 3 && 5*long >= len(t.data) && 10*sameWidth < 7*len(t.data)
}

// The preview is for people, and travels to the page.
const (
	previewRows    = 6
	previewColumns = 24
	previewCell    = 60
)

func preview(rows []row) []reading.Row {
	var shown []reading.Row
	for _, r := range rows[:min(len(rows), previewRows)] {
		cells := slices.Clone(r.cells[:min(len(r.cells), previewColumns)])
		for i, cell := range cells {
			cells[i] = prose.Clip(cell, previewCell)
		}
		shown = append(shown, reading.Row{Line: r.line, Cells: cells})
	}
	return shown
}

// previewLine adds a line to the preview of a format that has no columns to choose.
func (l *loader) previewLine(line int, split *splitter) {
	if len(l.report.Preview) < previewRows {
		l.report.Preview = append(l.report.Preview, preview([]row{{line: line, cells: split.strings()}})...)
	}
}
