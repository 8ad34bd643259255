package worker

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/protocol"
)

const (
	mostCompletions  = 8
	mostUnknownNames = 5
)

// directory looks up nodes or attributes by name.
type directory struct {
	size     int
	match    func(ctx context.Context, text string, limit int) ([]int32, error)
	named    func(ctx context.Context, name string) (int32, bool, error)
	describe func(int32) protocol.Match
}

func (d *document) directory(subject protocol.Subject) directory {
	e, g := d.engine, d.engine.Graph()
	if subject == protocol.Attributes {
		return directory{g.AttributeCount(), e.MatchAttributes, e.AttributeNamed, func(a int32) protocol.Match {
			return protocol.Match{Name: g.AttributeName(a), Label: g.AttributeName(a),
				About: prose.Plural(g.HolderCount(a), "node")}
		}}
	}
	return directory{g.NodeCount(), e.Match, e.Named, func(v int32) protocol.Match {
		return protocol.Match{Name: g.Name(v), Label: g.Label(v),
			About: fmt.Sprintf("%s · core %d", prose.Plural(g.Degree(v), "tie"), e.Cores().Coreness(v))}
	}}
}

func (d directory) complete(ctx context.Context, text string) (protocol.Reply, error) {
	// The first match builds an index, which fast typing must not keep restarting.
	found, err := d.match(context.WithoutCancel(ctx), text, mostCompletions)
	return protocol.Reply{Names: d.describeAll(found, nil)}, err
}

func (d directory) describeAll(found []int32, unknown []string) *protocol.Names {
	names := &protocol.Names{Unknown: unknown[:min(len(unknown), mostUnknownNames)], UnknownCount: len(unknown)}
	for _, number := range found {
		names.Found = append(names.Found, d.describe(number))
	}
	return names
}

// resolve reads text as the exact or the first match of one name, or as a list.
func (d directory) resolve(ctx context.Context, text string) (protocol.Reply, error) {
	if name := strings.TrimSpace(text); !strings.ContainsAny(name, "\r\n\t") {
		found, err := d.match(ctx, name, mostCompletions)
		if err != nil {
			return protocol.Reply{}, err
		}
		if at := slices.IndexFunc(found, func(number int32) bool { return keepsNumbers(name, d.describe(number)) }); at >= 0 {
			return protocol.Reply{Names: d.describeAll(found[at:at+1], nil)}, nil
		}
	}
	list, err := d.readList(ctx, text)
	return protocol.Reply{Names: d.describeAll(list.found, list.unknown)}, err
}

// keepsNumbers is false where a match would turn a typed number into another: 11 does not mean
// 1162, nor CDC2 CDC28.
func keepsNumbers(typed string, match protocol.Match) bool {
	numbersIn := func(text string) []string {
		return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsDigit(r) })
	}
	whole := numbersIn(match.Name + " " + match.Label)
	return !slices.ContainsFunc(numbersIn(typed), func(number string) bool { return !slices.Contains(whole, number) })
}

func (d directory) readList(ctx context.Context, text string) (nameList, error) {
	list := nameList{directory: d, meter: progress.Start(ctx, "Matching names", 0)}
	err := list.add(ctx, text, []string{"\r\n\t", ",;", " "})
	return list, err
}

// nameList splits a pasted list only as far as it must, because names may hold
// commas and spaces themselves.
type nameList struct {
	directory
	meter   *progress.Meter
	found   []int32
	unknown []string
}

func (l *nameList) add(ctx context.Context, text string, separators []string) error {
	for _, name := range []string{strings.TrimSpace(text), strings.Trim(text, " \r\n\t\"'[],;")} {
		if name == "" {
			return nil
		}
		if v, found, err := l.named(ctx, name); err != nil || found {
			l.found = append(l.found, v)
			return err
		}
	}
	if err := l.meter.Add(l.size); err != nil {
		return err
	}
	for ; len(separators) > 0; separators = separators[1:] {
		parts := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(separators[0], r) })
		if len(parts) < 2 {
			continue
		}
		inner := nameList{directory: l.directory, meter: l.meter}
		for _, part := range parts {
			if err := inner.add(ctx, part, separators[1:]); err != nil {
				return err
			}
		}
		// Words are names only if all of them are: "Jon Snowe" does not mean Jon.
		if separators[0] != " " || len(inner.unknown) == 0 {
			l.found, l.unknown = append(l.found, inner.found...), append(l.unknown, inner.unknown...)
			return nil
		}
	}
	l.unknown = append(l.unknown, strings.TrimSpace(text))
	return nil
}
