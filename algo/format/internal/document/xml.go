package document

import (
	"cmp"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/internal/collect"
	"github.com/coterie-graph/coterie/algo/format/internal/text"
)

// xmlGraph is what GraphML and GEXF share: nodes that may nest, edges, and declared
// keys with defaults.
type xmlGraph struct {
	*document
	keys map[keyID]string
	// defaults are by kind of element, "node" or "edge".
	defaults map[string][]field
	declared keyID // the key whose default may follow
	open     []element
}

type keyID struct{ kind, id string }

type element struct {
	kind, id, source, target string
	line                     int
	fields                   []field
}

// readXML builds the graph that visit finds in the openings and closings of elements.
func readXML(in *text.Input, b *collect.Builder, visit func(*xmlGraph, *text.XMLReader) error) error {
	g := &xmlGraph{document: newDocument(b), keys: map[keyID]string{}, defaults: map[string][]field{}}
	if err := in.OpenXML().Each(func(x *text.XMLReader) error { return visit(g, x) }); err != nil {
		return err
	}
	return g.finish()
}

func (g *xmlGraph) declare(key keyID, title string) error {
	g.keys[key], g.declared = cmp.Or(title, key.id), key
	return g.KeepValue(len(key.id) + len(title))
}

func (g *xmlGraph) setDefault(value string) {
	if kind := g.declared.kind; len(g.defaults[kind]) < collect.MostFields {
		g.defaults[kind] = append(g.defaults[kind], field{Name: g.keys[g.declared], Value: value})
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
func (g *xmlGraph) takeElement(x *text.XMLReader) error {
	if x.IsOpening {
		e := element{x.Name, x.Attribute("id"), x.Attribute("source"), x.Attribute("target"), x.Line(), nil}
		g.open = append(g.open, e)
		return nil
	}
	e := g.innermost()
	g.open = g.open[:len(g.open)-1]
	for _, kind := range []string{e.kind, "all"} {
		for _, f := range g.defaults[kind] {
			if fieldValue(e.fields, f.Name) == "" {
				e.fields = withField(e.fields, f.Name, f.Value)
			}
		}
	}
	if e.kind == "node" {
		return g.addNode(e.id, e.fields, e.line)
	}
	return g.addLink(e.source, e.target, e.fields, e.line)
}

// ReadGraphML flattens nested graphs, whose group nodes count as nodes. It takes
// labels from yEd's graphics too.
func ReadGraphML(in *text.Input, b *collect.Builder) error {
	var key string
	graphs := 0
	return readXML(in, b, func(g *xmlGraph, x *text.XMLReader) error {
		switch {
		case x.Opens("graph") && x.Parent() == "graphml":
			graphs++
			if graphs == 2 {
				g.NoteFurtherGraph(x.Line())
			}
		case graphs > 1:
		case x.Opens("key"):
			return g.declare(keyID{cmp.Or(x.Attribute("for"), "all"), x.Attribute("id")}, x.Attribute("attr.name"))
		case x.Closes("default") && x.Parent() == "key":
			g.setDefault(string(x.Text))
		case (x.Name == "node" || x.Name == "edge") && x.Parent() == "graph":
			return g.takeElement(x)
		case x.Opens("hyperedge"):
			g.Skip(x.Line(), "it is a hyperedge")
		case x.Opens("data"):
			key = x.Attribute("key")
		case x.Closes("data") && (x.Parent() == "node" || x.Parent() == "edge"):
			g.setByKey(key, string(x.Text))
		case x.Closes("NodeLabel"), x.IsOpening && x.Parent() == "NodeLabel":
			if fieldValue(g.innermost().fields, "label") == "" {
				g.set("label", string(x.Text))
			}
		}
		return nil
	})
}

// ReadGEXF flattens nested nodes and ignores time: of a value that changes, the
// last one counts.
func ReadGEXF(in *text.Input, b *collect.Builder) error {
	var class string
	return readXML(in, b, func(g *xmlGraph, x *text.XMLReader) error {
		switch {
		case x.Opens("attributes"):
			class = cmp.Or(x.Attribute("class"), "node")
		case x.Opens("attribute"):
			return g.declare(keyID{class, x.Attribute("id")}, x.Attribute("title"))
		case x.Closes("default") && x.Parent() == "attribute":
			g.setDefault(string(x.Text))
		case x.Name == "node" || x.Name == "edge":
			if err := g.takeElement(x); err != nil || !x.IsOpening {
				return err
			}
			g.set("label", x.Attribute("label"))
			g.set("weight", x.Attribute("weight"))
		case x.Opens("attvalue"):
			g.setByKey(cmp.Or(x.Attribute("for"), x.Attribute("id")), x.Attribute("value"))
		}
		return nil
	})
}
