package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
)

const (
	// An explanation lists mostClosest members, and its sentence names mostNamed.
	mostClosest, mostNamed = 5, 3
	// mostCompared bounds the edges of a hub whose common neighbours are counted.
	mostCompared = 200
)

// explainer is a solver that can give its model's own reason for a node, as a sentence or "".
// The Explanation has its edges already.
type explainer interface {
	why(s subject, v int32, about *query.Explanation) string
}

// subject is an answer that is being explained. It is valid during one turn of the engine.
type subject struct {
	*common
	solver solver
	Answer
	// groups runs parallel to the Communities. Each has all the edges among its nodes.
	groups []Group
	// swapper is that of the first group, and made on its first use.
	swapper func() swapper
}

// Explain says why each of some nodes is in an answer of this engine or not, without searching again.
// The caller may have narrowed the answer's Communities and Members to those that it shows.
func (e *Engine) Explain(ctx context.Context, answer Answer, nodes ...int32) ([]query.Explanation, error) {
	if err := check.Nodes(e.graph, nodes); err != nil {
		return nil, err
	}
	return withSubject(ctx, e, answer, func(s subject) ([]query.Explanation, error) { return s.explainAll(ctx, nodes) })
}

// withSubject is withSolver for an answer that the caller has had in hand.
func withSubject[T any](ctx context.Context, e *Engine, answer Answer, use func(subject) (T, error)) (T, error) {
	var none T
	if len(answer.asked.nodes) == 0 {
		return none, errors.New("the answer is not from a search")
	}
	if err := check.Nodes(e.graph, append([][]int32{answer.asked.nodes}, answer.Members...)...); err != nil {
		return none, err
	}
	alike := anyOf(answer.asked.Model)
	alike.isHasty = answer.asked.isHasty
	return withSolver(ctx, e, alike, func(s solver) (T, error) {
		subject, err := e.subjectOf(ctx, s, answer)
		if err != nil {
			return none, err
		}
		return use(subject)
	})
}

func (c *common) subjectOf(ctx context.Context, s solver, answer Answer) (subject, error) {
	groups := make([]Group, len(answer.Communities))
	for i, community := range answer.Communities {
		var nodes []int32
		if trusses, isOfEdges := s.(*trussSolver); i < len(answer.Members) {
			nodes = ascending(answer.Members[i])
		} else if isOfEdges {
			cover, err := trusses.searcher.Cover(ctx, community.ID)
			if err != nil {
				return subject{}, err
			}
			nodes = cover.Nodes
		}
		groups[i] = Group{Graph: c.graph, Nodes: nodes}
	}
	of := subject{common: c, solver: s, Answer: answer, groups: groups}
	of.swapper = sync.OnceValue(func() swapper { return newSwapper(of) })
	return of, nil
}

// ascending returns the nodes themselves if they are in order, and else a sorted copy.
func ascending(nodes []int32) []int32 {
	if !slices.IsSorted(nodes) {
		nodes = slices.Clone(nodes)
		radix.Sort(nodes)
	}
	return nodes
}

func (s subject) holds(v int32) bool {
	return slices.ContainsFunc(s.groups, func(group Group) bool { return group.holdsNode(v) })
}

func (s subject) explainAll(ctx context.Context, nodes []int32) (explanations []query.Explanation, err error) {
	meter := progress.Start(ctx, "Explaining", 0)
	for _, v := range nodes {
		explanations = append(explanations, s.explainNode(v))
		if err := meter.Add((len(s.groups) + mostCompared) * (s.graph.Degree(v) + 1)); err != nil {
			return nil, err
		}
	}
	return explanations, nil
}

