package belong

import (
	"cmp"
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/trace"
)

const (
	// A node's score is its nearness, plus these multiples of its log degree and of the opinions for it.
	// Nearness is divided by the volume, which goes too far against hubs.
	degreeWeight, opinionWeight = 0.5, 2
	// typicalNodes is how many of the nearest nodes set the unit of the ladder.
	typicalNodes = 10
)

// Ranking orders the nodes near a query by how well they belong with it.
type Ranking struct {
	// Query is in ascending order. Nodes starts with it, and has the best of the rest first.
	Query, Nodes []int32
	// Fit runs parallel to Nodes. It is 1 for the query, and never rises.
	Fit []float64
	// Sizes has up to three natural sizes, rising, and Size is the likeliest of them. If no query node
	// has a neighbour outside the query, that is the query's own.
	Sizes []int
	Size  int

	// room is the size of the region that it started with, and hasMore says that it left some out.
	room    int
	hasMore bool
}

// study is what the walks and the partitions say of a region.
type study struct {
	nearness []float64
	opinions []opinion
	// support is the mean of the opinions for each node.
	support []float64
}

func (s *Searcher) study(r *region, scale, runs int, meter *progress.Meter) (study, error) {
	nearness, err := r.nearness(meter)
	if err != nil {
		return study{}, err
	}
	typical := r.orderBy(nearness)[:min(typicalNodes, r.size())]
	unit := 0.0
	for _, v := range typical {
		unit += float64(scale) * r.volumes[v] / float64(len(typical))
	}
	opinions, err := s.louvain.climb(r, unit, runs, meter)
	support := make([]float64, r.size())
	for _, o := range opinions {
		for v, with := range o.with {
			support[v] += with / float64(len(opinions))
		}
	}
	return study{nearness, opinions, support}, err
}

// orderBy returns the query, and then the other nodes by falling score. Of equals, the nearer comes first.
func (r *region) orderBy(scores []float64) []int32 {
	order := singletons(r.size())
	slices.SortFunc(order[r.querySize:], func(a, b int32) int {
		return cmp.Or(cmp.Compare(scores[b], scores[a]), cmp.Compare(a, b))
	})
	return order
}

func (s *Searcher) rank(r *region, scale int, meter *progress.Meter, hook trace.Hook) (Ranking, error) {
	studied, err := s.study(r, scale, usualRuns, meter)
	if err != nil {
		return Ranking{}, err
	}
	if hook != nil {
		s.tell(hook, r, studied.opinions[:rungs])
	}
	scores := make([]float64, r.size())
	for v := range scores {
		degree := float64(max(s.graph.Degree(r.nodes[v]), 1))
		scores[v] = studied.nearness[v] + degreeWeight*math.Log(degree) + opinionWeight*studied.support[v]
	}
	order := r.orderBy(scores)
	ranking := Ranking{Query: slices.Clone(r.nodes[:r.querySize]), hasMore: r.hasMore}
	for _, v := range order {
		ranking.Nodes = append(ranking.Nodes, r.nodes[v])
	}
	ranking.Fit = fits(order, r.querySize, studied.support, scores)
	ranking.Size, ranking.Sizes = naturalSizes(r, order, studied.opinions)
	return ranking, meter.Add(len(studied.opinions) * r.size())
}

// fits is mostly the support, smoothed so that it never rises along the order. The rest comes from the
// score, which tells apart the nodes that all opinions agree on.
func fits(order []int32, querySize int, support, scores []float64) []float64 {
	const supportShare, scoreSpan = 0.8, 2
	fit := make([]float64, len(order))
	for i, v := range order {
		fit[i] = support[v]
	}
	smoothDown(fit[querySize:])
	for i, v := range order {
		if i < querySize {
			fit[i] = 1
			continue
		}
		behindBest := scores[order[querySize]] - scores[v]
		exact := supportShare*fit[i] + (1-supportShare)/(1+behindBest*behindBest/scoreSpan)
		fit[i] = min(math.Round(1000*exact)/1000, 0.999)
	}
	return fit
}

// smoothDown replaces values by the nearest ones that never rise, by pooling adjacent violators.
func smoothDown(values []float64) {
	type pool struct {
		mean  float64
		count int
	}
	var pools []pool
	for _, value := range values {
		next := pool{value, 1}
		for len(pools) > 0 && pools[len(pools)-1].mean < next.mean {
			last := pools[len(pools)-1]
			count := last.count + next.count
			next = pool{(last.mean*float64(last.count) + next.mean*float64(next.count)) / float64(count), count}
			pools = pools[:len(pools)-1]
		}
		pools = append(pools, next)
	}
	values = values[:0]
	for _, p := range pools {
		values = append(values, slices.Repeat([]float64{p.mean}, p.count)...)
	}
}

// tell reports the region, and the query's parts on each rung of one run.
func (s *Searcher) tell(hook trace.Hook, r *region, opinions []opinion) {
	hook(trace.Event{Kind: trace.Gather, Become: r.nodes})
	for rung, o := range opinions {
		var members []int32
		for v, with := range o.with {
			if with > 0 {
				members = append(members, r.nodes[v])
			}
		}
		hook(trace.Event{Kind: trace.Partition, Become: members, K: rung + 1, Count: rungs, Value: s.shareInside(members)})
	}
}
