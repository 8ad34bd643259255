package format

import (
	"context"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/format/internal/text"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func checkShortcuts(t rapid.TB, options reading.Options, limits text.Limits, content string) {
	read := func() (Dataset, string) {
		data, err := Reader{}.read(context.Background(), options, limits, []File{fileOf("", content, "")})
		if err == nil { // a fault's value may be NaN, which equals nothing
			fault := fmt.Sprint(data.Graph.WeightFault())
			return Dataset{Graph: data.Graph.WithWeightFault(nil), Report: data.Report}, fault
		}
		return data, err.Error()
	}
	got, gotProblem := read()
	limits.NoShortcuts = true
	if want, wantProblem := read(); gotProblem != wantProblem || !reflect.DeepEqual(got, want) {
		t.Fatalf("%.3000q\ngot %+v, %v\nwant %+v, %v", content, got.Report, gotProblem, want.Report, wantProblem)
	}
}

// The fast path for plain rows must read just what the general one does.
func FuzzShortcuts(f *testing.F) {
	for _, rows := range []string{
		"1,2,0.5\n2,3,1e3\r\n3,1,.25\r007,7,1.\n1,3,x\n1,2,3,4\n1\n2,3,-1\n12345678,1,2\n1,1,0\n",
		"a b\tc\nTotal\t7\n a\tb\nO'Neil\t1, 2\nSource: x\t1\n#a\tb\n'=x\ta:\nsource\ttarget\n",
		"\"a b\",\"c,d\",\"2\"\n\"NA\",x,1\nNA,y,1\n\"\",z,1\n" +
			"é,e\u0301,3\n\xe9,a,1\n\ufeffa,b,1\n–,a,2\n\"a\"b,c,1\n",
		"a,NA\nNULL,b\n-,c\nb,c\nc,d\nd,e\ne,nan\n",
		"1 2\n2  3\n1\t3 # why\n2 1 0,5\n% 1 2\n\"1\" 2\n3 1 \n",
	} {
		f.Add("", rows)
		f.Add("source,target,weight\n1,2,3\n2,3,1\n", rows)
		f.Add("source\ttarget\na\tb\nb\tc\n", rows)
		f.Add("1 2\n2 3\n3 4\n", rows)
	}
	f.Fuzz(func(t *testing.T, start, rows string) {
		checkShortcuts(t, reading.Options{}, smallLimits(), start+rows+rows)
		checkShortcuts(t, reading.Automatic(), smallLimits(), start+rows+rows)
	})
}

var oddCells = []string{
	"", " ", "a ", " a", "NA", `"NA"`, "null", "-", "–", "#N/A", "#a", "%", "Total", "Note: x", "---",
	"source", "Target", "a;b", "'=a", "{a", "A1", "a|b",
	`"a"`, `"a b "`, `"a""b"`, `"a`, `a"b`, `"a"b`, `"#a"`, `"a,b;c"`, "\"a\nb\"", `="7"`, "{'weight': 2}",
	"é", "e\u0301", "\xe9", "\ufeffa", "\u00a0", "名前", "a\x00", "a\tb", "a\vb", "a\x7f", "a,b", "a b",
	"0", "007", "7.0", "-1", "+2", "1.", ".5", "0,5", "1e3", "1e-250", "1e999", "nan", "12345678",
	"0.30000000000000004", strings.Repeat("long", 1100),
}

// messyTable has regular rows, among whose cells one in so many is odd.
func messyTable(random *rand.Rand, rows, rarity int) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	separator, lineEnd := pick(",", "\t", ";", " ", "|"), pick("\n", "\r\n", "\r")
	name, weight := pick("%d", "v%d", `"n %d"`, "Zoë_Müller_%d", "%d000000"), pick("%d", "0.%03d", "%d,5", "%d.0")
	header := pick("source target", "source target weight", "id source target", "target weight source kind")
	headings := strings.Fields(header)
	var table strings.Builder
	if random.IntN(4) > 0 {
		table.WriteString(strings.Join(headings, separator) + lineEnd)
	}
	for row := range rows {
		var cells []string
		for _, heading := range headings {
			cell := fmt.Sprintf(name, random.IntN(rows/2+2))
			switch {
			case random.IntN(rarity) == 0:
				cell = pick(oddCells...)
			case heading == "id":
				cell = fmt.Sprint(row)
			case heading == "weight":
				cell = fmt.Sprintf(weight, 1+random.IntN(50))
			}
			cells = append(cells, cell)
		}
		if random.IntN(rarity) == 0 {
			cells = [][]string{cells[1:], cells[:2], append(cells, "more"), headings}[random.IntN(4)]
		}
		table.WriteString(strings.Join(cells, separator) + lineEnd)
	}
	return table.String()
}

func TestShortcutsReadMessyTablesAsTheGeneralPathDoes(t *testing.T) {
	testgraph.Check(t, 300, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		either := func(usual, rare int) int { return []int{usual, usual, usual, rare}[random.IntN(4)] }
		options := []reading.Options{
			{}, reading.Automatic(), {Rules: reading.Rules1}, {Spellings: reading.SpellingsMerged},
			{Zeros: reading.ZeroIsAbsent, Weighting: graph.Weighting{Merge: graph.Sum}}, {Threshold: new(0.02)},
			{MissingNames: reading.MissingIsName}, {Without: []string{"1"}}, {Project: reading.OntoSources},
		}[random.IntN(9)]
		limits := smallLimits()
		limits.MaxEdges, limits.MaxNodes = either(limits.MaxEdges, 300), either(limits.MaxNodes, 200)
		checkShortcuts(t, options, limits, messyTable(random, either(150, either(700, 5000)), either(25, 1000)))
	})
}
