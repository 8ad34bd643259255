// Package format reads graphs from files as people save them.
//
// What a file is gets decided by its content; its name is only a hint. Whatever
// was guessed, merged or left out is in the report, so nothing is misread in
// silence. Files are read as streams, and nothing is allocated from a count
// that a file declares.
package format

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
)

// File is a stream of bytes, possibly compressed.
type File struct {
	Name string
	// Size is 0 if unknown. A zip archive is held in memory unless its size is
	// known and Content is an io.ReaderAt.
	Size    int64
	Content io.Reader
	// Use is detected if it is empty. An archive's members are always detected
	// unless it is a use other than reading.GraphUse.
	Use reading.Use
}

// Dataset is a graph and what came with it.
type Dataset struct {
	Graph *graph.Graph
	// Communities is the ground truth. Each lists two or more nodes in ascending order.
	Communities [][]int32
	Report      reading.Report
}

// Read reads a graph from one of the files, and node tables, attributes and
// ground truth from the others. It fails if there is no edge. Even then the
// Report says how far reading got, and may hold a question.
func Read(ctx context.Context, options reading.Options, files ...File) (Dataset, error) {
	return read(ctx, options, defaultLimits(), files)
}

func read(ctx context.Context, options reading.Options, limits limits, files []File) (Dataset, error) {
	if err := options.Validate(); err != nil {
		return Dataset{}, err
	}
	l := newLoader(ctx, options, limits, files)
	data, err := l.load(files)
	data.Report = l.report
	if ctx.Err() != nil {
		return Dataset{}, ctx.Err()
	}
	return data, err
}

func (l *loader) load(files []File) (Dataset, error) {
	var inputs []*input
	for _, file := range files {
		inputs = append(inputs, l.open(file)...)
	}
	if len(inputs) == 0 {
		return Dataset{}, errors.New("there is no file to read")
	}
	main, err := l.assignUses(inputs)
	if err != nil {
		return Dataset{}, err
	}
	// Errors name their file only where there is more than one.
	blame := func(in *input, err error) error {
		if len(inputs) == 1 {
			return err
		}
		return fmt.Errorf("%s: %w", prose.Quote(in.name), err)
	}
	chosen := l.options // before a format fills in its own
	g, err := l.readGraph(main)
	if err != nil {
		return Dataset{}, blame(main, withSettings(err, chosen))
	}
	data := l.newNodeData(g)
	for i, in := range inputs {
		if in == main || in.use == reading.Unused {
			continue
		}
		if err := data.read(in); err != nil && in.chosen {
			return Dataset{}, blame(in, err)
		} else if err != nil {
			l.report.Files[i].Use = reading.Unused
			l.notice(reading.AboutFiles, "%s was not used: %s.", prose.Quote(in.name), err)
		}
	}
	return data.finish()
}

// withSettings names the settings that may be to blame instead of the file.
func withSettings(err error, options reading.Options) error {
	var chosen []string
	for _, name := range []string{reading.FormatSetting, reading.SeparatorSetting, reading.SkipSetting, reading.HeaderSetting} {
		if setting, _ := reading.SettingNamed(name); setting.Get(options) != "" {
			chosen = append(chosen, name+" set to "+setting.Get(options))
		}
	}
	if len(chosen) == 0 {
		return err
	}
	return fmt.Errorf("with %s, %w", prose.List(chosen, len(chosen)), err)
}

func (l *loader) readGraph(in *input) (*graph.Graph, error) {
	l.report.Container, l.report.Encoding = in.container, in.encoding
	if in.err != nil {
		return nil, in.err
	}
	var err error
	if l.report.Format = l.options.Format; l.report.Format == "" {
		if l.report.Format, err = l.detectFormat(in); err != nil {
			return nil, err
		}
	}
	readers := map[reading.Format]func(*input) error{
		reading.Table: l.readEdgeTable, reading.KONECT: l.readKONECT, reading.Matrix: l.readMatrix,
		reading.AdjacencyList: l.readAdjacencyList, reading.SIF: l.readSIF, reading.METIS: l.readMETIS,
		reading.MatrixMarket: l.readMatrixMarket, reading.DIMACS: l.readDIMACS, reading.Pajek: l.readPajek,
		reading.GML: l.readGML, reading.GraphML: l.readGraphML, reading.GEXF: l.readGEXF, reading.JSON: l.readJSON,
	}
	if err := readers[l.report.Format](in); err != nil {
		return nil, err
	}
	if in.lines.legacy.firstLine > 0 {
		l.report.Encoding = in.lines.legacy.encoding
	}
	l.reportEncoding(in, "")
	return l.finish()
}
