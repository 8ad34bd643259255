package engine

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/query"
)

// detach copies the lists of an answer that are views of an index, or that a running search still uses.
func (e *Engine) detach(answer Answer) Answer {
	answer.Phases = slices.Clone(answer.Phases)
	if len(answer.Nested) > 0 && answer.Method == query.Forest {
		e.detachNested(answer)
	}
	for i, members := range answer.Members {
		answer.Members[i] = slices.Clone(members)
	}
	return answer
}

// detachNested copies only the outermost core, of which the others are ranges. A copy of each
// could take as much memory as the graph's edges.
func (e *Engine) detachNested(answer Answer) {
	outermost := slices.Clone(answer.Nested[0].Nodes)
	// From the outside in, the cores around any member of the innermost start with the nested ones.
	around := e.forest.Around(answer.Nested[len(answer.Nested)-1].Nodes[:1])
	slices.Reverse(around)
	for i := range answer.Nested {
		start := around[i].Start - around[0].Start
		answer.Nested[i].Nodes = slices.Clip(outermost[start:][:len(around[i].Nodes)])
	}
}
