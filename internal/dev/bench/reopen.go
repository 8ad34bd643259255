package main

import (
	"time"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/realgraph"
)

// reopenProbes time a graph's return. The request to open it is the last one that a worker is sent with files.
// A site without caches has no database for them, so there is nothing to wait for.
const reopenProbes = `
window.Worker = class extends Worker {
	postMessage(message, ...rest) {
		if (message.files) window.openAskedAt = performance.now();
		super.postMessage(message, ...rest);
	}
};
window.opened = async (nodes) => {
	const ready = await until(() => find("summary")?.dataset.nodes === nodes);
	return [ready, await settled()];
};
const result = (request) => new Promise((done) => { request.onsuccess = () => done(request.result); });
const isKept = async () => {
	if (coterie.storing) return false;
	if (!(await indexedDB.databases()).some(({name}) => name === "coterie-cache")) return true;
	const database = await result(indexedDB.open("coterie-cache"));
	const count = await result(database.transaction("entries").objectStore("entries").count());
	database.close();
	return count > 0;
};
window.kept = async () => {
	while (!await isKept()) await new Promise((done) => setTimeout(done, 100));
};
window.storedBytes = async () => (await navigator.storage.estimate()).usage;
`

// reopen times a stored graph of 10 million weighted edges, after a reload and from the list of stored graphs.
func (b *bench) reopen() {
	path, _ := b.generated(10, 10, query.PaperWeights)
	page := b.visit()
	defer page.close()
	page.MustEvalOnNewDocument(reopenProbes)
	page.MustReload().MustWaitLoad().MustEval(`settled`)
	first, _ := page.open(path)
	answeredAt, firstBytes := time.Now(), page.workerBytes()
	page.MustEval(`kept`)
	keeping, keptBytes := since(answeredAt), page.workerBytes()
	stored := page.MustEval(`storedBytes`).Num()
	nodes := page.data("summary", "nodes")
	page.MustEvalOnNewDocument(`window.reloaded = opened("` + nodes + `");`)

	var reloadReady, reloadAnswered, listReady, listAnswered []float64
	for range min(b.runs, 3) {
		page.rest()
		page.MustReload().MustWaitLoad()
		moments := page.MustEval(`async () => [...await reloaded, openAskedAt]`).Arr()
		reloadReady = append(reloadReady, moments[0].Num()-moments[2].Num())
		reloadAnswered = append(reloadAnswered, moments[1].Num())
		ready, answered := page.reopenFromList(nodes)
		listReady, listAnswered = append(listReady, ready), append(listAnswered, answered)
	}

	megabytes := func(bytes float64) string { return prose.Count(int(bytes/1e6)) + " MB" }
	median := func(values []float64) string { return ms(realgraph.Median(values)) }
	table("10 million edges", "In the page")
	row("Drop to ready", ms(first))
	row("From the first answer until all is stored", ms(keeping))
	row("Storage used", megabytes(stored))
	row("After a reload, from the request to ready", median(reloadReady))
	row("After a reload, from the navigation to the painted answer", median(reloadAnswered))
	row("From the list, from the click to ready", median(listReady))
	row("From the list, from the click to the painted answer", median(listAnswered))
	row("Worker memory after the drop", megabytes(firstBytes))
	row("Worker memory once all is stored", megabytes(keptBytes))
	row("Worker memory after reopening", megabytes(page.workerBytes()))
}

// rest waits for storage, and then as a person would.
func (t tab) rest() {
	t.MustEval(`kept`)
	time.Sleep(2 * time.Second)
}

// reopenFromList goes to a sample, and times the way back to the stored graph.
func (t tab) reopenFromList(nodes string) (ready, answered float64) {
	t.MustEval(`() => { followLink("sample=karate"); return opened("34"); }`)
	t.rest()
	elapsed := t.MustEval(`async (nodes) => {
		const start = performance.now();
		find("recent").click();
		return (await opened(nodes)).map((moment) => moment - start);
	}`, nodes).Arr()
	return elapsed[0].Num(), elapsed[1].Num()
}
