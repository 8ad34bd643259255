//go:build js && wasm

package page

import (
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/wasm/internal/bridge"
	"github.com/coterie-graph/coterie/wasm/internal/database"
)

// CacheName names the program too, since another may read the same files differently.
func (*storage) CacheName(key string) string {
	return window.Get("coterieBuild").Get("programHash").Text() + "/" + key
}

func (s *storage) SweepCaches() {
	s.queue(func() {
		names := s.caches.Names() // first, since a graph is stored before its cache
		if len(names) == 0 {
			return
		}
		wanted, err := s.cachesOfRecords()
		for _, name := range names {
			if err == nil && !slices.Contains(wanted, name) {
				s.caches.Drop(name)
			}
		}
	})
}

// cachesOfRecords names the caches that the stored graphs may have. It blocks.
func (s *storage) cachesOfRecords() (names []string, err error) {
	var keys bridge.Value
	err = s.database.Transact("readonly", func(store bridge.Value) error {
		keys = store.Call("getAllKeys", database.KeysUnder(recordPrefix))
		return keys.Err()
	})
	if err != nil {
		return nil, err
	}
	for _, key := range database.Texts(keys) {
		names = append(names, s.CacheName(strings.TrimPrefix(key, recordPrefix)))
	}
	return names, nil
}

// dropCaches reports whether there were any. It blocks.
func (s *storage) dropCaches() bool {
	names := s.caches.Names()
	for _, name := range names {
		s.caches.Drop(name)
	}
	return len(names) > 0
}
