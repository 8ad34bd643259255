package session

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
	"github.com/coterie-graph/coterie/wasm/internal/scene"
)

// exploration is the work on one Explore.
type exploration struct {
	*document
	request protocol.Explore
	// sendAhead posts a part of the reply before the rest.
	sendAhead func(protocol.Reply)

	protocol.Explored
	answer scene.Answer
	// deferred is a search whose index was not waited for.
	deferred *query.Request
}

func (s *Session) explore(ctx context.Context, d *document, id protocol.ID, request protocol.Explore) (protocol.Reply, error) {
	x := exploration{document: d, request: request, sendAhead: func(reply protocol.Reply) {
		reply.ID = id
		s.host.Post(reply)
	}}
	err := s.index(ctx, d, request.Request.Model)
	if err == nil && ctx.Err() == nil {
		err = x.search(ctx)
	}
	if ctx.Err() != nil {
		return protocol.Reply{}, ctx.Err()
	}
	// A refused search still gets its picture.
	if err != nil {
		x.Result = query.Result{Error: err.Error()}
	}
	if request.Rearrange {
		d.composer.Forget()
	}
	if x.Scene, err = d.composer.Compose(ctx, x.answer); err != nil {
		return protocol.Reply{}, err
	}
	table := &memberTable{id: id, engine: d.engine, answer: x.answer}
	if x.Members, err = table.page(ctx, request.Order, 0); err != nil {
		return protocol.Reply{}, err
	}
	x.EdgeCount = x.answer.EdgeCount

	s.mutex.Lock()
	defer s.mutex.Unlock()
	if d.table = table; x.deferred != nil && ctx.Err() == nil {
		s.whenIdle(d, *x.deferred)
	}
	return protocol.Reply{Explored: &x.Explored}, nil
}

// search fills in the result, the suggestions and the nodes involved.
func (x *exploration) search(ctx context.Context) (err error) {
	g, search, answer := x.engine.Graph(), x.request.Request, &x.answer
	if len(search.Query) == 0 {
		return nil
	}
	for _, name := range search.Query {
		if v, found := g.Node(name); found {
			answer.Chosen = append(answer.Chosen, v)
		}
	}
	slices.Sort(answer.Chosen)
	if answer.Suggested, err = x.engine.Suggest(ctx, answer.Chosen, x.request.Size-len(search.Query), x.request.Seed); err != nil {
		return err
	}
	for _, v := range answer.Suggested {
		x.Suggested = append(x.Suggested, g.Name(v))
	}
	slices.Sort(answer.Suggested)
	if g.Labelled() {
		x.Labelled = x.directory(protocol.Nodes).describeAll(slices.Concat(answer.Chosen, answer.Suggested), nil).Found
	}

	search.Query = slices.Concat(search.Query, x.Suggested)
	if search.Model == query.Attribute {
		if search.Attributes, err = x.offerAttributes(ctx, search.Attributes); err != nil {
			return err
		}
	}
	found, err := x.engine.Find(ctx, x.deferIndex(search))
	if err != nil {
		return err
	}
	switch x.Result = found.Result; {
	case found.Model == query.Truss:
		return x.showTrusses(ctx, found)
	case len(found.Members) == 0:
	case found.Model == query.Attribute:
		x.showCore(found)
	case found.Model == query.KDR:
		x.showCentralized(found)
	default:
		answer.Members, answer.EdgeCount = slices.Clone(found.Members[0]), found.Communities[0].EdgeCount
		if slices.Sort(answer.Members); found.Model == query.Influence {
			x.showInfluence(found)
		}
	}
	return nil
}
