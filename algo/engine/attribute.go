package engine

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/coterie-graph/coterie/algo/attribute"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/trace"
)

// ErrNoAttributes refuses the Attribute model on a graph whose nodes have none.
var ErrNoAttributes = errors.New("this graph’s nodes have no attributes")

func (e *Engine) needInverted(ctx context.Context) error {
	if err := e.needForest(ctx); err != nil {
		return err
	}
	return build(ctx, e, &e.inverted, func(ctx context.Context, _ *kcore.Decomposition) (*attribute.Index, error) {
		e.byBareValue = groupByBareValue(e.graph)
		return attribute.NewIndex(ctx, e.graph, e.forest)
	})
}

// SuggestAttributes returns up to limit attributes, first those that the nodes share.
func (e *Engine) SuggestAttributes(ctx context.Context, nodes []int32, limit int) ([]attribute.Suggestion, error) {
	if err := e.searching.take(ctx); err != nil {
		return nil, err
	}
	defer e.searching.release()
	if err := e.needInverted(ctx); err != nil {
		return nil, err
	}
	return e.inverted.Suggest(ctx, nodes, limit)
}

// SharedAttributes names the one or two attributes that most of the nodes share, for a
// search that has to choose for itself.
func (e *Engine) SharedAttributes(ctx context.Context, nodes []int32) (names []string, err error) {
	suggestions, err := e.SuggestAttributes(ctx, nodes, 2)
	for _, s := range suggestions {
		if s.InQuery == suggestions[0].InQuery && (names == nil || !s.Commonplace) {
			names = append(names, e.graph.AttributeName(s.Attribute))
		}
	}
	return names, err
}

// bareValue leaves out the heading of an attribute that comes from a node column.
func bareValue(name string) string { return name[strings.IndexByte(name, '=')+1:] }

func groupByBareValue(g *graph.Graph) map[string][]int32 {
	numbers := map[string][]int32{}
	for a := range int32(g.AttributeCount()) {
		if bare := bareValue(g.AttributeName(a)); bare != g.AttributeName(a) {
			numbers[bare] = append(numbers[bare], a)
		}
	}
	return numbers
}

func (e *Engine) lookUpAttribute(name string) (int32, error) {
	if number, found := e.graph.AttributeNumber(name); found {
		return number, nil
	}
	switch numbers := e.byBareValue[name]; len(numbers) {
	case 0:
		return attribute.Unheld, nil
	case 1:
		return numbers[0], nil
	default:
		return 0, fmt.Errorf("several columns have the value %s; name one, such as %s", prose.Quote(name), prose.Quote(e.graph.AttributeName(numbers[0])))
	}
}

// lookUpAttributes keeps the order of the names, and drops repeats.
func (e *Engine) lookUpAttributes(names []string) (numbers []int32, counts []query.AttributeCount, err error) {
	seen := map[string]bool{}
	for _, name := range names {
		number, err := e.lookUpAttribute(name)
		if err != nil {
			return nil, nil, err
		}
		count := query.AttributeCount{Name: name}
		if number != attribute.Unheld {
			count = query.AttributeCount{Name: e.graph.AttributeName(number), Holders: e.graph.HolderCount(number)}
		}
		if !seen[count.Name] {
			seen[count.Name], numbers, counts = true, append(numbers, number), append(counts, count)
		}
	}
	return numbers, counts, nil
}

func (e *Engine) checkAttributes(ctx context.Context, request query.Request, nodes []int32) error {
	if e.graph.AttributeCount() == 0 {
		return ErrNoAttributes
	}
	if len(request.Attributes) > 0 {
		return nil
	}
	suggestions, err := e.inverted.Suggest(ctx, nodes, 1)
	if err != nil {
		return err
	}
	return fmt.Errorf("the attribute model needs an attribute to look for, such as %s", prose.Quote(e.graph.AttributeName(suggestions[0].Attribute)))
}

func (e *Engine) findByAttributes(ctx context.Context, request query.Request, nodes []int32, answer *Answer) (err error) {
	if err := e.checkAttributes(ctx, request, nodes); err != nil {
		return err
	}
	if answer.Sought, answer.Attributes, err = e.lookUpAttributes(request.Attributes); err != nil {
		return err
	}
	if request.Method == query.Baseline {
		answer.Nested, err = attribute.Baseline(ctx, e.cores, nodes, answer.Sought, request.Score)
	} else {
		answer.Nested, err = e.inverted.Search(ctx, nodes, answer.Sought, request.Score)
	}
	if len(answer.Nested) == 0 {
		if err == nil {
			answer.Reason = e.explainNoCore(nodes, 1)
		}
		return err
	}
	answer.Cores = make([]query.ScoredCore, len(answer.Nested))
	for i, core := range answer.Nested {
		answer.Cores[i], answer.LargestK = core.ScoredCore, core.K
	}
	best := attribute.Best(answer.Nested)
	if hook := trace.From(ctx); hook != nil {
		hook(trace.Event{Kind: trace.Choose, Become: best.Nodes, K: best.K, Value: best.Score})
	}
	answer.add(best.Nodes, best.Community())
	return nil
}
