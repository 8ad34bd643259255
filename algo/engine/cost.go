package engine

import (
	"context"
	"reflect"
	"time"

	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
)

// IndexCost is what a method builds before its first search: the cores, its own indexes and its scratch space.
type IndexCost struct {
	Time time.Duration
	// Bytes leaves out the graph, which takes GraphBytes with its names and columns.
	Bytes, GraphBytes int
}

// IndexCost builds what a request needs once more, from the graph alone, and measures it.
func (e *Engine) IndexCost(ctx context.Context, request query.Request) (IndexCost, error) {
	request, err := request.Resolve()
	if err != nil {
		return IndexCost{}, err
	}
	nodes, err := e.LookUp(ctx, request.Query)
	if err != nil {
		return IndexCost{}, err
	}
	start := time.Now()
	fresh, err := Open(ctx, e.graph)
	if err != nil {
		return IndexCost{}, err
	}
	return withSolver(ctx, fresh, question{Request: request, nodes: nodes}, func(s solver) (IndexCost, error) {
		if err := fresh.completeWC(ctx); err != nil {
			return IndexCost{}, err
		}
		cost, counted := IndexCost{Time: time.Since(start)}, footprint{}
		cost.GraphBytes = counted.add(reflect.ValueOf(e.graph))
		cost.Bytes = counted.add(reflect.ValueOf(s))
		return cost, nil
	})
}

// completeWC sorts the lists that a WC-index leaves for later, so that its cost is that of the paper's.
func (c *common) completeWC(ctx context.Context) error {
	if c.wc == nil {
		return nil
	}
	meter := progress.Start(ctx, "Sorting neighbours", int64(2*c.graph.EdgeCount()))
	for v := range int32(c.graph.NodeCount()) {
		_, order := c.wc.ClosestFirst(v)
		if err := meter.Add(len(order)); err != nil {
			return err
		}
	}
	return nil
}

// footprint has the places of the arrays and structs that have been counted. Going by reflection keeps the count
// right when an index changes.
type footprint map[place]bool

type place struct {
	address uintptr
	of      reflect.Type
}

func (f footprint) isNew(address uintptr, of reflect.Type) bool {
	known := f[place{address, of}]
	f[place{address, of}] = true
	return !known
}

// add returns the bytes that a value refers to and that have not been counted yet.
func (f footprint) add(v reflect.Value) (bytes int) {
	switch v.Kind() {
	case reflect.String:
		return v.Len()
	case reflect.Interface:
		return f.add(v.Elem())
	case reflect.Pointer:
		if !v.IsNil() && f.isNew(v.Pointer(), v.Type()) {
			return int(v.Type().Elem().Size()) + f.add(v.Elem())
		}
	case reflect.Struct:
		for _, field := range v.Fields() {
			bytes += f.add(field)
		}
	case reflect.Map:
		for entry := v.MapRange(); entry.Next(); {
			bytes += int(v.Type().Key().Size()+v.Type().Elem().Size()) + f.add(entry.Key()) + f.add(entry.Value())
		}
	case reflect.Slice:
		return f.addSlice(v)
	}
	return bytes
}

// addSlice knows an array by its end, which all views of it share.
func (f footprint) addSlice(v reflect.Value) int {
	item := v.Type().Elem()
	bytes := v.Cap() * int(item.Size())
	if bytes == 0 || !f.isNew(v.Pointer()+uintptr(bytes), item) {
		return 0
	}
	for i := 0; i < v.Len() && item.Kind() > reflect.Complex128; i++ { // the kinds after the numbers
		bytes += f.add(v.Index(i))
	}
	return bytes
}
