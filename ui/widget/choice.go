package widget

import "github.com/vugu/vugu"

// Menu is what a Choice shows.
type Menu struct {
	ID, Label, Help string
	Options         []Option
	Value           string
	Disabled        bool
}

// Option is an entry of a Menu.
type Option struct{ Value, Title string }

// PickEvent carries the value of the option that was picked.
//
//vugugen:event Pick
type PickEvent struct {
	vugu.DOMEvent
	Value string
}

// Choice is a labelled select with a line of help.
type Choice struct {
	Menu Menu
	Pick PickHandler
}

func (c *Choice) pick(event vugu.DOMEvent) { c.Pick.PickHandle(PickEvent{event, InputValue(event)}) }
