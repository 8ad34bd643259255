package renderdiff_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/vugu/vugu"

	"github.com/coterie-graph/coterie/internal/page/renderdiff"
)

// lists builds a ul for each list, with an item for each word.
type lists struct {
	words   [][]string
	version int
	clicked []int
}

func (l *lists) Build(*vugu.BuildIn) *vugu.BuildOut {
	root, version := &vugu.VGNode{Type: vugu.ElementNode, Data: "div"}, l.version
	for _, words := range l.words {
		list := &vugu.VGNode{Type: vugu.ElementNode, Data: "ul"}
		for _, word := range words {
			list.AppendChild(&vugu.VGNode{
				Type: vugu.ElementNode, Data: "li", Prop: []vugu.VGProperty{{Key: "textContent", JSONVal: []byte(word)}},
				DOMEventHandlerSpecList: []vugu.DOMEventHandlerSpec{{EventType: "click", Func: func(vugu.DOMEvent) { l.clicked = append(l.clicked, version) }}},
			})
		}
		root.AppendChild(list)
	}
	return &vugu.BuildOut{Out: []*vugu.VGNode{root}}
}

func outline(n *vugu.VGNode) string {
	parts := []string{n.Data}
	for _, p := range n.Prop {
		parts = append(parts, string(p.JSONVal))
	}
	for child := n.FirstChild; child != nil; child = child.NextSibling {
		parts = append(parts, outline(child))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func TestOnlyWhatChangedOrWasUsedIsWrittenAndHandlersStayCurrent(t *testing.T) {
	env, err := vugu.NewBuildEnv()
	if err != nil {
		t.Fatal(err)
	}
	var differ renderdiff.Differ
	page := &lists{}
	render := func(want string, words ...[]string) *vugu.VGNode {
		t.Helper()
		page.words, page.version = words, page.version+1
		root := differ.KeepChanges(env.RunBuild(page)).Out.Out[0]
		if got := outline(root); got != want {
			t.Errorf("build %d is %s, want %s", page.version, got, want)
		}
		return root
	}
	first := render("(div (ul (li a) (li b)) (ul (li c)))", []string{"a", "b"}, []string{"c"})
	render("(div)", []string{"a", "b"}, []string{"c"})
	render("(div (ul (li) (li x)) (ul))", []string{"a", "x"}, []string{"c"})
	render("(div (ul (li)) (ul))", []string{"a"}, []string{"c"})
	first.LastChild.FirstChild.DOMEventHandlerSpecList[0].Func(nil)
	render("(div (ul) (ul (li c)))", []string{"a"}, []string{"c"})
	if !slices.Equal(page.clicked, []int{4}) {
		t.Errorf("the click went to the builds %v", page.clicked)
	}
}
