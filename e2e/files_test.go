package e2e

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"

	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func TestBadFileIsRefusedAndTheOpenGraphStays(t *testing.T) {
	t.Parallel()
	p := visitPaper(t)
	for content, cause := range map[string]string{
		"":                              "empty",
		"<!DOCTYPE html><p>Not found":   "web page",
		"\x1f\x8b\x08\x00\x00\x00\x00x": "damaged",
	} {
		p.find("file").MustSetFiles(p.writeFile("edges.csv", content))
		p.settle()
		p.expectText("error", cause)
		p.expect("the node count", p.data("summary", "nodes"), "12")
	}
	p.slide("k", 1)
	p.expectList("member", "v8", "v10")
	p.open("good.txt", "a b\n")
	if p.has("error") {
		t.Error("the refusal outlasted a good file")
	}
}

func TestNamesStayText(t *testing.T) {
	t.Parallel()
	names := []string{`<img src=x onerror="window.injected=1">`, "<b>bold</b> &amp;", "東京タワー", "서울", "مرحبا", "🙂"}
	for i := range 14 { // much text of several bytes a character
		names = append(names, fmt.Sprint(i, strings.Repeat("漢字かな", 28)))
	}
	var file strings.Builder
	for i, a := range names {
		for _, b := range names[:i] {
			fmt.Fprintf(&file, "%s\t%s\n", a, b)
		}
	}
	file.WriteString(strings.Repeat("<", 4000) + "\t" + names[0] + "\n")
	p := visit(t)
	p.open("<i>名前.tsv", file.String())
	p.expectText("summary", "<i>名前.tsv")
	p.choose("model", "core")
	p.ask(names[0], "東京", "<<<")
	p.expectText("reason", "has only 1 neighbour")
	p.ask(names[0], "東京")
	p.expectList("chip", names[0], names[2])
	p.expectList("member", names...)
	if !slices.ContainsFunc(p.painting().Labels, func(l paintedLabel) bool { return l.Text == names[2] }) {
		t.Error("the CJK name is not in the picture")
	}
	if p.MustHas("main img, main b, header i") || p.MustEval(`() => "injected" in window`).Bool() {
		t.Error("a name became markup")
	}
}

func TestWeightsCanBeSwitchedAndMended(t *testing.T) {
	t.Parallel()
	p := visit(t)
	p.open("calls.csv", "from,to,count\na,b,4\nb,c,2\nc,a,1\nc,d,0\n"+strings.Repeat("d,e,1\n", 9))
	p.ask("a")
	p.expect("the weight of counts", p.data("result", "weight"), "1.75")
	p.choose("weights", "distance")
	p.expect("the weight as distances", p.data("result", "weight"), "7")
	p.choose("weights", "strength")
	p.expect("the state with a strength of 0", p.data("result", "state"), "error")
	p.expectText("reason", "line 5")
	p.MustElements(selector("remedy"))[1].MustClick()
	p.settle()
	p.expect("the weight as strengths", p.data("result", "weight"), "1.75")
	p.choose("weights", "ignore")
	p.expect("the weight when ignored", p.data("result", "weight"), "3")
	p.expectList("chip", "a")
}

func (p tab) waitForProgress(phase string) {
	p.t.Helper()
	p.waitFor(fmt.Sprintf(`((e) => e.checkVisibility({visibilityProperty: true}) && e.textContent.includes(%q) && e.querySelector("progress").value > 0)(document.querySelector('%s'))`,
		phase, selector("progress")))
}

func TestLongLoadShowsProgressAndCanBeCancelled(t *testing.T) {
	t.Parallel()
	p := visitPaper(t)
	p.drop(p.writeFile("long.txt", strings.Repeat("1 2\n2 3\n", 12_000_000)))
	p.waitForProgress("Reading the file")
	p.click("cancel")
	p.settle()
	p.slide("k", 1)
	p.expect("the node count", p.data("summary", "nodes"), "12")
	p.expectList("member", "v8", "v10")
}

func TestSearchCanBeCancelledAndTakenUpAgain(t *testing.T) {
	t.Parallel()
	p := visitPaper(t)
	p.MustEval(`() => { held = []; }`)
	p.nudge("k", input.Home)
	p.click("cancel")
	p.MustEval(`() => { const late = held; held = null; late.forEach(deliver); }`)
	p.settle()
	p.expectText("reason", "cancelled")
	p.click("remedy")
	p.settle()
	p.expectList("member", "v8", "v10")
}

func TestDBLPLoadsWithProgressAndFollowsTheSliders(t *testing.T) {
	t.Parallel()
	path := testgraph.Shared(t, "data/graphs/com-dblp/com-dblp.ungraph.txt.gz")
	p := visit(t)
	p.drop(path)
	p.waitForProgress("")
	p.settle()
	p.expect("the edge count", p.data("summary", "edges"), "1049866")
	p.slide("q-size", 5)
	p.slide("k", 9)
	p.expect("the minimum degree", p.data("result", "k"), "9")
	p.choose("model", "core")
	p.expectText("caption", "Showing the 2,000 members nearest the query")
}

func TestGameOfThronesIsLabelledAndReadable(t *testing.T) {
	t.Parallel()
	path := testgraph.Shared(t, "data/graphs/game-of-thrones/asoiaf-all-edges.csv")
	p := visit(t)
	p.drop(path)
	p.click("use-strength")
	p.settle()
	labels := p.painting().Labels
	for _, member := range p.texts("member") {
		if !slices.ContainsFunc(labels, func(l paintedLabel) bool { return l.Text == member }) {
			t.Errorf("%s has no label", member)
		}
	}
	p.expectLabelsApart()
}
