package e2e

import (
	"fmt"
	"strings"
	"testing"
)

func TestInfluentialGroupFollowsKAndItsSourceOfInfluence(t *testing.T) {
	t.Parallel()
	p := visit(t)
	edges := strings.NewReplacer(" ", "\n", "-", ",").Replace("source-target q-a q-b q-c a-b a-c b-c q-x q-y x-y")
	p.drop(p.writeFile("edges.csv", edges), p.writeFile("nodes.csv", "id,fame\nq,9\na,1\nb,2\nc,3\nx,7.5\ny,8\n"))
	p.waitFor(`document.querySelector('[data-testid=summary]').dataset.nodes === "6"`)
	p.settle()
	p.ask("q")
	p.choose("model", "influence")
	p.expectText("influence-note", "by descent")
	p.slide("k", 2)
	p.expectList("member", "q", "a", "b", "c")
	p.choose("influence", "fame")
	p.expectList("member", "q", "x", "y")
	p.expectText("influence-note", "x has the least influence")
	p.expectText("announcement", "Influence 7.5")
	p.slide("k", 3)
	p.expectText("influence-note", "a has the least influence")
	p.ask("a", "x")
	p.expectText("reason", "x has 2 neighbours")
	p.clickNth("remedy", 0)
	p.expect("the size", p.data("result", "nodes"), "6")

	p.open("other.txt", "a b\nb c\nc a\nc d\n")
	p.expect("the influence of another graph", p.value("influence"), "pagerank")
	p.expect("the state", p.data("result", "state"), "done")
}

func TestTheLargestKFollowsALargeGraphsFirstInfluentialGroup(t *testing.T) {
	t.Parallel()
	const nodes, reach = 30_000, 4
	var edges strings.Builder
	for i := range nodes * reach {
		fmt.Fprintln(&edges, i/reach, (i/reach+1+i%reach)%nodes)
	}
	p := visit(t)
	p.open("ring.txt", edges.String())
	p.ask("0")
	p.MustEval(`() => { held = []; }`)
	p.pick("model", "influence")
	p.waitFor(`window.follower = held.find((reply) => textOf(reply).includes('"LargestK":8'))`)
	p.MustEval(`() => {
		const others = held.filter((reply) => reply !== follower);
		held = null;
		others.forEach((reply) => deliver(reply));
	}`)
	p.settle()
	p.expectText("influence-note", "by descent")
	p.expect("the effect of k", p.eval(`() => document.getElementById("k-effect").textContent`), "")
	p.MustEval(`() => deliver(follower)`)
	p.waitFor(`document.getElementById("k-effect").textContent === "answers up to 8"`)
}
