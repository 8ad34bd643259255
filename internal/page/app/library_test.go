package app_test

import (
	"testing"
	"time"

	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// slowBrowser answers for its storage only when a test says so, and runs out every timer at once.
type slowBrowser struct {
	browser
	storage slowStorage
}

type slowStorage struct {
	app.Storage
	loaded func(records []string, last string, err error)
}

func (b *slowBrowser) Storage() app.Storage                    { return &b.storage }
func (*slowBrowser) After(_ time.Duration, callback func())    { callback() }
func (s *slowStorage) Load(done func([]string, string, error)) { s.loaded = done }

func (*slowStorage) SweepCaches()                    {}
func (*slowStorage) CacheName(key string) string     { return key }
func (*slowStorage) LoadSaved(func([]string, error)) {}

func (*slowStorage) Fetch(key string, done func([]protocol.File, error)) {
	done([]protocol.File{{Name: key + ".csv"}}, nil)
}

func TestLinkOpensItsStoredFileWhenStorageAnswersLate(t *testing.T) {
	for key, isStored := range map[string]bool{"ties": true, "other": false} {
		host := &slowBrowser{}
		a := app.New(host)
		a.Start("#file=ties.csv&key=" + key + "&q=Ann")
		if a.Wanted == nil {
			t.Fatal("the page does not ask for the file while storage is silent")
		}
		host.storage.loaded([]string{`{"version": 1, "key": "ties"}`}, "", nil)
		if opens := a.Loader.Opening.Open.Files[0].Name; (opens == "ties.csv") != isStored || (a.Wanted == nil) != isStored {
			t.Errorf("with the key %s it opens %s, and wants %+v", key, opens, a.Wanted)
		}
	}
}
