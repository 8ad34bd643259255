package graph

import (
	"context"
	"errors"
	"strings"

	"github.com/coterie-graph/coterie/algo/progress"
)

// Gone is the number that Subgraph gives a node which it leaves out.
const Gone = -1

// Subgraph returns the graph of the nodes that pass a test and the edges among them, with their
// labels, columns and attributes. It also returns each node's new number, or Gone. The nodes keep
// their order. A WeightFault stays, because the graph does not know which edge it is about.
// It takes linear time.
func (g *Graph) Subgraph(ctx context.Context, keeps func(v int32) bool) (*Graph, []int32, error) {
	if keeps == nil {
		return nil, nil, errors.New("a subgraph needs a test of which nodes to keep")
	}
	meter := progress.Start(ctx, "Leaving out nodes", int64(g.NodeCount()+len(g.heads)))
	var kept []int32
	number := make([]int32, g.NodeCount())
	for v := range int32(g.NodeCount()) {
		number[v] = Gone
		if keeps(v) {
			number[v] = int32(len(kept))
			kept = append(kept, v)
		}
	}
	with := *g
	if err := with.takeArcs(g, kept, number, meter); err != nil {
		return nil, nil, err
	}
	with.names, with.nameEnds = g.namesOf(kept)
	with.labels = g.labelsOf(kept)
	with.columns = g.columnsOf(number)
	with.attributes = g.attributesOf(kept)
	return &with, number, nil
}

func (g *Graph) takeArcs(from *Graph, kept, number []int32, meter *progress.Meter) error {
	mostArcs := 0
	for _, v := range kept {
		mostArcs += from.Degree(v)
	}
	g.firstArc = make([]int32, 1, len(kept)+1)
	g.heads = make([]int32, 0, mostArcs)
	if from.weightCodes != nil {
		g.weightCodes = make([]uint16, 0, mostArcs)
	} else if from.Weighted() {
		g.weights = make([]float64, 0, mostArcs)
	}
	for _, v := range kept {
		for arc := from.firstArc[v]; arc < from.firstArc[v+1]; arc++ {
			head := number[from.heads[arc]]
			if head == Gone {
				continue
			}
			g.heads = append(g.heads, head)
			if from.weightCodes != nil {
				g.weightCodes = append(g.weightCodes, from.weightCodes[arc])
			} else if from.Weighted() {
				g.weights = append(g.weights, from.weights[arc])
			}
		}
		g.firstArc = append(g.firstArc, int32(len(g.heads)))
		if err := meter.Add(from.Degree(v) + 1); err != nil {
			return err
		}
	}
	return nil
}

func (g *Graph) namesOf(nodes []int32) (string, []uint32) {
	var names strings.Builder
	ends := make([]uint32, len(nodes)+1)
	for i, v := range nodes {
		names.WriteString(g.Name(v))
		ends[i+1] = uint32(names.Len())
	}
	return names.String(), ends
}

// labelsOf is nil if none of the nodes has a label.
func (g *Graph) labelsOf(nodes []int32) (labels []string) {
	for i, v := range nodes {
		if int(v) >= len(g.labels) || g.labels[v] == "" {
			continue
		}
		if labels == nil {
			labels = make([]string, len(nodes))
		}
		labels[i] = g.labels[v]
	}
	return labels
}

// columnsOf leaves out a column in which no node that stays has a value.
func (g *Graph) columnsOf(number []int32) (columns []Column) {
	for _, whole := range g.columns {
		part := Column{Name: whole.Name}
		for i, v := range whole.Nodes {
			if number[v] == Gone {
				continue
			}
			part.Nodes = append(part.Nodes, number[v])
			if whole.Values != nil {
				part.Values = append(part.Values, whole.Values[i])
			}
			if whole.Numbers != nil {
				part.Numbers = append(part.Numbers, whole.Numbers[i])
			}
		}
		if len(part.Nodes) > 0 {
			columns = append(columns, part)
		}
	}
	return columns
}

// attributesOf leaves out the values that none of the nodes carries.
func (g *Graph) attributesOf(nodes []int32) (a attributes) {
	if g.AttributeCount() == 0 {
		return a
	}
	holders := make([]int32, g.AttributeCount())
	a.first = make([]int32, len(nodes)+1)
	for i, v := range nodes {
		a.held = append(a.held, g.AttributeNumbers(v)...)
		a.first[i+1] = int32(len(a.held))
	}
	for _, old := range a.held {
		holders[old]++
	}
	number := make([]int32, len(holders))
	for old, count := range holders {
		if count > 0 {
			number[old] = int32(len(a.values))
			a.values = append(a.values, g.attributes.values[old])
			a.holders = append(a.holders, count)
		}
	}
	for i, old := range a.held {
		a.held[i] = number[old]
	}
	return a
}

// WithWeightFault returns a graph with another WeightFault, or with none. It is for a caller
// who knows which unusable weights a Subgraph still has.
func (g *Graph) WithWeightFault(fault *WeightError) *Graph {
	with := *g
	with.weightFault = fault
	return &with
}

// TakeFault returns what would become the graph's WeightFault, and forgets it. Called after
// each edge, it tells every unusable weight and not only the first.
func (b *Builder) TakeFault() *WeightError {
	fault := b.fault
	b.fault = nil
	return fault
}

// Name returns the name of a handle that Node gave. The caller must not change it.
func (b *Builder) Name(handle int32) []byte { return b.names.name(handle) }
