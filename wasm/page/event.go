//go:build js && wasm

package page

import (
	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

// domEvent is a vugu.DOMEvent that reads only the properties that a handler asks for.
type domEvent struct {
	value  bridge.Value
	events vugu.EventEnv
}

func (e domEvent) at(keys ...string) bridge.Value {
	value := e.value
	for _, key := range keys {
		value = value.Get(key)
	}
	return value
}

func (e domEvent) PropString(keys ...string) string   { return e.at(keys...).Text() }
func (e domEvent) PropFloat64(keys ...string) float64 { return e.at(keys...).Float() }
func (e domEvent) PropBool(keys ...string) bool       { return e.at(keys...).Truthy() }

// Prop and EventSummary are empty: the components use the methods that have a type.
func (domEvent) Prop(...string) any           { return nil }
func (domEvent) EventSummary() map[string]any { return nil }

func (e domEvent) JSEvent() js.Value              { return js.Value(e.value.Unwrap()) }
func (e domEvent) JSEventTarget() js.Value        { return js.Value(e.at("target").Unwrap()) }
func (e domEvent) JSEventCurrentTarget() js.Value { return js.Value(e.at("currentTarget").Unwrap()) }

func (e domEvent) EventEnv() vugu.EventEnv { return e.events }
func (e domEvent) PreventDefault()         { e.value.Call("preventDefault") }
func (e domEvent) StopPropagation()        { e.value.Call("stopPropagation") }
