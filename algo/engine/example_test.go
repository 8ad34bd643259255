package engine_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/query"
)

func Example() {
	const edges = "from,to,distance\nAnn,Bo,1\nBo,Cy,1\nCy,Ann,2\nAnn,Di,5\nDi,Bo,5\n"
	ctx := context.Background()
	data, err := format.Read(ctx, reading.Options{}, format.File{Content: strings.NewReader(edges)})
	if err != nil {
		log.Fatal(err)
	}
	e, err := engine.Open(ctx, data.Graph)
	if err != nil {
		log.Fatal(err)
	}
	result, err := e.Search(ctx, query.Request{Method: query.Exact, Query: []string{"Ann"}, K: new(2)})
	if err != nil {
		log.Fatal(err)
	}
	group := result.Communities[0]
	fmt.Println(group.Nodes, *group.Weight, *group.Optimal)
	// Output: [Ann Bo Cy] 4 true
}
