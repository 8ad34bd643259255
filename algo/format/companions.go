package format

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
)

// companion reads a file that describes the graph's nodes.
type companion struct {
	tableBeside
	*nodeData
	width int // of most rows

	unknown      lineList
	unknownNames []string
	matched      int
}

func (d *nodeData) read(in *input) error {
	t, err := study(in, reading.Options{})
	if err != nil {
		return err
	}
	t.Rows = t.plainRows() // the header of such a file is told by which cells name nodes
	c := companion{nodeData: d, tableBeside: tableBeside{t, d.graph}, width: t.usualWidth()}
	d.forgetSkipped()
	switch in.use {
	case reading.NodesUse:
		err = c.readNodeTable()
	case reading.AttributesUse:
		err = c.readAttributes()
	default:
		err = c.readCommunities()
	}
	if err != nil {
		return err
	}
	if c.matched == 0 {
		return errors.New("it names no node of the graph")
	}
	prefix := prose.Quote(in.name) + ": "
	if c.unknown.count > 0 {
		d.notice(reading.AboutUnknown, "%sNo node has the name %s (%s, on %s).",
			prefix, strings.Join(c.unknownNames, " or "), prose.Plural(c.unknown.count, "unknown name"), c.unknown)
	}
	d.reportSkipped(prefix)
	in.reportEncoding(prefix)
	return nil
}

// lookUp finds a node, and keeps count of the names that match none.
func (c *companion) lookUp(name []byte, line int) (int32, bool) {
	v, found := c.nodeData.graph.Node(string(name))
	if found {
		c.matched++
		return v, true
	}
	c.unknown.add(line)
	if len(c.unknownNames) < 3 && !slices.Contains(c.unknownNames, prose.Quote(string(name))) {
		c.unknownNames = append(c.unknownNames, prose.Quote(string(name)))
	}
	return v, false
}

// eachRow visits the rows below a line. A name that starts with # is a node if the
// graph has it.
func (c *companion) eachRow(below int, visit rowVisitor) error {
	return c.in.eachRow(c.separator, "", func(cells Cells, line int) error {
		isComment := c.in.isComment("#%") && !c.isNode(string(cells[0]))
		if line <= below || isComment || c.in.declaredSeparator() != "" {
			return nil
		}
		return visit(cells, line)
	})
}

// keyColumn returns the column that names the most nodes, of the first and those
// headed like an id or a label. A heading beats row numbers that are names by chance.
func (c *companion) keyColumn() int {
	best, bestScore := 0, 0
	for column := range min(c.width, mostColumnsStudied) {
		isHeaded := func(headings words) bool {
			return slices.ContainsFunc(firstOf(c.Rows, 5), func(r row) bool { return headings.heads(r.cell(column)) })
		}
		var factor int
		switch {
		case isHeaded(keyWords):
			factor = 4
		case isHeaded(labelWords), column == 1 && (c.Rows[0].cell(0) == "" || c.nodeOfPair() == 1):
			factor = 3
		case column == 0:
			factor = 2
		default:
			continue
		}
		if score := factor * distinct(c.nodesAmong(c.columnOf(column))); score > bestScore {
			best, bestScore = column, score
		}
	}
	return best
}

// findHeader returns the first full row, unless that is about a node already.
func (c *companion) findHeader(key int) row {
	firstNode := slices.IndexFunc(c.Rows, func(r row) bool { return c.isNode(r.cell(key)) })
	above := without(c.lines, func(r row) bool { return firstNode < 0 || r.line >= c.Rows[firstNode].line })
	var header row
	for _, r := range above {
		if r.isMarked() {
			r.cells = c.splitHeadings(r.behindMark, c.separator)
		}
		if len(r.cells) == c.width-1 && key > 0 {
			r.cells = slices.Insert(r.cells, 0, "")
		}
		named := keyWords.heads(r.cell(key)) || labelWords.heads(r.cell(key))
		plausible := !r.isMarked() && r.hasPair() && !slices.ContainsFunc(r.cells, isNumber)
		if len(r.cells) == c.width && named {
			return r
		}
		if len(r.cells) == c.width && plausible && header.line == 0 {
			header = r
		}
	}
	return header
}

