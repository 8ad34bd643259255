package engine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/coterie-graph/coterie/algo/prose"
)

// explainNoCore says why no connected k-core holds the nodes. It names the
// obstacle that no smaller k removes, if there is one.
func (e *Engine) explainNoCore(nodes []int32, k int) string {
	weakest := slices.MinFunc(nodes, func(a, b int32) int { return cmp.Compare(e.cores.Coreness(a), e.cores.Coreness(b)) })
	name, degree, coreness := e.display(weakest), e.graph.Degree(weakest), e.cores.Coreness(weakest)
	if degree == 0 {
		return name + " has no neighbours."
	}
	if other, apart := e.firstApart(nodes, 1); apart {
		return fmt.Sprintf("No path joins %s and %s.", e.display(nodes[0]), e.display(other))
	}
	switch {
	case degree < k:
		return fmt.Sprintf("%s has only %s, and k asks for %s.", name, prose.Plural(degree, "neighbour"), prose.Count(k))
	case coreness < k:
		return fmt.Sprintf("%s has %s but is only in %s-core.", name, prose.Plural(degree, "neighbour"), prose.WithArticle(coreness))
	}
	other, _ := e.firstApart(nodes, k)
	return fmt.Sprintf("%s and %s are in different %d-cores.", e.display(nodes[0]), e.display(other), k)
}

// firstApart returns a node that shares no connected k-core with the first.
func (e *Engine) firstApart(nodes []int32, k int) (int32, bool) {
	for _, v := range nodes[1:] {
		if e.forest.LargestK([]int32{nodes[0], v}) < k {
			return v, true
		}
	}
	return 0, false
}

func (e *Engine) display(v int32) string { return prose.Printable(prose.Clip(e.graph.Label(v), 60)) }

func quoteAll(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = prose.Quote(name)
	}
	return prose.List(quoted, len(quoted))
}
