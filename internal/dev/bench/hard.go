package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"time"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
)

// hardCase is a graph of the nodes 1 to n, and a query that is hard on it.
type hardCase struct {
	name  string
	n, k  int
	edges func(n int, add func(u, v int))
	query func(n int) []int
}

// band joins each node to the next few.
func band(width int, closed bool) func(int, func(u, v int)) {
	return func(n int, add func(u, v int)) {
		for u := 1; u <= n; u++ {
			for v := u + 1; v <= u+width && (v <= n || closed); v++ {
				add(u, (v-1)%n+1)
			}
		}
	}
}

func ends(n int) []int { return []int{1, n} }

var hardCases = []hardCase{
	{"Far corners of a triangulated grid", 250_000, 3, func(n int, add func(u, v int)) {
		side := int(math.Sqrt(float64(n)))
		for u := 1; u <= n; u++ {
			for _, step := range []int{1, side, side + 1} {
				if u+step <= n && (step == side || u%side != 0) {
					add(u, u+step)
				}
			}
		}
	}, ends},
	{"A hub and two of its neighbours, which form a ring", 100_000, 3, func(n int, add func(u, v int)) {
		band(2, true)(n, add)
		for u := 1; u <= n; u++ {
			add(n+1, u)
		}
	}, func(n int) []int { return []int{1, n / 2, n + 1} }},
	{"The ends of a path", 1_000_000, 1, band(1, false), ends},
	{"The ends of a chain of cliques, each tied to the next by two nodes", 140_000, 3, func(n int, add func(u, v int)) {
		for u := 1; u <= n; u++ {
			for _, step := range [7][]int{{1, 2, 3, 4}, {1, 2, 3}, {1, 2}, {1, 2}, {2}, {1, 2}, {2}}[(u-1)%7] {
				if u+step <= n {
					add(u, u+step)
				}
			}
		}
	}, func(n int) []int { return []int{1, n - 2} }},
	{"The ends of a strip, most of which is the answer", 150_000, 3, band(3, false), ends},
}

func (b *bench) hardGraph(c hardCase, n int) (path string, request query.Request) {
	random := rand.New(rand.NewPCG(1, 0))
	path = b.file(fmt.Sprintf("%.20s-%d.csv", c.name, n), func(out *bytes.Buffer) {
		out.WriteString("source,target,distance\n")
		c.edges(n, func(u, v int) { fmt.Fprintf(out, "%d,%d,%d\n", u, v, 1+random.IntN(100)) })
	})
	for _, v := range c.query(n) {
		request.Query = append(request.Query, strconv.Itoa(v))
	}
	request.K = &c.k
	return path, request
}

const hardLimit = 30 * time.Second

// attempt runs a search with its index, and notes the longest time between two chances to cancel it.
func attempt(e *engine.Engine, request query.Request) (elapsed, longestGap float64, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), hardLimit)
	defer cancel()
	start := time.Now()
	last := start
	chance := func(progress.Update) { longestGap, last = max(longestGap, since(last)), time.Now() }
	_, err = e.Answer(progress.WithObserver(ctx, chance), request)
	chance(progress.Update{})
	return since(start), longestGap, err
}

// hard runs every method natively at a quarter of the size and at the whole. Linear time gives
// a growth of 4, and quadratic time 16.
func (b *bench) hard() {
	cells := map[string][]string{}
	var headings, longestGaps, inPage, cancelling []string
	for _, c := range hardCases {
		smallPath, smallRequest := b.hardGraph(c, c.n/4)
		path, request := b.hardGraph(c, c.n)
		withAttribute := func(path string) *engine.Engine {
			g := open(path).Graph().WithAttributes([]graph.Attribute{{Value: "first"}})
			return must(engine.Open(context.Background(), g))
		}
		small, large, longestGap := withAttribute(smallPath), withAttribute(path), 0.0
		for _, contender := range query.Contenders() {
			as := func(r query.Request) query.Request {
				r.Model, r.Method = contender.Model, contender.Method
				r.Attributes, r.Criterion, r.Influence = []string{"first"}, query.MaxK, query.PageRank
				return r
			}
			quarter, _, _ := attempt(small, as(smallRequest))
			whole, gap, err := attempt(large, as(request))
			cell := fmt.Sprintf("%s (%.1f)", ms(whole), whole/quarter)
			if errors.Is(err, context.DeadlineExceeded) {
				cell = "over " + hardLimit.String()
			} else {
				check(err)
			}
			cells[contender.String()] = append(cells[contender.String()], cell)
			longestGap = max(longestGap, gap)
		}
		headings = append(headings, c.name+", "+prose.Plural(c.n, "node"))
		longestGaps = append(longestGaps, ms(longestGap))

		page := b.visit()
		page.open(path)
		painted := page.search(request)
		members := must(strconv.Atoi(page.data("result", "nodes")))
		inPage = append(inPage, ms(painted)+", "+prose.Plural(members, "member"))
		slow, easy := request, request
		slow.Method, easy.Query = query.ICGM, request.Query[:1]
		cancelling = append(cancelling, ms(page.interrupt(slow, easy)))
		page.close()
	}
	table("Time (growth)", headings...)
	for _, contender := range query.Contenders() {
		row("`"+contender.String()+"`", cells[contender.String()]...)
	}
	row("Longest wait for a cancellation", longestGaps...)
	row("`wc` in the page, to painted answer", inPage...)
	row("In the page, from dropping a running `icg-m` to a painted small answer", cancelling...)
}

// interrupt starts a slow search, and times the answer to an easy one that replaces it.
func (t tab) interrupt(slow, easy query.Request) float64 {
	return t.MustEval(`async (slow, easy) => {
		followLink(slow);
		await new Promise((resolve) => setTimeout(resolve, 60));
		return timed(() => followLink(easy));
	}`, t.fragment(slow), t.fragment(easy)).Num()
}
