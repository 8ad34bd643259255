package belong

import (
	"cmp"
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/internal/unionfind"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/trace"
)

// Each name of a list climbs the ladder alone, and the bond of two names is how often one finds the other in
// its part. Groups merge by their mean bond, the strongest first, until the next bond is much weaker than
// those before it. How tight a community is differs too much between graphs for a fixed limit. Last, a
// group or a name that lies inside another group's community joins that group.

// Split sorts a list into its groups, the largest first, and ranks the nodes around each. The names that
// go with no other are unplaced. If no two go together, each that has a neighbour is a group of its own.
func (s *Searcher) Split(ctx context.Context, list []int32) (groups []Ranking, unplaced []int32, err error) {
	if err := check.Query(s.graph, list); err != nil {
		return nil, nil, err
	}
	list = ascending(list)
	meter := progress.Start(ctx, "Finding the groups", 0)
	bonds, err := s.bondsOf(list, meter)
	if err != nil {
		return nil, nil, err
	}
	queries, err := cluster(list, bonds, meter)
	if err != nil {
		return nil, nil, err
	}
	areAllAlone := len(queries) == len(list)
	isStray := func(query []int32) bool { return len(query) == 1 && (!areAllAlone || s.graph.Degree(query[0]) == 0) }
	groups, err = s.rankEach(queries, isStray, nil, meter)
	if err == nil && !areAllAlone {
		queries = absorb(queries, groups)
		groups, err = s.rankEach(queries, isStray, groups, meter)
	}
	if err != nil {
		return nil, nil, err
	}
	holder := holders(groups)
	for _, query := range queries {
		if _, isMember := holder[query[0]]; isStray(query) && !isMember {
			unplaced = append(unplaced, query[0])
		}
	}
	if hook := trace.From(ctx); hook != nil && len(groups) > 0 {
		if len(groups[0].Query) < len(list) {
			hook(trace.Event{Kind: trace.Split, Become: groups[0].Query, Others: unplaced, Count: len(groups)})
		}
		_, err = s.rankWidely(groups[0].Query, groups[0].room, meter, hook) // again, now that it is known to be the first
	}
	return groups, unplaced, err
}

// rankEach ranks the queries that are no strays, unless that has been done.
func (s *Searcher) rankEach(
	queries [][]int32, isStray func([]int32) bool, done []Ranking, meter *progress.Meter,
) (groups []Ranking, err error) {
	queries = slices.DeleteFunc(slices.Clone(queries), isStray)
	for _, query := range queries {
		if at := slices.IndexFunc(done, func(r Ranking) bool { return slices.Equal(r.Query, query) }); at >= 0 {
			groups = append(groups, done[at])
			continue
		}
		room := roomFor(2 * len(queries)) // each may be ranked again, once it has absorbed another
		ranking, err := s.rankWidely(query, room, meter, nil)
		if err != nil {
			return nil, err
		}
		groups = append(groups, ranking)
	}
	return groups, nil
}

// holders gives each member that was not asked for the first group that holds it.
func holders(groups []Ranking) map[int32]int {
	holder := map[int32]int{}
	for i, group := range slices.Backward(groups) {
		for _, v := range group.Nodes[len(group.Query):group.Size] {
			holder[v] = i
		}
	}
	return holder
}

// absorb joins each query to the group that holds most of it, if any. The groups are of the first queries.
func absorb(queries [][]int32, groups []Ranking) [][]int32 {
	holder, sets := holders(groups), unionfind.New(len(queries))
	for i, query := range queries {
		held := map[int]int{}
		for _, v := range query {
			if group, isMember := holder[v]; isMember {
				held[group]++
				if 2*held[group] > len(query) {
					sets.Union(int32(i), int32(group))
				}
			}
		}
	}
	joined := make([][]int32, len(queries))
	for i, query := range queries {
		root := sets.Find(int32(i))
		joined[root] = append(joined[root], query...)
	}
	return largestFirst(joined)
}

func largestFirst(queries [][]int32) [][]int32 {
	queries = slices.DeleteFunc(queries, func(query []int32) bool { return query == nil })
	for _, query := range queries {
		slices.Sort(query)
	}
	slices.SortFunc(queries, func(a, b []int32) int {
		return cmp.Or(cmp.Compare(len(b), len(a)), cmp.Compare(a[0], b[0]))
	})
	return queries
}

// roomFor shares the budget of a list among its regions.
func roomFor(regions int) int { return min(max(listBudget/regions, leastRegion), usualRegion) }

// bondsOf returns each name's bonds, by the positions in the list of the others.
func (s *Searcher) bondsOf(list []int32, meter *progress.Meter) ([]map[int]float64, error) {
	bonds := make([]map[int]float64, len(list))
	for i := range bonds {
		bonds[i] = map[int]float64{}
	}
	for i := 0; i < len(list) && len(list) > 1; i++ {
		r, err := s.gather(list[i:i+1], roomFor(len(list)), meter)
		if err != nil {
			return nil, err
		}
		isListed := func(v int32) bool {
			_, found := slices.BinarySearch(list, v)
			return found
		}
		if !slices.ContainsFunc(r.nodes[1:], isListed) {
			continue
		}
		studied, err := s.study(r, 1, 1, meter)
		if err != nil {
			return nil, err
		}
		for v, bond := range studied.support {
			if j, found := slices.BinarySearch(list, r.nodes[v]); found && j != i && bond > 0 {
				bonds[i][j] += bond / 2
				bonds[j][i] = bonds[i][j]
			}
		}
	}
	return bonds, nil
}
