package e2e

import (
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/proto"

	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

// padded is the paper's graph in a file that is large enough to get a cache.
func padded() string {
	return csvOf(testgraph.Paper()) + strings.Repeat("#"+strings.Repeat(" ", 7999)+"\n", 1000)
}

// inCaches is inDatabase for the caches.
func inCaches(request string) string {
	return "await " + strings.Replace(inDatabase(request), `"coterie"`, `"coterie-cache"`, 1)
}

func withoutOfflineCache(p tab) { p.MustEvalOnNewDocument(`delete Navigator.prototype.serviceWorker`) }

func (p tab) run(script string) { p.MustEval(`async () => { ` + script + ` }`) }

func (p tab) cacheNames() string {
	p.waitFor(stored)
	return p.eval(`async () => String(` + inCaches("getAllKeys()") + `)`)
}

// waitForCache returns the name of the only one.
func (p tab) waitForCache() string {
	p.waitFor(stored + ` && ` + inCaches("count()") + ` === 1`)
	return p.cacheNames()
}

// swapStoredFile puts a triangle in the place of the cached file, so that the graph shows which was read.
func (p tab) swapStoredFile() {
	_, key, _ := strings.Cut(p.cacheNames(), "/")
	p.run(`const key = "files/` + key + `";
		const file = new File(["source,target,distance\nv1,v8,1\nv8,v10,1\nv10,v1,1\n", "#".repeat(8e6)], "paper.csv");
		await ` + inDatabase("put([file], key)"))
}

func (p tab) openPadded() (cacheName string) {
	p.open("paper.csv", padded())
	p.ask("v8", "v10")
	return p.waitForCache()
}

func (p tab) expectCacheIsUsed() {
	p.t.Helper()
	p.swapStoredFile()
	p.reload()
	p.expect("the weight from the cache", p.data("result", "weight"), "13")
}

func TestALargeGraphReopensFromItsCacheUntilThatIsDamaged(t *testing.T) {
	t.Parallel()
	p := visit(t)
	p.open("small.txt", "x y\ny z\nz x\n")
	name := p.openPadded()
	p.expectCacheIsUsed()
	p.run(`const key = "` + name + `", bytes = await (` + inCaches("get(key)") + `).bytes();
		bytes[bytes.length - 20]++;
		` + inCaches("put(new Blob([bytes]), key)"))
	p.reload()
	p.expect("the nodes from the file", p.data("summary", "nodes"), "3")
	p.expect("the cache that is written anew", p.waitForCache(), name)
	if p.has("warning") || p.has("error") {
		t.Error("the page tells of the damage")
	}
	p.click("samples")
	p.click("forget")
	p.expect("the caches of a deleted graph", p.cacheNames(), "")
}

func TestACacheOfAnotherReadingOrBuildIsReplaced(t *testing.T) {
	t.Parallel()
	p, server := newTab(t), startHost(t, parts.Site())
	withoutOfflineCache(p) // so that the next build comes at once
	p.load(server.page())
	old := p.openPadded()
	p.swapStoredFile()
	p.load(p.MustInfo().URL + "&without=v1")
	p.expect("the nodes under a filter", p.data("summary", "nodes"), "2")

	p.run(inCaches(`put(new Blob(["?"]), "` + old + `-of-a-deleted-graph")`))
	next := parts
	next.UnpackedHash = "0123456789ab"
	server.replace(next.Site())
	p.load(server.page())
	_, key, _ := strings.Cut(old, "/")
	p.expect("the only cache", p.waitForCache(), next.UnpackedHash+"/"+key)
}

func TestACacheGivesWayToTheUsersOwnData(t *testing.T) {
	t.Parallel()
	p := visit(t, withoutOfflineCache, func(p tab) {
		p.MustNavigate(siteURL + "licences.txt").MustWaitLoad()
		p.check(proto.StorageOverrideQuotaForOrigin{Origin: p.eval(`() => origin`), QuotaSize: new(11e6)}.Call(p))
	})
	name := p.openPadded()
	p.run(inCaches(`put(new Blob([new Uint8Array(2e6)]), "` + name + `")`))
	p.open("other.txt", "x y\ny z\nz x\n"+strings.Repeat("#", 2e6))
	p.expect("the caches", p.cacheNames(), "")
	p.expect("the stored graphs", p.eval(`async () => String(await `+inDatabase("count("+filesRange+")")+`)`), "2")
}

func TestTheSingleFileHasCachesToo(t *testing.T) {
	t.Parallel()
	p := newTab(t)
	p.load("file://" + p.writeFile("coterie.html", string(parts.SingleFile())))
	p.openPadded()
	p.expectCacheIsUsed()
}

func TestTwoTabsThatReadAGraphDifferentlyEachKeepTheirReading(t *testing.T) {
	t.Parallel()
	whole := visit(t).patient()
	name := whole.openPadded()
	nodes := whole.data("summary", "nodes")
	cacheSize := `(` + inCaches(`get("`+name+`")`) + `)?.size`
	wholeSize := whole.eval(`async () => ` + cacheSize)

	filtered := whole.another()
	filtered.load(whole.MustInfo().URL + "&without=v1")
	filtered.waitFor(cacheSize + ` !== ` + wholeSize)
	fewer := filtered.data("summary", "nodes")
	if fewer == nodes {
		t.Fatal("the filter has left all nodes")
	}

	whole.MustActivate()
	whole.reload()
	whole.expect("the nodes in the first tab", whole.data("summary", "nodes"), nodes)
	whole.waitFor(cacheSize + ` === ` + wholeSize)
	filtered.MustActivate()
	filtered.reload()
	filtered.expect("the nodes in the second tab", filtered.data("summary", "nodes"), fewer)
}
