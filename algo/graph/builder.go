package graph

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/coterie-graph/coterie/algo/progress"
)

// ErrTooLarge is returned for a graph that 32-bit positions cannot address.
var ErrTooLarge = errors.New("the graph has more than a billion edges or 2 GB of names")

// Tally counts what a Builder did to make the graph simple.
type Tally struct {
	SelfLoops int `json:"selfLoops"` // dropped; their nodes are kept
	Repeats   int `json:"repeats"`   // merged into another listing of the same pair
	Unusable  int `json:"unusable"`  // edges whose value is no usable distance
	// RepeatLines holds the lines of the first few repeats.
	RepeatLines []int `json:"-"`
}

// Edges are collected in blocks, so that growing never copies or doubles them.
const (
	blockBits = 16
	blockSize = 1 << blockBits
)

type edgeBlock struct {
	ends   [][2]int32
	values []float64 // may be shorter than ends; the missing values are 1
}

// Builder collects nodes and edges in any order and builds one Graph. The zero Builder
// is empty, and has the zero Weighting.
type Builder struct {
	weighting Weighting
	names     nameTable
	blocks    []edgeBlock
	edgeCount int
	hasValues bool
	tally     Tally
	fault     *WeightError
	lines     lineLog
	// nodesNeeded is how many nodes it takes for all the edges' handles to be valid.
	nodesNeeded int64
	spent       bool
}

// NewBuilder returns an empty Builder.
func NewBuilder(weighting Weighting) *Builder {
	return &Builder{weighting: weighting}
}

// Node adds the named node if it is new, and returns a handle for AddEdge.
// Handles are not the node numbers of the finished graph.
func (b *Builder) Node(name []byte) int32 { return b.names.ready().intern(name) }

// Has reports whether a node of this name was added.
func (b *Builder) Has(name []byte) bool { return b.names.ready().has(name) }

// LookUp gives each name its handle, or -1 if it has not been added. For a hundred names or so it
// is much faster than Node, because their cache misses overlap. It stops where handles ends.
func (b *Builder) LookUp(names [][]byte, handles []int32) {
	b.names.ready().lookUp(names[:min(len(names), len(handles))], handles)
}

// NodeCount returns the number of nodes added so far.
func (b *Builder) NodeCount() int { return b.names.ready().count() }

// SetLine says on which line of a file the following edges stand, for the Tally and
// for a WeightError.
func (b *Builder) SetLine(line int) { b.lines.current = line }

// AddEdge joins two handles by an edge whose value is 1. Build reports a handle that Node never gave.
func (b *Builder) AddEdge(u, v int32) {
	b.nodesNeeded = max(b.nodesNeeded, int64(max(uint32(u), uint32(v)))+1) // unsigned, so that negative is too large
	if u == v {
		b.tally.SelfLoops++
		return
	}
	if b.edgeCount%blockSize == 0 {
		b.blocks = append(b.blocks, edgeBlock{ends: make([][2]int32, 0, min(b.edgeCount, blockSize))})
	}
	block := &b.blocks[len(b.blocks)-1]
	block.ends = append(block.ends, [2]int32{u, v})
	b.lines.record(b.edgeCount)
	b.edgeCount++
}

// AddWeightedEdge joins two handles by an edge with a value.
func (b *Builder) AddWeightedEdge(u, v int32, value float64) {
	if u == v || value == 1 || b.weighting.Meaning == Ignore {
		b.AddEdge(u, v)
		return
	}
	if problem := b.weighting.problem(value); problem != "" {
		b.tally.Unusable++
		if b.weighting.DropUnusable {
			return
		}
		if b.fault == nil {
			b.fault = &WeightError{b.lines.current, value, problem}
		}
		value = 1
	}
	b.AddEdge(u, v)
	block := &b.blocks[len(b.blocks)-1]
	if block.values == nil {
		block.values = make([]float64, 0, cap(block.ends))
	}
	for len(block.values) < len(block.ends)-1 {
		block.values = append(block.values, 1)
	}
	block.values = append(block.values, value)
	b.hasValues = true
}

func (b *Builder) value(edge uint32) float64 {
	values := b.blocks[edge>>blockBits].values
	if at := int(edge % blockSize); at < len(values) {
		return values[at]
	}
	return 1
}

// Build returns the graph. It takes O(m log d) time for m edges and a largest
// degree d. It uses the Builder up, so a second call fails.
func (b *Builder) Build(ctx context.Context) (*Graph, Tally, error) {
	if b.spent {
		return nil, Tally{}, errors.New("a Builder builds only once")
	}
	defer func() { *b = Builder{spent: true} }()
	if b.nodesNeeded > int64(b.NodeCount()) {
		return nil, Tally{}, fmt.Errorf("an edge ends at %d, which is no node’s handle", int32(b.nodesNeeded-1))
	}
	if err := b.weighting.Validate(); err != nil {
		return nil, Tally{}, err
	}
	if b.edgeCount > math.MaxInt32/2 || len(b.names.arena) > math.MaxInt32 {
		return nil, Tally{}, ErrTooLarge
	}
	g := &Graph{weightFault: b.fault}
	number, err := b.numberNodes(g, progress.Start(ctx, "Sorting names", 0))
	if err != nil {
		return nil, Tally{}, err
	}
	work := 4*int64(b.edgeCount) + 2*int64(len(number))
	weighted := b.hasValues || b.weighting.Merge == Sum && b.weighting.Meaning != Ignore // a sum counts repeats
	if weighted {
		work += work / 2
	}
	meter := progress.Start(ctx, "Linking nodes", work)
	pairs, err := b.groupByLowerEnd(number, meter)
	if err != nil {
		return nil, Tally{}, err
	}
	if err := b.countArcs(g, pairs, meter); err != nil {
		return nil, Tally{}, err
	}
	if err := b.fillArcs(g, pairs, meter); err != nil {
		return nil, Tally{}, err
	}
	if weighted {
		if err := b.fillWeights(g, pairs, meter); err != nil {
			return nil, Tally{}, err
		}
	}
	b.tally.Repeats = b.edgeCount - g.EdgeCount()
	b.tally.RepeatLines = b.lines.repeatLines()
	return g, b.tally, nil
}
