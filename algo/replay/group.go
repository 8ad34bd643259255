package replay

import (
	"fmt"
	"slices"

	"github.com/coterie-graph/coterie/algo/prose"
)

const (
	// The first and the last steps stay single: they show how a search starts, and how it
	// arrives at its answer.
	singleFirst, singleLast = 40, 80
	// mixedGrain is the grain from which a step may span phases.
	mixedGrain = 256
)

// group merges neighbouring steps, ever more coarsely, until there are at most so many.
func (r *recorder) group(most int) {
	for first := true; len(r.steps) > most; first = false {
		if !first {
			r.grain *= 2
		}
		kept, end := r.steps[:singleFirst+1], len(r.steps)-singleLast
		for _, step := range r.steps[singleFirst+1 : end] {
			last := &kept[len(kept)-1]
			if last.events+step.events <= r.grain && (last.Phase == step.Phase || r.grain >= mixedGrain) {
				last.absorb(step, kept[len(kept)-2].Size)
			} else {
				kept = append(kept, step)
			}
		}
		r.steps = append(kept, r.steps[end:]...)
	}
}

func (s *Step) absorb(next Step, sizeBefore int) {
	s.Step, s.Holds, s.Tried, s.events = next.Step, next.Holds, nil, s.events+next.events
	s.Flips, s.Protected = oddOnesOut(s.Flips, next.Flips), append(s.Protected, next.Protected...)
	if next.NewTree {
		s.Tree, s.NewTree = nil, true
	}
	s.Tree = append(s.Tree, next.Tree...)
	joined := (len(s.Flips) + s.Size - sizeBefore) / 2
	s.Sentence = fmt.Sprintf("%s steps in one, which add %s and remove %s.", prose.Count(s.events),
		prose.Plural(joined, "node"), prose.Count(len(s.Flips)-joined))
}

// oddOnesOut merges two ascending lists, without the nodes that are in both.
func oddOnesOut(a, b []int32) []int32 {
	merged := make([]int32, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			merged, a = append(merged, a[0]), a[1:]
		case b[0] < a[0]:
			merged, b = append(merged, b[0]), b[1:]
		default:
			a, b = a[1:], b[1:]
		}
	}
	return slices.Concat(merged, a, b)
}
