//go:build js && wasm

package page

import (
	"errors"
	"strings"
	"time"

	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

const databaseName, storeName = "coterie", "entries"

// database is a connection to IndexedDB that is opened whenever it is needed. Its methods block.
type database struct {
	connection bridge.Value
	// onReset is called when the browser has closed the connection, and may have emptied the store.
	onReset func()
}

// await blocks until a request or a transaction fires one of two events.
func await(target bridge.Value, success, failure string) error {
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

func (d *database) open() error {
	// No version is named, so that the database of a later release still opens.
	request := window.TryGet("indexedDB").Call("open", databaseName)
	create, release := bridge.Func(func(bridge.Value) { request.Get("result").Call("createObjectStore", storeName) })
	defer release()
	if err := await(request.Set("onupgradeneeded", create), "onsuccess", "onerror"); err != nil {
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
func (d *database) openPatiently() error {
	err := d.open()
	for wait := 50 * time.Millisecond; err != nil && err.Error() == "AbortError" && wait < 5*time.Second; wait *= 2 {
		time.Sleep(wait)
		err = d.open()
	}
	return err
}

func (d *database) close() {
	d.connection.Set("onclose", nil).Set("onversionchange", nil).Call("close")
	d.connection = bridge.Value{}
}

// transact makes some requests as one transaction. A connection can fail before its close event
// comes, or without one, so an old one that fails is replaced.
func (d *database) transact(mode string, request func(store bridge.Value) error) error {
	wasOpen := d.connection.Truthy()
	err := d.attempt(mode, request)
	if err == nil || !wasOpen || isFull(err) || errors.Is(err, app.ErrFilesGone) {
		return err
	}
	d.close()
	err = d.attempt(mode, request)
	if err == nil {
		d.onReset()
	}
	return err
}

func (d *database) attempt(mode string, request func(store bridge.Value) error) error {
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
	return await(transaction, "oncomplete", "onabort")
}

func isFull(err error) bool { return strings.Contains(strings.ToLower(err.Error()), "quota") }
