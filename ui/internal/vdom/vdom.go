// Package vdom builds Vugu's nodes for the generated code, which would otherwise spell out each of them. As
// WebAssembly, that came to a tenth of the download.
package vdom

import (
	"strconv"
	"strings"

	"github.com/vugu/vjson"
	"github.com/vugu/vugu"

	"github.com/coterie-graph/coterie/internal/page/renderdiff"
)

// Text adds a text node.
func Text(parent *vugu.VGNode, text string) *vugu.VGNode {
	node := renderdiff.NewNode()
	node.Type, node.Data = vugu.TextNode, text
	return add(parent, node)
}

// Element adds an element, or makes a root if the parent is nil. The description has its namespace, its tag,
// and then the name and the value of each attribute, with a tab after each.
func Element(parent *vugu.VGNode, description string) *vugu.VGNode {
	next := func() (field string) {
		field, description, _ = strings.Cut(description, "\t")
		return field
	}
	node := renderdiff.NewNode()
	node.Type, node.Namespace, node.Data = vugu.ElementNode, next(), next()
	for description != "" {
		node.Attr = append(node.Attr, vugu.VGAttribute{Key: next(), Val: next()})
	}
	return add(parent, node)
}

func add(parent, node *vugu.VGNode) *vugu.VGNode {
	if parent != nil {
		parent.AppendChild(node)
	}
	return node
}

// Set gives an element a property. The value is whatever a template's expression gives.
func Set(node *vugu.VGNode, property string, value any) {
	node.Prop = append(node.Prop, vugu.VGProperty{Key: property, JSONVal: encode(value)})
}

// encode spares the usual values the cost of reflection.
func encode(value any) []byte {
	switch value := value.(type) {
	case string:
		return renderdiff.AppendString(make([]byte, 0, len(value)+len(`""`)), value)
	case bool:
		return strconv.AppendBool(nil, value)
	}
	encoded, err := vjson.Marshal(value)
	if err != nil {
		panic(err) // templates set only text, numbers and booleans
	}
	return encoded
}

// On gives an element a handler.
func On(node *vugu.VGNode, event string, handle func(vugu.DOMEvent)) {
	node.DOMEventHandlerSpecList = append(node.DOMEventHandlerSpecList,
		vugu.DOMEventHandlerSpec{EventType: event, Func: handle})
}
