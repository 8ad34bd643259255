//go:build js && wasm

// Package bridge reaches the browser through safejs, for the page and the worker.
package bridge

import (
	"errors"
	"syscall/js"

	"github.com/hack-pad/safejs"
)

// Value is a JavaScript value, or the error that kept it from being one. An error
// passes down a chain of calls, so the chain is checked once at its end.
type Value struct {
	value safejs.Value
	err   error
}

// Global returns the global object.
func Global() Value { return Value{value: safejs.Global()} }

// Err returns the first error of the chain.
func (v Value) Err() error { return v.err }

// Unwrap is for Vugu, which takes a plain value.
func (v Value) Unwrap() js.Value { return safejs.Unsafe(v.value) }

func (v Value) then(step func() (safejs.Value, error)) Value {
	if v.err == nil {
		v.value, v.err = step()
	}
	return v
}

// Get reads a property.
func (v Value) Get(property string) Value {
	return v.then(func() (safejs.Value, error) { return v.value.Get(property) })
}

// Index reads an element.
func (v Value) Index(i int) Value {
	return v.then(func() (safejs.Value, error) { return v.value.Index(i) })
}

// Set writes a property and returns v.
func (v Value) Set(property string, value any) Value {
	return v.with([]any{value}, func(args []any) (safejs.Value, error) { return v.value, v.value.Set(property, args[0]) })
}

// Call calls a method.
func (v Value) Call(method string, args ...any) Value {
	return v.with(args, func(args []any) (safejs.Value, error) { return v.value.Call(method, args...) })
}

// New calls a constructor.
func (v Value) New(args ...any) Value {
	return v.with(args, func(args []any) (safejs.Value, error) { return v.value.New(args...) })
}

func (v Value) with(args []any, step func([]any) (safejs.Value, error)) Value {
	plain := make([]any, len(args))
	for i, arg := range args {
		plain[i] = arg
		if v.err != nil {
			break
		}
		if wrapped, ok := arg.(Value); ok {
			plain[i], v.err = wrapped.value, wrapped.err
		}
	}
	return v.then(func() (safejs.Value, error) { return step(plain) })
}

// Truthy is false after an error.
func (v Value) Truthy() bool {
	truthy, err := v.value.Truthy()
	return truthy && err == nil && v.err == nil
}

// Float is 0 for anything but a number.
func (v Value) Float() float64 {
	if v.err != nil || v.value.Type() != safejs.TypeNumber {
		return 0
	}
	number, _ := v.value.Float()
	return number
}

// Int is 0 for anything but a number.
func (v Value) Int() int { return int(v.Float()) }

// Text is "" for anything but a string.
func (v Value) Text() string {
	if v.err != nil || v.value.Type() != safejs.TypeString {
		return ""
	}
	text, _ := v.value.String()
	return text
}

// TryGet is Get for a property whose getter may throw, which would end the program.
func (v Value) TryGet(property string) Value { return Global().Get("Reflect").Call("get", v, property) }

// Bytes copies data into a new Uint8Array.
func Bytes(data []byte) Value {
	array := Global().Get("Uint8Array").New(len(data))
	if array.err == nil {
		_, array.err = safejs.CopyBytesToJS(array.value, data)
	}
	return array
}

// ReadBytes copies a Uint8Array into buffer, which grows as needed.
func (v Value) ReadBytes(buffer []byte) ([]byte, error) {
	if v.err != nil {
		return nil, v.err
	}
	length := v.Get("length").Int()
	if cap(buffer) < length {
		buffer = make([]byte, length)
	}
	_, err := safejs.CopyBytesToGo(buffer[:length], v.value)
	return buffer[:length], err
}

// Func wraps a callback of one argument, which must not block, until it is released.
func Func(callback func(Value)) (function Value, release func()) {
	wrapped, err := safejs.FuncOf(func(_ safejs.Value, args []safejs.Value) any {
		var first Value
		if len(args) > 0 {
			first.value = args[0]
		}
		callback(first)
		return nil
	})
	return Value{wrapped.Value(), err}, wrapped.Release
}

// Listen handles an event, in its capture phase, for the life of the program.
func (v Value) Listen(event string, handle func(Value)) error {
	listener, _ := Func(handle)
	return v.Call("addEventListener", event, listener, map[string]any{"capture": true, "passive": false}).err
}

// Await blocks until a promise settles. It must not run in a callback.
func (v Value) Await() Value {
	settled := make(chan Value, 1)
	fulfilled, releaseFulfilled := Func(func(result Value) { settled <- result })
	defer releaseFulfilled()
	rejected, releaseRejected := Func(func(reason Value) {
		settled <- Value{err: errors.New(Global().Call("String", reason).Text())}
	})
	defer releaseRejected()
	if attached := v.Call("then", fulfilled, rejected); attached.err != nil {
		return attached
	}
	return <-settled
}

// Post sends a message without copying its bytes again. Files ride along.
func (v Value) Post(message []byte, files Value) error {
	bytes := Bytes(message)
	envelope := Global().Get("Object").New().Set("bytes", bytes).Set("files", files)
	return v.Call("postMessage", envelope, Global().Get("Array").Call("of", bytes.Get("buffer"))).err
}
