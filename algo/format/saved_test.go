package format

import (
	"context"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func pick[T any](random *rand.Rand, options ...T) T { return options[random.IntN(len(options))] }

// save writes edges in one of the ways that people and their tools do.
func save(t *testing.T, random *rand.Rand, edges []testgraph.Edge) string {
	separator := pick(random, ",", ";", "\t", "|", " ", ", ", "   ")
	decimal, quoteAll := pick(random, ".", ".", ","), random.IntN(4) == 0
	header := pick(random, nil, []string{"source", "target", "weight"}, []string{"From", "To", "Weight"}, []string{"SOURCE", "TARGET", "WEIGHT"}, []string{"node1", "node2", "value"})
	order := []int{0, 1, 2}
	if header != nil && header[0] != "node1" {
		order = random.Perm(3)
	}
	indexed := header != nil && strings.TrimSpace(separator) != "" && random.IntN(4) == 0
	join := func(index string, cells ...string) string {
		var parts []string
		if indexed {
			parts = append(parts, index)
		}
		for _, column := range order {
			cell := cells[column]
			if quoteAll || strings.Contains(cell, separator[:1]) {
				cell = `"` + cell + `"`
			}
			parts = append(parts, cell)
		}
		return strings.Join(parts, separator)
	}

	lines := pick(random, nil, nil, []string{"Friendships in class 4b"}, []string{"Survey, spring 2021", ""}, []string{"# exported", "# by hand"})
	if header != nil {
		lines = append(lines, join("", header...))
	}
	for i, at := range random.Perm(len(edges)) {
		e := edges[at]
		lines = append(lines, join(strconv.Itoa(i), e.U, e.V, strings.Replace(fmt.Sprint(e.Weight), ".", decimal, 1)))
		if random.IntN(30) == 0 {
			lines = append(lines, "")
		}
	}
	end := pick(random, "\n", "\r\n", "\r")
	saved := strings.Join(lines, end) + pick(random, "", end, end+end)
	saved = pick(random, saved, saved, "\ufeff"+saved, utf16LE(saved),
		encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), saved), encoded(charmap.Windows1252, saved))
	return pick(random, saved, saved, saved, gzipped(t, saved), zipped(t, namedText{"edges.txt", saved}))
}

func TestOneGraphSavedInEveryOrdinaryWayGivesOneAnswer(t *testing.T) {
	spellings := []string{"%d", "n%d", "Zoë %d", "Müller, J. %d", "gene-%d.1", "O'Neil%d"}
	search := func(rt *rapid.T, g *graph.Graph, name string) []query.Community {
		e, err := engine.Open(context.Background(), g)
		if err != nil {
			rt.Fatal(err)
		}
		result, err := e.Search(context.Background(), query.Request{Query: []string{name}, K: new(2)})
		if err != nil {
			rt.Fatal(err)
		}
		return result.Communities
	}
	testgraph.Check(t, 1500, func(rt *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 1))
		spelling, n := pick(random, spellings...), 6+random.IntN(20)
		var edges []testgraph.Edge
		for u := range n {
			for _, step := range slices.Concat([]int{1}, random.Perm(n / 2)[:2]) {
				edges = append(edges, testgraph.Edge{U: fmt.Sprintf(spelling, u), V: fmt.Sprintf(spelling, (u+max(step, 1))%n), Weight: float64(1+random.IntN(40)) / 4})
			}
		}
		saved, want := save(t, random, edges), testgraph.Build(rt, edges)
		data, err := Read(context.Background(), reading.Options{}, File{Content: strings.NewReader(saved)})
		if err != nil || spell(data.Graph) != spell(want) {
			rt.Fatalf("%.200q\nwas read as %+v: %v", saved, data.Report, err)
		}
		if got, want := search(rt, data.Graph, edges[0].U), search(rt, want, edges[0].U); len(want) != 1 || !reflect.DeepEqual(got, want) {
			rt.Fatalf("got %+v, want %+v", got, want)
		}
	})
}
