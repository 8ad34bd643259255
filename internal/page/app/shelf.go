package app

import (
	"cmp"
	"encoding/json"
	"errors"
	"hash/fnv"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/page/link"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Storage outlasts the page. Its calls take effect in order, and report back later.
type Storage interface {
	// Load returns every record, and the last fragment of this copy of the site.
	Load(done func(records []string, last string, err error))
	// Keep writes a record, and its files unless they are nil, all or nothing. Without files it
	// fails with ErrFilesGone unless they are there already.
	Keep(key, record string, files []protocol.File, done func(error))
	Fetch(key string, done func([]protocol.File, error))
	Delete(key string, done func(error))
	SetLast(fragment string)
}

// ErrFilesGone says that storage does not have the files of a record.
var ErrFilesGone = errors.New("its files are gone")

// recordVersion is that of the records that this release writes.
const recordVersion = 1

// Record describes a stored graph. Its files are stored as they were given.
type Record struct {
	Version int    `json:"version"`
	Key     string `json:"key"`
	Title   string `json:"title"`
	Nodes   int    `json:"nodes"`
	Edges   int    `json:"edges"`
	// Beside counts the files that go with the graph's own.
	Beside int `json:"beside,omitempty"`
	// Used is in milliseconds since 1970.
	Used int64 `json:"used"`
	// Link says how the files are read, and what was last asked of them.
	Link string `json:"link"`
}

// Shelf is the user's stored graphs.
type Shelf struct {
	// Records has the most recently used first.
	Records []Record
	// starting is true while the first graph waits for the records.
	starting bool
	// fetching is the key whose files are on their way.
	fetching string
	// refused is a key that could not be stored, and is not tried again.
	refused string
}

// shelfPatience is how long the first graph waits for storage that does not answer.
const shelfPatience = 4 * time.Second

func (a *App) loadShelf(fragment string) {
	begin := func(fragment string) {
		if a.Shelf.starting {
			a.Follow(fragment)
		}
	}
	a.host.After(shelfPatience, func() { begin(fragment) })
	a.host.Storage().Load(func(records []string, last string, _ error) { // a failure matters once there is something to keep
		a.Shelf.add(records)
		if l, _ := link.Parse(last); l.Local != "" && a.Shelf.find(l.Key) < 0 {
			last = "" // it has been deleted
		}
		if l := a.Wanted; l != nil { // storage was slow, and may have the file after all
			a.followLocal(*l)
		}
		begin(cmp.Or(strings.TrimPrefix(fragment, "#"), last))
	})
}

// StorageReset catches up with storage that was closed under the page, as clearing a site's data does.
func (a *App) StorageReset() {
	a.host.Storage().Load(func(records []string, _ string, _ error) { // a failure shows in what is kept next
		a.Shelf.Records = nil
		a.Shelf.add(records)
		if a.address.written != "" {
			a.shelve(a.address.written)
		}
	})
}

func (s *Shelf) add(records []string) {
	for _, text := range records {
		var record Record
		// The records of a later release are left as they are.
		if json.Unmarshal([]byte(text), &record) == nil && record.Version == recordVersion && s.find(record.Key) < 0 {
			s.Records = append(s.Records, record)
		}
	}
	slices.SortStableFunc(s.Records, func(p, q Record) int { return cmp.Compare(q.Used, p.Used) })
}

func (s *Shelf) find(key string) int {
	return slices.IndexFunc(s.Records, func(r Record) bool { return r.Key == key })
}

func (s *Shelf) remove(key string) {
	s.Records = slices.DeleteFunc(s.Records, func(r Record) bool { return r.Key == key })
}

// keyOf tells files apart by what the browser knows without reading them.
func keyOf(files []protocol.File) string {
	hash := fnv.New64a()
	for _, file := range files {
		_, _ = hash.Write([]byte(file.Name + "\n" + file.Stamp + "\n")) // a hash takes everything
	}
	return strconv.FormatUint(hash.Sum64(), 36)
}

// shelve stores the state, and the graph's files if they are the user's and new.
func (a *App) shelve(fragment string) {
	if a.Embedded {
		return
	}
	a.host.Storage().SetLast(fragment)
	g := a.Graph
	if g.Key == "" || g.Key == a.Shelf.refused {
		return
	}
	record := Record{recordVersion, g.Key, g.Title, g.Nodes, g.Edges, len(g.Open.Files) - 1, time.Now().UnixMilli(), fragment}
	withFiles := a.Shelf.find(g.Key) < 0 || !g.shelved
	g.shelved = true
	a.Shelf.remove(g.Key)
	a.Shelf.Records = slices.Insert(a.Shelf.Records, 0, record)
	if withFiles {
		a.keepWhole(record, g.Open.Files)
	} else {
		a.keepRecord(record, g.Open.Files)
	}
}

func (r Record) encode() string {
	text, _ := json.Marshal(r) // strings and numbers cannot fail
	return string(text)
}

func (a *App) keepWhole(record Record, files []protocol.File) {
	a.host.Storage().Keep(record.Key, record.encode(), files, func(err error) {
		if err != nil {
			a.Shelf.remove(record.Key)
			a.giveUpKeeping(record.Key, err)
		}
	})
}

// keepRecord writes the files only if they turn out to be gone, as when another tab has deleted them.
func (a *App) keepRecord(record Record, files []protocol.File) {
	a.host.Storage().Keep(record.Key, record.encode(), nil, func(err error) {
		latest := a.Shelf.find(record.Key)
		switch {
		case err == nil || latest < 0:
		case !errors.Is(err, ErrFilesGone):
			a.giveUpKeeping(record.Key, err)
		case a.Shelf.Records[latest] == record: // otherwise a later call will find them gone
			a.keepWhole(record, files)
		}
	})
}

func (a *App) giveUpKeeping(key string, err error) {
	if a.Shelf.refused != key {
		a.Shelf.refused = key
		a.Warning = "This graph works as usual, but will not be here after a reload: " + err.Error() + "."
	}
}

// followLocal opens the file that a link names, or asks for it.
func (a *App) followLocal(l link.Link) {
	open := func(files []protocol.File) {
		a.Wanted = nil
		a.goTo(Source{Title: l.Local, Key: l.Key, shelved: true, Open: protocol.Open{Files: files, Options: l.Options}}, settingsOf(l))
	}
	ask := func() {
		if a.Graph == nil && a.Wanted == nil {
			a.followSample(Samples()[0], link.Link{})
		}
		a.Wanted = &l
	}
	switch {
	case a.Graph != nil && l.Key != "" && a.Graph.Key == l.Key:
		open(a.Graph.Open.Files)
	case a.Shelf.find(l.Key) < 0:
		ask()
	default:
		a.Shelf.fetching = l.Key
		a.host.Storage().Fetch(l.Key, func(files []protocol.File, err error) {
			if a.Shelf.fetching != l.Key {
				return
			}
			a.Shelf.fetching = ""
			if err != nil {
				ask()
			} else {
				open(files)
			}
		})
	}
}

// Reopen opens a stored graph as the user left it.
func (a *App) Reopen(record Record) {
	a.Follow(record.Link)
	a.address.followed = false
}

// Forget deletes a stored graph. If it is open it stays so, but is not stored again.
func (a *App) Forget(record Record) {
	a.Shelf.remove(record.Key)
	if a.Graph != nil && a.Graph.Key == record.Key {
		a.Shelf.refused = record.Key
	}
	a.host.Storage().Delete(record.Key, func(err error) {
		if err != nil {
			a.Warning = prose.Quote(record.Title) + " could not be deleted: " + err.Error() + "."
		}
	})
}

// WouldLose names what a reload would not bring back, or returns "".
func (a *App) WouldLose() string {
	switch {
	case a.Graph != nil && a.Graph.Key != "" && a.Shelf.find(a.Graph.Key) < 0:
		return "This graph is not stored, so you will have to open its file again."
	case len(a.Lab.Points) > 0 && a.Settings.View == Experiments:
		return "Save the experiment first, if you want to keep its points."
	}
	return ""
}
