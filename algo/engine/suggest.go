package engine

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/progress"
)

// suggestionBreadth is how many of its closest neighbours a node may nominate.
const suggestionBreadth = 96

// Prominent returns a node to start from in an unknown graph: a hub of the
// k-core, or of the highest core if that is lower. Neighbours that its own core
// accounts for do not count, since a member of one huge clique makes a dull start.
func (e *Engine) Prominent(k int) (v int32, found bool) {
	k = min(k, e.cores.MaxCore())
	reach := func(u int32) int { return e.graph.Degree(u) - e.cores.Coreness(u) }
	for u := range int32(e.cores.Graph().NodeCount()) {
		if e.cores.Coreness(u) >= k && (!found || reach(u) > reach(v)) {
			v, found = u, true
		}
	}
	return v, found
}

// Suggest returns up to count further nodes that are likely to share a community
// with the chosen ones: each is closely and often tied to those before it, and
// lies in as high a core. The seed varies the choice. A shorter list is always
// the start of a longer one.
func (e *Engine) Suggest(ctx context.Context, chosen []int32, count int, seed uint64) ([]int32, error) {
	if count < 1 || len(chosen) == 0 {
		return nil, nil
	}
	if err := check.Nodes(e.graph, chosen); err != nil {
		return nil, err
	}
	if err := e.searching.take(ctx); err != nil {
		return nil, err
	}
	defer e.searching.release()
	if err := e.needWC(ctx); err != nil {
		return nil, err
	}
	b := ballot{common: &e.common, seed: seed, level: e.cores.MaxCore(), place: map[int32]int{}}
	for _, v := range chosen {
		b.level = max(1, min(b.level, e.cores.Coreness(v)))
		b.nominee(v).taken = true
	}
	meter := progress.Start(ctx, "Suggesting nodes", 0)
	picked := slices.Clone(chosen)
	for voters := 0; len(picked) < len(chosen)+count; {
		for ; voters < len(picked); voters++ {
			b.vote(picked[voters])
		}
		v, found := b.takeWinner()
		if !found {
			break
		}
		picked = append(picked, v)
		if err := meter.Add(len(b.nominees)); err != nil {
			return nil, err
		}
	}
	return picked[len(chosen):], nil
}

// ballot lets the nodes picked so far vote for their neighbours.
type ballot struct {
	*common
	seed     uint64
	level    int // the least coreness among the chosen nodes
	nominees []nominee
	place    map[int32]int
}

type nominee struct {
	node          int32
	votes, appeal float64
	taken         bool
}

func (b *ballot) nominee(v int32) *nominee {
	if _, known := b.place[v]; !known {
		// A node in a lower core would lower the largest k that has an answer.
		depth := min(1, float64(b.cores.Coreness(v))/float64(max(1, b.level)))
		luck := 0.3 + float64(rand.NewPCG(b.seed, uint64(v)).Uint64()>>11)/(1<<53)
		b.place[v] = len(b.nominees)
		b.nominees = append(b.nominees, nominee{node: v, appeal: depth * depth * depth * luck})
	}
	return &b.nominees[b.place[v]]
}

func (b *ballot) vote(voter int32) {
	first, order := b.wc.ClosestFirst(voter)
	for _, at := range order[:min(len(order), suggestionBreadth)] {
		arc, closeness := first+at, 1.0
		if weight := b.graph.Weight(arc); weight > 0 {
			closeness = b.graph.Weight(first+order[0]) / weight
		}
		b.nominee(b.graph.Head(arc)).votes += 0.25 + closeness
	}
}

func (b *ballot) takeWinner() (int32, bool) {
	var winner *nominee
	for i := range b.nominees {
		if n := &b.nominees[i]; !n.taken && (winner == nil || n.votes*n.appeal > winner.votes*winner.appeal) {
			winner = n
		}
	}
	if winner == nil {
		return 0, false
	}
	winner.taken = true
	return winner.node, true
}
