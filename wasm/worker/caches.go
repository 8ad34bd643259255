//go:build js && wasm

package worker

import (
	"bufio"
	"io"
	"time"

	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

// cachePatience is how long a load waits for a store that does not answer, as while another tab writes to it.
const cachePatience = 4 * time.Second

func (h *host) OpenCache(name string) (content io.Reader, size int64, found bool) {
	stored := make(chan bridge.Value, 1)
	go func() { stored <- h.caches.Get(name) }()
	select {
	case <-time.After(cachePatience):
		return nil, 0, false
	case blob := <-stored:
		size = int64(blob.Get("size").Float())
		if size == 0 {
			return nil, 0, false
		}
		return io.NewSectionReader(newBlobReader(blob), 0, size), size, true
	}
}

func (h *host) KeepCache(name string, write func(io.Writer) error) error {
	h.caches.Drop(name) // so that the two never need room at once
	blob := blobWriter{parts: bridge.Global().Get("Array").New()}
	out := bufio.NewWriterSize(blob, sliceBytes)
	if err := write(out); err != nil {
		return err
	}
	if err := out.Flush(); err != nil {
		return err
	}
	return h.caches.Put(name, bridge.Global().Get("Blob").New(blob.parts))
}

func (h *host) DropCache(name string) { h.caches.Drop(name) }

// blobWriter hands each slice to the browser, which can move it to the disk.
type blobWriter struct{ parts bridge.Value }

func (w blobWriter) Write(slice []byte) (int, error) {
	part := bridge.Global().Get("Blob").New(bridge.Global().Get("Array").Call("of", bridge.Bytes(slice)))
	if err := w.parts.Call("push", part).Err(); err != nil {
		return 0, err
	}
	return len(slice), nil
}