func (s subject) explainNode(v int32) query.Explanation {
	about := query.Explanation{Node: s.graph.Name(v), Degree: s.graph.Degree(v)}
	if len(s.groups) == 0 {
		about.Sentence = s.display(v) + " is in no " + s.noun() + ", since there is none."
		return about
	}
	var arcs []int32
	for i := 0; i < len(s.groups) && !about.Member; i++ {
		about.Member = s.groups[i].holdsNode(v)
		if into := s.groups[i].arcsInto(v); about.Member || len(into) > len(arcs) {
			about.Community, arcs = i, into
		}
	}
	closest := s.closest(arcs)
	about.Ties, about.Closest = len(arcs), s.namesOf(closest)
	about.Share = float64(about.Ties) / float64(max(about.Degree, 1))
	if e, hasReasons := s.solver.(explainer); hasReasons {
		about.Reason = e.why(s, v, &about)
	}
	about.Sentence = strings.TrimSpace(s.tellPlace(v, about) + s.tellNeighbours(about, closest) + " " + about.Reason)
	return about
}

func (s subject) noun() string {
	if len(s.Communities) > 1 && s.Communities[0].Query != nil {
		return "group" // of a list
	}
	model, _ := s.Model.Info()
	return model.Noun
}

func (s subject) tellPlace(v int32, about query.Explanation) string {
	group := "the " + s.noun()
	if len(s.groups) > 1 {
		group = fmt.Sprintf("%s %d of %d", s.noun(), about.Community+1, len(s.groups))
	}
	switch _, isAsked := slices.BinarySearch(s.asked.nodes, v); {
	case !about.Member:
		return s.display(v) + " is not in " + group
	case isAsked:
		return s.display(v) + " is in the query and in " + group
	}
	return s.display(v) + " is in " + group
}

// tellNeighbours ends the sentence that tellPlace begins.
func (s subject) tellNeighbours(about query.Explanation, closest []int32) string {
	if about.Ties == 0 {
		return ", and has no neighbour there."
	}
	share := prose.Count(about.Ties) + " of its " + prose.Plural(about.Degree, "neighbour")
	if about.Degree == 1 {
		share = "its only neighbour"
	}
	names := s.displayAll(closest[:min(len(closest), mostNamed)])
	if about.Ties > mostNamed {
		return fmt.Sprintf(", and has %s there, above all %s.", share, names)
	}
	return fmt.Sprintf(", and has %s there: %s.", share, names)
}

// closest returns the heads of the lightest arcs, and of equals those that share the most members.
func (c *common) closest(arcs []int32) (members []int32) {
	byWeight := func(a, b int32) int { return cmp.Compare(c.graph.Weight(a), c.graph.Weight(b)) }
	tied := Group{Graph: c.graph}
	for _, arc := range arcs {
		tied.Nodes = append(tied.Nodes, c.graph.Head(arc))
	}
	ranked := slices.SortedStableFunc(slices.Values(arcs), byWeight)
	ranked = ranked[:min(len(ranked), mostCompared)]
	shared := map[int32]int{}
	for _, arc := range ranked {
		shared[arc] = len(tied.arcsInto(c.graph.Head(arc)))
	}
	slices.SortStableFunc(ranked, func(a, b int32) int { return cmp.Or(byWeight(a, b), shared[b]-shared[a]) })
	for _, arc := range ranked[:min(len(ranked), mostClosest)] {
		members = append(members, c.graph.Head(arc))
	}
	return members
}

// whyNotInCore gives the reason that no connected k-core holds v with the query, or "".
func (c *common) whyNotInCore(q question, v int32, k int) string {
	switch coreness := c.cores.Coreness(v); {
	case coreness < k:
		return fmt.Sprintf("It is only in %s-core, and this takes %s-core.",
			prose.WithArticle(coreness), prose.WithArticle(k))
	case c.forest.LargestK([]int32{q.nodes[0], v}) < k:
		return fmt.Sprintf("It is in another %d-core than the query.", k)
	}
	return ""
}

func tooFewNeighbours(about *query.Explanation, k int) string {
	if about.Ties >= k {
		return ""
	}
	return fmt.Sprintf("A member needs %s in the group.", prose.Plural(k, "neighbour"))
}
