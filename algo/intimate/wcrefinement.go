package intimate

import "github.com/coterie-graph/coterie/algo/trace"

// wcRefinement is Algorithm 7, WC-index-based refinement. It removes nodes in
// falling order of their minimal weight χ, the weight of their closest tie in
// the group. While more than gamma nodes are removable it tries half of them in
// a step (coarse-grained), and after that one (fine-grained). A batch costs a pass
// over the group, and a single removal what it touches.
func (r *refinement) wcRefinement(gamma int) error {
	ties := closestTies{r, make([]int32, len(r.Nodes))}
	for coarse := true; ; {
		queue, err := r.rank(ties.minimalWeight)
		if err != nil {
			return err
		}
		if !coarse || queue.size() <= gamma {
			return r.fineGrained(queue, ties)
		}
		half := (queue.size() + 1) / 2
		gone, err := r.removeBatch(queue, half, trace.BatchByTie)
		if err != nil {
			return err
		}
		coarse = 2*gone >= half // the paper's Tag, negated
	}
}

// fineGrained is lines 18 to 25. Where the paper sorts again after a removal,
// it requeues only the nodes that lost their closest tie. χ never falls, so a
// node's newest entry comes out before its outdated ones.
func (r *refinement) fineGrained(queue removalQueue, ties closestTies) error {
	for queue.size() > 0 {
		score, v := queue.pop()
		if !r.removable(v) {
			continue
		}
		r.steps++
		removed, err := r.remove(v, trace.RemoveByTie, score)
		if err != nil {
			return err
		}
		for _, gone := range removed {
			for _, u := range r.Neighbours(gone) {
				if r.removable(u) && ties.lostClosest(u) {
					queue.push(ties.minimalWeight(u), u)
				}
			}
		}
	}
	return r.sweep()
}

// closestTies tracks each node's closest living neighbour. Neighbours are
// sorted by weight and never come back, so a cursor only moves forward.
type closestTies struct {
	*refinement
	cursor []int32
}

func (t closestTies) lostClosest(v int32) bool { return !t.Alive(t.Neighbours(v)[t.cursor[v]]) }

// minimalWeight is χ of Definition 6, for a living node.
func (t closestTies) minimalWeight(v int32) float64 {
	for t.lostClosest(v) {
		t.cursor[v]++
	}
	return t.Weight(v, int(t.cursor[v]))
}
