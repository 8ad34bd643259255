package e2e

import (
	"cmp"
	"net/http"
	"net/http/httptest"
	"path"
	"strings"
	"sync"

	"github.com/coterie-graph/coterie/internal/site"
)

const subPath = "/courses/graphs 101/"

// host is as dumb a file server as a browser can use. It serves from a sub-path, compresses
// nothing, sets no header but the type, and knows only the types of pages, scripts, styles and icons.
type host struct {
	*httptest.Server
	mutex sync.Mutex
	files site.Files
	sent  int
}

func newHost(files site.Files) *host {
	h := &host{files: files}
	h.Server = httptest.NewServer(h)
	return h
}

func (h *host) page() string { return h.URL + strings.ReplaceAll(subPath, " ", "%20") }

func (h *host) replace(files site.Files) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.files = files
}

func (h *host) bytesSent() int {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return h.sent
}

func (h *host) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name, inside := strings.CutPrefix(r.URL.Path, subPath)
	name = cmp.Or(name, "index.html")
	h.mutex.Lock()
	content, found := h.files[name]
	h.sent += len(content)
	h.mutex.Unlock()
	if !found || !inside {
		http.NotFound(w, r)
		return
	}
	types := map[string]string{".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
	w.Header().Set("Content-Type", cmp.Or(types[path.Ext(name)], "text/plain"))
	_, _ = w.Write(content) // the browser may have left
}
