package format

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

// survive reads files and holds what must be true of any input: no panic, memory in
// proportion, and either an error or a sound graph.
func survive(t *testing.T, options reading.Options, files ...File) reading.Report {
	var data Dataset
	var err error
	var size uint64
	for _, file := range files {
		size += uint64(file.Size)
	}
	allocated := allocatedBy(func() { data, err = Reader{}.read(t.Context(), options, smallLimits(), files) })
	if allocated > 400<<20+5000*size {
		t.Fatalf("%d bytes allocated %d", size, allocated)
	}
	if _, err := json.Marshal(data.Report); err != nil {
		t.Fatal(err)
	}
	if err != nil {
		return data.Report
	}
	g := data.Graph
	if g.EdgeCount() == 0 {
		t.Fatal("a graph without edges was accepted")
	}
	for _, v := range testgraph.AllNodes(g) {
		if found, ok := g.Node(g.Name(v)); !ok || found != v || g.Name(v) == "" || !utf8.ValidString(g.Name(v)+g.Label(v)) {
			t.Fatalf("node %d has the name %q and the label %q", v, g.Name(v), g.Label(v))
		}
		for i, u := range g.Neighbours(v) {
			back, found := g.Arc(u, v)
			if weight := g.Weight(g.FirstArc(v) + int32(i)); u == v || !found || g.Weight(back) != weight || !(weight >= 0) {
				t.Fatalf("the edge %d–%d is unsound", v, u)
			}
		}
	}
	return data.Report
}

func fileOf(name, content string, use reading.Use) File {
	return File{Name: name, Size: int64(len(content)), Content: strings.NewReader(content), Use: use}
}

func addSeeds(f *testing.F, groups ...[]example) {
	for _, e := range slices.Concat(groups...) {
		f.Add(e.text)
	}
}

func fuzzFormat(f *testing.F, format reading.Format, groups ...[]example) {
	addSeeds(f, groups...)
	f.Fuzz(func(t *testing.T, content string) {
		survive(t, reading.Options{Format: format}, fileOf("", content, ""))
	})
}

func FuzzTable(f *testing.F) {
	fuzzFormat(f, reading.Table, separatorExamples, nameExamples, headerExamples, weightExamples, endExamples)
}
func FuzzMatrix(f *testing.F)        { fuzzFormat(f, reading.Matrix, matrixExamples) }
func FuzzAdjacencyList(f *testing.F) { fuzzFormat(f, reading.AdjacencyList, neighbourListExamples) }
func FuzzSIF(f *testing.F)           { fuzzFormat(f, reading.SIF, neighbourListExamples) }
func FuzzKONECT(f *testing.F)        { fuzzFormat(f, reading.KONECT, konectExamples) }
func FuzzMatrixMarket(f *testing.F)  { fuzzFormat(f, reading.MatrixMarket, matrixMarketExamples) }
func FuzzDIMACS(f *testing.F)        { fuzzFormat(f, reading.DIMACS, dimacsExamples) }
func FuzzMETIS(f *testing.F)         { fuzzFormat(f, reading.METIS, metisExamples) }
func FuzzPajek(f *testing.F)         { fuzzFormat(f, reading.Pajek, pajekExamples) }
func FuzzGML(f *testing.F)           { fuzzFormat(f, reading.GML, gmlExamples) }
func FuzzGraphML(f *testing.F)       { fuzzFormat(f, reading.GraphML, graphMLExamples) }
func FuzzGEXF(f *testing.F)          { fuzzFormat(f, reading.GEXF, gexfExamples) }
func FuzzJSON(f *testing.F)          { fuzzFormat(f, reading.JSON, jsonExamples) }

// FuzzDetection covers the archives and the choice among all formats.
func FuzzDetection(f *testing.F) {
	fuzzFormat(f, "", archiveExamples(f), headerExamples, endExamples, matrixExamples, metisExamples, neighbourListExamples, gmlExamples, jsonExamples)
}

// FuzzSheet packs its input, because a mutated archive fails its checksum first.
func FuzzSheet(f *testing.F) {
	f.Add(treeSheet)
	f.Fuzz(func(t *testing.T, rows string) {
		survive(t, reading.Options{}, fileOf("", workbookOf(t, namedText{"1", rows}), ""))
	})
}

func FuzzFilesBesideTheGraph(f *testing.F) {
	uses := []reading.Use{"", reading.NodesUse, reading.AttributesUse, reading.CommunitiesUse}
	for i, e := range companionExamples {
		for _, file := range e.beside {
			f.Add(file.content, uint8(0))
			f.Add(file.content, uint8(i))
		}
	}
	f.Fuzz(func(t *testing.T, content string, use uint8) {
		survive(t, reading.Options{}, fileOf("edges", numbers+"ash elm\n", ""), fileOf("x", content, uses[int(use)%len(uses)]))
	})
}
