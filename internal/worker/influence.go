package worker

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/query"
)

// mostNamedWeakest is how many of the members that set the influence are named, and
// drawn however far away they are.
const mostNamedWeakest = 3

// deferIndex turns a search that would wait for an index into a dichotomy, and notes
// the search as one to repeat when idle, for the index that it builds.
func (x *exploration) deferIndex(search query.Request) query.Request {
	resolved, err := search.Resolve()
	if err == nil && resolved.Model == query.Influence && resolved.Method == query.Index && !x.engine.HasInfluenceIndex(resolved) {
		search.Method, x.later = query.Dichotomy, func(ctx context.Context) error {
			_, err := x.engine.Find(ctx, resolved)
			return err
		}
	}
	return search
}

func (x *exploration) showInfluence(found engine.Answer) {
	x.answer.Scores, x.answer.LeastInfluence = found.Scores, *found.Communities[0].Influence
	weakest := slices.DeleteFunc(slices.Clone(x.answer.Members), func(v int32) bool { return !x.answer.SetsInfluence(v) })
	x.WeakestCount, x.answer.Featured = len(weakest), weakest[:min(len(weakest), mostNamedWeakest)]
	for _, v := range x.answer.Featured {
		x.Weakest = append(x.Weakest, x.engine.Graph().Label(v))
	}
}
