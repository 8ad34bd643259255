package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"

	"github.com/coterie-graph/coterie/internal/dev/chromium"
)

// patience only bounds a test that hangs; no test measures time.
const patience = 2 * time.Minute

// spies runs before the site's scripts. It records what is painted or saved, and lets a
// test hold back the worker's replies.
const spies = `
window.painted = {labels: [], discs: []};
const canvas2d = CanvasRenderingContext2D.prototype;
const spy = (name, record) => {
	const original = canvas2d[name];
	canvas2d[name] = function (...args) { record.apply(this, args); return original.apply(this, args); };
};
spy("fillRect", () => { window.painted = {labels: [], discs: []}; });
spy("arc", function (x, y) { painted.discs.push({x, y}); });
spy("fillText", function (text, x, y) {
	const size = this.measureText(text);
	painted.labels.push({text, x, y, width: size.width, height: size.actualBoundingBoxAscent + size.actualBoundingBoxDescent});
});
addEventListener("securitypolicyviolation", (event) => { throw new Error(event.violatedDirective + " " + event.blockedURI); });
window.saved = {};
const objectURL = URL.createObjectURL, blobs = {};
URL.createObjectURL = (blob) => { const url = objectURL(blob); blobs[url] = blob; return url; };
HTMLAnchorElement.prototype.click = function () { saved[this.download] = blobs[this.href]; };
if (navigator.clipboard) navigator.clipboard.writeText = async (text) => { window.copied = text; };
window.held = null;
window.textOf = (message) => new TextDecoder().decode(message.bytes);
window.Worker = class extends Worker {
	constructor(url) {
		super(url);
		this.addEventListener("message", (event) => {
			if (window.held && this === window.worker) { held.push(event.data); event.stopImmediatePropagation(); }
		});
	}
	postMessage(message, ...rest) {
		// The spare worker is asked for nothing but a rehearsal.
		if (message.bytes && !textOf(message).includes('"Rehearse":true')) window.worker = this;
		super.postMessage(message, ...rest);
	}
};
window.deliver = (data) => worker.dispatchEvent(new MessageEvent("message", {data}));
`

// tab is the site in a browser profile of its own.
type tab struct {
	*rod.Page
	t *testing.T
}

// visit opens the site and waits for its first answer.
func visit(t *testing.T, prepare ...func(tab)) tab {
	t.Helper()
	p := newTab(t)
	for _, step := range prepare {
		step(p)
	}
	p.load(siteURL)
	return p
}

// stored holds once storage has caught up, which can be after the answer is drawn.
const stored = `!window.coterie?.storing`

// load opens an address afresh, also if only its fragment is new.
func (p tab) load(address string) {
	p.t.Helper()
	p.waitFor(stored)
	p.MustNavigate("about:blank").MustNavigate(address).MustWaitLoad()
	p.settle()
}

func (p tab) reload() {
	p.t.Helper()
	p.waitFor(stored)
	p.MustReload().MustWaitLoad()
	p.settle()
}

// newTab fails the test on an uncaught exception, or a breach of the page's security policy.
func newTab(t *testing.T) tab {
	t.Helper()
	if browser == nil {
		t.Skip(chromium.ErrMissing)
	}
	profile := browser.MustIncognito()
	page := profile.MustPage().Timeout(patience).WithPanic(func(failure any) {
		t.Helper()
		t.Fatal(failure)
	})
	var mutex sync.Mutex
	var exceptions []string
	go page.EachEvent(func(e *proto.RuntimeExceptionThrown) {
		mutex.Lock()
		defer mutex.Unlock()
		exceptions = append(exceptions, e.ExceptionDetails.Text+" "+e.ExceptionDetails.Exception.Description)
	})()
	p := tab{page, t}
	t.Cleanup(func() {
		profile.MustClose()
		mutex.Lock()
		defer mutex.Unlock()
		if len(exceptions) > 0 {
			t.Errorf("uncaught exceptions: %q", exceptions)
		}
	})
	page.MustSetViewport(1440, 900, 1, false).MustEvalOnNewDocument(spies)
	p.check(proto.EmulationSetFocusEmulationEnabled{Enabled: true}.Call(p)) // other tests' windows are open too
	emulate("prefers-reduced-motion", "reduce")(p)                          // painting motion is most of a test's time
	return p
}

