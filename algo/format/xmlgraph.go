package format

import (
	"cmp"
	"strings"
)

// xmlGraph is what GraphML and GEXF share: nodes that may nest, edges, and declared
// keys with defaults.
type xmlGraph struct {
	*document
	keys map[keyID]string
	// defaults are by kind of element, "node" or "edge".
	defaults map[string][]fieldAlias
	declared keyID // the key whose default may follow
	open     []element
}

type keyID struct{ kind, id string }

type element struct {
	kind, id, source, target string
	line                     int
	fields                   []fieldAlias
}

// readXML builds the graph that visit finds in the openings and closings of elements.
func readXML(in *input, l *loader, visit func(*xmlGraph, *xmlReader) error) error {
	g := &xmlGraph{document: newDocument(l), keys: map[keyID]string{}, defaults: map[string][]fieldAlias{}}
	if err := in.openXML().each(func(x *xmlReader) error { return visit(g, x) }); err != nil {
		return err
	}
	return g.finish()
}

func (g *xmlGraph) declare(key keyID, title string) error {
	g.keys[key], g.declared = cmp.Or(title, key.id), key
	return g.keepValue(len(key.id) + len(title))
}

func (g *xmlGraph) setDefault(value string) {
	if kind := g.declared.kind; len(g.defaults[kind]) < mostFields {
		g.defaults[kind] = append(g.defaults[kind], fieldAlias{name: g.keys[g.declared], value: value})
	}
}

// innermost is the open node or edge. Outside any, it is one that is thrown away.
func (g *xmlGraph) innermost() *element {
	if len(g.open) == 0 {
		return &element{}
	}
	return &g.open[len(g.open)-1]
}

// set gives the innermost open node or edge a value.
func (g *xmlGraph) set(name, value string) {
	if e := g.innermost(); name != "" {
		e.fields = withField(e.fields, name, strings.TrimSpace(value))
	}
}

// setByKey looks the key up among those of the open element's kind, or of all kinds.
func (g *xmlGraph) setByKey(id, value string) {
	g.set(cmp.Or(g.keys[keyID{g.innermost().kind, id}], g.keys[keyID{"all", id}], id), value)
}

// takeElement handles the opening or closing of a node or an edge.
func (g *xmlGraph) takeElement(x *xmlReader) error {
	if x.isOpening {
		g.open = append(g.open, element{x.name, x.attribute("id"), x.attribute("source"), x.attribute("target"), x.line(), nil})
		return nil
	}
	e := g.innermost()
	g.open = g.open[:len(g.open)-1]
	for _, kind := range []string{e.kind, "all"} {
		for _, f := range g.defaults[kind] {
			if fieldValue(e.fields, f.name) == "" {
				e.fields = withField(e.fields, f.name, f.value)
			}
		}
	}
	if e.kind == "node" {
		return g.addNode(e.id, e.fields, e.line)
	}
	return g.addLink(e.source, e.target, e.fields, e.line)
}

// readGraphML flattens nested graphs, whose group nodes count as nodes. It takes
// labels from yEd's graphics too.
func readGraphML(in *input, l *loader) error {
	var key string
	graphs := 0
	return readXML(in, l, func(g *xmlGraph, x *xmlReader) error {
		switch {
		case x.opens("graph") && x.parent() == "graphml":
			graphs++
			if graphs == 2 {
				g.noteFurtherGraph(x.line())
			}
		case graphs > 1:
		case x.opens("key"):
			return g.declare(keyID{cmp.Or(x.attribute("for"), "all"), x.attribute("id")}, x.attribute("attr.name"))
		case x.closes("default") && x.parent() == "key":
			g.setDefault(string(x.text))
		case (x.name == "node" || x.name == "edge") && x.parent() == "graph":
			return g.takeElement(x)
		case x.opens("hyperedge"):
			g.skip(x.line(), "it is a hyperedge")
		case x.opens("data"):
			key = x.attribute("key")
		case x.closes("data") && (x.parent() == "node" || x.parent() == "edge"):
			g.setByKey(key, string(x.text))
		case x.closes("NodeLabel"), x.isOpening && x.parent() == "NodeLabel":
			if fieldValue(g.innermost().fields, "label") == "" {
				g.set("label", string(x.text))
			}
		}
		return nil
	})
}

// readGEXF flattens nested nodes and ignores time: of a value that changes, the
// last one counts.
func readGEXF(in *input, l *loader) error {
	var class string
	return readXML(in, l, func(g *xmlGraph, x *xmlReader) error {
		switch {
		case x.opens("attributes"):
			class = cmp.Or(x.attribute("class"), "node")
		case x.opens("attribute"):
			return g.declare(keyID{class, x.attribute("id")}, x.attribute("title"))
		case x.closes("default") && x.parent() == "attribute":
			g.setDefault(string(x.text))
		case x.name == "node" || x.name == "edge":
			if err := g.takeElement(x); err != nil || !x.isOpening {
				return err
			}
			g.set("label", x.attribute("label"))
			g.set("weight", x.attribute("weight"))
		case x.opens("attvalue"):
			g.setByKey(cmp.Or(x.attribute("for"), x.attribute("id")), x.attribute("value"))
		}
		return nil
	})
}
