package format

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
)

// tokenBudget keeps a decoder from buffering one endless token.
type tokenBudget struct {
	source      io.Reader
	spent, most int
}

func (b *tokenBudget) Read(p []byte) (int, error) {
	if b.spent > b.most {
		return 0, fmt.Errorf("one tag or value is longer than %d MB", b.most>>20)
	}
	n, err := b.source.Read(p)
	b.spent += n
	return n, err
}

// xmlReader yields the opening and the closing of each element, within the limits.
// It ignores namespaces, and expands no entities but XML's and HTML's own.
type xmlReader struct {
	*limits
	decoder *xml.Decoder
	budget  tokenBudget
	err     error

	name      string
	isOpening bool
	ancestors []string
	// attributes are set at an opening. text is what stands since the previous tag.
	attributes []xml.Attr
	text       []byte
}

// newXMLReader reads UTF-8, whatever the text declares.
func (l *limits) newXMLReader(content io.Reader) *xmlReader {
	x := &xmlReader{limits: l, budget: tokenBudget{source: content, most: l.maxLineBytes}}
	x.decoder = xml.NewDecoder(&x.budget)
	x.decoder.Entity = xml.HTMLEntity
	x.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return x
}

// openXML honours the code page that the text declares, unless the user named one.
func (in *input) openXML() *xmlReader {
	declaration, _, _ := strings.Cut(in.head, "?>")
	if _, after, found := strings.Cut(declaration, "encoding="); found && len(after) > 0 && !in.legacy.certain {
		name, _, _ := strings.Cut(after[1:], after[:1])
		in.legacy = newCodePage(reading.Encoding(strings.ToLower(name)))
	}
	return in.newXMLReader(in.stream())
}

func (x *xmlReader) line() int {
	line, _ := x.decoder.InputPos()
	return line
}

func (x *xmlReader) next() bool {
	if x.isOpening {
		x.ancestors = append(x.ancestors, x.name)
	}
	x.isOpening, x.text = false, x.text[:0]
	for x.budget.spent = 0; x.err == nil; {
		token, err := x.decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			err = fmt.Errorf("the XML is broken or cut short on line %d: %s", syntax.Line, prose.Clip(syntax.Msg, 120))
		}
		switch token := token.(type) {
		case xml.StartElement:
			x.name, x.isOpening, x.attributes = token.Name.Local, true, token.Attr
			x.err = x.checkNesting(len(x.ancestors)+1, x.line())
			return x.err == nil
		case xml.EndElement:
			x.name, x.ancestors = token.Name.Local, x.ancestors[:len(x.ancestors)-1]
			return true
		case xml.CharData:
			x.text = append(x.text, token...)
		}
		x.err = err
	}
	return false
}

func (x *xmlReader) each(visit func(*xmlReader) error) error {
	for x.next() {
		if err := visit(x); err != nil {
			return err
		}
	}
	return x.err
}

func (x *xmlReader) opens(name string) bool  { return x.isOpening && x.name == name }
func (x *xmlReader) closes(name string) bool { return !x.isOpening && x.name == name }

func (x *xmlReader) parent() string { return cellAt(x.ancestors, len(x.ancestors)-1) }

func (x *xmlReader) attribute(name string) string {
	for _, attribute := range x.attributes {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}
