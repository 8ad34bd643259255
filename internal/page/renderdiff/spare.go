package renderdiff

import "github.com/vugu/vugu"

// spare holds the nodes of the build before last, which a Differ is done with. They are most of what a build
// would allocate.
var spare []*vugu.VGNode

// NewNode returns a blank node, whose lists may have room from an earlier use. It must go into the next build
// alone. In a program with a Differ, it is not safe for concurrent use.
func NewNode() *vugu.VGNode {
	if len(spare) == 0 {
		return &vugu.VGNode{}
	}
	n := spare[len(spare)-1]
	spare = spare[:len(spare)-1]
	*n = vugu.VGNode{Attr: n.Attr[:0], Prop: n.Prop[:0], DOMEventHandlerSpecList: n.DOMEventHandlerSpecList[:0]}
	return n
}
