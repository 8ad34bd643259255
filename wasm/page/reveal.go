//go:build js && wasm

package page

// reveal centres the element with a data-reveal in its data-scrolls box if it is out of
// sight and its value is new. It returns that value. scrollIntoView would move the page too.
func reveal(last string) string {
	element := document.Call("querySelector", "[data-reveal]")
	if !element.Truthy() {
		return ""
	}
	value := element.Get("dataset").Get("reveal").Text()
	if value == last {
		return value
	}
	box := element.Call("closest", "[data-scrolls]")
	inner, outer := element.Call("getBoundingClientRect"), box.Call("getBoundingClientRect")
	offset := func(start, length string) float64 {
		size, room := inner.Get(length).Float(), outer.Get(length).Float()
		fromCentre := inner.Get(start).Float() + size/2 - outer.Get(start).Float() - room/2
		if max(fromCentre, -fromCentre) < room/2-size {
			return 0
		}
		return fromCentre
	}
	box.Call("scrollBy", offset("left", "width"), offset("top", "height"))
	return value
}