func (p tab) check(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

func selector(id string) string { return fmt.Sprintf("[data-testid=%q]", id) }

func (p tab) find(id string) *rod.Element { return p.MustElement(selector(id)) }

func (p tab) has(id string) bool { return p.MustHas(selector(id)) }

func (p tab) click(id string) { p.find(id).MustClick() }

func (p tab) text(id string) string { return p.find(id).MustProperty("textContent").Str() }

func (p tab) value(id string) string { return p.find(id).MustProperty("value").Str() }

func (p tab) texts(id string) []string {
	var texts []string
	for _, text := range p.MustEval(`(s) => [...document.querySelectorAll(s)].map((e) => e.textContent.trim().replace(/\s*\n\s*/g, " "))`, selector(id)).Arr() {
		texts = append(texts, text.Str())
	}
	return texts
}

// data returns a data attribute, or "" if it is absent.
func (p tab) data(id, name string) string {
	if value := p.find(id).MustAttribute("data-" + name); value != nil {
		return *value
	}
	return ""
}

func (p tab) waitFor(condition string) {
	p.t.Helper()
	if _, err := p.Eval(`async () => { do await new Promise(requestAnimationFrame); while (!(` + condition + `)); }`); err != nil {
		p.t.Fatalf("waiting for %s: %v", condition, err)
	}
}

const settled = `document.querySelector("[data-state]:not([data-state=busy])") &&
	document.querySelector("canvas:not(.moving)")`

// settle waits until the answer is drawn and the picture has come to rest.
func (p tab) settle() {
	p.t.Helper()
	p.waitFor(settled)
}

func (p tab) writeFile(name, content string) string {
	path := filepath.Join(p.t.TempDir(), name)
	p.check(os.WriteFile(path, []byte(content), 0o600))
	return path
}

// drop drags files from the disk onto the picture.
func (p tab) drop(paths ...string) {
	for _, step := range []proto.InputDispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		data := &proto.InputDragData{Items: []*proto.InputDragDataItem{}, Files: paths, DragOperationsMask: 1}
		p.check(proto.InputDispatchDragEvent{Type: step, X: 700, Y: 450, Data: data}.Call(p))
	}
}

func (p tab) open(name, content string) {
	p.drop(p.writeFile(name, content))
	p.settle()
}

// nudge works a control with the keyboard, without waiting for the answer.
func (p tab) nudge(id string, keys ...input.Key) {
	p.find(id).MustFocus()
	p.Keyboard.MustType(keys...)
}

func (p tab) slide(id string, value int) {
	p.t.Helper()
	from, err := strconv.Atoi(p.value(id))
	p.check(err)
	p.nudge(id, slices.Concat(
		slices.Repeat([]input.Key{input.ArrowRight}, max(value-from, 0)),
		slices.Repeat([]input.Key{input.ArrowLeft}, max(from-value, 0)))...)
	p.settle()
}

// pick selects an option, without waiting for the answer.
func (p tab) pick(id, value string) {
	p.check(p.find(id).Select([]string{fmt.Sprintf("[value=%q]", value)}, true, rod.SelectorTypeCSSSector))
}

func (p tab) choose(id, value string) {
	p.pick(id, value)
	p.settle()
}

func (p tab) ask(names ...string) {
	p.click("query-clear")
	for _, name := range names {
		p.find("query").MustInput(name).MustType(input.Enter)
	}
	p.settle()
}

func (p tab) expect(what, got, want string) {
	p.t.Helper()
	if got != want {
		p.t.Fatalf("%s is %q, want %q", what, got, want)
	}
}

func (p tab) expectText(id, part string) {
	p.t.Helper()
	if got := p.text(id); !strings.Contains(got, part) {
		p.t.Fatalf("%s says %q, want %q in it", id, got, part)
	}
}

// expectList compares the texts of all elements with an id, in any order.
func (p tab) expectList(id string, want ...string) {
	p.t.Helper()
	if got := slices.Sorted(slices.Values(p.texts(id))); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
		p.t.Fatalf("the %ss are %q, want %q", id, got, want)
	}
}

// saved waits for the download whose name ends so, and returns its content.
func (p tab) saved(ending string) string {
	p.t.Helper()
	name := fmt.Sprintf("Object.keys(saved).find((name) => name.endsWith(%q))", ending)
	p.waitFor(name)
	return p.MustEval(`() => saved[` + name + `].text()`).Str()
}

func (p tab) pixels() string {
	return p.MustEval(`() => document.querySelector("canvas").toDataURL()`).Str()
}

// painting is the last frame, in the canvas's coordinates.
type painting struct {
	Labels []paintedLabel
	Discs  []paintedDisc
}

type paintedLabel struct {
	Text                string
	X, Y, Width, Height float64
}

type paintedDisc struct{ X, Y float64 }

func (p tab) painting() (frame painting) {
	p.check(p.MustEval(`() => painted`).Unmarshal(&frame))
	return frame
}
