package worker

import (
	"context"

	"github.com/coterie-graph/coterie/algo/query"
)

// KeptKs waits for foresight to end, and returns the k of each kept answer, the one used last at the end.
func (s *Session) KeptKs() (ks []int) {
	s.mutex.Lock()
	foresight, recent := s.newest[foreseeing], &s.current.recent
	s.mutex.Unlock()
	if foresight != nil {
		<-foresight.done
	}
	recent.mutex.Lock()
	defer recent.mutex.Unlock()
	for _, kept := range recent.kept {
		ks = append(ks, query.K().Value(kept.search))
	}
	return ks
}

// WhenIdle is whenIdle.
func (s *Session) WhenIdle(work func(context.Context) error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.whenIdle(work)
}
