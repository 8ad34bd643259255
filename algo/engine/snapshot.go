package engine

import (
	"github.com/coterie-graph/coterie/algo/internal/codec"
	"github.com/coterie-graph/coterie/algo/kcore"
)

func init() { codec.Declare(engineFields) }

// engineFields is the layout of an Engine in a snapshot. The one that is written must have been prepared
// for the intimate model. What is written of those indexes never changes, so searches can go on meanwhile.
func engineFields(c *codec.Codec, e *Engine) {
	wc, forest := e.wc, e.forest
	if c.Reads() {
		wc, forest = new(kcore.WCIndex), new(kcore.Forest)
	}
	codec.Declared(c, wc)
	codec.Declared(c, forest)
	if c.Reads() && c.Err() == nil {
		e.start(wc.Decomposition)
		e.wc, e.forest = wc, forest
	}
}
