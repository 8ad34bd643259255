package renderdiff_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/vugu/vugu"
	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/internal/page/renderdiff"
)

// built is a component that gives the nodes it has.
type built struct {
	root       *vugu.VGNode
	components []vugu.Builder
}

func (b *built) Build(*vugu.BuildIn) *vugu.BuildOut {
	return &vugu.BuildOut{Out: []*vugu.VGNode{b.root}, Components: b.components}
}

func element(tag string, children ...*vugu.VGNode) *vugu.VGNode {
	n := &vugu.VGNode{Type: vugu.ElementNode, Data: tag}
	for _, child := range children {
		n.AppendChild(child)
	}
	return n
}

func text(data string) *vugu.VGNode { return &vugu.VGNode{Type: vugu.TextNode, Data: data} }

func with(n *vugu.VGNode, attribute, value string) *vugu.VGNode {
	n.AddAttrInterface(attribute, value)
	return n
}

func holding(n *vugu.VGNode, property, value string) *vugu.VGNode {
	n.Prop = append(n.Prop, vugu.VGProperty{Key: property, JSONVal: renderdiff.AppendString(nil, value)})
	return n
}

func hearing(n *vugu.VGNode, eventType string, handle func()) *vugu.VGNode {
	handler := vugu.DOMEventHandlerSpec{EventType: eventType, Func: func(vugu.DOMEvent) { handle() }}
	n.DOMEventHandlerSpecList = append(n.DOMEventHandlerSpecList, handler)
	return n
}

type page struct {
	*renderdiff.Differ
	t   *testing.T
	env *vugu.BuildEnv
}

// newPage has rendered a root with some children, which have the ids from 2 on.
func newPage(t *testing.T, children ...*vugu.VGNode) page {
	env, err := vugu.NewBuildEnv()
	if err != nil {
		t.Fatal(err)
	}
	p := page{renderdiff.New(), t, env}
	p.Changes(env.RunBuild(&built{root: element("div", children...)}))
	return p
}

// expect renders, and compares the patch without its quotes.
func (p page) expect(want string, children ...*vugu.VGNode) {
	p.t.Helper()
	root := &built{root: element("div", children...)}
	for _, child := range children {
		if child.Component != nil {
			root.components = append(root.components, child.Component.(vugu.Builder))
		}
	}
	patch := p.Changes(p.env.RunBuild(root))
	if !json.Valid([]byte(patch)) || strings.ReplaceAll(patch, `"`, "") != "["+want+"]" {
		p.t.Errorf("the patch is %s, want [%s]", patch, want)
	}
}

func TestOnlyWhatHasChangedIsWritten(t *testing.T) {
	item := func(content string) *vugu.VGNode {
		return holding(with(element("li"), "id", "i"), "textContent", content)
	}
	static := func(html string) *vugu.VGNode {
		return &vugu.VGNode{Type: vugu.ElementNode, Data: "p", InnerHTML: &html}
	}
	p := newPage(t, item("a"), text("b"), static("c"))
	p.expect("", item("a"), text("b"), static("c"))
	p.expect("[setProperty,2,textContent,x],[setProperty,3,data,y],[setProperty,4,innerHTML,z]",
		item("x"), text("y"), static("z"))
	p.expect("[setAttribute,2,title,t]", with(item("x"), "title", "t"), text("y"), static("z"))
	p.expect("[removeAttribute,2,title]", item("x"), text("y"), static("z"))
}

func TestNodesComeAndGo(t *testing.T) {
	p := newPage(t, element("ul", element("li")), element("p"))
	p.expect("[createText,5,2,0],[setProperty,5,data,a]", element("ul", element("li"), text("a")), element("p"))
	p.expect("[createElement,6,1,2,,ol],[remove,2],[remove,3],[remove,5]", element("ol"), element("p"))
	// An element cannot lose a listener or a property.
	p.expect("[createElement,7,1,4,,p],[listen,7,click],[remove,4]", element("ol"), hearing(element("p"), "click", nil))
	p.expect("[createElement,8,1,6,,ol],[remove,6],[setProperty,8,style,s],[remove,7]",
		holding(element("ol"), "style", "s"))
}

func TestComponentsAndTemplatesAreNotInTheDOM(t *testing.T) {
	p := newPage(t, element("a"), element("b"), element("i"))
	p.expect("", element("", element("a"), element("b")), &vugu.VGNode{Component: &built{root: element("i")}})
}

func TestAValueThatTheUserOrTheBrowserMayHaveChangedIsWrittenAgain(t *testing.T) {
	form := func(most string) *vugu.VGNode {
		input := holding(with(element("input"), "max", most), "value", "5")
		return hearing(element("form", input, holding(element("p"), "textContent", "help")), "input", func() {})
	}
	p := newPage(t, form("9"))
	p.Handle(2, "input", nil)
	p.expect("[setProperty,3,value,5]", form("9"))
	p.expect("", form("9"))
	p.expect("[setAttribute,3,max,7],[setProperty,3,value,5]", form("7"))
}

func TestAnEventGoesToTheHandlerOfTheLastBuild(t *testing.T) {
	var heard []string
	button := func(name string) *vugu.VGNode {
		n := hearing(element("button"), "click", func() { heard = append(heard, name) })
		return hearing(n, "blur", func() { heard = append(heard, "blur") })
	}
	p := newPage(t, button("first"))
	p.expect("", button("second"))
	p.Handle(2, "click", nil)
	p.expect("[remove,2]")
	p.Handle(2, "click", nil)
	if !slices.Equal(heard, []string{"second"}) {
		t.Errorf("heard %q", heard)
	}
}

func TestAnyTextSurvivesAsJSON(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.StringOf(rapid.OneOf(rapid.Rune(), rapid.RuneFrom([]rune("\"\\\n\x00\x1f")))).Draw(t, "text")
		var got string
		if err := json.Unmarshal(renderdiff.AppendString(nil, want), &got); err != nil || got != want {
			t.Errorf("got %q, %v", got, err)
		}
	})
}

func TestANodeIsReusedBlankOnceNoBuildNeedsIt(t *testing.T) {
	link := func() *vugu.VGNode {
		return hearing(holding(with(element("a"), "id", "i"), "textContent", "t"), "click", nil)
	}
	first := link()
	p := newPage(t, first)
	p.expect("", link())
	n := renderdiff.NewNode()
	if n != first || n.Data != "" || n.Parent != nil || len(n.Attr)+len(n.Prop)+len(n.DOMEventHandlerSpecList) > 0 {
		t.Errorf("the next node is %+v", n)
	}
	p.expect("", link())
}
