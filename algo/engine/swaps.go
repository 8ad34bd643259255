package engine

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/unionfind"
)

// Several groups can weigh the same, above all in a graph without weights, and the search then takes
// the first by name. An outsider that can replace a member at no cost proves such a tie.

// Past these sizes no swap is sought.
const mostSwappedMembers, mostSwapsTried = 200, 200

// swapper tries outsiders in the places of a group's members.
type swapper struct {
	Group
	query []int32
	k     int
	// inside has the positions of each member's neighbours in the group, and weights the sum over those edges.
	inside  [][]int
	weights []float64
}

func newSwapper(s subject) swapper {
	w := swapper{Group: s.groups[0], query: s.asked.nodes, k: s.asked.k()}
	if len(w.Nodes) <= mostSwappedMembers {
		for _, v := range w.Nodes {
			arcs := w.arcsInto(v)
			w.inside, w.weights = append(w.inside, w.ends(arcs)), append(w.weights, sumOver(arcs, w.Graph.Weight))
		}
	}
	return w
}

// ends returns the positions of the members that some arcs lead to.
func (w swapper) ends(arcs []int32) []int {
	positions := make([]int, len(arcs))
	for i, arc := range arcs {
		positions[i], _ = w.Across(arc)
	}
	return positions
}

// placeFor returns a member without which, and with v, the group is a connected k-core of the same weight.
func (w swapper) placeFor(v int32) (member int32, found bool) {
	const rounding = 1e-12
	if w.inside == nil {
		return 0, false
	}
	arcs := w.arcsInto(v)
	neighbours, total := w.ends(arcs), sumOver(arcs, w.Graph.Weight)
	isNeighbour, weightTo := make([]bool, len(w.Nodes)), make([]float64, len(w.Nodes))
	for i, position := range neighbours {
		isNeighbour[position], weightTo[position] = true, w.Graph.Weight(arcs[i])
	}
	needsReplaced := func(position int) bool { return len(w.inside[position]) == w.k && !isNeighbour[position] }
	for position, u := range w.Nodes {
		degree := len(neighbours)
		if isNeighbour[position] {
			degree--
		}
		isEqual := math.Abs(total-weightTo[position]-w.weights[position]) <= rounding*w.weights[position]
		isCore := isEqual && degree >= w.k && !slices.ContainsFunc(w.inside[position], needsReplaced)
		if isCore && !slices.Contains(w.query, u) && w.holdsTogether(position, neighbours) {
			return u, true
		}
	}
	return 0, false
}

// holdsTogether reports whether the group is still connected once the member at a position has these
// neighbours in place of its own.
func (w swapper) holdsTogether(replaced int, neighbours []int) bool {
	parts, count := unionfind.New(len(w.Nodes)), len(w.Nodes)
	for position, others := range w.inside {
		if position == replaced {
			others = neighbours
		}
		for _, other := range others {
			if other != replaced && parts.Union(int32(position), int32(other)) {
				count--
			}
		}
	}
	return count == 1
}

func (s *intimateSolver) tie(ctx context.Context, of subject) (string, error) {
	w := of.swapper()
	votes, err := of.nominate(ctx, w.Nodes[:len(w.inside)])
	if err != nil {
		return "", err
	}
	maps.DeleteFunc(votes, func(_ int32, count int) bool { return count < w.k })
	var swaps [][2]int32
	for _, v := range byVotes(votes)[:min(len(votes), mostSwapsTried)] {
		if member, found := w.placeFor(v); found {
			swaps = append(swaps, [2]int32{v, member})
		}
		if len(swaps) > 1 {
			break
		}
	}
	switch {
	case len(swaps) > 0:
		text := fmt.Sprintf("Other groups are just as close: %s could take the place of %s",
			s.display(swaps[0][0]), s.display(swaps[0][1]))
		if len(swaps) > 1 {
			text += ", and others could swap in too"
		}
		return text + ". Names decided the tie.", nil
	case !s.graph.Weighted() && len(w.Nodes) > len(w.query):
		return "Without weights, any group with as few edges is just as close, so this may be one of several that tie.", nil
	}
	return "", nil
}
