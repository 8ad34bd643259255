// Package check tests the node numbers that callers pass to the Go API.
package check

import (
	"errors"
	"fmt"
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
)

// ErrNoGraph is the error of a zero value that was used in place of what its constructor returns.
var ErrNoGraph = errors.New("there is no graph")

// Nodes reports a missing graph, or a number that is none of its nodes.
func Nodes(g *graph.Graph, lists ...[]int32) error {
	if g == nil {
		return ErrNoGraph
	}
	for _, nodes := range lists {
		for _, v := range nodes {
			if !IsNode(g, v) {
				return fmt.Errorf("the graph has no node %d", v)
			}
		}
	}
	return nil
}

// IsNode reports whether a number is one of the graph's nodes.
func IsNode(g *graph.Graph, v int32) bool { return v >= 0 && int(v) < g.NodeCount() }

// Query is Nodes for a list that must have at least one node, and none twice.
func Query(g *graph.Graph, nodes []int32) error {
	if len(nodes) == 0 {
		return errors.New("the query has no node")
	}
	if distinct := slices.Compact(slices.Sorted(slices.Values(nodes))); len(distinct) < len(nodes) {
		return errors.New("the query has a node twice")
	}
	return Nodes(g, nodes)
}
