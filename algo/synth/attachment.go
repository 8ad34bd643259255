package synth

import "slices"

// attach grows a graph by preferential attachment. Now and then a few newcomers found a
// community as a clique. Any other joins a random one or, half the time, that of a random node.
// It brings half the mean degree in edges, each to a node drawn by degree: from its community
// or, as often as the mixing says, from the others.
func (s *sketch) attach() error {
	var allEnds, targets []int32
	var ownEnds [][]int32 // by community: each member, and again for each edge that it has received
	community := make([]int32, s.Nodes)
	for v, founding := int32(0), 0; int(v) < s.Nodes; v++ {
		if founding == 0 && (v == 0 || s.random.IntN(5*s.Degree) == 0 && s.Nodes-int(v) > s.Degree) {
			founding = s.Degree/2 + 1
			s.communities = append(s.communities, nil)
			ownEnds = append(ownEnds, nil)
		}
		c := int32(len(s.communities) - 1)
		targets = targets[:0]
		switch {
		case founding > 0:
			founding--
			targets = append(targets, s.communities[c]...)
		case s.random.IntN(2) == 0:
			c = community[s.random.Int32N(v)]
		default:
			c = s.random.Int32N(c + 1)
		}
		for range s.round(float64(s.Degree)/2) - len(targets) {
			from, outward := ownEnds[c], s.random.Float64() < *s.Mixing && len(s.communities) > 1
			if outward {
				from = allEnds
			}
			for tries := 0; tries < 30 && len(from) > 0; tries++ {
				if u := from[s.random.IntN(len(from))]; (community[u] != c) == outward && !slices.Contains(targets, u) {
					targets = append(targets, u)
					break
				}
			}
		}
		community[v] = c
		s.communities[c] = append(s.communities[c], v)
		allEnds = append(allEnds, v)
		ownEnds[c] = append(ownEnds[c], v)
		for _, u := range targets {
			s.AddEdge(u, v)
			allEnds = append(allEnds, u)
			ownEnds[community[u]] = append(ownEnds[community[u]], u)
		}
		if err := s.meter.Add(s.Degree); err != nil {
			return err
		}
	}
	return nil
}
