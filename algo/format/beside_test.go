package format

import (
	"fmt"
	"strings"
	"testing"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

func rowsOf(count int, row func(v int) string) string {
	var rows strings.Builder
	for v := 1; v <= count; v++ {
		rows.WriteString(row(v) + "\n")
	}
	return rows.String()
}

func TestFilesAboutAGraphAreToldFromOtherGraphs(t *testing.T) {
	ring := func(count, step int) string {
		return rowsOf(count, func(v int) string { return fmt.Sprintf("%d %d\n%d %d", v, v%count+1, v, (v+step)%count+1) })
	}
	open, err := example{name: "ring.txt", text: ring(40, 2)}.read(t)
	if err != nil {
		t.Fatal(err)
	}
	const aGraph = ""
	for _, c := range []struct {
		file namedText
		want reading.Use
	}{
		{namedText{"a.csv", "Id,Label\n1,Ann\n2,Bo\n"}, reading.NodesUse},
		{namedText{"a.tsv", rowsOf(90, func(v int) string { return fmt.Sprint(v, "\tPerson ", v) })}, reading.NodesUse},
		{namedText{"a.txt", rowsOf(40, func(v int) string { return fmt.Sprint(v, " ", v%4) })}, reading.NodesUse},
		{namedText{"a.csv", rowsOf(40, func(v int) string { return fmt.Sprintf("%d,0.%d", v, v) })}, reading.NodesUse},
		{namedText{"a.csv", "1,red\n1,blue\n2,red\n3,green\n"}, reading.AttributesUse},
		{namedText{"vertex2aid", "1 17\n1 30\n2 17\n2 31\n"}, reading.AttributesUse},
		{namedText{"a.txt", "1 2 3 4 5\n6 7 8\n9 10 11 12\n"}, reading.CommunitiesUse},
		{namedText{"classes.txt", rowsOf(40, func(v int) string { return fmt.Sprint(v, " ", v%4) })}, reading.CommunitiesUse},
		{namedText{"a.zip", zipped(t, namedText{"nodes.csv", "Id,Label\n1,Ann\n2,Bo\n"})}, reading.NodesUse},

		{namedText{"a.txt", ring(40, 2)}, aGraph},
		{namedText{"a.txt", ring(30, 7)}, aGraph},
		{namedText{"classmates.txt", rowsOf(40, func(v int) string { return fmt.Sprintf("%d %d\n%d %d", v, (v+9)%40+1, v, (v+15)%40+1) })}, aGraph},
		{namedText{"a.txt", rowsOf(900, func(v int) string { return fmt.Sprint(v/30+1, " ", 1000+v) })}, aGraph},
		{namedText{"a.txt", rowsOf(39, func(v int) string { return fmt.Sprint(v, " ", v+1, " 0.5") })}, aGraph},
		{namedText{"a.csv", "source,target\n1,Ann\n2,Bo\n"}, aGraph},
		{namedText{"a.csv", "Id,Label\nx,Ann\ny,Bo\n"}, aGraph},
		{namedText{"a.adjlist", "1 2 3 4 5\n6 7 8\n9 10 11 12\n"}, aGraph},
		{namedText{"a.gml", "graph [ edge [ source 1 target 2 ] ]"}, aGraph},
		{namedText{"a.zip", zipped(t, namedText{"nodes.csv", "Id,Label\n1,Ann\n"}, namedText{"edges.txt", ring(9, 2)})}, aGraph},
	} {
		var got reading.Use
		if uses := UsesBeside(t.Context(), open.Graph, File{Name: c.file.name, Content: strings.NewReader(c.file.content)}); uses != nil {
			got = uses[0].Use
		}
		if got != c.want {
			t.Errorf("%s %.40q is taken as %q, want %q", c.file.name, c.file.content, got, c.want)
		}
	}
}
