package graph

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/coterie-graph/coterie/algo/internal/garbage"
	"github.com/coterie-graph/coterie/algo/progress"
)

// ErrTooLarge is returned for a graph that 32-bit positions cannot address.
var ErrTooLarge = errors.New("the graph has more than a billion edges or 2 GB of names")

// Tally counts what a Builder did to make the graph simple.
type Tally struct {
	SelfLoops int `json:"selfLoops"` // dropped; their nodes are kept
	Repeats   int `json:"repeats"`   // merged into another listing of the same pair
	Unusable  int `json:"unusable"`  // edges whose value is no usable distance
	// NegativeEdges counts the edges with a negative value, and DroppedPairs the pairs that
	// DropNegative left out for them.
	NegativeEdges int `json:"negativeEdges,omitempty"`
	DroppedPairs  int `json:"droppedPairs,omitempty"`
	// RepeatLines holds the lines of the first few repeats.
	RepeatLines []int `json:"-"`
}

// Edges are collected in blocks, so that growing never copies or doubles them.
const (
	blockBits = 16
	blockSize = 1 << blockBits
)

type edgeBlock struct {
	ends [][2]int32
	// values may be shorter than ends. A full block has their codes instead, if those last.
	values []float64
	codes  []uint16
}

// Builder collects nodes and edges in any order and builds one Graph. The zero Builder
// is empty, and has the zero Weighting.
type Builder struct {
	weighting Weighting
	names     nameTable
	blocks    []edgeBlock
	palette   *palette
	edgeCount int
	hasValues bool
	given     valueRange
	// settled is what Auto turned out to mean.
	settled Meaning
	// absent is the value of an edge without one, and least the smallest that counts as one.
	absent, least float64
	tally         Tally
	fault         *WeightError
	lines         lineLog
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
func (b *Builder) Node(name []byte) int32 { return b.names.intern(name) }

// Has reports whether a node of this name was added.
func (b *Builder) Has(name []byte) bool { return b.names.has(name) }

// LookUp gives each name its handle, or -1 if it has not been added. For a hundred names or so it
// is much faster than Node, because their cache misses overlap. It stops where handles ends.
func (b *Builder) LookUp(names [][]byte, handles []int32) {
	b.names.lookUp(names[:min(len(names), len(handles))], handles)
}

// NodeCount returns the number of nodes added so far.
func (b *Builder) NodeCount() int { return b.names.count() }

// SetLine says on which line of a file the following edges stand, for the Tally and
// for a WeightError.
func (b *Builder) SetLine(line int) { b.lines.current = line }

// AddEdge joins two handles by an edge without a value, which counts as 1 unless the meaning
// is Auto. Build reports a handle that Node never gave.
func (b *Builder) AddEdge(u, v int32) {
	b.nodesNeeded = max(b.nodesNeeded, int64(max(uint32(u), uint32(v)))+1) // unsigned, so that negative is too large
	if u == v {
		b.tally.SelfLoops++
		return
	}
	block := b.openBlock()
	block.ends = append(block.ends, [2]int32{u, v})
	b.lines.record(b.edgeCount)
	b.edgeCount++
}

// openBlock returns the block that the next edge goes into.
func (b *Builder) openBlock() *edgeBlock {
	if b.edgeCount == len(b.blocks)*blockSize {
		b.addBlock()
	}
	return &b.blocks[len(b.blocks)-1]
}

func (b *Builder) addBlock() {
	var next edgeBlock
	if len(b.blocks) > 0 {
		next = edgeBlock{ends: make([][2]int32, 0, blockSize), values: b.encodeValues(&b.blocks[len(b.blocks)-1])}
	}
	b.blocks = append(b.blocks, next)
}

// AddEdges is a faster AddWeightedEdge for many edges, or AddEdge for those past the end of values.
// If a line is set, the first edge stands on it, and each other on the next.
func (b *Builder) AddEdges(edges [][2]int32, values []float64) {
	for len(edges) > 0 {
		count := min(len(edges), blockSize-b.edgeCount%blockSize)
		valueCount := min(count, len(values))
		if !b.addAtOnce(edges[:count], values[:valueCount]) {
			b.addOneByOne(edges[:count], values[:valueCount])
		}
		edges, values = edges[count:], values[valueCount:]
	}
}

// addAtOnce takes edges that fit into one block, unless one of them is a loop or has an odd value.
func (b *Builder) addAtOnce(edges [][2]int32, values []float64) (added bool) {
	var largest uint32
	for i := range edges {
		u, v := uint32(edges[i][0]), uint32(edges[i][1])
		if u == v {
			return false
		}
		largest = max(largest, u, v)
	}
	values, areOrdinary := b.takeOrdinary(values)
	if !areOrdinary {
		return false
	}
	b.nodesNeeded = max(b.nodesNeeded, int64(largest)+1)
	block := b.openBlock()
	if len(values) > 0 {
		block.padValues(len(block.ends))
		block.values = append(block.values, values...)
	}
	block.ends = append(block.ends, edges...)
	b.lines.record(b.edgeCount)
	b.lines.advance(len(edges))
	b.edgeCount += len(edges)
	return true
}

func (b *Builder) addOneByOne(edges [][2]int32, values []float64) {
	for i, ends := range edges {
		if i < len(values) {
			b.AddWeightedEdge(ends[0], ends[1], values[i])
		} else {
			b.AddEdge(ends[0], ends[1])
		}
		b.lines.advance(1)
	}
}

// Build returns the graph. It takes linear time, but for sorting the values of a pair that
// is summed up. It uses the Builder up, so a second call fails.
func (b *Builder) Build(ctx context.Context) (*Graph, Tally, error) {
	if b.spent {
		return nil, Tally{}, errors.New("a Builder builds only once")
	}
	defer func() { *b = Builder{spent: true} }()
	if err := b.check(); err != nil {
		return nil, Tally{}, err
	}
	b.settleValues()
	g := &Graph{weightFault: b.fault}
	if err := b.fill(ctx, g); err != nil {
		return nil, Tally{}, err
	}
	garbage.Collect(b.edgeCount)
	return g, b.tally, nil
}

func (b *Builder) check() error {
	if b.nodesNeeded > int64(b.NodeCount()) {
		return fmt.Errorf("an edge ends at %d, which is no node’s handle", int32(b.nodesNeeded-1))
	}
	if err := b.weighting.Validate(); err != nil {
		return err
	}
	if b.edgeCount > math.MaxInt32/2 || b.names.isTooLarge() {
		return ErrTooLarge
	}
	return nil
}

// fill allocates the graph's arrays first, and lends them to the steps on the way. They then lie together,
// and do not cut up the gap that the builder leaves for the indexes.
func (b *Builder) fill(ctx context.Context, g *Graph) error {
	nodeCount := b.names.count()
	if b.names.slots != nil { // sorting needs only the list
		b.names = nameTable{nameList: b.names.nameList}
		garbage.Collect(nodeCount)
	}
	var names strings.Builder
	names.Grow(b.names.textBytes)
	g.nameEnds, g.firstArc = make([]uint32, nodeCount+1), make([]int32, nodeCount+1)
	g.heads = make([]int32, 2*b.edgeCount)

	number := g.firstArc[:nodeCount]
	if err := b.numberNodes(g, &names, number, progress.Start(ctx, "Sorting names", 0)); err != nil {
		return err
	}
	garbage.Collect(nodeCount)
	work := 5*int64(b.edgeCount) + 3*int64(nodeCount)
	if b.isWeighted() {
		work += int64(b.edgeCount + nodeCount)
	}
	return b.link(g, number, progress.Start(ctx, "Linking nodes", work))
}
