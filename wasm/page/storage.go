//go:build js && wasm

package page

import (
	"cmp"
	"errors"
	"strings"

	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/internal/protocol"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
	"github.com/coterie-graph/coterie/wasm/internal/cache"
	"github.com/coterie-graph/coterie/wasm/internal/database"
)

// docs/hosting.md describes the entries.
const (
	recordPrefix, filesPrefix, lastPrefix = "record/", "files/", "last/"
	savedPrefix, membersPrefix            = "saved/", "members/"
	// sharedLastKey is where the first release kept one last fragment for all copies of the site.
	sharedLastKey = "last"
)

// storage keeps graphs in the database. Its jobs run one after another, off the browser's callbacks.
type storage struct {
	page     *page
	database *database.Database
	caches   cache.Store
	copies   copies
	// lastKey names the last fragment of this copy of the site.
	lastKey string
	// idle is closed when the last job queued is done.
	idle chan struct{}
}

func newStorage(p *page) *storage {
	path := strings.TrimPrefix(window.Get("location").Get("pathname").Text(), "/")
	s := &storage{
		page:    p,
		caches:  cache.Open(),
		copies:  copies{files: p.files, originals: map[int]bridge.Value{}},
		lastKey: lastPrefix + strings.TrimSuffix(path, "index.html"),
	}
	s.database = database.New("coterie", func() { s.queue(func() { p.update(p.app.StorageReset) }) })
	return s
}

func (p *page) Storage() app.Storage { return p.storage }

func (s *storage) queue(job func()) {
	before, done := s.idle, make(chan struct{})
	s.idle = done
	glue.Set("storing", true)
	go func() {
		defer close(done)
		if before != nil {
			<-before
		}
		job()
		glue.Set("storing", s.idle != done)
	}()
}

// transact queues some requests as one transaction, and reports in the page's turn.
func (s *storage) transact(mode string, request func(store bridge.Value) error, done func(error)) {
	s.queue(func() { s.report(s.transactNow(mode, request), done) })
}

// transactNow lets the caches give way to what would not fit otherwise. It blocks.
func (s *storage) transactNow(mode string, request func(store bridge.Value) error) error {
	err := s.database.Transact(mode, request)
	if err != nil && database.IsFull(err) && s.dropCaches() {
		return s.database.Transact(mode, request)
	}
	return err
}

func (s *storage) report(err error, done func(error)) {
	if done != nil {
		s.page.update(func() { done(explain(err)) })
	}
}

func explain(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, database.ErrMissing):
		return app.ErrFilesGone
	case database.IsFull(err):
		return errors.New("the browser’s storage is full. Deleting recent graphs, under Samples, makes room")
	}
	return errors.New("the browser does not let this page store it")
}

func (s *storage) Load(done func(records []string, last string, err error)) {
	var all, ownLast, sharedLast, lastCount bridge.Value
	s.transact("readonly", func(store bridge.Value) error {
		all = store.Call("getAll", database.KeysUnder(recordPrefix))
		ownLast = store.Call("get", s.lastKey)
		sharedLast = store.Call("get", sharedLastKey)
		lastCount = store.Call("count", database.KeysUnder(lastPrefix))
		return all.Err()
	}, func(err error) {
		if err != nil {
			done(nil, "", err)
			return
		}
		last := ownLast
		if lastCount.Get("result").Int() == 0 { // only the first copy to come inherits it
			last = sharedLast
		}
		done(database.Texts(all), last.Get("result").Text(), nil)
	})
}

func (s *storage) Keep(key, record string, files []protocol.File, done func(error)) {
	if files == nil {
		s.transact("readwrite", func(store bridge.Value) error { return putRecordAlone(store, key, record) }, done)
		return
	}
	s.queue(func() { s.report(s.putWhole(key, record, files), done) })
}

func putRecordAlone(store bridge.Value, key, record string) error {
	count := store.Call("count", filesPrefix+key)
	if err := database.Await(count, "onsuccess", "onerror"); err != nil {
		return err
	}
	if count.Get("result").Int() == 0 {
		return database.ErrMissing
	}
	return store.Call("put", record, recordPrefix+key).Err()
}

func (s *storage) putWhole(key, record string, files []protocol.File) error {
	s.caches.Drop(s.CacheName(key)) // a key does not tell all contents apart
	if err := s.copies.hold(files); err != nil {
		return err
	}
	put := func(entry bridge.Value) error {
		return s.transactNow("readwrite", func(store bridge.Value) error {
			if err := store.Call("put", entry, filesPrefix+key).Err(); err != nil {
				return err
			}
			return store.Call("put", record, recordPrefix+key).Err()
		})
	}
	err := put(s.entryOf(files, asFile))
	if err != nil && err.Error() == "UnknownError" { // in a private window, WebKit takes bytes but no File
		return put(s.entryOf(files, asBytes))
	}
	return err
}

func (s *storage) Fetch(key string, done func([]protocol.File, error)) {
	var request bridge.Value
	s.transact("readonly", func(store bridge.Value) error {
		request = store.Call("get", filesPrefix+key)
		return request.Err()
	}, func(err error) {
		files := s.filesOf(request.Get("result"))
		if len(files) == 0 {
			err = cmp.Or(err, app.ErrFilesGone)
		}
		done(files, err)
		// Copying would slow the load down. A failure matters once the files have to be stored again.
		s.page.afterOpening(func() { s.queue(func() { _ = s.copies.hold(files) }) })
	})
}

func (s *storage) Delete(key string, done func(error)) {
	s.transact("readwrite", func(store bridge.Value) error {
		return cmp.Or(store.Call("delete", filesPrefix+key).Err(), store.Call("delete", recordPrefix+key).Err())
	}, done)
	s.SweepCaches()
}

func (s *storage) SetLast(fragment string) {
	s.transact("readwrite", func(store bridge.Value) error { return store.Call("put", fragment, s.lastKey).Err() }, nil)
}

func (s *storage) LoadSaved(done func([]string, error)) {
	var all bridge.Value
	s.transact("readonly", func(store bridge.Value) error {
		all = store.Call("getAll", database.KeysUnder(savedPrefix))
		return all.Err()
	}, func(err error) { done(database.Texts(all), err) })
}

func (s *storage) KeepSaved(id, item, members string, done func(error)) {
	s.transact("readwrite", func(store bridge.Value) error {
		if members != "" {
			if err := store.Call("put", members, membersPrefix+id).Err(); err != nil {
				return err
			}
		}
		return store.Call("put", item, savedPrefix+id).Err()
	}, done)
}

func (s *storage) FetchMembers(id string, done func(string)) {
	var request bridge.Value
	s.transact("readonly", func(store bridge.Value) error {
		request = store.Call("get", membersPrefix+id)
		return request.Err()
	}, func(error) { done(request.Get("result").Text()) })
}

func (s *storage) DeleteSaved(id string, done func(error)) {
	s.transact("readwrite", func(store bridge.Value) error {
		return cmp.Or(store.Call("delete", membersPrefix+id).Err(), store.Call("delete", savedPrefix+id).Err())
	}, done)
}
