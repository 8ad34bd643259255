package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strconv"

	"github.com/coterie-graph/coterie/algo/query"
)

// belong times the page from a link to the painted answer. Each case has a tab of its own, so that
// nothing is known of the query's surroundings.
func (b *bench) belong() {
	const neighbours, listed = 100_000, 1000
	hub := b.file("hub.txt", func(out *bytes.Buffer) {
		add := func(u, v int) { fmt.Fprintln(out, u, v) }
		band(2, true)(neighbours, add)
		for u := 1; u <= neighbours; u++ {
			add(0, u)
		}
	})
	g := open(b.dblp()).Graph()
	random := rand.New(rand.NewPCG(1, 0))
	var scattered, clustered []string
	for _, v := range random.Perm(g.NodeCount()) {
		if len(scattered) < listed {
			scattered = append(scattered, g.Name(int32(v)))
		} else if len(clustered) < listed && g.Degree(int32(v)) >= 10 {
			for _, u := range g.Neighbours(int32(v))[:10] {
				clustered = append(clustered, g.Name(u))
			}
		}
	}
	table("Query", "To painted answer", "Another size", "From dropping it to a painted small answer")
	for _, c := range []struct {
		name, path string
		query      []string
	}{
		{"One node of com-dblp", b.dblp(), scattered[:1]},
		{"A hub of 100,000 neighbours", hub, []string{"0"}},
		{"1,000 names from anywhere in com-dblp", b.dblp(), scattered},
		{"1,000 names, ten around each of 100 nodes", b.dblp(), clustered},
	} {
		request := query.Request{Model: query.Belong, Query: c.query}
		page := b.visit()
		page.open(c.path)
		first := page.search(request)
		sized := request
		sized.Size = new(len(c.query) + must(strconv.Atoi(page.data("result", "nodes"))))
		page.search(sized)
		*sized.Size++
		resized := page.search(sized)
		easy := query.Request{Model: query.Belong, Query: []string{"1"}}
		page.search(query.Request{Model: query.Belong, Query: []string{"2"}})
		row(c.name, ms(first), ms(resized), ms(page.interrupt(request, easy)))
		page.close()
	}
}
