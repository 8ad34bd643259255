package export_test

import (
	"fmt"
	"io"
	"testing"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/export"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

// BenchmarkStar writes a community for each leaf. Four times the leaves should take four times as long.
func BenchmarkStar(b *testing.B) {
	for _, leaves := range []int{5_000, 20_000} {
		var edges []testgraph.Edge
		for i := range leaves {
			edges = append(edges, testgraph.Edge{U: "hub", V: testgraph.Name(i), Weight: 1})
		}
		e, err := engine.Open(b.Context(), testgraph.Build(b, edges))
		if err != nil {
			b.Fatal(err)
		}
		request := query.Request{Model: query.KDR, Query: []string{"hub"}}
		for _, as := range []query.Export{query.MembersCSV, query.ResultJSON} {
			b.Run(fmt.Sprint(as, "/", leaves), func(b *testing.B) {
				for b.Loop() {
					if err := export.Write(b.Context(), io.Discard, e, request, as); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
