package main

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/coterie-graph/coterie/algo"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
)

// asText undoes the UTF-16 and the byte-order mark that Windows writes.
func asText(content io.Reader) io.Reader {
	return transform.NewReader(content, unicode.BOMOverride(transform.Nop))
}

// readList reads the lines of the query's file, if there is one.
func (f *requestFlags) readList(command *cobra.Command) error {
	if f.listPath == "" {
		return nil
	}
	var files openFiles
	defer files.close()
	file, err := files.open(command, f.listPath)
	if err != nil {
		return err
	}
	text, err := io.ReadAll(asText(file.Content))
	f.listed = cellsOf(string(text), "\r\n")
	if err == nil && len(f.listed) == 0 {
		return errors.New("it names no node")
	}
	return err
}

func cellsOf(text, separators string) (cells []string) {
	for cell := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		if trimmed := strings.TrimSpace(cell); trimmed != "" {
			cells = append(cells, trimmed)
		}
	}
	return cells
}

// matchList puts the nodes that the file names into a request. A list of hits always has names that the
// graph lacks, so those only get a notice.
func (f *requestFlags) matchList(command *cobra.Command, g algo.Graph, request *query.Request) error {
	if f.listPath == "" {
		return nil
	}
	found, unknown, err := matchNames(command.Context(), g, f.listed, []string{"\t,;", " "})
	if err != nil {
		return err
	}
	if len(found) == 0 {
		return inputError{errors.New("no node is named " + prose.QuoteAll(unknown))}
	}
	if len(unknown) > 0 {
		tell(command.ErrOrStderr(), "notice: %s of %s were found. No node is named %s.",
			prose.Count(len(found)), prose.Plural(len(found)+len(unknown), "name"), prose.QuoteAll(unknown))
	}
	request.Query = slices.Concat(f.request.Query, found)
	return nil
}

// matchNames splits a text only if it is no name itself, since names may hold commas and spaces.
func matchNames(ctx context.Context, g algo.Graph, texts, separators []string) (found, unknown []string, err error) {
	for _, text := range texts {
		v, isNode, err := g.Named(ctx, text)
		if !isNode && err == nil {
			v, isNode, err = g.Named(ctx, strings.Trim(text, `"'`))
		}
		var inner, innerUnknown []string
		if !isNode && err == nil && len(separators) > 0 {
			inner, innerUnknown, err = matchNames(ctx, g, cellsOf(text, separators[0]), separators[1:])
		}
		switch {
		case err != nil:
			return nil, nil, err
		case isNode:
			found = append(found, g.Graph().Name(v))
		case len(separators) == 0 || separators[0] == " " && len(innerUnknown) > 0: // "Jon Snowe" does not mean Jon
			unknown = append(unknown, text)
		default:
			found, unknown = append(found, inner...), append(unknown, innerUnknown...)
		}
	}
	return found, unknown, nil
}
