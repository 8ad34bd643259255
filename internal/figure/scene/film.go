package scene

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/replay"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// mostFilmed is fewer than an answer may show, because each step draws them anew.
const mostFilmed = 600

// Film shows the steps of a replay on one scene. It is safe for concurrent use.
type Film struct {
	graph    *graph.Graph
	steps    []replay.Step
	Scene    protocol.Scene
	position map[int32]int // in the scene
	edges    map[[2]int32]int32
}

// Film lays out the query, the answer, and the nodes nearest them that any step touches.
func (c *Composer) Film(ctx context.Context, r replay.Replay) (*Film, error) {
	touched, last := make([]bool, c.graph.NodeCount()), make([]bool, c.graph.NodeCount())
	for _, step := range r.Steps {
		for _, v := range step.Flips {
			touched[v], last[v] = true, !last[v]
		}
	}
	answer := Answer{Chosen: r.Steps[0].Flips, Most: mostFilmed, Unweighted: r.Answer.Model != query.Intimate}
	for v := range int32(len(touched)) {
		if touched[v] {
			answer.Members = append(answer.Members, v)
		}
		if last[v] && r.Steps[len(r.Steps)-1].Size <= mostFilmed {
			answer.First = append(answer.First, v)
		}
	}
	scene, err := c.Compose(ctx, answer)
	f := &Film{graph: c.graph, steps: r.Steps, Scene: scene, position: map[int32]int{}, edges: map[[2]int32]int32{}}
	for i, v := range scene.Nodes {
		f.position[v] = i
	}
	for i := range scene.Ties {
		f.edges[[2]int32{scene.Nodes[scene.Ends[2*i]], scene.Nodes[scene.Ends[2*i+1]]}] = int32(i)
	}
	return f, err
}

// each visits the positions of those of some ascending nodes that are drawn.
func (f *Film) each(nodes []int32, visit func(position int)) {
	if len(nodes) > 8*len(f.position) {
		for i, v := range f.Scene.Nodes {
			if holds(nodes, v) {
				visit(i)
			}
		}
		return
	}
	for _, v := range nodes {
		if i, drawn := f.position[v]; drawn {
			visit(i)
		}
	}
}

// Frame returns the state after a step, or after the nearest that there is.
func (f *Film) Frame(at int) protocol.Framed {
	at, n := min(max(at, 0), len(f.steps)-1), len(f.Scene.Nodes)
	frame := protocol.Framed{Step: at, Roles: make([]protocol.Role, n), Marks: make([]protocol.Mark, n), Ties: make([]uint8, len(f.Scene.Ties))}
	inSet, current := make([]bool, n), f.steps[at]
	for _, step := range f.steps[:at+1] {
		f.each(step.Flips, func(i int) { inSet[i] = !inSet[i] })
		f.each(slices.Sorted(slices.Values(step.Protected)), func(i int) { frame.Marks[i] = protocol.Protected })
		if step.NewTree {
			frame.Tree = nil
		}
		for _, ends := range step.Tree {
			if edge, drawn := f.edges[[2]int32{min(ends[0], ends[1]), max(ends[0], ends[1])}]; drawn {
				frame.Tree = append(frame.Tree, edge)
			}
		}
	}
	for i, role := range f.Scene.Roles {
		if !inSet[i] || current.Phase != replay.Trimming || role >= protocol.Suggested {
			frame.Marks[i] = protocol.Unmarked
		}
		if role >= protocol.Suggested {
			frame.Roles[i] = role
		} else if inSet[i] {
			frame.Roles[i] = protocol.InGroup
		}
	}
	if at > 0 {
		f.each(slices.Sorted(slices.Values(current.Tried)), func(i int) { frame.Marks[i] = protocol.Tried })
		f.each(current.Flips, func(i int) {
			if frame.Marks[i] = protocol.Left; inSet[i] {
				frame.Marks[i] = protocol.Joined
			}
		})
	}
	f.tie(frame.Ties, inSet, current)
	return frame
}

func (f *Film) tie(ties []uint8, inSet []bool, step replay.Step) {
	for i := range ties {
		u, v := f.Scene.Ends[2*i], f.Scene.Ends[2*i+1]
		if !inSet[u] || !inSet[v] {
			continue
		}
		if arc, _ := f.graph.Arc(f.Scene.Nodes[u], f.Scene.Nodes[v]); step.Holds == nil || step.Holds(arc) {
			ties[i] = f.Scene.Ties[i]
		}
	}
}
