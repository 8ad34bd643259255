package worker

import (
	"context"

	"github.com/coterie-graph/coterie/algo/query"
)

// deferIndex turns a search that would wait for an index into a descent, and notes
// the search as one to repeat when idle, for the index that it builds.
func (x *exploration) deferIndex(search query.Request) query.Request {
	resolved, err := search.Resolve()
	if err == nil && resolved.Model == query.Influence && resolved.Method == query.Index &&
		!x.engine.HasInfluenceIndex(resolved) {
		search.Method, x.later = query.Descent, func(ctx context.Context) error {
			_, err := x.engine.Answer(ctx, resolved)
			return err
		}
	}
	return search
}
