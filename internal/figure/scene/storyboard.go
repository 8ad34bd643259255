package scene

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/replay"
	"github.com/coterie-graph/coterie/internal/figure"
)

// mostInReplay is fewer than an answer may show, because each step draws them anew.
const mostInReplay = 600

// Storyboard shows the steps of a replay on one scene. It is safe for concurrent use.
type Storyboard struct {
	graph    *graph.Graph
	steps    []replay.Step
	Scene    figure.Scene
	position map[int32]int // in the scene
	edges    map[[2]int32]int32
}

// Storyboard lays out the query, the answer, and the nodes nearest them that any step touches.
func (c *Composer) Storyboard(ctx context.Context, r replay.Replay) (*Storyboard, error) {
	touched, last := make([]bool, c.graph.NodeCount()), make([]bool, c.graph.NodeCount())
	for _, step := range r.Steps {
		for _, v := range step.Flips {
			touched[v], last[v] = true, !last[v]
		}
	}
	model, _ := r.Answer.Model.Info()
	answer := Answer{Chosen: r.Steps[0].Flips, Most: mostInReplay, Unweighted: model.Weights != query.SumsWeights}
	for v := range int32(len(touched)) {
		if touched[v] {
			answer.Members = append(answer.Members, v)
		}
		if last[v] && r.Steps[len(r.Steps)-1].Size <= mostInReplay {
			answer.First = append(answer.First, v)
		}
	}
	scene, err := c.Compose(ctx, answer)
	b := &Storyboard{graph: c.graph, steps: r.Steps, Scene: scene, position: map[int32]int{}, edges: map[[2]int32]int32{}}
	for i, v := range scene.Nodes {
		b.position[v] = i
	}
	for i := range scene.Ties {
		b.edges[[2]int32{scene.Nodes[scene.Ends[2*i]], scene.Nodes[scene.Ends[2*i+1]]}] = int32(i)
	}
	return b, err
}

// each visits the positions of those of some ascending nodes that are drawn.
func (b *Storyboard) each(nodes []int32, visit func(position int)) {
	if len(nodes) > 8*len(b.position) {
		for i, v := range b.Scene.Nodes {
			if holds(nodes, v) {
				visit(i)
			}
		}
		return
	}
	for _, v := range nodes {
		if i, drawn := b.position[v]; drawn {
			visit(i)
		}
	}
}

// Step returns the state after a step, or after the nearest that there is.
func (b *Storyboard) Step(at int) figure.Step {
	at, n := min(max(at, 0), len(b.steps)-1), len(b.Scene.Nodes)
	frame := figure.Step{Roles: make([]figure.Role, n), Marks: make([]figure.Mark, n),
		Ties: make([]uint8, len(b.Scene.Ties))}
	inSet, current := make([]bool, n), b.steps[at]
	for _, step := range b.steps[:at+1] {
		b.each(step.Flips, func(i int) { inSet[i] = !inSet[i] })
		b.each(slices.Sorted(slices.Values(step.Protected)), func(i int) { frame.Marks[i] = figure.Protected })
		if step.NewTree {
			frame.Tree = nil
		}
		for _, ends := range step.Tree {
			if edge, drawn := b.edges[[2]int32{min(ends[0], ends[1]), max(ends[0], ends[1])}]; drawn {
				frame.Tree = append(frame.Tree, edge)
			}
		}
	}
	for i, role := range b.Scene.Roles {
		if !inSet[i] || current.Phase != replay.Trimming || role >= figure.Suggested {
			frame.Marks[i] = figure.Unmarked
		}
		if role >= figure.Suggested {
			frame.Roles[i] = role
		} else if inSet[i] {
			frame.Roles[i] = figure.InGroup
		}
	}
	if at > 0 {
		b.each(slices.Sorted(slices.Values(current.Tried)), func(i int) { frame.Marks[i] = figure.Tried })
		b.each(current.Flips, func(i int) {
			frame.Marks[i] = figure.Left
			if inSet[i] {
				frame.Marks[i] = figure.Joined
			}
		})
	}
	b.tie(frame.Ties, inSet, current)
	return frame
}

func (b *Storyboard) tie(ties []uint8, inSet []bool, step replay.Step) {
	for i := range ties {
		u, v := b.Scene.Ends[2*i], b.Scene.Ends[2*i+1]
		if !inSet[u] || !inSet[v] {
			continue
		}
		if arc, _ := b.graph.Arc(b.Scene.Nodes[u], b.Scene.Nodes[v]); step.Holds == nil || step.Holds(arc) {
			ties[i] = b.Scene.Ties[i]
		}
	}
}
