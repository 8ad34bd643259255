//go:build js && wasm

package page

import (
	"cmp"
	"encoding/json"
	"errors"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/internal/app"
	"github.com/coterie-graph/coterie/internal/protocol"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

// The database has one store. docs/hosting.md describes its entries.
const (
	databaseName, storeName   = "coterie", "entries"
	recordPrefix, filesPrefix = "record/", "files/"
	lastKey                   = "last"
)

// storage is IndexedDB. Its jobs run one after another, off the browser's callbacks.
type storage struct {
	page     *page
	database bridge.Value
	// idle is closed when the last job queued is done.
	idle chan struct{}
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

// await blocks until a request or a transaction fires one of two events.
func await(target bridge.Value, success, failure string) error {
	ended := make(chan error, 1)
	onSuccess, releaseSuccess := bridge.Func(func(bridge.Value) { ended <- nil })
	defer releaseSuccess()
	onFailure, releaseFailure := bridge.Func(func(bridge.Value) { ended <- errors.New(target.Get("error").Get("name").Text()) })
	defer releaseFailure()
	if err := target.Set(success, onSuccess).Set(failure, onFailure).Err(); err != nil {
		return err
	}
	return <-ended
}

func (s *storage) open() error {
	// No version is named, so that the database of a later release still opens.
	request := window.TryGet("indexedDB").Call("open", databaseName)
	create, release := bridge.Func(func(bridge.Value) { request.Get("result").Call("createObjectStore", storeName) })
	defer release()
	if err := await(request.Set("onupgradeneeded", create), "onsuccess", "onerror"); err != nil {
		return err
	}
	s.database = request.Get("result")
	return s.database.Listen("versionchange", func(bridge.Value) {
		s.database.Call("close")
		s.database = bridge.Value{}
	})
}

// transact queues some requests as one transaction, and reports in the page's turn.
func (s *storage) transact(mode string, request func(store bridge.Value) error, done func(error)) {
	s.queue(func() {
		var err error
		if !s.database.Truthy() {
			err = s.open()
		}
		if transaction := s.database.Call("transaction", storeName, mode); err == nil {
			if err = request(transaction.Call("objectStore", storeName)); err == nil {
				transaction.Call("commit")
				err = await(transaction, "oncomplete", "onabort")
			} else {
				transaction.Call("abort")
			}
		}
		if done != nil {
			s.page.update(func() { done(explain(err)) })
		}
	})
}

func explain(err error) error {
	switch {
	case err == nil:
		return nil
	case strings.Contains(strings.ToLower(err.Error()), "quota"):
		return errors.New("the browser’s storage is full. Deleting recent graphs, under Samples, makes room")
	}
	return errors.New("the browser does not let this page store it")
}

func (s *storage) Load(done func(records []string, last string, err error)) {
	var all, last bridge.Value
	s.transact("readonly", func(store bridge.Value) error {
		all, last = store.Call("getAll", window.Get("IDBKeyRange").Call("bound", recordPrefix, recordPrefix+"\uffff")), store.Call("get", lastKey)
		return all.Err()
	}, func(err error) {
		records := make([]string, all.Get("result").Get("length").Int())
		for i := range records {
			records[i] = all.Get("result").Index(i).Text()
		}
		done(records, last.Get("result").Text(), err)
	})
}

func (s *storage) Keep(key, record string, files []protocol.File, done func(error)) {
	blobs := window.Get("Array").New()
	var failure error
	s.queue(func() {
		for _, file := range files {
			failure = cmp.Or(failure, blobs.Call("push", s.page.storable(file)).Err())
		}
	})
	s.transact("readwrite", func(store bridge.Value) (err error) {
		if failure != nil {
			return failure
		}
		if files != nil {
			err = store.Call("put", blobs, filesPrefix+key).Err()
		}
		return cmp.Or(err, store.Call("put", record, recordPrefix+key).Err())
	}, done)
}

// storable is a copy of a file of the user's, and for any other a description in JSON. A
// browser may store the file itself as a mere reference to the disk.
func (l *workers) storable(file protocol.File) bridge.Value {
	if file.Stamp != "" {
		original := l.files.Index(file.Handle)
		copied := window.Get("Response").New(original.Call("stream")).Call("blob").Await()
		if copied.Err() != nil {
			return copied
		}
		return window.Get("File").New(arrayOf(copied), file.Name, map[string]any{"lastModified": original.Get("lastModified").Float()})
	}
	text, _ := json.Marshal(storedFile{file.Name, file.URL, file.Data, file.Sample, file.Use}) // strings cannot fail
	return window.Call("String", string(text))
}

type storedFile struct {
	Name   string      `json:"name"`
	URL    string      `json:"url,omitempty"`
	Data   []byte      `json:"data,omitempty"`
	Sample bool        `json:"sample,omitempty"`
	Use    reading.Use `json:"use,omitempty"`
}

func (s *storage) Fetch(key string, done func([]protocol.File, error)) {
	var request bridge.Value
	s.transact("readonly", func(store bridge.Value) error {
		request = store.Call("get", filesPrefix+key)
		return request.Err()
	}, func(err error) {
		files := s.page.keepAll(request.Get("result"))
		for i := range files {
			var stored storedFile
			if json.Unmarshal([]byte(request.Get("result").Index(i).Text()), &stored) == nil {
				files[i] = protocol.File{Name: stored.Name, URL: stored.URL, Data: stored.Data, Sample: stored.Sample, Use: stored.Use}
			}
		}
		if len(files) == 0 {
			err = cmp.Or(err, errors.New("its files are gone"))
		}
		done(files, err)
	})
}

func (s *storage) Delete(key string, done func(error)) {
	s.transact("readwrite", func(store bridge.Value) error {
		return cmp.Or(store.Call("delete", filesPrefix+key).Err(), store.Call("delete", recordPrefix+key).Err())
	}, done)
}

func (s *storage) SetLast(fragment string) {
	s.transact("readwrite", func(store bridge.Value) error { return store.Call("put", fragment, lastKey).Err() }, nil)
}
