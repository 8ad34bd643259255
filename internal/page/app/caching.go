package app

import (
	"slices"

	"github.com/coterie-graph/coterie/internal/protocol"
)

// cacheOf names the cache of some files, or is "" if they may have none. A cache stands for stored files
// alone: a file on the disk or at a URL may have changed under the same key.
func (l *Library) cacheOf(source Source) string {
	isStored := source.stored && l.find(source.Key) >= 0 && l.arriving[source.Key] == 0
	isRemote := func(file protocol.File) bool { return file.URL != "" }
	if !isStored || slices.ContainsFunc(source.Open.Files, isRemote) {
		return ""
	}
	return l.storage.CacheName(source.Key)
}

// cache has the worker write the open graph's cache, once. A failure costs only time, so it goes untold.
func (l *Library) cache(g *Graph) {
	if !g.WantsCache || g.cacheTried || g.lost {
		return
	}
	name := l.cacheOf(g.Source)
	if name == "" {
		return
	}
	g.cacheTried = true
	l.caching.ask("", protocol.Request{Cache: &name}, func(protocol.Reply) {
		l.storage.SweepCaches() // another tab may have deleted the graph meanwhile
	})
}

// filesStored goes on to the cache, which writing the files has dropped, if the first answer has come.
func (a *App) filesStored(key string) {
	g := a.Graph()
	if g.Key != key {
		return
	}
	g.cacheTried = false
	if a.Search.Answer != nil {
		a.Library.cache(g)
	}
}
