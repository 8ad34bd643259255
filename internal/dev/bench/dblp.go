package main

import (
	"encoding/json"
	"fmt"
	"time"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/dev/realgraph"
)

// load goes from the unpacked text to core numbers. The contenders take turns, so that a slow
// spell of the machine hits them all.
func (b *bench) load() {
	const withNames, withBoth = "With names", "With names and weights"
	peers := b.peers()
	files := map[string]string{"": b.dblp(), withNames: b.namesOnlyDBLP(), withBoth: b.namedDBLP()}
	var info struct{ MaxCore int }
	native := func(path string) float64 {
		start := time.Now()
		check(json.Unmarshal([]byte(output("", b.coterie, "info", path, "--json")), &info))
		return since(start)
	}
	measured := map[string][]float64{}
	note := func(name string, value float64) { measured[name] = append(measured[name], value) }
	own := []string{"Coterie, native", "Coterie in the page, to ready", "Coterie in the page, to the first answer"}
	for run := range b.runs {
		for suffix, path := range files {
			note(own[0]+suffix, native(path))
			page := b.visit()
			ready, answered := page.open(path)
			page.close()
			note(own[1]+suffix, ready)
			note(own[2]+suffix, answered)
		}
		for i, p := range peers {
			if slow := i == 1 || i == 2; slow && run%2 == 1 {
				continue
			}
			elapsed, maxCore := b.timePeer(p.command)
			note(p.name, elapsed)
			if maxCore != info.MaxCore {
				panic(fmt.Sprintf("%s finds a %d-core, and Coterie a %d-core", p.name, maxCore, info.MaxCore))
			}
		}
	}
	median := func(name string) float64 { return realgraph.Median(measured[name]) }
	table("com-dblp", "Time", "`Read_Ncol` ÷ this", "`Read_Edgelist` ÷ this", "graphology ÷ this",
		withNames, withBoth)
	ratio := func(name, to string) string { return times(median(name) / median(to)) }
	report := func(name, named, weighted string) {
		row(name, ms(median(name)), ratio(peers[0].name, name), ratio(peers[3].name, name), ratio(peers[1].name, name),
			named, weighted)
	}
	for _, name := range own {
		against := func(file string) string { return ms(median(name+file)) + ", " + ratio(name+file, name) }
		report(name, against(withNames), against(withBoth))
	}
	for _, p := range peers {
		report(p.name, "", "")
	}
}

func (b *bench) memory() {
	e := open(b.dblp())
	queries := nearbyQueries(e, 1000, 6)
	page := b.visit()
	defer page.close()
	table("Worker memory", "MB", "Bytes an edge")
	report := func(when string) {
		size := page.workerBytes()
		row(when, fmt.Sprintf("%.1f", size/1e6), fmt.Sprintf("%.1f", size/float64(e.Graph().EdgeCount())))
	}
	page.open(b.dblp())
	report("com-dblp loaded, with the WC-index and one answer")
	for i, nodes := range queries {
		page.searchAround(nodes, 6)
		if i == 99 || i == 499 || i == 999 {
			report("After " + prose.Count(i+1) + " queries")
		}
	}
	for i := range 10 {
		page.open(b.dblp())
		if i == 0 || i == 9 {
			report("After " + prose.Plural(i+1, "reload"))
		}
	}
	page.open(b.weightedDBLP())
	report("Loaded with weights")
	page.open(b.namedDBLP())
	report("Loaded with names and weights")
}
