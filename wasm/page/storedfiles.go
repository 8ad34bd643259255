//go:build js && wasm

package page

import (
	"encoding/json"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/internal/protocol"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

// describedFile stands, as JSON, for a file that is not the user's.
type describedFile struct {
	Name   string      `json:"name"`
	URL    string      `json:"url,omitempty"`
	Data   []byte      `json:"data,omitempty"`
	Sample bool        `json:"sample,omitempty"`
	Use    reading.Use `json:"use,omitempty"`
}

// fileForm turns a File into what is stored for it. It may block.
type fileForm func(file bridge.Value) bridge.Value

func asFile(file bridge.Value) bridge.Value { return file }

func asBytes(file bridge.Value) bridge.Value {
	return window.Get("Object").New().
		Set("name", file.Get("name")).
		Set("lastModified", file.Get("lastModified")).
		Set("bytes", file.Call("arrayBuffer").Await())
}

// entryOf is the array that is stored for a graph's files.
func (s *storage) entryOf(files []protocol.File, form fileForm) bridge.Value {
	entry := window.Get("Array").New()
	for _, file := range files {
		if isUsers(file) {
			entry = entry.Call("concat", form(s.copies.files.Index(file.Handle)))
			continue
		}
		text, _ := json.Marshal(describedFile{file.Name, file.URL, file.Data, file.Sample, file.Use}) // it cannot fail
		entry = entry.Call("concat", string(text))
	}
	return entry
}

// filesOf undoes entryOf.
func (s *storage) filesOf(entry bridge.Value) []protocol.File {
	var files []protocol.File
	for i := range entry.Get("length").Int() {
		stored := entry.Index(i)
		var d describedFile
		if json.Unmarshal([]byte(stored.Text()), &d) == nil {
			files = append(files, protocol.File{Name: d.Name, URL: d.URL, Data: d.Data, Sample: d.Sample, Use: d.Use})
			continue
		}
		if !stored.Get("stream").Truthy() { // it is bytes, not a File
			stored = newFile(stored.Get("bytes"), stored)
		}
		files = append(files, s.page.keepAll(arrayOf(stored))...)
	}
	return files
}
