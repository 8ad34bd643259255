package format

import (
	"fmt"
	"strings"
	"testing"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

const (
	treeTable = "source,target,weight\nash,elm,.5\nelm,oak,1.25\noak,ash,2\n"
	numbers   = "1 2\n2 3\n3 1\n1 4\n"
	paw       = "1-2 1-3 1-4 2-3"
)

var companionExamples = []example{
	{
		name: "b.csv", text: treeTable,
		beside: []namedText{{"a.csv", "Trees of the park;;;;\nLabel;Id;height;bark;keywords\nFraxinus;ash;20,5;grey;oars, bats\nUlmus;elm;NA;NA;\nTaxus;yew;3;red;\n"}},
		want:   trees, data: "ash(Fraxinus)[bark=grey keywords=bats keywords=oars] elm(Ulmus)[bark=NA] height@[0]=[20.5]",
		says: "“a.csv”: No node has the name “yew” (1 unknown name, on line 5)",
	},
	{name: "edges", text: numbers, beside: []namedText{{"x", ",id,club\n1,4,a\n2,3,a\n3,1,b\n"}}, want: paw, data: "1[club=b] 3[club=a] 4[club=a] {3 4}"},
	{name: "edges", text: numbers, beside: []namedText{{"x", "id,age,age\n1,4,5\n2,3,6\n"}}, want: paw, data: "1[age 3=5 age=4] 2[age 3=6 age=3] age@[0 1]=[4 3] age 3@[0 1]=[5 6]", says: "repeats a heading"},
	{name: "a", text: numbers, beside: []namedText{{"b", "1\tAnn Lee\n2\tBo\n"}}, want: paw, data: "1(Ann Lee) 2(Bo)"},
	{name: "edges", text: numbers, beside: []namedText{{"x", "node,topic\n1,go\n1,c\n2,go\n3\n"}}, want: paw, data: "1[c go] 2[go]", says: "“x”: Skipped line 5"},
	{name: "edges", text: numbers, beside: []namedText{{"a.cmty.txt", "1 2 3\n4 1\n3\nCircle #2\n"}}, want: paw, data: "{1 2 3} {1 4}", says: "line 3: it names only one node"},
	{name: "edges", text: numbers, beside: []namedText{{"clusters", "node cluster\n1 7\n2 7\n3 8\n4 8\n"}}, want: paw, data: "{1 2} {3 4}"},
	{
		name: "edges", text: numbers, beside: []namedText{{"nodes", "id,team\n1,x\n2,x\n"}}, options: reading.Options{CommunityColumn: "Team"},
		want: paw, data: "1[team=x] 2[team=x] {1 2}",
	},
	{name: "edges", text: numbers, options: reading.Options{CommunityColumn: "team"}, says: "no node column “team”"},
	{name: "edges", text: numbers, beside: []namedText{{"photo", "\x89PNG\r\n"}, {"nodes", "id,x\n8,1\n"}}, want: paw, says: "“photo” was not used: this is a PNG"},
	{name: "classmates", text: numbers, beside: []namedText{{"info", "id,age\n1,20.5\n2,21\n3,20\n4,22\n"}}, want: paw, data: "age@[0 1 2 3]=[20.5 21 20 22]"},
	{name: "edges", text: treeTable, beside: []namedText{{"groups", "community,node\n1,ash\n1,elm\n"}, {"places", "id,x,y\nash,1,2\n"}}, want: trees, data: "x@[0]=[1] y@[0]=[2] {ash elm}"},
	{name: "a", text: treeTable, beside: []namedText{{"b", "from,to\nx,y\n"}}, want: trees, says: "More than one of these could be the graph"},
	{
		name: "a", text: "1 1\n1 2\n", beside: []namedText{{"b", numbers}}, options: reading.Options{Uses: []reading.FileUse{{Name: "a", Use: reading.AttributesUse}}},
		want: paw, data: "1[1 2]",
	},
	{name: "a", text: numbers, options: reading.Options{Uses: []reading.FileUse{{Name: "b", Use: reading.GraphUse}}}, says: "there is no “b” among “a”"},
}

func TestFilesBesideTheGraph(t *testing.T) { checkAll(t, companionExamples) }

func archiveExamples(t testing.TB) []example {
	packed := gzipped(t, treeTable)
	archive := zipped(t, namedText{"data/", ""}, namedText{"data/README.md", "a b"}, namedText{"__MACOSX/._x", "\x00"}, namedText{"data/x.csv.gz", packed})
	return []example{
		{text: packed, want: trees},
		{text: gzipped(t, packed), want: trees},
		{text: gzipped(t, "ash elm .5\n") + gzipped(t, "elm oak 1.25\noak ash 2\n"), want: trees},
		{text: gzipped(t, utf16LE(treeTable)), want: trees},
		{text: packed[:len(packed)-5], says: "damaged or cut short"},
		{text: archive, want: trees},
		{text: archive[:len(archive)-9], says: "damaged or cut short"},
		{text: zipped(t, namedText{"nodes.csv", "id,label\nash,Fraxinus\n"}, namedText{"edges.csv", treeTable}), want: trees, data: "ash(Fraxinus)"},
		{text: zipped(t), says: "holds no data"},
		{text: zipped(t, namedText{"inner.zip", archive}), says: "inside an archive"},
		{text: zipped(t, namedText{"[Content_Types].xml", ""}, namedText{"word/document.xml", ""}), says: "Word"},
	}
}

func TestArchives(t *testing.T) { checkAll(t, archiveExamples(t)) }

const sharedStrings = `<sst><si><t>ash</t></si><si><r><t>e</t></r><r><t>lm</t></r><rPh><t>no</t></rPh></si><si><t>oak</t></si>
	<si><t>Source</t></si><si><t>Target</t></si><si><t xml:space="preserve"> a "b"_x000A_c </t></si></sst>`

// workbookOf packs sheets, whose contents are their rows.
func workbookOf(t testing.TB, sheets ...namedText) string {
	var listed, related strings.Builder
	members := []namedText{{"xl/sharedStrings.xml", sharedStrings}}
	for i, sheet := range sheets {
		name, hidden := strings.CutPrefix(sheet.name, "hidden ")
		fmt.Fprintf(&listed, `<sheet name=%q state=%q r:id="r%d"/>`, name, map[bool]string{true: "hidden"}[hidden], i)
		fmt.Fprintf(&related, `<Relationship Id="r%d" Target="worksheets/s%d.xml"/>`, i, i)
		members = append(members, namedText{fmt.Sprintf("xl/worksheets/s%d.xml", i), "<worksheet><sheetData>" + sheet.content + "</sheetData></worksheet>"})
	}
	return zipped(t, append(members,
		namedText{"xl/workbook.xml", `<workbook xmlns:r="r"><sheets>` + listed.String() + "</sheets></workbook>"},
		namedText{"xl/_rels/workbook.xml.rels", "<Relationships>" + related.String() + "</Relationships>"})...)
}

const treeSheet = `<row r="2"><c r="B2" t="s"><v>3</v></c><c r="C2" t="s"><v>4</v></c><c r="E2" t="inlineStr"><is><t>Weight</t></is></c></row>
	<row r="3"><c r="B3" t="s"><v>0</v></c><c r="C3" t="s"><v>1</v></c><c r="E3"><f>1/2</f><v>0.49999999999999994</v></c><c r="K3" s="1"/></row>
	<row r="4"><c r="B4" t="s"><v>1</v></c><c t="s"><v>2</v></c><c r="E4"><v>1.25</v></c></row>
	<row r="9"><c r="B9" t="str"><v>oak</v></c><c r="C9" t="s"><v>0</v></c><c r="E9"><v>2</v></c></row>`

func TestWorkbooks(t *testing.T) {
	nodes := `<row><c t="str"><v>Id</v></c><c t="str"><v>Label</v></c></row><row><c t="s"><v>0</v></c><c t="s"><v>5</v></c></row>`
	checkAll(t, []example{
		{text: workbookOf(t, namedText{"Sheet1", treeSheet}, namedText{"Sheet2", ""}, namedText{"hidden old", nodes}), want: trees},
		{text: workbookOf(t, namedText{"Nodes", nodes}, namedText{"Edges", treeSheet}), want: trees, data: "ash(a \"b\"\nc)"},
		{text: workbookOf(t, namedText{"1", treeSheet + `<row r="12"><c r="B12" t="e"><v>#REF!</v></c></row>`}), want: trees, says: "line 12"},
		{text: workbookOf(t, namedText{"1", `<row><c><v>7.0</v></c><c><v>12345678901234567</v></c></row>`}), want: "7-12345678901234567"},
		{text: workbookOf(t, namedText{"1", `<row><c t="s"><v>99</v></c></row>`}), says: "text that the workbook lacks"},
		{text: workbookOf(t, namedText{"1", ""}), says: "empty"},
	})
}

func TestZeroValuesAreRefusedWithoutAPanic(t *testing.T) {
	if _, err := Read(t.Context(), reading.Options{}, File{}); err == nil {
		t.Error("a file without content was read")
	}
	var setting reading.Setting
	if setting.Get(reading.Options{}) != "" || setting.Set(new(reading.Options), "x") == nil {
		t.Error("a setting that is none has a value")
	}
}
