package prune

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/coterie-graph/coterie/algo/format/internal/beside"
	"github.com/coterie-graph/coterie/algo/format/internal/filter"
	"github.com/coterie-graph/coterie/algo/format/internal/notice"
	"github.com/coterie-graph/coterie/algo/format/internal/parse"
	"github.com/coterie-graph/coterie/algo/format/internal/text"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
)

// nodeTable has the graph's columns, and after them the labels.
func (p *pruner) nodeTable() *filter.Table {
	table := &filter.Table{
		Noun: "node", Edges: p.Where.Table, Sample: p.sample, Separator: reading.Blanks,
		Decimal: cmp.Or(p.Options.Decimal, reading.DecimalPoint), DecimalIsChosen: p.Options.Decimal != "",
	}
	for _, column := range p.graph.Columns() {
		split := beside.KeywordsUnder(column.Name)
		table.Columns = append(table.Columns, filter.Column{Heading: column.Name, Split: split})
	}
	if p.graph.Labelled() {
		table.Columns = append(table.Columns, filter.Column{Heading: "label", Unlisted: true})
	}
	return table
}

func (p *pruner) sample(column int) (cells []string) {
	if columns := p.graph.Columns(); column < len(columns) {
		return parse.First(columns[column].Values, text.SampleRows)
	}
	for v := range int32(min(p.graph.NodeCount(), text.SampleRows)) {
		cells = append(cells, p.graph.Label(v))
	}
	return cells
}

func (p *pruner) cell(v int32, column int) string {
	columns := p.graph.Columns()
	if column == len(columns) {
		return p.graph.Label(v)
	}
	if at, found := slices.BinarySearch(columns[column].Nodes, v); found {
		return columns[column].Values[at]
	}
	return ""
}

// dropStranded finishes the work of the conditions on the edges.
func (p *pruner) dropStranded(nodes *filter.Table) error {
	if p.Where.Sieve == nil {
		return nil
	}
	p.say("%s", p.Where.Sieve.Summary())
	for _, c := range filter.Comparisons(p.Options.Where) {
		if nodes.Edges.Has(c.Column) && nodes.Has(c.Column) {
			p.say("%s was applied to the %ss; the nodes’ column is called %s.",
				prose.Quote(c.Text), nodes.Edges.Noun, prose.Quote(filter.NodePrefix+c.Column.Text))
		}
	}
	for _, name := range p.Where.Stranded {
		v, _ := p.graph.Node(name)
		p.isGone[v] = true
		if err := p.Linking.Add(16); err != nil {
			return err
		}
	}
	return nil
}

// dropUnmet applies the conditions that are about no column of the edges.
func (p *pruner) dropUnmet(nodes *filter.Table) error {
	sieve, unknown, err := nodes.NewSieve(p.Where.Others)
	if len(unknown) > 0 {
		return fmt.Errorf("in the condition %s, there is no column %s; %s",
			prose.Quote(unknown[0].Text), prose.Quote(unknown[0].Column.Text), nodes.DescribeColumns())
	}
	if sieve == nil {
		return err
	}
	var all []int32
	for v := range int32(p.graph.NodeCount()) {
		if !p.isGone[v] {
			all = append(all, v)
		}
	}
	postponed, err := p.sift(sieve, all)
	if err := cmp.Or(err, sieve.Settle()); err != nil {
		return err
	}
	if _, err := p.sift(sieve, postponed); err != nil {
		return err
	}
	sieve.Report(p.Log, p.nameLines)
	p.say("%s", sieve.Summary())
	p.causes = append(p.causes, "among the nodes that meet "+sieve.Conditions())
	return sieve.CheckKept()
}

// sift gives node v the line v+1, by which nameLines finds it again.
func (p *pruner) sift(sieve *filter.Sieve, nodes []int32) (postponed []int32, err error) {
	var cells []string
	for _, v := range nodes {
		cells = sieve.Pick(cells[:0], func(column int) string { return p.cell(v, column) })
		verdict, err := sieve.Judge(cells, int(v)+1)
		if err := cmp.Or(err, p.Linking.Add(16*len(cells))); err != nil {
			return nil, err
		}
		p.isGone[v] = verdict == filter.Drop
		if verdict == filter.Later {
			postponed = append(postponed, v)
		}
	}
	return postponed, nil
}

func (p *pruner) nameLines(lines notice.Lines) string {
	labels := parse.Map(lines.First(), func(line int) string { return prose.Quote(p.graph.Label(int32(line - 1))) })
	return prose.List(labels, lines.Count)
}
