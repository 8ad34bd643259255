package e2e

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/export"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func (p tab) address() string { return p.MustEval(`() => location.href`).Str() }

func (p tab) travel(step int, testID, value string) {
	p.t.Helper()
	p.MustEval(`(step) => history.go(step)`, step)
	p.waitFor(fmt.Sprintf(`document.querySelector(%q).value === %q`, selector(testID), value))
	p.settle()
}

func TestALinkBringsBackTheSearchAndHistoryWalksThroughThem(t *testing.T) {
	t.Parallel()
	p := visit(t)
	p.slide("k", 6)
	p.slide("q-size", 3)
	p.click("resuggest")
	p.settle()
	p.choose("method", "leks-tree")
	members := p.texts("member")
	p.click("share")
	p.waitFor(`document.querySelector("[data-testid=link]").value`)
	p.expect("the link on offer", p.value("link"), p.address())
	p.expectText("command", "coterie search public/samples/les-miserables.csv --weights strength --method leks-tree -q Fantine -q Marius -q ")

	other := newTab(t)
	other.load(p.address())
	other.expectList("member", members...)
	other.expect("the address", other.address(), p.address())

	p.MustActivate()
	p.travel(-1, "method", "wc")
	p.travel(-3, "k", "4")
	p.travel(4, "method", "leks-tree")
	p.expectList("member", members...)
}

func TestASlidersRunIsOneEntryOfTheHistoryOnceThePictureRests(t *testing.T) {
	t.Parallel()
	p := visit(t, withMotion)
	p.slide("k", 5)
	p.slide("k", 6)
	if address := p.address(); !strings.Contains(address, "k=6") {
		t.Fatalf("the address is %s", address)
	}
	p.travel(-1, "k", "4")
}

func TestADamagedLinkOpensWhatItCanAndSaysWhatItCannot(t *testing.T) {
	t.Parallel()
	p := visit(t)
	for _, c := range []struct{ fragment, id, says, nodes string }{
		{"sample=karate&q=1&k=%E", "warning", "k is cut short", "34"},
		{"sample=karate&model=zz&q=1&k=abc", "warning", "“abc”", "34"},
		{"sample=paper&q=v8&q=nobody", "warning", "lacks 1 node", "12"},
		{"sample=lost&view=%3Cb%3E", "warning", "no view “<b>”", "77"},
		{"data=H4sIAAAAAAAC_0tUSOJKUk:cut.txt", "error", "cut.txt", "77"},
		{"url=missing.csv", "error", "404", "77"},
	} {
		p.MustEval(`(fragment) => { location.hash = fragment; }`, c.fragment)
		p.waitFor(fmt.Sprintf(`document.querySelector(%q)?.textContent.includes(%q)`, selector(c.id), c.says))
		p.settle()
		p.expect("the graph of "+c.fragment, p.data("summary", "nodes"), c.nodes)
		p.expect("its state", p.data("result", "state"), "done")
	}
}

func TestALinkAsksForALocalFileUnlessTheGraphIsPackedIntoIt(t *testing.T) {
	t.Parallel()
	p := visitPaper(t)
	local := p.address()
	p.click("share")
	p.click("pack")
	p.waitFor(`location.hash.includes("data=")`)
	packed := p.address()

	other := newTab(t)
	other.load(local)
	other.expectText("wanted", "“paper.csv”")
	other.find("wanted-file").MustSetFiles(other.writeFile("paper.csv", csvOf(testgraph.Paper())))
	other.waitFor(`document.querySelector("[data-weight='13']")`)

	third := newTab(t)
	third.load(packed + "&embed=true")
	third.expect("the weight from the packed link", third.data("result", "weight"), "13")
	if third.find("samples").MustVisible() || third.find("open-whole").MustProperty("href").Str() != packed {
		t.Error("the embedded page has its top bar, or no way out")
	}
}

func TestAGraphOpensFromAnotherOriginThatTheUserNames(t *testing.T) {
	t.Parallel()
	elsewhere := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Access-Control-Allow-Origin", "*")
		_, _ = io.WriteString(w, csvOf(testgraph.Paper()))
	}))
	defer elsewhere.Close()
	p := visit(t)
	p.click("samples")
	p.find("address").MustInput(elsewhere.URL + "/paper.csv").MustType(input.Enter)
	p.waitFor(`location.hash.includes("url=")`)
	p.reload()
	p.expect("the graph", p.data("summary", "nodes"), "12")
}

func TestExportsAreThoseOfTheEngineAndKeepNamesAsText(t *testing.T) {
	t.Parallel()
	edges := []testgraph.Edge{{U: "=1+1", V: "<b>", Weight: 1}, {U: "<b>", V: `a,"b"`, Weight: 0.5}, {U: `a,"b"`, V: "=1+1", Weight: 2}, {U: "<b>", V: "z", Weight: 1}}
	native, err := engine.Open(t.Context(), testgraph.Build(t, edges))
	if err != nil {
		t.Fatal(err)
	}
	p := visit(t)
	p.open("odd names.csv", "source,target,distance\n=1+1,<b>,1\n<b>,\"a,\"\"b\"\"\",0.5\n\"a,\"\"b\"\"\",=1+1,2\n<b>,z,1\n")
	p.ask("=1+1")
	p.click("export")
	for _, info := range query.Exports() {
		p.click("export-" + string(info.Name))
		name := strings.Replace("odd-names-"+string(info.Name)+info.Extension, "-"+info.Extension[1:]+".", ".", 1)
		if info.Name.IsPicture() {
			name = "odd-names-picture" + info.Extension
		}
		got := p.saved(name)
		var want strings.Builder
		switch info.Name {
		case query.PictureSVG:
			var drawing struct {
				Labels []string `xml:"g>text"`
			}
			if p.check(xml.Unmarshal([]byte(got), &drawing)); !slices.Contains(drawing.Labels, "<b>") || !slices.Contains(drawing.Labels, `a,"b"`) {
				t.Errorf("the picture’s labels are %q", drawing.Labels)
			}
		case query.PicturePNG:
			p.expect("the PNG’s width", p.MustEval(`async (name) => String((await createImageBitmap(saved[name])).width)`, name).Str(), "2400")
		case query.ResultJSON:
			var result query.Result
			p.check(json.Unmarshal([]byte(got), &result))
			p.expect("the members", fmt.Sprint(result.Communities[0].Nodes), `[<b> =1+1 a,"b"]`)
		default:
			p.check(export.Write(t.Context(), &want, native, query.Request{Query: []string{"=1+1"}, K: new(2)}, info.Name))
			p.expect(name, got, want.String())
		}
	}
}
