// Package apptest has a browser for tests of the page's state.
package apptest

import (
	"errors"
	"time"

	"github.com/coterie-graph/coterie/internal/figure"
	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Host has an empty storage and a history, and does nothing else. A test embeds it and adds Send.
type Host struct {
	app.Host
	// History holds the fragment of each entry.
	History []string
}

type emptyStorage struct{ app.Storage }

func (emptyStorage) Load(done func([]string, string, error))           { done(nil, "", nil) }
func (emptyStorage) Keep(string, string, []protocol.File, func(error)) {}
func (emptyStorage) LoadSaved(done func([]string, error))              { done(nil, nil) }
func (emptyStorage) Delete(string, func(error))                        {}
func (emptyStorage) KeepSaved(_, _, _ string, done func(error))        { done(errors.New("it keeps nothing")) }
func (emptyStorage) DeleteSaved(string, func(error))                   {}
func (emptyStorage) FetchMembers(_ string, done func(string))          { done("") }
func (emptyStorage) Fetch(_ string, done func([]protocol.File, error)) { done(nil, app.ErrFilesGone) }
func (emptyStorage) SweepCaches()                                      {}
func (emptyStorage) CacheName(key string) string                       { return key }
func (emptyStorage) SetLast(string)                                    {}

// Storage keeps nothing.
func (*Host) Storage() app.Storage { return emptyStorage{} }

// BaseURL is that of no host.
func (*Host) BaseURL() string { return "" }

// After never calls back.
func (*Host) After(time.Duration, func()) {}

// Draw draws nothing.
func (*Host) Draw(figure.Scene, bool) {}

// SetAddress adds to the History.
func (h *Host) SetAddress(fragment string, change app.AddressChange) {
	if change.Replaces && len(h.History) > 0 {
		h.History = h.History[:len(h.History)-1]
	}
	h.History = append(h.History, fragment)
}
