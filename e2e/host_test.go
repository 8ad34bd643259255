package e2e

import (
	"cmp"
	"maps"
	"net/http"
	"net/http/httptest"
	"path"
	"strings"
	"sync"

	"github.com/coterie-graph/coterie/internal/dev/chromium"
	"github.com/coterie-graph/coterie/internal/site"
)

const subPath = "/courses/graphs 101/"

// host is as dumb a file server as a browser can use. It serves from a sub-path, compresses
// nothing, sets no header but the type unless told to, and knows only the types of pages, scripts,
// styles and icons.
type host struct {
	*httptest.Server
	mutex sync.Mutex
	files site.Files
	sent  int
	// headers are added to the files under build/ whose names end with the key.
	headers map[string]http.Header
}

func newHost(files site.Files) *host {
	h := &host{files: files, headers: map[string]http.Header{}}
	h.Server = httptest.NewServer(h)
	return h
}

func (h *host) page() string { return h.URL + strings.ReplaceAll(subPath, " ", "%20") }

// plainPage is the same page in a context that is not secure, like any host's without HTTPS.
func (h *host) plainPage() string {
	return strings.Replace(h.page(), "127.0.0.1", chromium.PlainHost, 1)
}

func (h *host) replace(files site.Files) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.files = files
}

func (h *host) addHeader(ending, name, value string) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.headers[ending] = http.Header{name: {value}}
}

func (h *host) bytesSent() int {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return h.sent
}

func (h *host) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name, inside := strings.CutPrefix(r.URL.Path, subPath)
	if name == "" || strings.HasSuffix(name, "/") {
		name += "index.html"
	}
	h.mutex.Lock()
	content, found := h.files[name]
	h.sent += len(content)
	for ending, header := range h.headers {
		if found && strings.HasPrefix(name, "build/") && strings.HasSuffix(name, ending) {
			maps.Copy(w.Header(), header)
		}
	}
	h.mutex.Unlock()
	if !found || !inside {
		http.NotFound(w, r)
		return
	}
	types := map[string]string{".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
	w.Header().Set("Content-Type", cmp.Or(types[path.Ext(name)], "text/plain"))
	_, _ = w.Write(content) // the browser may have left
}
