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
	*nodeData
	in     *input
	sample sample
	rows   []row // of the sample

	unknown      lineList
	unknownNames []string
	matched      int
}

func (d *nodeData) read(in *input) error {
	if in.err != nil {
		return in.err
	}
	if format, err := formatBySignature(in); err != nil || format != "" && format != reading.KONECT {
		return cmp.Or(err, errors.New("it is no table"))
	}
	s, err := d.sampleTable(in, reading.Options{})
	if err != nil {
		return err
	}
	c := companion{nodeData: d, in: in, sample: s, rows: s.plainRows()}
	d.skipped = nil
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
	d.reportEncoding(in, prefix)
	return nil
}

func (c *companion) isNode(name string) bool {
	_, found := c.graph.Node(name)
	return found
}

// lookUp finds a node, and keeps count of the names that match none.
func (c *companion) lookUp(name []byte, line int) (int32, bool) {
	v, found := c.graph.Node(string(name))
	if found {
		c.matched++
	} else if c.unknown.add(line); len(c.unknownNames) < 3 && !slices.Contains(c.unknownNames, prose.Quote(string(name))) {
		c.unknownNames = append(c.unknownNames, prose.Quote(string(name)))
	}
	return v, found
}

// eachRow visits the rows below a line. A name that starts with # is a node if the
// graph has it.
func (c *companion) eachRow(below int, visit func(cells [][]byte, line int) error) error {
	return c.loader.eachRow(c.in, c.sample.separator, "", func(split *splitter, line int) error {
		_, declares := declaredSeparator(c.in.lines.text())
		if line <= below || declares || markingOf(c.in.lines.text(), "") != unmarked && !c.isNode(string(split.cells[0])) {
			return nil
		}
		return visit(split.cells, line)
	})
}

// keyColumn returns the column that names the most nodes, of the first and those
// headed like an id or a label. A heading beats row numbers that are names by chance.
func (c *companion) keyColumn() int {
	best, bestScore := 0, 0
	usual, _ := commonest(c.rows, width)
	for column := range min(usual, mostColumnsStudied) {
		isHeaded := func(headings words) bool {
			return slices.ContainsFunc(c.rows[:min(len(c.rows), 5)], func(r row) bool { return headings.has(plainHeading(cellAt(r.cells, column))) })
		}
		var factor int
		switch {
		case isHeaded(keyWords):
			factor = 4
		case isHeaded(labelWords), column == 1 && (cellAt(c.rows[0].cells, 0) == "" || c.nodeOfPair() == 1):
			factor = 3
		case column == 0:
			factor = 2
		default:
			continue
		}
		if score := factor * distinct(slices.DeleteFunc(columnOf(c.rows, column), func(name string) bool { return !c.isNode(name) })); score > bestScore {
			best, bestScore = column, score
		}
	}
	return best
}

// findHeader returns the first full row, unless that is about a node already.
func (c *companion) findHeader(key int) row {
	usual, _ := commonest(c.rows, width)
	firstNode := slices.IndexFunc(c.rows, func(r row) bool { return c.isNode(cellAt(r.cells, key)) })
	above := slices.DeleteFunc(slices.Clone(c.sample.rows), func(r row) bool { return firstNode < 0 || r.line >= c.rows[firstNode].line })
	var header row
	for _, r := range above {
		if r.marking != unmarked {
			r.cells = c.splitHeadings(r.behindMark, c.sample.separator)
		}
		if len(r.cells) == usual-1 && key > 0 {
			r.cells = slices.Insert(r.cells, 0, "")
		}
		named := keyWords.has(plainHeading(cellAt(r.cells, key))) || labelWords.has(plainHeading(cellAt(r.cells, key)))
		plausible := r.marking == unmarked && filled(r.cells) >= 2 && !slices.ContainsFunc(r.cells, isNumber)
		if len(r.cells) == usual && named {
			return r
		}
		if len(r.cells) == usual && plausible && header.line == 0 {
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
	usual, _ := commonest(c.rows, width)
	headings := make([]string, min(max(usual, len(header.cells)), mostFields+1))
	for column := range headings {
		headings[column] = cmp.Or(cellAt(header.cells, column), "column "+strconv.Itoa(column+1))
		if column == key || header.line > 0 && header.cells[min(column, len(header.cells)-1)] == "" {
			headings[column] = ""
		}
		if heading := headings[column]; heading != "" && slices.Contains(headings[:column], heading) {
			headings[column] += " " + strconv.Itoa(column+1)
			c.notice(reading.AboutColumns, "Column %d of a node table repeats a heading, so it is called %s.", column+1, prose.Quote(headings[column]))
		}
	}
	if second := columnOf(c.rows, 1); header.line == 0 && key == 0 && len(second) > 0 && !mostly(second, isNumber) && 10*distinct(second) > 9*len(second) && len(headings) > 1 {
		headings[1] = "label"
	}
	return c.eachRow(header.line, func(cells [][]byte, line int) error {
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
	known := func(column int) int {
		return len(slices.DeleteFunc(columnOf(c.rows, column), func(name string) bool { return !c.isNode(name) }))
	}
	if usual, _ := commonest(c.rows, width); usual == 2 && known(1) > 2*known(0) && !keyWords.has(plainHeading(c.rows[0].cells[0])) {
		return 1
	}
	return 0
}

// eachPair visits the rows below any header, each with its node first.
func (c *companion) eachPair(visit func(cells [][]byte, line int) error) error {
	key := c.nodeOfPair()
	return c.eachRow(c.findHeader(key).line, func(cells [][]byte, line int) error {
		if key == 1 && len(cells) > 1 {
			cells[0], cells[1] = cells[1], cells[0]
		}
		return visit(cells, line)
	})
}

// readAttributes reads a node and then one or more of its attributes in each row.
func (c *companion) readAttributes() error {
	values := map[string]string{} // so that equal values share their memory
	return c.eachPair(func(cells [][]byte, line int) error {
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
	_, sameWidth := commonest(c.rows, width)
	if len(c.rows) > 0 && len(c.rows[len(c.rows)-1].cells) == 2 && 10*sameWidth >= 9*len(c.rows) &&
		distinct(columnOf(c.rows, 1-c.nodeOfPair())) < distinct(columnOf(c.rows, c.nodeOfPair())) {
		var memberships []graph.Attribute
		err := c.eachPair(func(cells [][]byte, line int) error {
			if v, found := c.lookUp(cells[0], line); found && len(cellAt(cells, 1)) > 0 {
				memberships = append(memberships, graph.Attribute{Node: v, Value: string(cells[1])})
			}
			return c.keepValue(len(cellAt(cells, 1)))
		})
		c.addCommunitiesByName(memberships)
		return err
	}
	return c.eachRow(0, func(cells [][]byte, line int) error {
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
