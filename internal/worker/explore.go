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
	// kept is nil unless the search isWorthKeeping.
	kept *keptAnswer
	// later is work for the time when the user rests, or nil.
	later func(context.Context) error
}

func (c call) explore(ctx context.Context, request protocol.Explore) (protocol.Reply, error) {
	x := exploration{call: c, request: request, answer: scene.Answer{Look: request.Look}}
	before := c.lastExplore
	c.lastExplore = request
	if request.Rearrange {
		c.composer.Forget()
	}
	err := x.indexNowOrLater(ctx)
	if err == nil && ctx.Err() == nil {
		err = x.search(ctx)
	}
	if ctx.Err() != nil {
		return protocol.Reply{}, ctx.Err()
	}
	// A refused search still gets its picture.
	if err != nil {
		x.answer = scene.Answer{Chosen: x.answer.Chosen, Suggested: x.answer.Suggested, Look: request.Look}
		x.answer.Result.Error = err.Error()
	}
	if err := x.draw(ctx); err != nil {
		return protocol.Reply{}, err
	}
	reply := protocol.Reply{Explored: &x.Explored}
	if request.WantsAlternatives && len(x.answer.Members) > 0 {
		reply, err = x.withAlternatives(ctx)
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if x.later != nil && ctx.Err() == nil {
		c.whenIdle(x.later)
	}
	if x.kept != nil && request.WantsAlternatives && ctx.Err() == nil {
		c.foresee(nextMoves(before, request))
	}
	return reply, err
}

// draw fills in the scene and the member table.
func (x *exploration) draw(ctx context.Context) (err error) {
	if len(x.answer.Chosen) == 0 {
		x.answer.Overview, x.Scene, err = x.composer.Overview(ctx, x.request.Look)
	} else {
		x.Scene, err = x.composer.Compose(ctx, x.answer)
	}
	if err != nil {
		return err
	}
	table := newMemberTable(x.id, x.engine, x.answer, x.Scene)
	x.Leading = table.leading()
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
	search.Query = nil
	for _, name := range x.request.Request.Query {
		if v, found := g.Node(name); found {
			answer.Chosen, search.Query = append(answer.Chosen, v), append(search.Query, name)
		} else {
			x.Absent = append(x.Absent, name)
		}
	}
	if len(search.Query) == 0 {
		return nil
	}
	slices.Sort(answer.Chosen)
	wanted := x.request.Size - len(x.request.Request.Query)
	answer.Suggested, err = x.engine.Suggest(ctx, answer.Chosen, wanted, x.request.Seed)
	if err != nil {
		return err
	}
	for _, v := range answer.Suggested {
		x.Suggested = append(x.Suggested, g.Name(v))
	}
	slices.Sort(answer.Suggested)
	if g.Labelled() {
		x.Labelled = x.directory(protocol.Nodes).describeAll(slices.Concat(answer.Chosen, answer.Suggested))
	}

	search.Query = slices.Concat(search.Query, x.Suggested)
	if search.Reads(query.AttributesSetting) {
		search.Attributes, err = x.offerAttributes(ctx, search.Attributes)
		if err != nil {
			return err
		}
	}
	found, err := x.find(ctx, search)
	if err != nil {
		return err
	}
	x.offerLighter(search, found)
	return x.show(ctx, found)
}

// find gives a size to the picked group of a list alone.
func (x *exploration) find(ctx context.Context, search query.Request) (engine.Answer, error) {
	if resolved, err := search.Resolve(); err == nil && isWorthKeeping(resolved) {
		return x.recall(ctx, resolved)
	}
	if asksForTree(search) && !x.engine.HasInfluenceIndex(search) {
		return x.descend(ctx, search)
	}
	size := query.Size().Value(search)
	if !x.request.Alone || size == 0 || !search.Uses(query.Size()) {
		return x.follow(ctx, search)
	}
	search.Size = nil
	found, err := x.engine.Answer(ctx, search)
	if err != nil || x.request.Picked >= len(found.Communities) {
		return found, err
	}
	return x.engine.Resize(ctx, found, x.request.Picked, size)
}

func (x *exploration) recall(ctx context.Context, resolved query.Request) (engine.Answer, error) {
	kept, err := x.recent.answer(ctx, x.engine, resolved)
	if err != nil {
		return engine.Answer{}, err
	}
	x.kept = kept
	return kept.found, nil
}

func (x *exploration) show(ctx context.Context, found engine.Answer) error {
	ahead := func(outline *figure.Outline) { x.post(protocol.Reply{Outline: outline}) }
	choice := scene.Choice{Picked: x.request.Picked, Alone: x.request.Alone, Tree: x.request.ShowTree, Ahead: ahead}
	return x.answer.Show(ctx, x.engine, found, choice)
}
