package worker

import (
	"context"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// These keep the recent answers to about a megabyte.
const mostRecent, mostMembersKept = 12, 20_000

// recentAnswers spares a slider the searches that it has passed, or that were foreseen. A scene is not kept, since
// its layout follows the one before.
type recentAnswers struct {
	mutex sync.Mutex
	// kept has the one that was used last at its end.
	kept []*keptAnswer
}

type keptAnswer struct {
	search query.Request
	found  engine.Answer
	// alternatives is nil until they have been found.
	alternatives atomic.Pointer[protocol.Alternatives]
}

// isWorthKeeping holds for the searches that are run afresh for each value of a slider, and give one answer
// with one community. Most other models look theirs up in an index.
func isWorthKeeping(resolved query.Request) bool {
	return resolved.Model == query.Intimate && !resolved.Method.Improves()
}

// answer searches unless the answer is kept.
func (r *recentAnswers) answer(ctx context.Context, e *engine.Engine, resolved query.Request) (*keptAnswer, error) {
	if kept := r.use(resolved); kept != nil {
		return kept, nil
	}
	found, err := e.Answer(ctx, resolved)
	if err != nil {
		return nil, err
	}
	fresh := &keptAnswer{search: resolved, found: found}
	if len(found.Tree) <= mostMembersKept && (len(found.Members) == 0 || len(found.Members[0]) <= mostMembersKept) {
		r.keep(fresh)
	}
	return fresh, nil
}

func (r *recentAnswers) use(search query.Request) *keptAnswer {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	at := slices.IndexFunc(r.kept, func(kept *keptAnswer) bool { return reflect.DeepEqual(kept.search, search) })
	if at < 0 {
		return nil
	}
	kept := r.kept[at]
	r.kept = append(slices.Delete(r.kept, at, at+1), kept)
	return kept
}

func (r *recentAnswers) keep(answer *keptAnswer) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if len(r.kept) == mostRecent {
		r.kept = slices.Delete(r.kept, 0, 1)
	}
	r.kept = append(r.kept, answer)
}
