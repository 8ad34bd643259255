package kcore

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/branchless"
	"github.com/coterie-graph/coterie/algo/internal/fetch"
	"github.com/coterie-graph/coterie/algo/internal/garbage"
	"github.com/coterie-graph/coterie/algo/internal/hierarchy"
	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/trace"
)

// Forest arranges the maximal connected k-cores, for k ≥ 1, by containment.
// A set of nodes that is such a core for several k appears once, with the
// largest.
type Forest struct {
	cores      hierarchy.Forest
	edgeCounts []int32 // by branch
}

// Core is a maximal connected k-core.
type Core struct {
	// K is its minimum degree, and the largest k for which it is a k-core.
	K int
	// LeastK is the smallest such k.
	LeastK int
	// Nodes is a view of Forest.Order from Start on, and must not be changed.
	Nodes     []int32
	Start     int
	EdgeCount int
}

// NewForest builds the forest in near-linear time, by joining nodes in order of
// falling coreness.
func NewForest(ctx context.Context, cores *Decomposition) (*Forest, error) {
	g := cores.Graph()
	builder := hierarchy.NewBuilder(g.NodeCount())
	meter := progress.Start(ctx, "Nesting cores", int64(2*g.EdgeCount()))
	newEdges := make([]int32, g.NodeCount()) // those that come with a node
	var earlier []int32
	byCoreness, start := radix.Group(cores.coreness)
	for k := int32(cores.maxCore); k >= 1; k-- {
		shell := byCoreness[start[k]:start[k+1]]
		for i, v := range shell {
			if i%fetch.Batch == 0 {
				fetch.Neighbours(g, shell[i:min(i+fetch.Batch, len(shell))])
			}
			count := int32(0)
			earlier = slices.Grow(earlier, g.Degree(v))
			for _, u := range g.Neighbours(v) {
				earlier[:count+1][count] = u
				// It is of a higher level, or of the same and before v.
				count += branchless.IsLess(k, cores.coreness[u]+branchless.IsLess(u, v))
			}
			newEdges[v] = count
			builder.Join(v, earlier[:count]...)
			if err := meter.Add(g.Degree(v)); err != nil {
				return nil, err
			}
		}
		builder.EndLevel(k, shell)
	}

	f := &Forest{cores: builder.Finish()}
	f.edgeCounts = make([]int32, len(f.cores.Branches))
	for _, v := range f.cores.Order {
		f.edgeCounts[f.cores.Home[v]] += newEdges[v]
	}
	f.cores.SumUp(f.edgeCounts)
	garbage.Collect(g.NodeCount())
	return f, nil
}

// Traced returns the same forest, but its searches report their climb to a hook, if that is not nil.
func (f *Forest) Traced(hook trace.Hook) *Forest {
	if hook == nil {
		return f
	}
	return &Forest{f.cores.Traced(hook), f.edgeCounts}
}

// LargestK returns the largest k for which one connected k-core holds all the
// nodes, or 0 if there is none. It takes O(len(nodes) · MaxCore) time.
func (f *Forest) LargestK(nodes []int32) int { return f.cores.CommonLevel(nodes) }

// Core returns the maximal connected k-core that holds all the nodes, if there
// is one, in the time of LargestK.
func (f *Forest) Core(nodes []int32, k int) (core Core, found bool) {
	at := f.cores.Holding(nodes, k)
	if at == hierarchy.None {
		return Core{}, false
	}
	return f.core(at), true
}

// Around returns all the cores that hold the nodes, from the innermost, which is their
// lowest common ancestor.
func (f *Forest) Around(nodes []int32) (cores []Core) {
	for at := f.cores.Common(nodes); at != hierarchy.None; at = f.cores.Branches[at].Parent {
		cores = append(cores, f.core(at))
	}
	return cores
}

// Order lists the nodes that have a neighbour in pre-order, in which each core is one
// range. The caller must not change it.
func (f *Forest) Order() []int32 { return f.cores.Order }

func (f *Forest) core(at int32) Core {
	b := f.cores.Branches[at]
	return Core{int(b.Level), f.cores.ParentLevel(b) + 1, f.cores.Elements(b), int(b.Start), int(f.edgeCounts[at])}
}
