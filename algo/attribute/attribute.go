// Package attribute finds attribute-optimal k-cores: of the nested maximal connected
// k-cores that hold a query, the one that some attributes score highest.
//
// It follows Liu and Zhong, "An Algorithm for Finding Optimal k-Core in Attribute
// Networks", Applied Sciences 14, 1256 (2024). Index is its Advanced algorithm, and
// Baseline its BaseLine. docs/attribute.md lists the departures.
package attribute

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/trace"
)

// Unheld stands for an attribute that no node has. It counts towards |S| and may repeat.
const Unheld = -1

// Core is one of the cores that hold the query.
type Core struct {
	query.ScoredCore
	// Nodes is in no order. Index.Search returns a view of the index, which must not be changed.
	Nodes []int32
}

// rate fills in the score of a core whose holders are counted.
func (c *Core) rate(score query.Score, hook trace.Hook) {
	c.NodeCount, c.CoversAll = len(c.Nodes), !slices.Contains(c.Holders, 0)
	switch score {
	case query.F1:
		c.Score = heldByAll(c.Holders, c.NodeCount)
	case query.F3:
		c.Score = geometricMean(c.Holders, c.NodeCount)
	default:
		c.Score = weightedSum(c.Holders, c.NodeCount)
	}
	if hook != nil {
		event := trace.Event{Kind: trace.Score, Become: c.Nodes, K: c.K, Value: c.Score}
		for _, holders := range c.Holders {
			event.Count += holders
		}
		hook(event)
	}
}

// heldByAll is equation 1.
func heldByAll(holders []int, n int) (count float64) {
	for _, h := range holders {
		if h == n {
			count++
		}
	}
	return count
}

// weightedSum is equation 2. With one division, equal fractions give equal numbers.
func weightedSum(holders []int, n int) float64 {
	squares := 0.0
	for _, h := range holders {
		squares += float64(h * h)
	}
	return squares / float64(n)
}

// geometricMean is equation 3, in logarithms because the product soon overflows. It is
// rounded to the digits that those leave intact.
func geometricMean(holders []int, n int) float64 {
	if len(holders) == 0 || slices.Contains(holders, 0) {
		return 0
	}
	logarithms := 0.0
	for _, h := range holders {
		logarithms += math.Log2(float64(h))
	}
	mean := math.Exp2(2*logarithms/float64(len(holders))) / float64(n)
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(mean, 'e', 11, 64), 64)
	return rounded
}

// tieMargin covers two equal scores that rounding sent opposite ways.
const tieMargin = 2e-11

// Best returns the core of the highest score, and of the highest k among equal ones.
// The cores are in order of rising k. If there are none, it returns the zero Core.
func Best(cores []Core) Core {
	if len(cores) == 0 {
		return Core{}
	}
	best := cores[len(cores)-1]
	for _, core := range slices.Backward(cores) {
		if core.Score > best.Score*(1+tieMargin) {
			best = core
		}
	}
	return best
}

func checkSearch(g *graph.Graph, nodes, attributes []int32) error {
	if err := check.Nodes(g, nodes); err != nil {
		return err
	}
	for _, a := range attributes {
		if a < Unheld || int(a) >= g.AttributeCount() {
			return fmt.Errorf("the graph has no attribute %d", a)
		}
	}
	return nil
}
