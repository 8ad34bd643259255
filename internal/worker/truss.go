package worker

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/figure/outline"
	"github.com/coterie-graph/coterie/internal/figure/scene"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// mostEdgesAtOnce is up to what size an answer is drawn so soon that its outline need
// not go ahead of it.
const mostEdgesAtOnce = 1500

// showTrusses outlines the communities that were found, from the index's top level
// alone, and then gathers the edges of those on show.
func (x *exploration) showTrusses(ctx context.Context, found engine.Answer) error {
	if len(found.Hierarchy) == 0 {
		return nil
	}
	var shown []outline.Shown
	x.Outline, shown = outline.New(found.Hierarchy, found.Communities, x.request.Focus)
	if len(shown) == 0 {
		return nil
	}
	leading := max(0, slices.IndexFunc(found.Communities, func(c query.Community) bool { return c.ID == x.Outline.Focus }))
	x.Result.Communities = found.Communities[leading:][:1]

	trusses := &scene.Trusses{Shown: map[int]outline.Shown{}}
	var ids []int
	for _, c := range shown {
		trusses.Shown[c.ID], ids = c, append(ids, c.ID)
		x.answer.EdgeCount += c.EdgeCount
	}
	if x.answer.EdgeCount > mostEdgesAtOnce {
		x.post(protocol.Reply{Outline: x.Outline})
	}
	var err error
	if trusses.Cover, err = x.engine.TrussCover(ctx, ids...); err != nil {
		return err
	}
	x.answer.Members, x.answer.Trusses = trusses.Nodes, trusses
	return nil
}
