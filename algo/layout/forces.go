package layout

import "math"

const (
	repulsion = 260.0
	gravity   = 0.035
	friction  = 0.4
	// A large picture gets fewer iterations, so that sliders stay live. So do nodes that
	// join others, for they start close to where they belong.
	iterationBudget = 100_000
	leastIterations = 50
	mostIterations  = 250
	joiningShare    = 3
)

// relax lets edges pull and nodes push while the system cools.
func (a *arrangement) relax() error {
	iterations := min(max(iterationBudget/len(a.nodes), leastIterations), mostIterations)
	if len(a.free) < len(a.nodes) {
		iterations /= joiningShare
	}
	heat := 0.7
	cooling := math.Pow(0.01/heat, 1/float64(iterations))
	velocity := make([]Point, len(a.nodes))
	centre, springs := a.centre(), a.springs()
	var fixed, free quadtree
	fixed.build(a.nodes, true)
	for range iterations {
		a.pull(springs, velocity, heat)
		free.build(a.nodes, false)
		for _, v := range a.free {
			p := a.nodes[v].Point
			push, overlap := fixed.addForce(p, Point{}, Point{})
			push, overlap = free.addForce(p, push, overlap)
			inward := centre.minus(p).times(gravity)
			acceleration := push.times(repulsion).plus(inward).times(heat)
			velocity[v] = velocity[v].plus(acceleration).plus(overlap.times(0.4)).times(1 - friction)
			if err := a.meter.Add(60); err != nil {
				return err
			}
		}
		for _, v := range a.free {
			a.nodes[v].Point = a.nodes[v].plus(velocity[v])
		}
		heat *= cooling
	}
	return nil
}

// spring is an edge, with how strongly it moves each end.
type spring struct {
	Edge
	onU, onV float32
}

// springs are weaker between well-connected nodes, and move the less connected end more, so
// that dense parts do not collapse.
func (a *arrangement) springs() []spring {
	springs := make([]spring, 0, len(a.edges))
	for _, e := range a.edges {
		degreeU, degreeV := len(a.neighbours[e.U]), len(a.neighbours[e.V])
		s, whole := spring{Edge: e}, float32(min(degreeU, degreeV)*(degreeU+degreeV))
		if !a.nodes[e.U].Fixed {
			s.onU = float32(degreeV) / whole
		}
		if !a.nodes[e.V].Fixed {
			s.onV = float32(degreeU) / whole
		}
		if s.onU > 0 || s.onV > 0 {
			springs = append(springs, s)
		}
	}
	return springs
}

func (a *arrangement) pull(springs []spring, velocity []Point, heat float64) {
	for _, s := range springs {
		u, v := &velocity[s.U], &velocity[s.V]
		gap := a.nodes[s.V].plus(*v).minus(a.nodes[s.U].plus(*u))
		length := math.Sqrt(gap.squaredLength()) + 1e-9
		pull := gap.times((length - EdgeLength) / length * heat)
		*u, *v = u.plus(pull.times(float64(s.onU))), v.minus(pull.times(float64(s.onV)))
	}
}
