// Package renderdiff trims a Vugu build to what has changed since the last.
//
// Vugu's renderer rewrites every element at every render, which took most of a frame. But it
// leaves the children of an element alone if it is given none. So an element whose inside is
// as before is handed over empty.
package renderdiff

import (
	"bytes"
	"slices"

	"github.com/vugu/vugu"
)

// element mirrors a node of the DOM, and lasts as long as that does.
type element struct {
	node     *vugu.VGNode
	children []*element
	// handlers stay the same from build to build, and call those of the latest.
	handlers []vugu.DOMEventHandlerSpec

	// used says that an event has come, so the user may have changed a value that the state rejected.
	used bool
	// newContent and newBelow say what of the inside must be written.
	newContent, newBelow bool
}

// Differ remembers the last build.
type Differ struct {
	root  *element
	build *vugu.BuildResults
}

// KeepChanges cuts a build down in place. Each must be rendered.
func (d *Differ) KeepChanges(build *vugu.BuildResults) *vugu.BuildResults {
	d.build = build
	d.root, _ = d.compare(d.root, build.Out.Out[0], false)
	build.Out.Out = []*vugu.VGNode{d.root.trimmed()}
	return build
}

// isContent tells the properties that set an element's inside.
func isContent(p vugu.VGProperty) bool { return p.Key == "textContent" || p.Key == "innerHTML" }

func sameProperty(a, b vugu.VGProperty) bool {
	return a.Key == b.Key && bytes.Equal(a.JSONVal, b.JSONVal)
}

func sameEvent(a, b vugu.DOMEventHandlerSpec) bool { return a.EventType == b.EventType }

func (d *Differ) compare(e *element, n *vugu.VGNode, rewrite bool) (_ *element, changed bool) {
	if e == nil || e.node.Type != n.Type || e.node.Data != n.Data || e.node.Namespace != n.Namespace {
		e, rewrite = &element{node: &vugu.VGNode{}}, true
	}
	old := e.node
	rewrite, e.node, e.used = rewrite || e.used, n, false
	e.newContent = rewrite || !slices.EqualFunc(old.Prop, n.Prop, sameProperty) ||
		(old.InnerHTML == nil) != (n.InnerHTML == nil) || n.InnerHTML != nil && *old.InnerHTML != *n.InnerHTML
	changed = e.newContent || !slices.Equal(old.Attr, n.Attr)
	if !slices.EqualFunc(old.DOMEventHandlerSpecList, n.DOMEventHandlerSpecList, sameEvent) {
		e.listen()
		changed = true
	}
	count := 0
	e.newBelow = false
	d.eachChild(n, func(child *vugu.VGNode) {
		if count == len(e.children) {
			e.children = append(e.children, nil)
		}
		var childChanged bool
		e.children[count], childChanged = d.compare(e.children[count], child, rewrite)
		e.newBelow, count = e.newBelow || childChanged, count+1
	})
	e.newBelow, e.children = e.newBelow || count < len(e.children), slices.Delete(e.children, count, len(e.children))
	return e, changed || e.newBelow
}

// eachChild looks through components and templates, which are not in the DOM.
func (d *Differ) eachChild(n *vugu.VGNode, visit func(*vugu.VGNode)) {
	for child := n.FirstChild; child != nil; child = child.NextSibling {
		inDOM := child
		for inDOM.Component != nil {
			inDOM = d.build.ResultFor(inDOM.Component).Out[0]
		}
		if inDOM.IsTemplate() {
			d.eachChild(inDOM, visit)
		} else {
			visit(inDOM)
		}
	}
}

func (e *element) listen() {
	e.handlers = slices.Clone(e.node.DOMEventHandlerSpecList)
	for i := range e.handlers {
		e.handlers[i].Func = func(event vugu.DOMEvent) {
			e.used = true
			if i < len(e.node.DOMEventHandlerSpecList) {
				e.node.DOMEventHandlerSpecList[i].Func(event)
			}
		}
	}
}

func (e *element) trimmed() *vugu.VGNode {
	n := &vugu.VGNode{Type: e.node.Type, Data: e.node.Data, Namespace: e.node.Namespace, Attr: e.node.Attr,
		Prop: e.node.Prop, DOMEventHandlerSpecList: e.handlers}
	if e.newContent {
		n.InnerHTML = e.node.InnerHTML
	} else if slices.ContainsFunc(n.Prop, isContent) {
		n.Prop = slices.DeleteFunc(slices.Clone(n.Prop), isContent)
	}
	for i := 0; e.newBelow && i < len(e.children); i++ {
		n.AppendChild(e.children[i].trimmed())
	}
	return n
}
