// Package format reads graphs from files as people save them.
//
// What a file is gets decided by its content; its name is only a hint. Whatever
// was guessed, merged or left out is in the report, so nothing is misread in
// silence. Files are read as streams, and nothing is allocated from a count
// that a file declares.
package format

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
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
	l := newLoader(ctx, options, limits)
	data, err := load(ctx, l, open(ctx, l, files))
	data.Report = l.report
	if ctx.Err() != nil {
		return Dataset{}, ctx.Err()
	}
	return data, err
}

// UsesBeside tells files that describe the nodes of a graph from files that hold a graph of their
// own. It returns the use of each file, archive member and sheet, or nil if one of them seems to be
// a graph or none is about g. It reads only their first rows.
func UsesBeside(ctx context.Context, g *graph.Graph, files ...File) []reading.FileUse {
	l := newLoader(ctx, reading.Options{}, defaultLimits())
	return sorter{log: l.log, declaredFormat: declaredFormat}.usesBeside(g, open(ctx, l, files))
}

func open(ctx context.Context, l *loader, files []File) []*input {
	var size int64
	for _, file := range files {
		size += file.Size
	}
	o := opener{budget: l.budget, log: l.log, encoding: l.options.Encoding, meter: progress.Start(ctx, "Reading the file", size)}
	var inputs []*input
	for _, file := range files {
		inputs = append(inputs, o.open(file.Name, file.Size, file.Use, file.Content)...)
	}
	return inputs
}

func load(ctx context.Context, l *loader, inputs []*input) (Dataset, error) {
	if len(inputs) == 0 {
		return Dataset{}, errors.New("there is no file to read")
	}
	main, err := sorter{log: l.log, options: l.options, declaredFormat: declaredFormat}.assignUses(inputs)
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
	g, err := readGraph(ctx, main, l)
	if err != nil {
		return Dataset{}, blame(main, withSettings(err, chosen))
	}
	data := newNodeData(g, l)
	for i, in := range inputs {
		if in == main || in.use == reading.Unused {
			continue
		}
		if err := readBeside(in, data); err != nil && in.chosen {
			return Dataset{}, blame(in, err)
		} else if err != nil {
			l.report.Files[i].Use = reading.Unused
			l.notice(reading.AboutFiles, "%s was not used: %s.", prose.Quote(in.name), err)
		}
	}
	g, communities, err := data.finish(chosen.CommunityColumn)
	return Dataset{Graph: g, Communities: communities}, err
}

func readBeside(in *input, data *nodeData) error {
	if in.unreadable != nil {
		return in.unreadable
	}
	if format, err := declaredFormat(in); err != nil || format != "" && format != reading.KONECT {
		return cmp.Or(err, errors.New("it is no table"))
	}
	return data.read(in)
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

func readGraph(ctx context.Context, in *input, l *loader) (*graph.Graph, error) {
	l.report.Container, l.report.Encoding = in.container, in.encoding
	if in.unreadable != nil {
		return nil, in.unreadable
	}
	format, err := detectFormat(in, l.options, l.log)
	if err != nil {
		return nil, err
	}
	l.report.Format = format
	at := slices.IndexFunc(formats, func(e entry) bool { return e.name == format })
	if err := formats[at].read(in, l); err != nil {
		return nil, err
	}
	l.report.Encoding = in.encodingUsed()
	in.reportEncoding("")
	return l.finish(ctx)
}
