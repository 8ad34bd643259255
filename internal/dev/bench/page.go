package main

import (
	"fmt"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/proto"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/chromium"
	"github.com/coterie-graph/coterie/internal/dev/realgraph"
	"github.com/coterie-graph/coterie/internal/page/link"
)

// probes runs before the site's scripts. until resolves just after the frame in which the
// page first meets a condition, so the times include its painting.
const probes = `
window.longTasks = [];
new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration)))
	.observe({type: "longtask"});
addEventListener("change", (event) => { window.droppedAt = event.timeStamp; }, {capture: true});
window.Worker = class extends Worker {
	constructor(url) {
		super(url);
		this.addEventListener("message", () => { window.workerMs = performance.now() - this.askedAt; });
	}
	postMessage(...message) {
		this.askedAt = performance.now();
		super.postMessage(...message);
	}
};
window.find = (id) => document.querySelector("[data-testid=" + id + "]");
window.followLink = (fragment) => {
	history.replaceState(null, "", "#" + fragment);
	dispatchEvent(new Event("hashchange"));
};
// A new observer is called in the next frame, or in this one if that is under way.
window.afterFrame = () => new Promise((resolve) => {
	const observer = new ResizeObserver(() => {
		observer.disconnect();
		scheduler.postTask(() => resolve(performance.now()), {priority: "user-blocking"});
	});
	observer.observe(document.documentElement);
});
window.once = (condition) => new Promise((resolve) => {
	const look = () => {
		if (!condition()) return;
		observer.disconnect();
		resolve();
	};
	const observer = new MutationObserver(look);
	observer.observe(document, {subtree: true, attributeFilter: ["data-state", "data-nodes"], childList: true});
	look();
});
window.until = (condition) => once(condition).then(afterFrame);
window.settled = () => until(() => find("result") && find("result").dataset.state !== "busy");
window.timed = async (action) => {
	const start = performance.now(), busy = once(() => find("result").dataset.state === "busy");
	action();
	await busy;
	const end = await settled();
	window.replyMs = workerMs;
	return end - start;
};
`

// tab is the site in a browser that has never seen it.
type tab struct {
	*rod.Page
	close func()
}

func (b *bench) visit() tab {
	browser, stop, err := chromium.Launch()
	check(err)
	page := browser.MustPage().Timeout(15*time.Minute).MustSetViewport(1440, 900, 1, false)
	page.MustEvalOnNewDocument(probes)
	page.MustNavigate(b.siteURL).MustWaitLoad().MustEval(`settled`)
	time.Sleep(2 * time.Second) // as a person takes, to find a file
	return tab{page, stop}
}

// drop times files from their arrival until the graph is ready, and until its first answer is
// painted. If they are refused, it returns why.
func (t tab) drop(paths ...string) (ready, answered float64, refusal string) {
	t.MustEval(`() => {
		const opening = once(() => !find("summary").dataset.nodes);
		window.loaded = opening.then(() => until(() => find("summary").dataset.nodes))
			.then(async (ready) => [ready - droppedAt, await settled() - droppedAt, find("error")?.textContent]);
	}`)
	t.MustElement("[data-testid=file]").MustSetFiles(paths...)
	figures := t.MustEval(`() => loaded`).Arr()
	if !figures[2].Nil() {
		refusal = figures[2].Str()
	}
	return figures[0].Num(), figures[1].Num(), refusal
}

func (t tab) open(paths ...string) (ready, answered float64) {
	ready, answered, refusal := t.drop(paths...)
	if refusal != "" {
		panic(refusal)
	}
	return ready, answered
}

// fragment asks for a search on the open graph.
func (t tab) fragment(request query.Request) string {
	l := must(link.Parse(t.MustEval(`() => location.hash`).Str()))
	l.Request, l.Size, l.Picked = request, nil, 0
	return l.String()
}

// search times a request until its answer is painted.
func (t tab) search(request query.Request) float64 {
	elapsed := t.MustEval(`(fragment) => timed(() => followLink(fragment))`, t.fragment(request)).Num()
	if state := t.data("result", "state"); state != "done" {
		panic(fmt.Sprintf("%+v ended as %s", request, state))
	}
	return elapsed
}

func (t tab) searchAround(nodes []string, k int) float64 {
	return t.search(query.Request{Query: nodes, K: &k})
}

func (t tab) medianSearch(queries [][]string, k int) float64 {
	var painted []float64
	for _, nodes := range queries {
		painted = append(painted, t.searchAround(nodes, k))
	}
	return realgraph.Median(painted)
}

func (t tab) data(id, name string) string {
	return t.MustEval(`(id, name) => find(id).dataset[name]`, id, name).Str()
}

// watch makes a worker note when Go has last worked in it, unless it does already. A stray timer is no work.
const watch = `if (self.lastRun === undefined) {
	self.lastRun = 0;
	const resume = Go.prototype._resume;
	Go.prototype._resume = function () {
		const start = performance.now();
		resume.call(this);
		if (performance.now() - start > 1.5) self.lastRun = Date.now();
	};
}`

// awaitRest resolves to lastRun, once Go has not run for longer than it waits before idle work.
const awaitRest = watch + `
(async () => {
	let seen;
	while (seen !== lastRun) {
		seen = lastRun;
		await new Promise((done) => setTimeout(done, 600));
	}
	return lastRun;
})()`

func (t tab) watchWorkers() {
	check(chromium.InWorkers(t.Page, func(worker *rod.Page) error {
		must(proto.RuntimeEvaluate{Expression: watch}.Call(worker))
		return nil
	}))
}

// endOfWork waits for the watched workers to rest, and returns since when they have.
func (t tab) endOfWork() time.Time {
	end := 0
	check(chromium.InWorkers(t.Page, func(worker *rod.Page) error {
		lastRun := must(proto.RuntimeEvaluate{Expression: awaitRest, AwaitPromise: true}.Call(worker))
		end = max(end, lastRun.Result.Value.Int())
		return nil
	}))
	return time.UnixMilli(int64(end))
}

// workerBytes is the size of the largest worker's WebAssembly memory. That never shrinks, so it is the peak.
// It lets idle work end first. Chromium crashes if its heap is searched while that runs.
func (t tab) workerBytes() (most float64) {
	check(chromium.InWorkers(t.Page, func(worker *rod.Page) error {
		must(proto.RuntimeEvaluate{Expression: awaitRest, AwaitPromise: true}.Call(worker))
		prototype := must(proto.RuntimeEvaluate{Expression: "WebAssembly.Memory.prototype"}.Call(worker))
		memories := must(proto.RuntimeQueryObjects{PrototypeObjectID: prototype.Result.ObjectID}.Call(worker))
		size := must(proto.RuntimeCallFunctionOn{
			ObjectID: memories.Objects.ObjectID, ReturnByValue: true,
			FunctionDeclaration: "function () { return Math.max(0, ...this.map((m) => m.buffer.byteLength)); }",
		}.Call(worker))
		most = max(most, size.Result.Value.Num())
		return nil
	}))
	return most
}
