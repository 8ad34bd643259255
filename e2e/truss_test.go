package e2e

import (
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"

	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

// twoCliques share q. The triangle q, a, x joins them for k = 3.
const twoCliques = "q-a q-b q-c q-d a-b a-c a-d b-c b-d c-d q-x q-y q-z x-y x-z y-z a-x"

func (p tab) clickNth(id string, position int) {
	p.MustElements(selector(id))[position].MustClick()
	p.settle()
}

func TestOverlappingTrussesAreListedNestedAndChosen(t *testing.T) {
	t.Parallel()
	p := visit(t)
	p.open("cliques.txt", strings.NewReplacer(" ", "\n", "-", " ").Replace(twoCliques))
	p.ask("q")
	p.slide("k", 1)
	p.choose("model", "truss")
	p.expect("the least k", p.find("k").MustProperty("min").Str(), "3")
	p.expect("the members for k = 3", p.data("result", "nodes"), "8")
	p.expectList("stop", "3", "4–5", "4")
	p.expectText("tie-legend", "Trussness 3 to 5")

	p.slide("k", 4)
	p.expectText("announcement", "2 communities, with 8 members and 16 edges")
	p.expectList("community", "A 5 members", "B 4 members")
	p.clickNth("community", 1)
	p.expectList("member", "q", "x", "y", "z")
	p.waitFor(`painted.labels.some((l) => l.text === "4") && !painted.labels.some((l) => l.text === "5")`)
	p.clickNth("all-communities", 0)
	p.expectList("member", "q", "a", "b", "c", "d", "x", "y", "z")

	p.clickNth("stop", 0)
	p.expect("k after a click on the root", p.value("k"), "3")
	p.nudge("stop", input.ArrowDown, input.ArrowUp, input.ArrowRight)
	p.settle()
	p.expect("k after the next stop", p.value("k"), "5")
	p.expectList("member", "q", "a", "b", "c", "d")
	p.waitFor(`document.activeElement.textContent === "4–5"`)

	p.choose("criterion", "any")
	p.expectText("announcement", "3 communities, nested in 1")
	p.choose("criterion", "max")
	p.expect("the strongest", p.data("result", "k"), "5")
	p.ask("b", "y")
	p.choose("criterion", "k")
	p.expectText("reason", "y is only in a 4-truss")
	p.clickNth("remedy", 0)
	p.expect("the k that works", p.data("result", "k"), "3")
}

func TestTrussIndexShowsProgressAndCanBeCancelled(t *testing.T) {
	t.Parallel()
	path := testgraph.Shared(t, "data/graphs/socfb-northwestern25/socfb-Northwestern25.edges.gz")
	p := visit(t)
	p.drop(path)
	p.waitFor(`document.querySelector('[data-testid=summary]').dataset.nodes > 10000`)
	p.settle()
	// Replies are held back, so that the work cannot end before the click.
	p.MustEval(`() => { held = []; }`)
	p.pick("model", "truss")
	p.waitFor(`window.report = held.find((reply) => /"phase":"[^"]*(triangles|trusses)","done":\d{4}/.test(textOf(reply)))`)
	phase := p.MustEval(`() => {
		held = null;
		deliver(report);
		held = [];
		return /"phase":"([^"]*)"/.exec(textOf(report))[1];
	}`).Str()
	p.waitForProgress(phase)
	p.click("cancel")
	p.MustEval(`() => { held = null; }`)
	p.settle()
	p.expectText("reason", "cancelled")
	p.clickNth("remedy", 0)
	p.expect("the trussness", p.data("result", "k"), "5")
	p.nudge("k-number", input.Backspace, input.Digit2, input.Digit0)
	p.settle()
	p.waitFor(`((stop, box) => stop.right <= box.right && stop.left >= box.left)(...["[data-reveal]", ".tree"].map((s) => document.querySelector(s).getBoundingClientRect()))`)
}
