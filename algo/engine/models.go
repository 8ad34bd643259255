package engine

import (
	"context"
	"time"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
)

// solvers is the table of models: an entry for each that algo/query declares.
var solvers = map[query.Model]func(*common) solver{
	query.Intimate:  func(c *common) solver { return &intimateSolver{common: c} },
	query.Core:      func(c *common) solver { return coreSolver{c} },
	query.Truss:     func(c *common) solver { return &trussSolver{common: c} },
	query.KDR:       func(c *common) solver { return &kdrSolver{common: c} },
	query.Influence: newInfluenceSolver,
	query.Attribute: func(c *common) solver { return &attributeSolver{common: c} },
	query.Belong:    func(c *common) solver { return &belongSolver{common: c} },
}

// solver is one model on one graph, with the indexes that only it needs.
type solver interface {
	// prepare builds the indexes that a question needs. One without nodes stands for any.
	prepare(context.Context, question) error
	// solve fills in the communities, or the reason that there are none.
	solve(context.Context, question, *Answer) error
}

// question is a request that has been checked.
type question struct {
	query.Request
	nodes []int32
	// interim takes the answers that a search has on its way. It can be nil.
	interim func(Answer) error
	// isHasty says that it makes do with the indexes at hand, where it can.
	isHasty bool
}

func anyOf(model query.Model) question { return question{Request: query.Request{Model: model}} }

func (q question) k() int { return query.K().Value(q.Request) }

// common is what the models of a graph share.
type common struct {
	graph  *graph.Graph
	cores  *kcore.Decomposition
	forest *kcore.Forest
	wc     *kcore.WCIndex
	// indexTime is what the present turn has spent building indexes.
	indexTime time.Duration
}

// build fills an index on first use. A cancelled build leaves it empty.
func build[Index any](c *common, index **Index, construct func() (*Index, error)) (err error) {
	if *index == nil {
		start := time.Now()
		*index, err = construct()
		c.indexTime += time.Since(start)
	}
	return err
}

func (c *common) needForest(ctx context.Context) error {
	return build(c, &c.forest, func() (*kcore.Forest, error) { return kcore.NewForest(ctx, c.cores) })
}

func (c *common) needWC(ctx context.Context) error {
	return build(c, &c.wc, func() (*kcore.WCIndex, error) { return kcore.NewWCIndex(ctx, c.cores) })
}

func (c *common) display(v int32) string { return prose.Printable(prose.Clip(c.graph.Label(v), 60)) }

func (c *common) displayAll(nodes []int32) string {
	const most = 5
	var labels []string
	for _, v := range nodes[:min(len(nodes), most)] {
		labels = append(labels, c.display(v))
	}
	return prose.List(labels, len(nodes))
}
