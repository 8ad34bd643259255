package main

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/realgraph"
)

// scale compares two generated graphs that differ only in size. They take turns, since a machine's speed drifts.
func (b *bench) scale() {
	models := []query.Model{query.Truss, query.KDR, query.Influence, query.Attribute}
	names := []string{"Edges", "Worker memory once loaded, MB", "Nearby `wc` query, to painted answer",
		"The same search alone, natively", "igraph, from the bare pairs to core numbers", "Drop to ready"}
	for _, model := range models {
		names = append(names, "First `"+string(model)+"` answer")
	}
	names = append(names, "Worker memory after those answers, MB",
		"Idle work of `influence`, to the largest k", "From there to its tree", "All three steps of `influence`",
		"Worker memory with every index, MB")

	var edges, attributes [2]string
	var figures [2][]float64
	for i, millions := range []int{1, 10} {
		edges[i], attributes[i] = b.generated(millions, 10, query.PaperWeights)
		figures[i] = b.sizeAndSearches(edges[i])
	}
	runs := b.runs
	if b.isEarlier {
		runs = 1 // its influence takes minutes
	}
	var visits [2][][]float64
	for range runs {
		for i := range visits {
			peer, _ := b.timePeer(igraph("Read_Edgelist", b.bare(edges[i])))
			answers := b.firstAnswers(models, edges[i], attributes[i])
			visits[i] = append(visits[i], append([]float64{peer, b.timeOpening(edges[i])}, answers...))
		}
	}
	small, large := slices.Concat(figures[0], medians(visits[0])), slices.Concat(figures[1], medians(visits[1]))
	table("In the page", "1 million", "10 million", "Ratio")
	for i, name := range names[:len(small)] {
		write := ms
		if i == 0 || strings.HasSuffix(name, "MB") {
			write = func(x float64) string { return prose.Count(int(x)) }
		}
		row(name, write(small[i]), write(large[i]), times(large[i]/small[i]))
	}
}

// sizeAndSearches returns a graph's edges, its MB in the worker, and the time of a nearby query there and natively.
func (b *bench) sizeAndSearches(path string) []float64 {
	const k = 4
	e := open(path)
	queries := nearbyQueries(e, 61, k)
	var native []float64
	for _, nodes := range queries {
		native = append(native, must(e.Answer(context.Background(), query.Request{Query: nodes, K: new(k)})).ElapsedMs)
	}
	page := b.visit()
	defer page.close()
	page.open(path)
	size := page.workerBytes()
	return []float64{float64(e.Graph().EdgeCount()), size / 1e6, page.medianSearch(queries, k), realgraph.Median(native)}
}

// firstAnswers returns the time of each model's first answer in a new browser, the worker's memory in MB, and
// then the time of the indexes that wait for an idle moment, and the memory with those.
func (b *bench) firstAnswers(models []query.Model, paths ...string) (figures []float64) {
	page := b.visit()
	defer page.close()
	page.open(paths...)
	page.workerBytes() // so that storing the graph does not compete
	for _, model := range models {
		figures = append(figures, page.search(query.Request{Model: model, Query: []string{"1"}, K: new(3)}))
	}
	figures = append(figures, page.workerBytes()/1e6)
	if b.isEarlier {
		return figures
	}
	toAnswer := figures[slices.Index(models, query.Influence)]
	toLargestK, toTree := page.timeInfluenceIndexes()
	return append(figures, toLargestK, toTree, toAnswer+toLargestK+toTree, page.workerBytes()/1e6)
}

// medians returns that of each column.
func medians(rows [][]float64) (middle []float64) {
	for column := range rows[0] {
		var values []float64
		for _, row := range rows {
			values = append(values, row[column])
		}
		middle = append(middle, realgraph.Median(values))
	}
	return middle
}

// timeInfluenceIndexes returns the time from an answer until its largest k is on show, and from then to its tree.
func (t tab) timeInfluenceIndexes() (toLargestK, toTree float64) {
	t.watchWorkers()
	t.search(query.Request{Model: query.Influence, Query: []string{"2"}, K: new(3)})
	toLargestK = t.MustEval(`async () => {
		const start = performance.now(), effect = document.getElementById("k-effect");
		if (effect.textContent) throw new Error("the largest k has come with the answer");
		while (!effect.textContent) await new Promise((done) => setTimeout(done, 10));
		return performance.now() - start;
	}`).Num()
	start := time.Now()
	toTree = query.Milliseconds(t.endOfWork().Sub(start))
	t.search(query.Request{Model: query.Influence, Query: []string{"3"}, K: new(3)})
	if strings.Contains(t.MustEval(`() => find("influence-note").textContent`).Str(), "before its index") {
		panic("the worker rests without having built the influence tree")
	}
	return toLargestK, toTree
}

func (b *bench) timeOpening(path string) float64 {
	page := b.visit()
	defer page.close()
	ready, _ := page.open(path)
	return ready
}

// huge has LiveJournal's size: 35 million edges and 4 million nodes, without weights. Then it tries
// a graph just under the page's limit.
func (b *bench) huge() {
	path, _ := b.generated(35, 18, query.NoWeights)
	start := time.Now()
	e := open(path)
	check(e.Prepare(context.Background(), query.Intimate))
	loading := since(start)
	queries := nearbyQueries(e, 61, 6)
	var searching []float64
	for _, nodes := range queries {
		searching = append(searching, must(e.Answer(context.Background(), query.Request{Query: nodes, K: new(6)})).ElapsedMs)
	}
	table("", "Loading, with the WC-index", "Nearby `wc` query", "Worker memory")
	row(prose.Plural(e.Graph().EdgeCount(), "edge")+", natively", ms(loading), ms(realgraph.Median(searching)), "")
	b.hugeInPage("The same in the page", path, queries)

	path, _ = b.generated(48, 18, query.PaperWeights)
	e = open(path)
	b.hugeInPage(prose.Plural(e.Graph().EdgeCount(), "edge")+" with weights, in the page", path, nearbyQueries(e, 61, 6))
}

func (b *bench) hugeInPage(name, path string, queries [][]string) {
	page := b.visit()
	defer page.close()
	ready, _, refusal := page.drop(path)
	if refusal != "" {
		row(name, refusal, "", "")
		return
	}
	painted := page.medianSearch(queries, 6)
	row(name, ms(ready), ms(painted)+", painted", prose.Count(int(page.workerBytes()/1e6))+" MB")
}
