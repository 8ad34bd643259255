package picture

import "github.com/coterie-graph/coterie/internal/figure"

// Ink is a colour by its purpose. The style sheet gives it a value.
type Ink uint8

// The inks, as positions in figure.Inks.
const (
	paperInk Ink = iota
	outsiderInk
	queryInk
	faintTextInk
	leavingInk
	memberInk = Ink(figure.FirstColourInk)
	textInk   = memberInk + Ink(figure.Overlap)
)

// inkOf returns the ink of the i-th of some colours, of which there may be none.
func inkOf(colours []figure.Colour, i int) Ink {
	if i >= len(colours) {
		return memberInk
	}
	return colourInk(colours[i])
}

func colourInk(colour figure.Colour) Ink { return memberInk + Ink(colour) }

// shape is a kind of thing to paint, numbered as in public/src/painter.js.
type shape uint8

const (
	lines       shape = iota // x1, y1, x2, y2
	discs                    // x, y, radius
	rings                    // x, y, radius
	dashedRings              // x, y, radius
	labels                   // x, y, position in Frame.Texts
	boldLabels               // x, y, position in Frame.Texts
	cards                    // x, y, width, height
	wedges                   // x, y, radius, first and last angle in turns
)

// style is what the shapes of one batch share, so that a canvas paints them in
// one call. Batches are painted by rising layer.
type style struct {
	layer uint8
	shape shape
	ink   Ink
	// alpha is in steps of 1/alphaSteps, and size, a line width or a font size, in
	// quarters of a pixel.
	alpha, size uint8
}

const alphaSteps = 40

func newStyle(layer uint8, shape shape, ink Ink, alpha, size float64) style {
	return style{layer, shape, ink, uint8(alpha*alphaSteps + 0.5), uint8(4*size + 0.5)}
}

type batch struct {
	style
	values []float32
}

// Frame is one painting of the picture. It is valid until the next.
type Frame struct {
	// Batches holds, for each batch in turn: shape, ink, alpha, size, the number
	// of values, and the values.
	Batches []float32
	Texts   []string
	// Moving says that the next frame will differ.
	Moving bool

	// layers keeps its batches from frame to frame, to reuse their memory.
	layers [layerCount][]batch
}

func (f *Frame) reset() {
	f.Batches, f.Texts = f.Batches[:0], f.Texts[:0]
	for i := range f.layers {
		f.layers[i] = f.layers[i][:0]
	}
}

func (f *Frame) add(s style, values ...float64) {
	if s.alpha == 0 {
		return
	}
	layer := f.layers[s.layer]
	at := 0
	for at < len(layer) && layer[at].style != s {
		at++
	}
	if at == len(layer) {
		if at == cap(layer) {
			layer = append(layer, batch{})
		}
		layer = layer[:at+1]
		layer[at] = batch{s, layer[at].values[:0]}
		f.layers[s.layer] = layer
	}
	for _, value := range values {
		layer[at].values = append(layer[at].values, float32(value))
	}
}

func (f *Frame) addText(s style, text string, at Point) {
	f.add(s, at.X, at.Y, float64(len(f.Texts)))
	f.Texts = append(f.Texts, text)
}

func (f *Frame) flatten() {
	for _, layer := range f.layers {
		for _, b := range layer {
			f.Batches = append(f.Batches, float32(b.shape), float32(b.ink), float32(b.alpha)/alphaSteps,
				float32(b.size)/4, float32(len(b.values)))
			f.Batches = append(f.Batches, b.values...)
		}
	}
}
