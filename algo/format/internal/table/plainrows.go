package table

import (
	"bytes"
	"math"

	"github.com/coterie-graph/coterie/algo/format/internal/parse"
	"github.com/coterie-graph/coterie/algo/format/internal/text"
	"github.com/coterie-graph/coterie/algo/internal/blank"
)

// plainRows reads the plain rows of an edge table, which are nearly all of a large one. It takes them straight
// from the buffer, and each step handles a batch, where the general path makes a dozen calls a row. Any other
// row is left to that path, and tests hold the two to the same result.
type plainRows struct {
	*edgeTable
	batch   *plainSplitter
	general *text.Splitter

	// text starts with the batch, whose first row is on line.
	text []byte
	line int

	handles [2 * plainBatch]int32
	edges   [plainBatch][2]int32
	// values has NaN for a row without a weight, and infinity for one whose weight is no plain number.
	values [plainBatch]float64
}

func (e *edgeTable) newPlainRows(general *text.Splitter) *plainRows {
	batch := newPlainSplitter(e.In.Lines, general.Separator, e.edgeColumns)
	return &plainRows{edgeTable: e, batch: batch, general: general}
}

// read goes on from the current line until a row is not plain.
func (p *plainRows) read() error {
	lines := p.In.Lines
	for count := plainBatch; count == plainBatch && p.HasRoomFor(plainBatch); {
		p.text = lines.Unread()
		count = p.batch.split(p.text)
		if count == 0 {
			break
		}
		lines.Pass(count, p.batch.starts[count])
		p.line = lines.Number - count + 1
		p.Graph.LookUp(p.batch.names[:2*count], p.handles[:])
		if p.weight >= 0 {
			p.parseWeights(count)
		}
		if err := p.addRows(count); err != nil {
			return err
		}
	}
	return nil
}

func (p *plainRows) parseWeights(count int) {
	mark := parse.DecimalMark(p.Report.Decimal)
	for i, at := range p.batch.weights[:count] {
		value, ok := math.NaN(), true
		if at.end > at.start {
			value, ok = parse.PlainNumber(p.text[at.start:at.end], mark)
		}
		if !ok {
			value = math.Inf(1)
		}
		p.values[i] = value
	}
}

// addRows adds the edges in runs, between the rows that need the general path.
func (p *plainRows) addRows(count int) error {
	for from := 0; from < count; {
		to, err := p.findEnds(from, count)
		var values []float64
		if p.weight >= 0 {
			values = p.values[from:to]
		}
		if err := p.AddSiftedEdges(p.edges[from:to], values, p.line+from); err != nil {
			return err
		}
		if err == nil && to < count {
			err = p.readGenerally(to)
		}
		if err != nil {
			return err
		}
		from = to + 1
	}
	return nil
}

// findEnds fills in the edges, and adds their new nodes. It stops at a row that may be a header or a remark,
// or that has a blank or an odd weight.
func (p *plainRows) findEnds(from, count int) (to int, err error) {
	names := &p.batch.names
	headingLength := len(parse.CellAt(p.header.Cells, p.source))
	// Unless one of these holds, a name that is known needs no second look.
	looksAtAll := len(p.blanks.kept) > 0 || p.startsWithNumber
	for to = from; to < count && !(p.values[to] > math.MaxFloat64); to++ {
		u, v := p.handles[2*to], p.handles[2*to+1]
		if u < 0 || v < 0 || looksAtAll || len(names[2*to]) == headingLength {
			if p.isOdd(to) {
				break
			}
			if u < 0 {
				u, err = p.Node(names[2*to], p.line+to)
			}
			if v < 0 && err == nil {
				v, err = p.Node(names[2*to+1], p.line+to)
			}
			if err != nil {
				break
			}
		}
		p.edges[to] = [2]int32{u, v}
	}
	return to, err
}

func (p *plainRows) isOdd(i int) bool {
	source, target := p.batch.names[2*i], p.batch.names[2*i+1]
	switch {
	case p.startsWithNumber && !parse.IsDigit(p.text[p.batch.starts[i]]):
		return true
	case !parse.IsDigit(target[0]) && blank.Of(target) != blank.None:
		return true
	case parse.IsDigit(source[0]):
		return false
	}
	return p.header.Line > 0 && p.repeatsHeader(source, target) ||
		p.handles[2*i] < 0 && mayBeRemark(source) || blank.Of(source) != blank.None
}

func (p *plainRows) readGenerally(i int) error {
	p.general.Split(bytes.TrimRight(p.text[p.batch.starts[i]:p.batch.starts[i+1]], "\r\n"))
	return p.readRow(row{p.general.Cells, p.general.Quoted, p.line + i})
}
