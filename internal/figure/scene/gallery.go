package scene

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/layout"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/figure"
)

// The path data of a sketch must fit into one attribute.
const (
	mostInGallery     = 360
	mostSketchedEdges = 800
	mostGalleryLabels = 16
)

// mostAdded keeps a huge group from shrinking the small ones to specks.
const mostAdded = 70

// Gallery draws groups on one layout: of each, the members nearest the query. A group
// without nodes gets an empty picture.
func Gallery(ctx context.Context, g *graph.Graph, query []int32, groups []engine.Group) (*figure.Gallery, error) {
	query = query[:min(len(query), mostInGallery/3)]
	s := selection{graph: g, position: newPositions(), meter: progress.Start(ctx, "Drawing", 0)}
	for _, q := range query {
		s.add(q, q)
	}
	// The small groups go first, and leave the room that they do not need to the large.
	bySize := slices.SortedStableFunc(slices.Values(groups),
		func(a, b engine.Group) int { return len(a.Nodes) - len(b.Nodes) })
	for i, group := range bySize {
		limit := len(s.nodes) + min((mostInGallery-len(s.nodes))/(len(groups)-i), mostAdded)
		for queue, seen := slices.Clone(query), map[int32]bool{}; len(queue) > 0 && len(group.Nodes) > 0; queue = queue[1:] {
			for at, u := range g.Neighbours(queue[0]) {
				if _, inGroup := group.Across(g.FirstArc(queue[0]) + int32(at)); inGroup && !seen[u] && len(s.nodes) < limit {
					s.add(u, queue[0])
					seen[u], queue = true, append(queue, u)
				}
			}
		}
	}
	if err := s.collectEdges(); err != nil {
		return nil, err
	}
	s.thinEdges(mostEdges / 4)
	nodes := make([]layout.Node, len(s.nodes))
	if err := layout.Arrange(ctx, nodes, s.layoutEdges()); err != nil {
		return nil, err
	}
	canvas := easel{s, fitted(nodes)}
	gallery := &figure.Gallery{
		Context: canvas.sketch(func(int32) bool { return true }, func(int32) bool { return true }),
		Query:   canvas.sketch(func(v int32) bool { return holds(query, v) }, func(int32) bool { return false }),
	}
	for _, group := range groups {
		isMember := func(v int32) bool { return holds(group.Nodes, v) }
		picture := canvas.sketch(isMember, func(arc int32) bool {
			_, inGroup := group.Across(arc)
			return inGroup
		})
		picture.Labels = canvas.label(func(v int32) bool { return holds(query, v) }, isMember)
		gallery.Pictures = append(gallery.Pictures, picture)
	}
	return gallery, nil
}

// fitted scales a layout to the gallery's pictures, with room for labels.
func fitted(nodes []layout.Node) [][2]int {
	const width, height = figure.GallerySize, figure.GallerySize * 3 / 4
	low, high := nodes[0].Point, nodes[0].Point
	for _, n := range nodes {
		low, high = layout.Point{X: min(low.X, n.X), Y: min(low.Y, n.Y)},
			layout.Point{X: max(high.X, n.X), Y: max(high.Y, n.Y)}
	}
	scale, places := min((width-120)/(high.X-low.X+1), (height-90)/(high.Y-low.Y+1), 3), make([][2]int, len(nodes))
	for i, n := range nodes {
		places[i] = [2]int{int(width/2 + scale*(n.X-(low.X+high.X)/2)), int(height/2 + scale*(n.Y-(low.Y+high.Y)/2))}
	}
	return places
}

type easel struct {
	selection
	places [][2]int
}

func (e easel) sketch(hasNode, hasArc func(int32) bool) (sketch figure.Sketch) {
	var nodes, edges strings.Builder
	for i, v := range e.nodes {
		if hasNode(v) {
			fmt.Fprintf(&nodes, "M%d %dh0", e.places[i][0], e.places[i][1])
			sketch.Drawn++
		}
	}
	own := e.selection
	own.edges = slices.DeleteFunc(slices.Clone(e.edges),
		func(edge edge) bool { return !hasNode(e.nodes[edge.U]) || !hasArc(edge.arc) })
	own.thinEdges(mostSketchedEdges)
	for _, edge := range own.edges {
		fmt.Fprintf(&edges, "M%d %d %d %d", e.places[edge.U][0], e.places[edge.U][1],
			e.places[edge.V][0], e.places[edge.V][1])
	}
	sketch.Nodes, sketch.Edges = nodes.String(), edges.String()
	return sketch
}

// label names the query and then the members nearest to it, each above or below its node, as far as they fit.
func (e easel) label(isQuery, isMember func(int32) bool) (labels []figure.Label) {
	const lineHeight, halfLetter, above, below, radius = 21, 5, -13, 27, 8
	halfWidth := func(l figure.Label) int { return halfLetter*utf8.RuneCountInString(l.Text) + 2 }
	distance := func(a, b int) int { return max(a-b, b-a) }
	hidesMember := func(l figure.Label) bool {
		for i, v := range e.nodes {
			x, y := e.places[i][0], e.places[i][1]
			if isMember(v) && distance(x, l.X) < halfWidth(l) && distance(y, l.Y-6) < radius+lineHeight/3 {
				return true
			}
		}
		return false
	}
	hidesLabel := func(l figure.Label) bool {
		return slices.ContainsFunc(labels, func(other figure.Label) bool {
			return distance(l.Y, other.Y) < lineHeight && distance(l.X, other.X) < halfWidth(l)+halfWidth(other)
		})
	}
	for i, v := range e.nodes {
		if len(labels) == mostGalleryLabels || !isQuery(v) && !isMember(v) {
			continue
		}
		label := figure.Label{Text: prose.Printable(prose.Clip(e.graph.Label(v), 16)), IsQuery: isQuery(v)}
		label.X = min(max(e.places[i][0], halfWidth(label)), figure.GallerySize-halfWidth(label))
		for attempt, offset := range []int{above, below, above, below} {
			label.Y = e.places[i][1] + offset
			if insists := label.IsQuery && attempt >= 2; !hidesLabel(label) && (insists || !hidesMember(label)) {
				labels = append(labels, label)
				break
			}
		}
	}
	return labels
}
