package engine

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/coterie-graph/coterie/algo/attribute"
	"github.com/coterie-graph/coterie/algo/influence"
	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/internal/timelimit"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
)

// Answer is a result whose communities are counted but not spelled out, which
// spares a caller that shows only a part of a large one. Its lists belong to the caller.
type Answer struct {
	query.Result
	// Members holds each community's nodes, in ascending order for the KDR model and
	// else in none. For the truss model it is nil; TrussCover has them.
	Members [][]int32
	// Hierarchy holds all truss communities that hold the query, whatever the criterion.
	Hierarchy []query.Community
	// Scores holds every node's influence, for the Influence model.
	Scores *influence.Scores
	// For the Attribute model, Sought runs parallel to Attributes, and Nested to Cores.
	// The Nodes of an inner core may be a range of an outer one's, so copy them to reorder them.
	Sought []int32
	Nested []attribute.Core
}

// UnknownNodeError is returned for a query name that is neither a node's name nor
// exactly one node's label.
type UnknownNodeError struct {
	Name string
	// Similar holds a few names that contain it, ignoring case and accents.
	Similar []string
}

func (e *UnknownNodeError) Error() string {
	text := "no node is named " + prose.Quote(e.Name)
	if len(e.Similar) > 0 {
		text += "; similar: " + quoteAll(e.Similar)
	}
	return text
}

// Search answers a request. Finding no community is not an error.
func (e *Engine) Search(ctx context.Context, request query.Request) (query.Result, error) {
	answer, err := e.find(ctx, request, nil)
	if err != nil {
		return query.Result{}, err
	}
	for i, members := range answer.Members {
		if err := e.spellOut(ctx, &answer.Communities[i], members); err != nil {
			return query.Result{}, err
		}
	}
	if answer.Model == query.Truss && request.Level != query.SummaryLevel {
		if err := e.spellOutTrusses(ctx, &answer.Result); err != nil {
			return query.Result{}, err
		}
	}
	return answer.Result, nil
}

// Find is Search without the names of the nodes and edges.
func (e *Engine) Find(ctx context.Context, request query.Request) (Answer, error) {
	return e.Follow(ctx, request, nil)
}

// Follow is Find that also hands over the answers that the Best and Exact methods have on
// their way. interim must not start another search, and its error ends this one.
func (e *Engine) Follow(ctx context.Context, request query.Request, interim func(Answer) error) (Answer, error) {
	answer, err := e.find(ctx, request, interim)
	return e.detach(answer), err
}

// find returns an answer whose lists may be views of an index.
func (e *Engine) find(ctx context.Context, request query.Request, interim func(Answer) error) (Answer, error) {
	request, err := request.Resolve()
	if err != nil {
		return Answer{}, err
	}
	nodes, err := e.LookUp(ctx, request.Query)
	if err != nil {
		return Answer{}, err
	}
	if fault := e.graph.WeightFault(); fault != nil && request.Model == query.Intimate {
		return Answer{}, fmt.Errorf("the intimate model needs distances, but %w", fault)
	}

	if err := e.searching.take(ctx); err != nil {
		return Answer{}, err
	}
	defer e.searching.release()
	e.indexTime, e.interim = 0, interim
	if err := e.need(ctx, request.Model); err != nil {
		return Answer{}, err
	}
	if request.Model == query.Influence {
		if err := e.needInfluence(ctx, request, nodes); err != nil {
			return Answer{}, err
		}
	}
	ctx, cancel := timelimit.Start(ctx)
	defer cancel()
	start := time.Now()
	answer, err := e.run(ctx, request, nodes)
	answer.ElapsedMs, answer.IndexMs = query.Milliseconds(time.Since(start)), query.Milliseconds(e.indexTime)
	return answer, err
}

func (e *Engine) run(ctx context.Context, request query.Request, nodes []int32) (Answer, error) {
	answer := Answer{Result: query.Result{Model: request.Model, Method: request.Method, Communities: []query.Community{}}}
	find := e.findInCores
	switch request.Model {
	case query.Truss:
		find = e.findTrusses
	case query.KDR:
		find = e.findCentralized
	case query.Influence:
		find = e.findInfluential
	case query.Attribute:
		find = e.findByAttributes
	}
	if err := find(ctx, request, nodes, &answer); err != nil {
		return Answer{}, err
	}
	return answer, nil
}

func (a *Answer) add(members []int32, community query.Community) {
	community.NodeCount = len(members)
	a.Members, a.Communities = append(a.Members, members), append(a.Communities, community)
}

// LookUp returns the nodes that a request names, in ascending order and without repeats.
func (e *Engine) LookUp(ctx context.Context, names []string) ([]int32, error) {
	if err := check.Nodes(e.graph); err != nil {
		return nil, err
	}
	nodes := make([]int32, len(names))
	for i, name := range names {
		v, found := e.graph.Node(name)
		if !found {
			v, found = e.onlyNodeLabelled(name)
		}
		if !found {
			similar, err := e.Match(ctx, name, 3)
			if err != nil {
				return nil, err
			}
			return nil, &UnknownNodeError{name, e.namesOf(similar)}
		}
		nodes[i] = v
	}
	slices.Sort(nodes)
	return slices.Compact(nodes), nil
}

func (e *Engine) onlyNodeLabelled(label string) (node int32, found bool) {
	for v := int32(0); e.graph.Labelled() && int(v) < e.graph.NodeCount(); v++ {
		if e.graph.Label(v) != label {
			continue
		}
		if found {
			return 0, false
		}
		node, found = v, true
	}
	return node, found
}

func (e *Engine) namesOf(nodes []int32) []string {
	names := make([]string, len(nodes))
	for i, v := range nodes {
		names[i] = e.graph.Name(v)
	}
	return names
}

func (e *Engine) spellOutNodes(community *query.Community, members []int32) {
	community.Nodes = e.namesOf(members)
	if e.graph.Labelled() {
		for _, v := range members {
			community.Labels = append(community.Labels, e.graph.Label(v))
		}
	}
}

// spellOut lists the nodes and edges of the subgraph that members induce.
func (e *Engine) spellOut(ctx context.Context, community *query.Community, members []int32) error {
	members = slices.Sorted(slices.Values(members))
	e.spellOutNodes(community, members)
	community.Edges = make([][2]string, 0, community.EdgeCount)
	meter := progress.Start(ctx, "Listing the answer", 0)
	for i, v := range members {
		// A hub can be in as many communities as it has neighbours, so only the shorter list is scanned.
		shorter, longer := members[i+1:], e.graph.Neighbours(v)
		if len(shorter) > len(longer) {
			shorter, longer = longer, shorter
		}
		for _, u := range shorter {
			if _, inBoth := slices.BinarySearch(longer, u); inBoth {
				community.Edges = append(community.Edges, [2]string{community.Nodes[i], e.graph.Name(u)})
			}
		}
		if err := meter.Add(len(shorter)); err != nil {
			return err
		}
	}
	return nil
}
