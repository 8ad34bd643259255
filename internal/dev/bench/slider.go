package main

import (
	"fmt"
	"time"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/dev/realgraph"
)

const frameMs = 1000.0 / 60

// moves are the times of a slider's moves: to the painted answer, and to the worker's last reply.
type moves struct{ painted, replied []float64 }

// slider moves k down from 6 and back, about as fast as a hand does, for each of 30 queries. The worker foresees
// or remembers those answers. So it then makes the same moves with a new γ before each, which rules that out.
func (b *bench) slider() {
	queries := nearbyQueries(open(b.dblp()), 30, 6)
	page := b.visit()
	defer page.close()
	page.open(b.dblp())
	usual, long := page.slideK(queries, func(int) {})
	unforeseen, _ := page.slideK(queries, func(move int) { page.slide("gamma", 101+move) })

	table(prose.Plural(len(usual.painted), "move"), "Median", "95th percentile")
	report := func(name string, values []float64) {
		p95 := realgraph.Quantile(values, 0.95)
		row(name, ms(realgraph.Median(values)), fmt.Sprintf("%s, %.1f frames", ms(p95), p95/frameMs))
	}
	report("To the painted answer", usual.painted)
	report("Of that, waiting for the worker's reply", usual.replied)
	report("To the painted answer, neither foreseen nor remembered", unforeseen.painted)
	report("Of that, waiting for the worker's reply", unforeseen.replied)
	fmt.Printf("\nMain-thread tasks over 50 ms: %d %.0f\n", len(long), long)
}

// slideK also returns the lengths of the main thread's long tasks.
func (t tab) slideK(queries [][]string, before func(move int)) (timed moves, long []float64) {
	for _, nodes := range queries {
		t.searchAround(nodes, 6)
		time.Sleep(600 * time.Millisecond)
		t.MustEval(`() => { longTasks.length = 0; }`)
		for move, k := range []int{5, 4, 3, 4, 5, 6} {
			before(move)
			painted, replied := t.slide("k", k)
			timed.painted, timed.replied = append(timed.painted, painted), append(timed.replied, replied)
		}
		for _, task := range t.MustEval(`() => longTasks`).Arr() {
			long = append(long, task.Num())
		}
	}
	return timed, long
}

// slide times one move, and rests after it.
func (t tab) slide(id string, value int) (painted, replied float64) {
	painted = t.MustEval(`(id, value) => timed(() => {
		find(id).value = value;
		find(id).dispatchEvent(new Event("input", {bubbles: true}));
	})`, id, value).Num()
	replied = t.MustEval(`() => replyMs`).Num()
	time.Sleep(100 * time.Millisecond)
	return painted, replied
}
