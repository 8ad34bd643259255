//go:build js && wasm

package worker

import (
	"io"

	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

// readInOrder streams a Blob, which in Chromium is three times as fast as asking for its slices. A
// browser that cannot stream into a given buffer gets asked for them.
func readInOrder(blob bridge.Value, size int64) io.ReadCloser {
	reader := blob.Call("stream").Call("getReader", map[string]any{"mode": "byob"})
	if reader.Err() != nil {
		return io.NopCloser(io.NewSectionReader(&blobReader{blob: blob}, 0, size))
	}
	return &streamReader{reader: reader, buffer: bridge.Global().Get("ArrayBuffer").New(sliceBytes)}
}

// streamReader passes one buffer to the browser and back.
type streamReader struct {
	reader, buffer bridge.Value
	// unread is the rest of slice, which is the buffer's copy.
	slice, unread []byte
}

func (r *streamReader) Read(p []byte) (int, error) {
	if len(r.unread) == 0 {
		if err := r.advance(); err != nil {
			return 0, err
		}
	}
	copied := copy(p, r.unread)
	r.unread = r.unread[copied:]
	return copied, nil
}

func (r *streamReader) advance() (err error) {
	result := r.reader.Call("read", bridge.Global().Get("Uint8Array").New(r.buffer)).Await()
	if result.Get("done").Truthy() {
		return io.EOF
	}
	r.buffer = result.Get("value").Get("buffer")
	r.slice, err = result.Get("value").ReadBytes(r.slice)
	r.unread = r.slice
	return err
}

func (r *streamReader) Close() error {
	return r.reader.Call("cancel").Call("catch", bridge.Global().Get("Boolean")).Err() // it rejects after a failure
}
