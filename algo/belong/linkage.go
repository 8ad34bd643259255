package belong

import (
	"math"

	"github.com/coterie-graph/coterie/algo/internal/heap"
	"github.com/coterie-graph/coterie/algo/progress"
)

const (
	// leastBond lets two names go together that met on a single rung.
	leastBond = 0.05
	// weakening is the share of the mean bond so far that the next must reach, in a long list.
	weakening = 0.7
	// weakeningOfGroups holds in a list of any length, between two groups that each stand on their own.
	weakeningOfGroups = 0.5
	// fewNames are likelier to be one community than several, so that any bond keeps them together.
	fewNames = 3
)

// cluster merges by average linkage. It uses the bonds up: they become the sums between groups.
// No merge raises a mean, so the queue holds for each group a bound on its strongest bond.
func cluster(list []int32, bonds []map[int]float64, meter *progress.Meter) ([][]int32, error) {
	groups := make([][]int32, len(list))
	var queue heap.Min
	for i, v := range list {
		groups[i] = []int32{v}
		queue.Push(math.Inf(-1), int32(i))
	}
	for merges, total := 0, 0.0; len(queue) > 0; {
		top := queue.Pop()
		a := int(top.Node)
		if err := meter.Add(8 * len(bonds[a])); err != nil {
			return nil, err
		}
		b, bond := strongest(a, groups, bonds[a])
		if bond < leastBond {
			continue
		}
		queue.Push(-bond, top.Node)
		if bond < -top.Key {
			continue
		}
		if merges > 0 && bond < leastShare(len(list), groups[a], groups[b])*total/float64(merges) {
			break
		}
		merges, total = merges+1, total+bond
		for other, sum := range bonds[b] {
			delete(bonds[other], b)
			if other != a {
				bonds[a][other] += sum
				bonds[other][a] = bonds[a][other]
			}
		}
		groups[a], groups[b], bonds[b] = append(groups[a], groups[b]...), nil, nil
	}
	return largestFirst(groups), nil
}

// leastShare is the share of the mean bond so far that two groups of a list need to merge.
func leastShare(names int, a, b []int32) float64 {
	share := weakening * float64(names-fewNames) / float64(names)
	if len(a) > 1 && len(b) > 1 {
		return max(share, weakeningOfGroups)
	}
	return share
}

// strongest returns the first group that has the highest mean bond with group a.
func strongest(a int, groups [][]int32, bonds map[int]float64) (b int, bond float64) {
	for other, sum := range bonds {
		mean := sum / float64(len(groups[a])*len(groups[other]))
		if mean > bond || mean == bond && other < b {
			b, bond = other, mean
		}
	}
	return b, bond
}
