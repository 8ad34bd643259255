package worker

import (
	"context"

	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// indexing is the build of a model's index on its first use. It outlives the search
// that began it, because a moving slider would otherwise restart it again and again.
type indexing struct {
	model  query.Model
	cancel context.CancelFunc
}

// index builds what the model needs, and reports to whichever search is the newest.
func (s *Session) index(search context.Context, d *document, model query.Model) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	s.mutex.Lock()
	s.indexing = indexing{model, cancel}
	err := search.Err()
	s.mutex.Unlock()
	if err != nil {
		return err
	}
	newestSearch := func() protocol.ID {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		return s.newest[exploring].id
	}
	return d.engine.Prepare(progress.WithObserver(ctx, s.observer(newestSearch)), model)
}

func (i indexing) stop() {
	if i.cancel != nil {
		i.cancel()
	}
}

func (i indexing) stopUnlessFor(model query.Model) {
	if i.model != model {
		i.stop()
	}
}
