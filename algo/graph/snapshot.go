package graph

import "github.com/coterie-graph/coterie/algo/internal/codec"

func init() { codec.Declare(graphFields) }

// graphFields is the layout of a Graph in a snapshot.
func graphFields(c *codec.Codec, g *Graph) {
	codec.String(c, &g.names)
	codec.Integers(c, &g.nameEnds)
	codec.Integers(c, &g.firstArc)
	codec.Integers(c, &g.heads)
	codec.Floats(c, &g.weights)
	codec.Integers(c, &g.weightCodes)
	codec.Bool(c, &g.fromStrengths)
	codec.Pointer(c, &g.weightFault, codec.Plain)
	codec.Strings(c, &g.labels)
	codec.Each(c, &g.columns, columnFields)
	codec.Strings(c, &g.attributes.values)
	codec.Integers(c, &g.attributes.holders)
	codec.Integers(c, &g.attributes.first)
	codec.Integers(c, &g.attributes.held)
}

func columnFields(c *codec.Codec, column *Column) {
	codec.String(c, &column.Name)
	codec.Integers(c, &column.Nodes)
	codec.Strings(c, &column.Values)
	codec.Floats(c, &column.Numbers)
}
