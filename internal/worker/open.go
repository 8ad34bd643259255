package worker

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/coterie-graph/coterie/public/samples"

	"github.com/coterie-graph/coterie/algo"
	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/influence"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/synth"
	"github.com/coterie-graph/coterie/internal/figure/scene"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// startK gives a first answer that is more than a triangle and still readable.
// Its query lies in a higher core, so that the k slider has room in both directions.
const (
	startK    = 5
	startCore = 9
)

const mostGeneratedEdges = 20_000_000

func (s *Session) open(ctx context.Context, id protocol.ID, request protocol.Open) (protocol.Reply, error) {
	data, wantsCache, err := s.load(ctx, request)
	if err != nil {
		return protocol.Reply{Refused: &data.Report}, err
	}
	e, g := data.Engine, data.Graph()
	// Suggestions need these indexes under every model.
	if err := e.Prepare(ctx, query.Intimate); err != nil {
		return protocol.Reply{}, err
	}
	composer := scene.NewComposer(g)
	opened := protocol.Opened{Nodes: g.NodeCount(), Edges: g.EdgeCount(), MaxCore: e.Cores().MaxCore(),
		Attributes: g.AttributeCount(), Report: data.Report, Influences: influence.Sources(g),
		Columns: composer.Columns(), WantsCache: wantsCache}
	if v, found := e.Prominent(startCore); found {
		opened.Start, opened.StartK = g.Name(v), min(startK, opened.MaxCore)
	}
	opened.Known = slices.DeleteFunc(slices.Clone(request.Query), func(name string) bool {
		_, found := g.Node(name)
		return !found
	})

	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.current = &document{openedBy: id, engine: e, truth: data.Truth, composer: composer,
		request: request, report: data.Report}
	return protocol.Reply{Opened: &opened}, nil
}

// load prefers a cache to the files. If it fails, the Report says how far reading got.
func (s *Session) load(ctx context.Context, request protocol.Open) (loaded algo.Graph, wantsCache bool, err error) {
	if restored, found := s.restore(ctx, request); found {
		return restored, false, nil
	}
	files, err := s.openFiles(request.Files)
	if err != nil {
		return algo.Graph{}, false, err
	}
	data, err := s.read(ctx, request, files)
	loaded = algo.Graph{Report: data.Report, Truth: data.Communities}
	if err != nil {
		return loaded, false, err
	}
	loaded.Engine, err = engine.Open(ctx, data.Graph)
	return loaded, isSlowToRead(files, data.Graph), err
}

func (s *Session) openFile(file protocol.File) (opened format.File, err error) {
	if file.Sample {
		file.Data, err = samples.Files.ReadFile(file.Name)
	} else if file.Data == nil {
		return s.host.Open(file)
	}
	return format.File{Name: file.Name, Size: int64(len(file.Data)), Content: bytes.NewReader(file.Data)}, err
}

// checkGeneratedSize leaves any other fault of a recipe to the generator.
func checkGeneratedSize(recipe *query.Recipe) error {
	if recipe != nil && recipe.Check() == nil && recipe.Nodes*recipe.Degree/2 > mostGeneratedEdges {
		return fmt.Errorf("the page generates at most %s edges; coterie gen makes more", prose.Count(mostGeneratedEdges))
	}
	return nil
}

func (s *Session) read(ctx context.Context, request protocol.Open, files []format.File) (format.Dataset, error) {
	if recipe := request.Recipe; recipe != nil {
		if err := checkGeneratedSize(recipe); err != nil {
			return format.Dataset{}, err
		}
		g, communities, err := synth.Generate(ctx, *recipe)
		if err != nil {
			return format.Dataset{}, err
		}
		report := reading.Report{HasWeights: recipe.Weights != query.NoWeights,
			Meaning: graph.Distance, Communities: len(communities)}
		return format.FilterNodes(ctx, request.Options, format.Dataset{Graph: g, Communities: communities, Report: report})
	}
	return s.host.Reader().Read(ctx, request.Options, files...)
}

func (s *Session) openFiles(described []protocol.File) ([]format.File, error) {
	files := make([]format.File, len(described))
	for i, file := range described {
		opened, err := s.openFile(file)
		if err != nil {
			return nil, err
		}
		opened.Use = file.Use
		files[i] = opened
	}
	return files, nil
}
