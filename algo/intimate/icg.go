package intimate

import "github.com/coterie-graph/coterie/algo/trace"

// batchDivisor gives ICG-M's share of ε/(1+ε) for ε = 0.1. The paper leaves ε open.
const batchDivisor = 11

// icgM is ICG-M (section 3.2). It removes the nodes of largest incident weight, a fixed
// share in each step, so it ranks the group O(log n) times.
func (r *refinement) icgM() error {
	for {
		queue, err := r.rank(r.incidentWeight)
		if err != nil || queue.size() == 0 {
			return err
		}
		if _, err := r.removeBatch(queue, (queue.size()+batchDivisor-1)/batchDivisor, trace.BatchByLoad); err != nil {
			return err
		}
	}
}

// icgS is ICG-S, which removes one such node in each step. Incident weights only
// fall, so an outdated entry is requeued when it comes out.
func (r *refinement) icgS() error {
	incident := make([]float64, len(r.Nodes))
	queue, err := r.rank(func(v int32) float64 {
		incident[v] = r.incidentWeight(v)
		return incident[v]
	})
	if err != nil {
		return err
	}
	for queue.size() > 0 {
		score, v := queue.pop()
		if !r.removable(v) {
			continue
		}
		if score != incident[v] {
			queue.push(incident[v], v)
			continue
		}
		r.steps++
		removed, err := r.remove(v, trace.RemoveByLoad, score)
		if err != nil {
			return err
		}
		for _, gone := range removed {
			for i, u := range r.Neighbours(gone) {
				incident[u] -= r.Weight(gone, i)
			}
		}
	}
	return r.sweep()
}

// incidentWeight is the sum of the weights of v's edges in the group.
func (r *refinement) incidentWeight(v int32) float64 {
	sum := 0.0
	for i, u := range r.Neighbours(v) {
		if r.Alive(u) {
			sum += r.Weight(v, i)
		}
	}
	return sum
}
