package renderdiff

import "strconv"

// patch is a JSON array of changes. Each is an array: the name of a method of public/src/patcher.js, the id of
// a node, and the other arguments.
type patch struct{ json []byte }

func (p *patch) reset() { p.json = append(p.json[:0], '[') }

func (p *patch) finish() string { return string(append(p.json, ']')) }

func (p *patch) begin(method string, id ID) *patch {
	if len(p.json) > 1 {
		p.json = append(p.json, ',')
	}
	p.json = AppendString(append(p.json, '['), method)
	return p.node(id)
}

func (p *patch) node(id ID) *patch {
	p.json = strconv.AppendInt(append(p.json, ','), int64(id), 10)
	return p
}

func (p *patch) text(text string) *patch {
	p.json = AppendString(append(p.json, ','), text)
	return p
}

func (p *patch) value(json []byte) *patch {
	p.json = append(append(p.json, ','), json...)
	return p
}

func (p *patch) end() { p.json = append(p.json, ']') }

func (p *patch) createText(id, parent, before ID) {
	p.begin("createText", id).node(parent).node(before).end()
}

func (p *patch) createElement(id, parent, before ID, namespace, tag string) {
	p.begin("createElement", id).node(parent).node(before).text(namespace).text(tag).end()
}

func (p *patch) remove(id ID) { p.begin("remove", id).end() }

func (p *patch) listen(id ID, eventType string) { p.begin("listen", id).text(eventType).end() }

func (p *patch) setAttribute(id ID, name, value string) {
	p.begin("setAttribute", id).text(name).text(value).end()
}

func (p *patch) removeAttribute(id ID, name string) { p.begin("removeAttribute", id).text(name).end() }

func (p *patch) setProperty(id ID, name string, json []byte) {
	p.begin("setProperty", id).text(name).value(json).end()
}

func (p *patch) setText(id ID, property, text string) {
	p.begin("setProperty", id).text(property).text(text).end()
}

// AppendString adds text as a JSON string, at a fraction of the cost of a general encoder. Bytes that are not
// UTF-8 stay, for the browser to replace.
func AppendString(json []byte, text string) []byte {
	const digits = "0123456789abcdef"
	json = append(json, '"')
	start := 0
	for i := range len(text) {
		if b := text[i]; b < ' ' || b == '"' || b == '\\' {
			json = append(json, text[start:i]...)
			json = append(json, '\\', 'u', '0', '0', digits[b>>4], digits[b&15])
			start = i + 1
		}
	}
	return append(append(json, text[start:]...), '"')
}
