//go:build js && wasm

// Package cache stores the caches of graphs, which the worker writes and reads and the page clears away.
// They have a database of their own, so that writing one holds up none of the user's data.
package cache

import (
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
	"github.com/coterie-graph/coterie/wasm/internal/database"
)

// Store has a Blob by each name. Its methods block, and one that fails finds or changes nothing.
type Store struct{ database *database.Database }

// Open connects only once the store is used.
func Open() Store { return Store{database.New("coterie-cache", func() {})} }

// Names lists the caches.
func (s Store) Names() []string {
	request, _ := s.ask("readonly", func(store bridge.Value) bridge.Value { return store.Call("getAllKeys") })
	return database.Texts(request)
}

// Get returns what is stored, which need not be a Blob.
func (s Store) Get(name string) bridge.Value {
	request, _ := s.ask("readonly", func(store bridge.Value) bridge.Value { return store.Call("get", name) })
	return request.Get("result")
}

// Put stores a cache.
func (s Store) Put(name string, blob bridge.Value) error {
	_, err := s.ask("readwrite", func(store bridge.Value) bridge.Value { return store.Call("put", blob, name) })
	return err
}

// Drop deletes a cache, if there is one.
func (s Store) Drop(name string) {
	_, _ = s.ask("readwrite", func(store bridge.Value) bridge.Value { return store.Call("delete", name) })
}

// ask makes one request, and returns it only if it has succeeded.
func (s Store) ask(mode string, start func(store bridge.Value) bridge.Value) (request bridge.Value, err error) {
	err = s.database.Transact(mode, func(store bridge.Value) error {
		request = start(store)
		return request.Err()
	})
	if err != nil {
		return bridge.Value{}, err
	}
	return request, nil
}
