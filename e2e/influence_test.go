package e2e

import (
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
