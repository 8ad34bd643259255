package picture

import (
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// score is a member's relevance or influence, or whether it holds an attribute.
type score struct {
	// size is 0 for a node without one, and else about 1.
	size float64
	// fact puts it into words, or is nil.
	fact  func(value float64) string
	value float64
	// mark is Protected, too, for a member that sets the group's influence.
	mark protocol.Mark
}

// urgency orders the claims to a label.
func (s score) urgency() float64 {
	if s.mark != protocol.Unmarked {
		return math.Inf(1)
	}
	return s.size
}

func relevanceFact(value float64) string { return "relevance " + prose.Share(value) }
func influenceFact(value float64) string { return "influence " + prose.Number(value) }

func scoresOf(scene protocol.Scene) []score {
	scores := make([]score, len(scene.Nodes))
	// Beside the query nodes' relevance, all others would look alike.
	most := math.SmallestNonzeroFloat64
	for i, relevance := range scene.Relevance {
		if scene.Roles[i] == protocol.InGroup {
			most = max(most, float64(relevance))
		}
	}
	for i, relevance := range scene.Relevance {
		if share := float64(relevance) / most; scene.Roles[i] != protocol.Outsider {
			scores[i] = score{size: min(0.55+0.65*share*share, 1.3), fact: relevanceFact, value: float64(relevance)}
		}
	}

	for i, palette := range scene.Palettes {
		if scene.Roles[i] == protocol.InGroup && palette == 0 {
			scores[i].size = 0.9
		} else if scene.Roles[i] != protocol.Outsider {
			scores[i].size = 1.3
		}
	}

	// Influence can have any scale, so its rank gives the size.
	var ranked []float64
	for i, influence := range scene.Influence {
		if scene.Roles[i] != protocol.Outsider {
			ranked = append(ranked, influence)
		}
	}
	slices.Sort(ranked)
	ranked = slices.Compact(ranked)
	for i, influence := range scene.Influence {
		if rank, _ := slices.BinarySearch(ranked, influence); scene.Roles[i] != protocol.Outsider {
			share := (float64(rank) + 0.5) / float64(len(ranked))
			scores[i] = score{size: 0.65 + 0.9*share*share, fact: influenceFact, value: influence}
			if rank == 0 {
				scores[i].mark = protocol.Protected
			}
		}
	}
	for i, mark := range scene.Marks {
		scores[i].mark = mark
	}
	return scores
}
