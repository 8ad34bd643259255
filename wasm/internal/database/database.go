//go:build js && wasm

// Package database reaches IndexedDB, for the page and the worker.
package database

import (
	"errors"
	"strings"
	"time"

	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

const storeName = "entries"

// ErrMissing lets a request give up because the store lacks an entry, which is no fault of the connection.
var ErrMissing = errors.New("the entry is missing")

// Database has one store, and a connection that is opened whenever it is needed. Its methods block.
type Database struct {
	name       string
	connection bridge.Value
	onReset    func()
}

// New takes a function to call when the browser has closed the connection, and may have emptied the store.
func New(name string, onReset func()) *Database { return &Database{name: name, onReset: onReset} }

// Await blocks until a request or a transaction fires one of two events.
func Await(target bridge.Value, success, failure string) error {
	ended := make(chan error, 1)
	onSuccess, releaseSuccess := bridge.Func(func(bridge.Value) { ended <- nil })
	defer releaseSuccess()
	onFailure, releaseFailure := bridge.Func(func(bridge.Value) {
		ended <- errors.New(target.Get("error").Get("name").Text())
	})
	defer releaseFailure()
	if err := target.Set(success, onSuccess).Set(failure, onFailure).Err(); err != nil {
		return err
	}
	return <-ended
}

func (d *Database) open() error {
	// No version is named, so that the database of a later release still opens.
	request := bridge.Global().TryGet("indexedDB").Call("open", d.name)
	create, release := bridge.Func(func(bridge.Value) { request.Get("result").Call("createObjectStore", storeName) })
	defer release()
	if err := Await(request.Set("onupgradeneeded", create), "onsuccess", "onerror"); err != nil {
		return err
	}
	d.connection = request.Get("result")
	reset, _ := bridge.Func(func(bridge.Value) {
		d.close()
		d.onReset()
	})
	return d.connection.Set("onclose", reset).Set("onversionchange", reset).Err()
}

// openPatiently waits for the browser to finish clearing the site's data, during which it aborts every attempt.
func (d *Database) openPatiently() error {
	err := d.open()
	for wait := 50 * time.Millisecond; err != nil && err.Error() == "AbortError" && wait < 5*time.Second; wait *= 2 {
		time.Sleep(wait)
		err = d.open()
	}
	return err
}

func (d *Database) close() {
	d.connection.Set("onclose", nil).Set("onversionchange", nil).Call("close")
	d.connection = bridge.Value{}
}

// Transact makes some requests as one transaction. A connection can fail before its close event
// comes, or without one, so an old one that fails is replaced.
func (d *Database) Transact(mode string, request func(store bridge.Value) error) error {
	wasOpen := d.connection.Truthy()
	err := d.attempt(mode, request)
	if err == nil || !wasOpen || IsFull(err) || errors.Is(err, ErrMissing) {
		return err
	}
	d.close()
	err = d.attempt(mode, request)
	if err == nil {
		d.onReset()
	}
	return err
}

func (d *Database) attempt(mode string, request func(store bridge.Value) error) error {
	if !d.connection.Truthy() {
		if err := d.openPatiently(); err != nil {
			return err
		}
	}
	transaction := d.connection.Call("transaction", storeName, mode)
	if err := request(transaction.Call("objectStore", storeName)); err != nil {
		transaction.Call("abort")
		return err
	}
	// It commits by itself. Told to commit, WebKit reports success even if it has refused a request.
	return Await(transaction, "oncomplete", "onabort")
}

// IsFull recognises the error of a quota.
func IsFull(err error) bool { return strings.Contains(strings.ToLower(err.Error()), "quota") }

// KeysUnder is the range of the keys that have a prefix.
func KeysUnder(prefix string) bridge.Value {
	return bridge.Global().Get("IDBKeyRange").Call("bound", prefix, prefix+"\uffff")
}

// Texts returns the result of a request for all keys, or for all values that are texts.
func Texts(request bridge.Value) []string {
	texts := make([]string, request.Get("result").Get("length").Int())
	for i := range texts {
		texts[i] = request.Get("result").Index(i).Text()
	}
	return texts
}
