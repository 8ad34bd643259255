package worker

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/figure"
	"github.com/coterie-graph/coterie/internal/figure/scene"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// exploration is the work on one Explore.
type exploration struct {
	call
	request protocol.Explore

	protocol.Explored
	answer scene.Answer
	// later is work for the time when the user rests, or nil.
	later func(context.Context) error
}

func (c call) explore(ctx context.Context, request protocol.Explore) (protocol.Reply, error) {
	x := exploration{call: c, request: request}
	if request.Rearrange {
		c.composer.Forget()
	}
	err := c.index(ctx, c.document, request.Request.Model)
	if err == nil && ctx.Err() == nil {
		err = x.search(ctx)
	}
	if ctx.Err() != nil {
		return protocol.Reply{}, ctx.Err()
	}
	// A refused search still gets its picture.
	if err != nil {
		x.answer = scene.Answer{Chosen: x.answer.Chosen, Suggested: x.answer.Suggested}
		x.answer.Result.Error = err.Error()
	}
	if err := x.draw(ctx); err != nil {
		return protocol.Reply{}, err
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if x.later != nil && ctx.Err() == nil {
		c.whenIdle(x.later)
	}
	return protocol.Reply{Explored: &x.Explored}, nil
}

// draw fills in the scene and the member table.
func (x *exploration) draw(ctx context.Context) (err error) {
	x.Scene, err = x.composer.Compose(ctx, x.answer)
	if err != nil {
		return err
	}
	table := &memberTable{id: x.id, engine: x.engine, answer: x.answer}
	x.Members, err = table.page(ctx, x.request.Order, 0)
	if err != nil {
		return err
	}
	x.mutex.Lock()
	defer x.mutex.Unlock()
	x.Shown, x.table = x.answer.Shown, table
	return nil
}

// search fills in the result, the suggestions and the nodes involved.
func (x *exploration) search(ctx context.Context) (err error) {
	g, search, answer := x.engine.Graph(), x.request.Request, &x.answer
	if len(search.Query) == 0 {
		answer.First = x.composer.Shown()
		if hub, found := x.engine.Prominent(startCore); found && len(answer.First) == 0 {
			answer.First = []int32{hub}
		}
		return nil
	}
	for _, name := range search.Query {
		if v, found := g.Node(name); found {
			answer.Chosen = append(answer.Chosen, v)
		}
	}
	slices.Sort(answer.Chosen)
	answer.Suggested, err = x.engine.Suggest(ctx, answer.Chosen, x.request.Size-len(search.Query), x.request.Seed)
	if err != nil {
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
	if search.Reads(query.AttributesSetting) {
		search.Attributes, err = x.offerAttributes(ctx, search.Attributes)
		if err != nil {
			return err
		}
	}
	found, err := x.follow(ctx, x.deferIndex(search))
	if err != nil {
		return err
	}
	x.offerLighter(search, found)
	return x.show(ctx, found)
}

func (x *exploration) show(ctx context.Context, found engine.Answer) error {
	ahead := func(outline *figure.Outline) { x.post(protocol.Reply{Outline: outline}) }
	choice := scene.Choice{Picked: x.request.Picked, Tree: x.request.ShowTree, Ahead: ahead}
	return x.answer.Show(ctx, x.engine, found, choice)
}
