package worker

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/figure"
	"github.com/coterie-graph/coterie/internal/figure/scene"
	"github.com/coterie-graph/coterie/internal/protocol"
)

const (
	// mostLeading members are named above the answer, of which at most mostAsked are of a long query.
	mostLeading, mostAsked = 24, 12
	// mostScanned bounds the edges of one query node that are looked at for them.
	mostScanned = 2000
	// A card has mostFacts, each of at most longestFact characters.
	mostFacts, longestFact = 40, 300
)

// leading returns the query, and then the members that the model ranks best, or else those closest to the query.
func (t *memberTable) leading() (leaders []protocol.Leader) {
	a := &t.answer
	asked := slices.DeleteFunc(slices.Concat(a.Chosen, a.Suggested), func(v int32) bool { return !a.Has(v) })
	asked = asked[:min(len(asked), max(mostAsked, mostLeading-(len(a.Members)-len(asked))))]
	best := a.First
	if best == nil {
		best = t.closestTo(asked)
	}
	nodes := slices.Clone(asked)
	for _, candidates := range [][]int32{best, a.Members} {
		for i := 0; i < len(candidates) && len(nodes) < mostLeading; i++ {
			if v := candidates[i]; a.Role(v) == figure.InGroup && !slices.Contains(nodes, v) {
				nodes = append(nodes, v)
			}
		}
	}
	for _, v := range nodes {
		leaders = append(leaders, protocol.Leader{Named: scene.Name(t.engine.Graph(), v), Role: a.Role(v)})
	}
	return leaders
}

// closestTo orders the members among some nodes' neighbours by the strength of their edges to those.
func (t *memberTable) closestTo(nodes []int32) []int32 {
	g, strength := t.engine.Graph(), map[int32]float64{}
	for _, v := range nodes {
		for i, u := range g.Neighbours(v)[:min(g.Degree(v), mostScanned)] {
			if t.answer.Has(u) {
				strength[u] += 1 / g.Weight(g.FirstArc(v)+int32(i))
			}
		}
	}
	return slices.SortedFunc(maps.Keys(strength), func(a, b int32) int {
		return cmp.Or(cmp.Compare(strength[b], strength[a]), cmp.Compare(a, b))
	})
}

// withAlternatives returns the final reply. They go with the answer, which saves the page a render, unless they
// take a while, as the ranking for a new query can. Then the answer goes ahead.
func (x *exploration) withAlternatives(ctx context.Context) (protocol.Reply, error) {
	const patience = 5 * time.Millisecond
	posted := make(chan struct{})
	ahead := time.AfterFunc(patience, func() {
		x.post(protocol.Reply{Explored: &x.Explored, AlternativesFollow: true})
		close(posted)
	})
	reply, err := x.alternatives(ctx)
	if ahead.Stop() {
		reply.Explored = &x.Explored
	} else {
		<-posted
	}
	return reply, err
}

func (x *exploration) alternatives(ctx context.Context) (protocol.Reply, error) {
	if x.kept != nil && x.kept.alternatives.Load() != nil {
		return protocol.Reply{Alternatives: x.kept.alternatives.Load()}, nil
	}
	found, err := x.engine.Alternatives(ctx, x.answer.Found)
	g, alternatives := x.engine.Graph(), protocol.Alternatives{Tie: found.Tie}
	for _, about := range found.Next {
		v, _ := g.Node(about.Node)
		next := protocol.Next{Named: scene.Name(g, v), Group: about.Community, Neighbours: about.Ties, Reason: about.Reason}
		alternatives.Next = append(alternatives.Next, next)
	}
	if x.kept != nil && err == nil {
		x.kept.alternatives.Store(&alternatives)
	}
	return protocol.Reply{Alternatives: &alternatives}, err
}

// card has no Card for a name that is not in the graph.
func (t *memberTable) card(ctx context.Context, name string) (protocol.Reply, error) {
	if t == nil {
		return protocol.Reply{}, errors.New("there is no answer yet")
	}
	g := t.engine.Graph()
	v, found := g.Node(name)
	if !found {
		return protocol.Reply{}, nil
	}
	card := &protocol.Card{
		Named: scene.Name(g, v), Degree: g.Degree(v), Coreness: t.engine.Cores().Coreness(v), Facts: factsOf(g, v),
	}
	if len(t.answer.Members) == 0 {
		return protocol.Reply{Card: card}, nil
	}
	explanations, err := t.engine.Explain(ctx, t.answer.Found, v)
	if err != nil {
		return protocol.Reply{}, err
	}
	about := explanations[0]
	card.IsMember, card.Why = about.Member, about.Sentence
	for _, name := range about.Closest {
		u, _ := g.Node(name)
		arc, _ := g.Arc(v, u)
		card.Edges = append(card.Edges, protocol.Edge{Named: scene.Name(g, u), Weight: g.Value(arc)})
	}
	return protocol.Reply{Card: card}, nil
}

// factsOf returns a node's columns, and the attributes that do not come from those.
func factsOf(g *graph.Graph, v int32) (facts []protocol.Fact) {
	note := func(title, text string) {
		fact := protocol.Fact{Title: prose.Capitalized(prose.Clip(title, longestFact)), Text: prose.Clip(text, longestFact)}
		facts = append(facts, fact)
	}
	if g.Label(v) != g.Name(v) {
		note("Name in the file", g.Name(v))
	}
	for _, column := range g.Columns() {
		if at, known := slices.BinarySearch(column.Nodes, v); known && len(facts) < mostFacts {
			note(column.Name, column.Values[at])
		}
	}
	var attributes []string
	for _, number := range g.AttributeNumbers(v) {
		if name := g.AttributeName(number); name == g.AttributeLabel(number) && len(attributes) < mostFacts {
			attributes = append(attributes, name)
		}
	}
	if attributes != nil {
		note(prose.Pick(len(attributes), "Attribute", "Attributes"), strings.Join(attributes, ", "))
	}
	return facts
}
