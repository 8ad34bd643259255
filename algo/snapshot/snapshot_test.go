package snapshot_test

import (
	"bytes"
	"context"
	"errors"
	"hash/crc32"
	"io"
	"reflect"
	"runtime"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/coterie-graph/coterie/algo"
	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/snapshot"
	"github.com/coterie-graph/coterie/algo/synth"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

const stamp = "ties.csv"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func open(g *graph.Graph) algo.Graph {
	return algo.Graph{Engine: must(engine.Open(context.Background(), g))}
}

func generate(recipe query.Recipe) algo.Graph {
	g, truth, err := synth.Generate(context.Background(), recipe.WithDefaults())
	opened := open(must(g, err))
	opened.Truth = truth
	return opened
}

func write(g algo.Graph) []byte {
	var out bytes.Buffer
	return must(&out, snapshot.Write(context.Background(), &out, g, stamp)).Bytes()
}

func read(written []byte) (algo.Graph, error) {
	return snapshot.Read(context.Background(), bytes.NewReader(written), int64(len(written)), stamp)
}

func TestARestoredGraphGivesTheSameAnswers(t *testing.T) {
	original := generate(query.Recipe{Nodes: 300, Weights: query.PaperWeights})
	restored := must(read(write(original)))
	for _, model := range query.Models() {
		request := query.Request{Model: model.Name, Query: []string{"7"}, K: new(3)}
		want, wantErr := original.Search(t.Context(), request)
		got, err := restored.Search(t.Context(), request)
		if !reflect.DeepEqual(got.Communities, want.Communities) || (err == nil) != (wantErr == nil) {
			t.Errorf("%s gives %+v, %v, want %+v, %v", model.Name, got, err, want, wantErr)
		}
	}
}

func TestTheLayoutHasNotChangedUnderItsName(t *testing.T) {
	const want = 0xbd8c59d1
	if got := crc32.ChecksumIEEE(write(open(testgraph.Build(t, testgraph.Paper())))); got != want {
		t.Errorf("the checksum is %#x; raise the number in the constant layout, and then update this one", got)
	}
}

func TestAnotherStampIsStale(t *testing.T) {
	written := write(open(testgraph.Build(t, testgraph.Paper())))
	for _, other := range []string{"", "ties.tsv", stamp + " "} {
		_, err := snapshot.Read(t.Context(), bytes.NewReader(written), int64(len(written)), other)
		if !errors.Is(err, snapshot.ErrStale) {
			t.Errorf("the stamp %q gives %v", other, err)
		}
	}
}

func TestEveryAlteredByteAndEveryCutIsNoticed(t *testing.T) {
	g := open(testgraph.Build(t, testgraph.Paper()))
	g.Truth = [][]int32{{0, 1}}
	written := write(g)
	for at := range written {
		altered := slices.Clone(written)
		altered[at] ^= 1 << (at % 8)
		_, alteredErr := read(altered)
		_, cutErr := read(written[:at])
		_, shortErr := snapshot.Read(t.Context(), bytes.NewReader(written[:at]), int64(len(written)), stamp)
		for _, err := range []error{alteredErr, cutErr, shortErr} {
			if err == nil || errors.Is(err, snapshot.ErrStale) {
				t.Fatalf("damage at byte %d gives %v", at, err)
			}
		}
	}
}

func TestFailuresAndCancellationComeThrough(t *testing.T) {
	g := generate(query.Recipe{Nodes: 5000})
	written, broken := write(g), errors.New("broken")
	size := int64(len(written))
	failing := io.MultiReader(bytes.NewReader(written[:size/2]), iotest.ErrReader(broken))
	if _, err := snapshot.Read(t.Context(), failing, size, stamp); !errors.Is(err, broken) {
		t.Errorf("a failing reader gives %v", err)
	}
	pipeEnd, pipe := io.Pipe()
	pipeEnd.CloseWithError(broken)
	if err := snapshot.Write(t.Context(), pipe, g, stamp); !errors.Is(err, broken) {
		t.Errorf("a failing writer gives %v", err)
	}
	if snapshot.Write(t.Context(), io.Discard, algo.Graph{}, stamp) == nil {
		t.Error("no graph was written as one")
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx = progress.WithObserver(ctx, func(update progress.Update) {
		if update.Total == size && update.Done > size/2 {
			cancel()
		}
	})
	if _, err := snapshot.Read(ctx, bytes.NewReader(written), size, stamp); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling halfway gives %v", err)
	}
	if err := snapshot.Write(ctx, io.Discard, g, stamp); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled write gives %v", err)
	}
}

func TestNeitherDirectionCopiesTheGraph(t *testing.T) {
	g := generate(query.Recipe{Nodes: 50_000, Degree: 20})
	written := write(g)
	const slack = 3 << 20 // any array of the arcs is larger
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	must(0, snapshot.Write(t.Context(), io.Discard, g, stamp))
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; allocated > slack {
		t.Errorf("writing allocates %d bytes", allocated)
	}

	runtime.GC()
	runtime.ReadMemStats(&before)
	restored := must(read(written))
	runtime.GC()
	runtime.ReadMemStats(&after)
	if garbage := after.TotalAlloc - before.TotalAlloc - (after.HeapAlloc - before.HeapAlloc); garbage > slack {
		t.Errorf("reading leaves %d bytes of garbage", garbage)
	}
	runtime.KeepAlive([]algo.Graph{g, restored})
	runtime.KeepAlive(written)
}
