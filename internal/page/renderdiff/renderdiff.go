// Package renderdiff turns each Vugu build into the changes that bring the DOM up to it.
//
// It stands in for Vugu's own renderer, which writes every attribute of every element on the way to a
// change, and copies all properties of an event and its target. That took most of a frame.
package renderdiff

import (
	"bytes"
	"slices"

	"github.com/vugu/vugu"
)

// ID names a node of the DOM for as long as it lasts.
type ID int

const (
	noNode ID = iota
	// mount is the element that the page has ready for the root.
	mount
)

// mirror is a node of the DOM, as the last build left it.
type mirror struct {
	id       ID
	node     *vugu.VGNode
	children []*mirror
	// used says that an event has come, so the user may have changed a value that the state rejected.
	used bool
}

// Differ remembers the last build.
type Differ struct {
	root      mirror
	lastID    ID
	listeners map[ID]*mirror

	build *vugu.BuildResults
	patch patch
}

// New returns a Differ for an empty mount.
func New() *Differ {
	return &Differ{root: mirror{id: mount, node: &vugu.VGNode{}}, lastID: mount, listeners: map[ID]*mirror{}}
}

// Changes returns a patch for public/src/patcher.js. Each must be applied.
func (d *Differ) Changes(build *vugu.BuildResults) string {
	d.build = build
	d.patch.reset()
	spare = spare[:0]
	d.update(&d.root, build.Out.Out[0], false)
	return d.patch.finish()
}

// Handle gives an event to a node's handler in the last build, unless the node is gone.
func (d *Differ) Handle(id ID, eventType string, event vugu.DOMEvent) {
	m := d.listeners[id]
	if m == nil {
		return
	}
	m.used = true
	for _, handler := range m.node.DOMEventHandlerSpecList {
		if handler.EventType == eventType {
			handler.Func(event)
		}
	}
}

// sameKind reports whether one node can become another. A property or a listener cannot be taken back.
func sameKind(a, b *vugu.VGNode) bool {
	if a.Type != vugu.ElementNode || b.Type != vugu.ElementNode {
		return a.Type == b.Type
	}
	sameKey := func(p, q vugu.VGProperty) bool { return p.Key == q.Key }
	sameEvent := func(p, q vugu.DOMEventHandlerSpec) bool { return p.EventType == q.EventType }
	return a.Data == b.Data && a.Namespace == b.Namespace && (a.InnerHTML == nil) == (b.InnerHTML == nil) &&
		slices.EqualFunc(a.Prop, b.Prop, sameKey) &&
		slices.EqualFunc(a.DOMEventHandlerSpecList, b.DOMEventHandlerSpecList, sameEvent)
}

func (d *Differ) update(m *mirror, n *vugu.VGNode, withinUsed bool) {
	old, used := m.node, m.used || withinUsed
	m.node, m.used = n, false
	if old != &blank {
		spare = append(spare, old)
	}
	if n.Type != vugu.ElementNode {
		if old.Data != n.Data {
			d.patch.setText(m.id, "data", n.Data)
		}
		return
	}
	hasNewAttributes := !slices.Equal(old.Attr, n.Attr)
	if hasNewAttributes {
		d.updateAttributes(m.id, old.Attr, n.Attr)
	}
	for i, property := range n.Prop {
		isNew := i >= len(old.Prop) || !bytes.Equal(old.Prop[i].JSONVal, property.JSONVal)
		// New limits make the browser change a value, too.
		if isNew || isInput(property) && (used || hasNewAttributes) {
			d.patch.setProperty(m.id, property.Key, property.JSONVal)
		}
	}
	if n.InnerHTML != nil && (old.InnerHTML == nil || *old.InnerHTML != *n.InnerHTML) {
		d.patch.setText(m.id, "innerHTML", *n.InnerHTML)
	}
	count := d.updateChildren(m, 0, n, used)
	for _, child := range m.children[count:] {
		d.remove(child)
	}
	m.children = slices.Delete(m.children, count, len(m.children))
}

// isInput tells the properties that the user can change.
func isInput(p vugu.VGProperty) bool {
	return p.Key == "value" || p.Key == "checked" || p.Key == "selected"
}

func (d *Differ) updateAttributes(id ID, old, wanted []vugu.VGAttribute) {
	for _, attribute := range old {
		if !slices.ContainsFunc(wanted, func(a vugu.VGAttribute) bool { return a.Key == attribute.Key }) {
			d.patch.removeAttribute(id, attribute.Key)
		}
	}
	for _, attribute := range wanted {
		if !slices.Contains(old, attribute) {
			d.patch.setAttribute(id, attribute.Key, attribute.Val)
		}
	}
}

// updateChildren matches n's children with the parent's from a position on, and returns the position after them.
// It looks through components and templates, which are not in the DOM.
func (d *Differ) updateChildren(parent *mirror, position int, n *vugu.VGNode, used bool) int {
	for child := n.FirstChild; child != nil; child = child.NextSibling {
		inDOM := child
		for inDOM.Component != nil {
			inDOM = d.build.ResultFor(inDOM.Component).Out[0]
		}
		if inDOM.IsTemplate() {
			position = d.updateChildren(parent, position, inDOM, used)
			continue
		}
		if position == len(parent.children) {
			parent.children = append(parent.children, d.create(inDOM, parent.id, noNode))
		} else if old := parent.children[position]; !sameKind(old.node, inDOM) {
			parent.children[position] = d.create(inDOM, parent.id, old.id)
			d.remove(old)
		}
		d.update(parent.children[position], inDOM, used)
		position++
	}
	return position
}

// blank is what a node has when it is created.
var blank vugu.VGNode

// create adds a blank node of n's kind before another, or at the end for noNode.
func (d *Differ) create(n *vugu.VGNode, parent, before ID) *mirror {
	d.lastID++
	m := &mirror{id: d.lastID, node: &blank}
	if n.Type != vugu.ElementNode {
		d.patch.createText(m.id, parent, before)
		return m
	}
	d.patch.createElement(m.id, parent, before, n.Namespace, n.Data)
	for _, handler := range n.DOMEventHandlerSpecList {
		d.listeners[m.id] = m
		d.patch.listen(m.id, handler.EventType)
	}
	return m
}

func (d *Differ) remove(m *mirror) {
	d.patch.remove(m.id)
	delete(d.listeners, m.id)
	for _, child := range m.children {
		d.remove(child)
	}
}
