//go:build js && wasm

package worker

import (
	"fmt"
	"io"

	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/internal/protocol"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

const (
	streamedBytes = 256 << 10
	sliceBytes    = 1 << 20
)

func (h *host) Open(file protocol.File) (format.File, error) {
	blob := h.files.Index(file.Handle)
	if file.URL != "" {
		response := bridge.Global().Call("fetch", file.URL, map[string]any{"referrerPolicy": "no-referrer"}).Await()
		if response.Err() == nil && !response.Get("ok").Truthy() {
			return format.File{}, fmt.Errorf("the server answered with status %d", response.Get("status").Int())
		}
		blob = response.Call("blob").Await()
	}
	if err := blob.Err(); err != nil {
		return format.File{}, fmt.Errorf("it could not be fetched. The network may be down, or its host may not let other sites read it; download it and open the file instead (%w)", err)
	}
	size := int64(blob.Get("size").Float())
	return format.File{Name: file.Name, Size: size, Content: io.NewSectionReader(newBlobReader(blob), 0, size)}, nil
}

// Reader leaves the East Asian encodings to the browser, whose tables cost no download.
func (*host) Reader() format.Reader {
	decoders := map[reading.Encoding]bridge.Value{}
	return format.Reader{DecodeEastAsian: func(encoding reading.Encoding, text []byte) []byte {
		if !decoders[encoding].Truthy() {
			decoders[encoding] = bridge.Global().Get("TextDecoder").New(string(encoding))
		}
		return []byte(decoders[encoding].Call("decode", bridge.Bytes(text)).Text())
	}}
}

// blobReader reads a File or Blob a part at a time, never holding the whole.
type blobReader struct {
	blob   bridge.Value
	offset int64
	part   []byte
	// stream goes on where the part ends, and fills the same buffer each time. It is unset if the browser has
	// no such stream, or once the reading has jumped, as in a zip archive. Slices then take its place.
	stream, buffer bridge.Value
	// ahead promises the slice after this one, since each takes a round trip to another process.
	ahead bridge.Value
}

func newBlobReader(blob bridge.Value) *blobReader {
	return &blobReader{
		blob: blob, buffer: bridge.Global().Get("ArrayBuffer").New(streamedBytes),
		stream: blob.Call("stream").Call("getReader", map[string]any{"mode": "byob"}),
	}
}

func bytesOf(buffer bridge.Value) bridge.Value { return bridge.Global().Get("Uint8Array").New(buffer) }

func (r *blobReader) moveTo(offset int64) (err error) {
	var content bridge.Value
	if r.stream.Truthy() && offset == r.offset+int64(len(r.part)) {
		content = r.stream.Call("read", bytesOf(r.buffer)).Await().Get("value")
		r.buffer = content.Get("buffer")
	}
	if !content.Truthy() { // a slice also says better than a stream why it fails
		content = r.sliceAt(offset)
	}
	r.offset = offset
	r.part, err = content.ReadBytes(r.part)
	return err
}

func (r *blobReader) sliceAt(offset int64) bridge.Value {
	if r.stream.Truthy() {
		r.stream.Call("cancel").Await()
		r.stream = bridge.Value{}
	}
	wanted := r.ahead
	if !wanted.Truthy() || offset != r.offset+sliceBytes {
		wanted = r.request(offset)
	}
	r.ahead = r.request(offset + sliceBytes)
	r.ahead.Call("catch", bridge.Global().Get("Boolean")) // a failure counts only once that slice is wanted
	return bytesOf(wanted.Await())
}

func (r *blobReader) request(offset int64) bridge.Value {
	return r.blob.Call("slice", offset, offset+sliceBytes).Call("arrayBuffer")
}

func (r *blobReader) ReadAt(p []byte, offset int64) (n int, err error) {
	for n < len(p) {
		if offset < r.offset || offset >= r.offset+int64(len(r.part)) {
			if err := r.moveTo(offset); err != nil {
				return n, fmt.Errorf("the browser cannot read it; if it was moved or changed, open it again (%w)", err)
			}
			if len(r.part) == 0 {
				return n, io.EOF
			}
		}
		copied := copy(p[n:], r.part[offset-r.offset:])
		n, offset = n+copied, offset+int64(copied)
	}
	return n, nil
}
