//go:build js && wasm

package page

import (
	"slices"

	"github.com/coterie-graph/coterie/internal/protocol"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

// copies holds the content of one graph's files. A File is a mere reference to the disk or to the
// database, so it cannot be read once that has changed or been cleared.
type copies struct {
	// files are the user's, by handle. A copy takes the place of its original there.
	files     bridge.Value
	originals map[int]bridge.Value
}

// hold copies the user's among these files, and lets all other copies go. It blocks.
func (c *copies) hold(files []protocol.File) error {
	for handle, original := range c.originals {
		if !slices.ContainsFunc(files, func(file protocol.File) bool { return isUsers(file) && file.Handle == handle }) {
			c.files.Call("splice", handle, 1, original)
			delete(c.originals, handle)
		}
	}
	for _, file := range files {
		if _, held := c.originals[file.Handle]; held || !isUsers(file) {
			continue
		}
		original := c.files.Index(file.Handle)
		content := window.Get("Response").New(original.Call("stream")).Call("blob").Await()
		if err := content.Err(); err != nil {
			return err
		}
		c.files.Call("splice", file.Handle, 1, newFile(content, original))
		c.originals[file.Handle] = original
	}
	return nil
}

// newFile gives content the name and the date of a model.
func newFile(content, model bridge.Value) bridge.Value {
	options := map[string]any{"lastModified": model.Get("lastModified").Float()}
	return window.Get("File").New(arrayOf(content), model.Get("name"), options)
}

func isUsers(file protocol.File) bool { return file.Stamp != "" }
