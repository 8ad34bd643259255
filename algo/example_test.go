package algo_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/coterie-graph/coterie/algo"
	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/query"
)

func Example() {
	ctx := context.Background()
	g, err := algo.Open(ctx, strings.NewReader("from,to,calls\nAnn,Bo,9\nBo,Cy,7\nCy,Ann,8\nAnn,Di,1\nDi,Bo,2\n"))
	if err != nil {
		log.Fatal(err)
	}
	result, err := g.Search(ctx, algo.Request{Query: []string{"Ann"}, K: new(2)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Communities[0].Nodes)
	// Output: [Ann Bo Cy]
}

func ExampleOpen() {
	file, err := os.Open("../public/samples/karate.csv")
	if err != nil {
		log.Fatal(err)
	}
	g, err := algo.Open(context.Background(), file)
	if err := errors.Join(err, file.Close()); err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Graph().NodeCount(), "nodes;", g.Report.Format, "with weights as", g.Report.Meaning)
	// Output: 34 nodes; table with weights as strength
}

func ExampleRead() {
	ctx := context.Background()
	file := format.File{Content: strings.NewReader("Ann Bo\nBo Cy\nCy Ann\nCy Di\n")}
	g, err := algo.Read(ctx, reading.Options{Header: reading.No}, file)
	if err != nil {
		log.Fatal(err)
	}
	result, err := g.Search(ctx, algo.Request{Model: query.Truss, Query: []string{"Di"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Reason)
	// Output: Di is in no triangle.
}
