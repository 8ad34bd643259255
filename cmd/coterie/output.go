package main

import (
	"cmp"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
)

func writeJSON[T graphInfo | query.Result | query.Point](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return inputError{err}
	}
	return nil
}

// writeFile writes to a file, or to standard output if the path is empty or "-". A path
// that ends in .gz is packed.
func writeFile(stdout io.Writer, path string, write func(io.Writer) error) (err error) {
	if path == "" || path == standardInput {
		err = write(stdout)
	} else {
		file := lateFile{path: path}
		if strings.HasSuffix(path, ".gz") {
			packer := gzip.NewWriter(&file)
			err = write(packer)
			if err == nil {
				err = packer.Close()
			}
		} else {
			err = write(&file)
		}
		if file.File != nil {
			err = errors.Join(err, file.File.Close())
		}
	}
	if err != nil {
		return inputError{err}
	}
	return nil
}

// lateFile is created by its first write, so that a search that fails leaves an earlier file alone.
type lateFile struct {
	path string
	File *os.File
}

func (f *lateFile) Write(p []byte) (n int, err error) {
	if f.File == nil {
		f.File, err = os.Create(f.path)
		if err != nil {
			return 0, err
		}
	}
	return f.File.Write(p)
}

// writeText keeps a name from steering the terminal or posing as another line.
func writeText(w io.Writer, lines []string) error {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(prose.Printable(line) + "\n")
	}
	if _, err := io.WriteString(w, text.String()); err != nil {
		return inputError{err}
	}
	return nil
}

func describeGraph(info graphInfo) []string {
	lines := []string{
		"Nodes     " + prose.Count(info.Nodes),
		"Edges     " + prose.Count(info.Edges),
		"Max core  " + prose.Count(info.MaxCore),
		"Weights   " + describeWeights(info.Reading),
		"Read as   " + describeReading(info.Reading),
	}
	if extras := info.Reading.Extras(); extras != "" {
		lines = append(lines, "With      "+extras)
	}
	for _, file := range info.Reading.Files {
		if len(info.Reading.Files) > 1 {
			lines = append(lines, fmt.Sprintf("File      %s: %s", file.Name, file.Use))
		}
	}
	return lines
}

func describeWeights(report reading.Report) string {
	switch {
	case report.Meaning == graph.Ignore:
		return "ignored; every edge weighs 1"
	case !report.HasWeights && report.Merge != graph.Sum:
		return "none; every edge weighs 1"
	case report.Meaning == graph.Strength:
		return "strengths; larger is closer, used as 1/w"
	}
	return "distances; smaller is closer"
}

func describeReading(report reading.Report) string {
	parts := []string{string(report.Format), report.Container, string(report.Encoding)}
	if report.Separator != "" && report.Container != "xlsx" {
		parts = append(parts, "separated by "+string(report.Separator))
	}
	if report.HeaderLine > 0 {
		parts = append(parts, fmt.Sprintf("header on line %d", report.HeaderLine))
	}
	for i, column := range report.Columns {
		switch {
		case column.Role != "" && report.IsTable():
			parts = append(parts, fmt.Sprintf("%s in column %d", column.Role, i+1))
		case column.Role == reading.WeightRole:
			parts = append(parts, "weight in "+prose.Quote(column.Heading))
		}
	}
	if report.Sides == reading.SeparateSides {
		parts = append(parts, "two sets of nodes")
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}

func describeResult(request query.Request, result query.Result) []string {
	if len(result.Communities) == 0 {
		lines := []string{"No community. " + result.Reason}
		if result.LargestK > 0 {
			lines = append(lines, fmt.Sprintf("The largest k with an answer is %d.", result.LargestK))
		}
		return lines
	}
	model, _ := result.Model.Info()
	isQuery := map[string]bool{}
	for _, name := range request.Query {
		isQuery[name] = true
	}
	var lines []string
	for i, community := range result.Communities {
		if community.Query != nil && len(result.Communities) > 1 {
			lines = append(lines, fmt.Sprintf("Group %d of %d, around %s", i+1,
				len(result.Communities), prose.QuoteAll(community.Query)))
		}
		lines = append(lines, describeCommunity(model, community))
		if community.Nodes != nil {
			lines = append(lines, "")
			lines = append(lines, describeMembers(isQuery, community)...)
			lines = append(lines, describeNext(community.Next)...)
			lines = append(lines, "")
		}
	}
	if result.Unplaced != nil {
		lines = append(lines, "In no group: "+strings.Join(result.Unplaced, ", "), "")
	}
	lines = append(lines, describeCores(result)...)
	for _, explanation := range result.Explanations {
		lines = append(lines, explanation.Sentence, "")
	}
	lines = append(lines, fmt.Sprintf("Found by %s (%s) in %s.", result.Model,
		result.Method, prose.Duration(result.ElapsedMs)))
	for _, phase := range result.Phases {
		lines = append(lines, fmt.Sprintf("  %-10s %s, %s, %s visited, %s",
			phase.Name, prose.Plural(phase.Nodes, "node"), prose.Plural(phase.Steps, "step"),
			prose.Count(phase.Visited), prose.Duration(phase.ElapsedMs)))
	}
	return lines
}

// describeCores tabulates the score at every k, with a star before the best.
func describeCores(result query.Result) []string {
	if len(result.Cores) == 0 {
		return nil
	}
	const row = "%s %-9s %10s %10s  %s"
	lines := []string{fmt.Sprintf(row, " ", "k", "nodes", "score", "holders")}
	for _, core := range result.Cores {
		mark, holders := " ", make([]string, len(core.Holders))
		if core.K == result.Communities[0].K {
			mark = "*"
		}
		for i, count := range core.Holders {
			holders[i] = result.Attributes[i].Name + ": " + prose.Count(count)
		}
		lines = append(lines, fmt.Sprintf(row, mark, prose.Range(core.LeastK, core.K), prose.Count(core.NodeCount),
			prose.Number(core.Score), prose.List(holders, len(holders))))
	}
	return append(lines, "")
}

func describeCommunity(model query.ModelInfo, c query.Community) string {
	text := prose.Plural(c.NodeCount, "node") + ", " + prose.Plural(c.EdgeCount, "edge") + ", " + model.Summary(c)
	switch {
	case c.Parent != 0:
		return fmt.Sprintf("Community %d, inside %d: %s", c.ID, c.Parent, text)
	case c.ID != 0:
		return fmt.Sprintf("Community %d: %s", c.ID, text)
	}
	return text
}

// describeMembers lists one name a line, with a star before the query nodes.
func describeMembers(isQuery map[string]bool, community query.Community) []string {
	lines := make([]string, len(community.Nodes))
	for i, name := range community.Nodes {
		mark, label := "  ", name
		if community.Labels != nil {
			label = community.Labels[i]
		}
		if isQuery[name] || isQuery[label] {
			mark = "* "
		}
		if community.Fit != nil {
			mark += prose.Share(community.Fit[i]) + "  "
		}
		lines[i] = mark + label
		if label != name {
			lines[i] += " (" + name + ")"
		}
	}
	return lines
}

// describeNext names the first few of the nodes left out.
func describeNext(next []query.Candidate) []string {
	const most = 5
	if len(next) == 0 {
		return nil
	}
	var names []string
	for _, c := range next[:min(len(next), most)] {
		names = append(names, fmt.Sprintf("%s (%s)", cmp.Or(c.Label, c.Node), prose.Share(c.Fit)))
	}
	return []string{"", "Next: " + strings.Join(names, ", ")}
}