// readNodeTable reads a row a node. Without a header, a second column of different
// words holds labels.
func (c *companion) readNodeTable() error {
	key := c.keyColumn()
	header := c.findHeader(key)
	headings := make([]string, min(max(c.width, len(header.cells)), mostFields+1))
	for column := range headings {
		headings[column] = cmp.Or(header.cell(column), "column "+strconv.Itoa(column+1))
		if column == key || header.line > 0 && header.cells[min(column, len(header.cells)-1)] == "" {
			headings[column] = ""
		}
		if heading := headings[column]; heading != "" && slices.Contains(headings[:column], heading) {
			headings[column] += " " + strconv.Itoa(column+1)
			c.notice(reading.AboutColumns, "Column %d of a node table repeats a heading, so it is called %s.", column+1, prose.Quote(headings[column]))
		}
	}
	second := c.columnOf(1)
	likeLabels := !mostly(second, isNumber) && 10*distinct(second) > 9*len(second)
	if header.line == 0 && key == 0 && likeLabels && len(headings) > 1 {
		headings[1] = "label"
	}
	return c.eachRow(header.line, func(cells Cells, line int) error {
		if len(headings) <= mostFields && filled(cells[min(len(cells), len(headings)):]) > 0 {
			c.skip(line, "it has more cells than the table has columns")
			return nil
		}
		v, found := c.lookUp(cellAt(cells, key), line)
		for column, heading := range headings {
			if value := cellAt(cells, column); found && heading != "" && len(value) > 0 {
				c.setValue(v, heading, string(value))
				if err := c.keepValue(len(value)); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

// nodeOfPair is 1 for a table of two columns whose second names far more nodes.
func (c *companion) nodeOfPair() int {
	known := func(column int) int { return len(c.nodesAmong(c.columnOf(column))) }
	if c.width == 2 && known(1) > 2*known(0) && !keyWords.heads(c.Rows[0].cells[0]) {
		return 1
	}
	return 0
}

// eachPair visits the rows below any header, each with its node first.
func (c *companion) eachPair(visit rowVisitor) error {
	key := c.nodeOfPair()
	return c.eachRow(c.findHeader(key).line, func(cells Cells, line int) error {
		if key == 1 && len(cells) > 1 {
			cells[0], cells[1] = cells[1], cells[0]
		}
		return visit(cells, line)
	})
}

// readAttributes reads a node and then one or more of its attributes in each row.
func (c *companion) readAttributes() error {
	values := map[string]string{} // so that equal values share their memory
	return c.eachPair(func(cells Cells, line int) error {
		if filled(cells[1:]) == 0 {
			c.skip(line, "it does not name a node and an attribute")
			return nil
		}
		v, found := c.lookUp(cells[0], line)
		for _, cell := range cells[1:] {
			if !found || len(cell) == 0 {
				continue
			}
			value, size := values[string(cell)], 0
			if value == "" {
				value, size = string(cell), len(cell)
				values[value] = value
			}
			c.attributes = append(c.attributes, graph.Attribute{Node: v, Value: value})
			if err := c.keepValue(size); err != nil {
				return err
			}
		}
		return nil
	})
}

// readCommunities reads a community a line, or a node and its community in each row.
func (c *companion) readCommunities() error {
	_, sameWidth := c.widths()
	if len(c.Rows) > 0 && len(c.Rows[len(c.Rows)-1].cells) == 2 && 10*sameWidth >= 9*len(c.Rows) &&
		c.distinctIn(1-c.nodeOfPair()) < c.distinctIn(c.nodeOfPair()) {
		var memberships []graph.Attribute
		err := c.eachPair(func(cells Cells, line int) error {
			if v, found := c.lookUp(cells[0], line); found && len(cellAt(cells, 1)) > 0 {
				memberships = append(memberships, graph.Attribute{Node: v, Value: string(cells[1])})
			}
			return c.keepValue(len(cellAt(cells, 1)))
		})
		c.addCommunitiesByName(memberships)
		return err
	}
	return c.eachRow(0, func(cells Cells, line int) error {
		if !slices.ContainsFunc(cells, func(name []byte) bool { return c.isNode(string(name)) }) {
			c.skip(line, "it names no node of the graph")
			return nil
		}
		var members []int32
		for _, name := range cells {
			if len(name) == 0 {
				continue
			}
			if v, found := c.lookUp(name, line); found {
				members = append(members, v)
			}
			if err := c.keepValue(0); err != nil {
				return err
			}
		}
		if !c.addCommunity(members) {
			c.skip(line, "it names only one node of the graph")
		}
		return nil
	})
}
