package e2e

import (
	"os"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/proto"

	"github.com/coterie-graph/coterie/internal/testgraph"
)

func TestTheGraphItsReadingAndItsQuerySurviveUntilDeleted(t *testing.T) {
	p := visit(t)
	path := p.writeFile("ties.csv", "a,b,1\nb,c,2\nc,a,2\na,d,10\nd,b,10\n")
	p.drop(path)
	p.click("use-strength")
	p.settle()
	p.ask("a", "b")
	p.slide("k", 2)
	p.expectList("member", "a", "b", "d")
	p.reload()
	p.expectList("member", "a", "b", "d")
	p.check(os.Remove(path))
	p.load(siteURL)
	p.expectList("member", "a", "b", "d")

	p.open("other.txt", "x y\ny z\nz x\n")
	p.click("samples")
	p.clickNth("recent", 1)
	p.expectList("member", "a", "b", "d")
	p.click("samples")
	p.click("forget")
	p.load(siteURL)
	p.expect("the graph after its deletion", p.data("summary", "nodes"), "77")
	if recent := p.texts("recent"); len(recent) != 1 || !strings.Contains(recent[0], "other.txt") {
		t.Errorf("the recent graphs are %q", recent)
	}
}

func TestOpeningAFileAloneKeepsTheStoredGraphThatHasFilesBesideIt(t *testing.T) {
	p := visit(t)
	path := p.writeFile("edges.txt", "1 2\n2 3\n3 1\n")
	p.drop(path)
	p.settle()
	p.click("show-reading")
	p.find("add-file").MustSetFiles(p.writeFile("people.csv", "Id,Label\n1,Zed\n"))
	p.settle()
	withLabels := p.MustInfo().URL
	p.load(siteURL + "#sample=karate")
	p.drop(path)
	p.settle()
	p.expectList("member", "1", "2", "3")
	p.load(withLabels)
	p.expectList("member", "Zed", "2", "3")
}

// testdata has what each version of the stored form looks like. None of it may change.
func TestWhatEarlierReleasesStoredStillOpens(t *testing.T) {
	fixture, err := os.ReadFile("testdata/storage-v1.json")
	if err != nil {
		t.Fatal(err)
	}
	p := newTab(t)
	p.MustNavigate(siteURL+"licences.txt").MustWaitLoad().MustEval(`(text) => new Promise((done) => {
		const request = indexedDB.open("coterie", 1);
		request.onupgradeneeded = () => {
			const store = request.result.createObjectStore("entries");
			for (const [key, value] of Object.entries(JSON.parse(text))) {
				store.put(value.map?.((part) => (part.file ? new File([part.content], part.file) : part)) ?? value, key);
			}
		};
		request.onsuccess = () => done(request.result.close());
	})`, string(fixture))
	p.load(siteURL)
	p.expectList("member", "Ann", "Bo", "Di")
	p.expectText("sentence", "Start with the query: Ann and Bo")
	p.click("samples")
	p.clickNth("recent", 1)
	p.expect("the second graph", p.data("summary", "edges"), "78")
	p.expectList("holders", "2 of 2 holders")
}

func TestStorageThatIsFullOrDeniedGivesANotice(t *testing.T) {
	for want, prepare := range map[string]func(tab){
		"does not let": func(p tab) {
			p.MustEvalOnNewDocument(`for (const name of ["indexedDB", "localStorage"]) {
				Object.defineProperty(window, name, {get() { throw new DOMException("denied", "SecurityError"); }});
			}`)
		},
		"storage is full": func(p tab) {
			p.MustNavigate(siteURL + "licences.txt").MustWaitLoad()
			p.check(proto.StorageOverrideQuotaForOrigin{Origin: p.MustEval(`() => origin`).Str(), QuotaSize: new(1.0)}.Call(p))
		},
	} {
		t.Run(want, func(t *testing.T) {
			p := visit(t, prepare)
			p.open("paper.csv", csvOf(testgraph.Paper()))
			p.expectText("warning", want)
			p.ask("v8", "v10")
			p.expect("the weight", p.data("result", "weight"), "13")
			p.reload()
			p.expectText("wanted", "paper.csv")
		})
	}
}
