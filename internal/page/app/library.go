package app

import (
	"cmp"
	"encoding/json"
	"errors"
	"hash/fnv"
	"slices"
	"strconv"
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

	// CacheName tells the worker where a graph's cache belongs. Writing or deleting the graph's files drops it.
	CacheName(key string) string
	// SweepCaches drops those of other builds, and of graphs that are gone.
	SweepCaches()

	// LoadSaved returns every saved item.
	LoadSaved(done func(items []string, err error))
	// KeepSaved writes an item, and its members unless they are empty, all or nothing.
	KeepSaved(id, item, members string, done func(error))
	FetchMembers(id string, done func(members string))
	DeleteSaved(id string, done func(error))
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

// Library is the user's stored graphs.
type Library struct {
	// Records has the most recently used first.
	Records []Record

	storage Storage
	warn    func(string)
	// starting is true while the first graph waits for the records.
	starting bool
	// fetching is the key whose files are on their way.
	fetching string
	// refused is a key that could not be stored, and is not tried again.
	refused string
	// held are files that may be wanted again during this visit, and may not be stored, by their keys.
	held map[string][]protocol.File
	// arriving counts the unfinished writes of files by their keys, and arrived hears of each that succeeds.
	arriving map[string]int
	arrived  func(key string)
	caching  task
}

func newLibrary(w *wire, storage Storage, warn, arrived func(string)) *Library {
	return &Library{
		storage: storage, warn: warn, held: map[string][]protocol.File{},
		arriving: map[string]int{}, arrived: arrived, caching: task{wire: w},
	}
}

func (l *Library) waitedFor() bool { return l.starting || l.fetching != "" }
func (l *Library) stopWaiting()    { l.starting, l.fetching = false, "" }

// load reads the records, and hands over the last fragment unless its graph has been deleted.
func (l *Library) load(done func(last string)) {
	l.storage.Load(func(records []string, last string, _ error) { // a failure matters once there is something to keep
		l.add(records)
		if to, _ := link.Parse(last); to.Local != "" && l.find(to.Key) < 0 {
			last = ""
		}
		done(last)
		l.storage.SweepCaches()
	})
}

// hold keeps a graph at hand for this visit, whatever becomes of storage.
func (l *Library) hold(key string, files []protocol.File) {
	if key != "" {
		l.held[key] = files
	}
}

// filesOf prefers the stored files, which do not change with the disk.
func (l *Library) filesOf(key string, done func([]protocol.File, error)) {
	orHeld := func(files []protocol.File, err error) {
		if err != nil && l.held[key] != nil {
			files, err = l.held[key], nil
		}
		done(files, err)
	}
	if l.find(key) < 0 {
		orHeld(nil, ErrFilesGone)
	} else {
		l.storage.Fetch(key, orHeld)
	}
}

// fetch calls back unless something else has been opened meanwhile.
func (l *Library) fetch(key string, done func([]protocol.File, error)) {
	l.fetching = key
	l.filesOf(key, func(files []protocol.File, err error) {
		if l.fetching == key {
			l.fetching = ""
			done(files, err)
		}
	})
}

// link returns how a stored graph was last read and searched, or nil.
func (l *Library) link(key string) *link.Link {
	at := l.find(key)
	if at < 0 {
		return nil
	}
	stored, _ := link.Parse(l.Records[at].Link) // what can be read of it will do
	return &stored
}

// forget deletes a stored graph. If it is open it stays so, but is not stored again.
func (l *Library) forget(record Record, open *Graph) {
	l.remove(record.Key)
	delete(l.held, record.Key)
	if open != nil && open.Key == record.Key {
		l.refused = record.Key
		l.caching.cancel()
	}
	l.storage.Delete(record.Key, func(err error) {
		if err != nil {
			l.warn(prose.Quote(record.Title) + " could not be deleted: " + err.Error() + ".")
		}
	})
}

func (l *Library) add(records []string) {
	for _, text := range records {
		var record Record
		// The records of a later release are left as they are.
		if json.Unmarshal([]byte(text), &record) == nil && record.Version == recordVersion && l.find(record.Key) < 0 {
			l.Records = append(l.Records, record)
		}
	}
	slices.SortStableFunc(l.Records, func(p, q Record) int { return cmp.Compare(q.Used, p.Used) })
}

func (l *Library) find(key string) int {
	return slices.IndexFunc(l.Records, func(r Record) bool { return r.Key == key })
}

func (l *Library) remove(key string) {
	l.Records = slices.DeleteFunc(l.Records, func(r Record) bool { return r.Key == key })
}

// keyOf tells files apart by what the browser knows without reading them.
func keyOf(files []protocol.File) string {
	hash := fnv.New64a()
	for _, file := range files {
		_, _ = hash.Write([]byte(file.Name + "\n" + file.Stamp + "\n")) // a hash takes everything
	}
	return strconv.FormatUint(hash.Sum64(), 36)
}

// keep stores the state, and the graph's files if they are the user's and new.
func (l *Library) keep(g *Graph, fragment string) {
	l.storage.SetLast(fragment)
	if g.Key == "" || g.Key == l.refused {
		return
	}
	beside := len(g.Open.Files) - 1
	record := Record{recordVersion, g.Key, g.Title, g.Nodes, g.Edges, beside, time.Now().UnixMilli(), fragment}
	withFiles := l.find(g.Key) < 0 || !g.stored
	g.stored = true
	l.remove(g.Key)
	l.Records = slices.Insert(l.Records, 0, record)
	if withFiles {
		l.keepWhole(record, g.Open.Files)
	} else {
		l.keepRecord(record, g.Open.Files)
	}
}

func (r Record) encode() string {
	text, _ := json.Marshal(r) // strings and numbers cannot fail
	return string(text)
}

func (l *Library) keepWhole(record Record, files []protocol.File) {
	l.arriving[record.Key]++
	l.storage.Keep(record.Key, record.encode(), files, func(err error) {
		l.arriving[record.Key]--
		if err != nil {
			l.remove(record.Key)
			l.giveUpKeeping(record.Key, err)
			return
		}
		l.arrived(record.Key)
	})
}

// keepRecord writes the files only if they turn out to be gone, as when another tab has deleted them.
func (l *Library) keepRecord(record Record, files []protocol.File) {
	l.storage.Keep(record.Key, record.encode(), nil, func(err error) {
		latest := l.find(record.Key)
		switch {
		case err == nil || latest < 0:
		case !errors.Is(err, ErrFilesGone):
			l.giveUpKeeping(record.Key, err)
		case l.Records[latest] == record: // otherwise a later call will find them gone
			l.keepWhole(record, files)
		}
	})
}

func (l *Library) giveUpKeeping(key string, err error) {
	if l.refused != key {
		l.refused = key
		l.warn("This graph works as usual, but will not be here after a reload: " + err.Error() + ".")
	}
}
