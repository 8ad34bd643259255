package format

import (
	"bytes"
	"regexp"
)

// wrapping is something that a tool has put around or into every row of a table.
type wrapping struct {
	row    *regexp.Regexp
	unwrap func(row []byte) []byte
}

var wideGap = regexp.MustCompile(` {2,}`)

// wrappings are tried in turn, each on the rows that the earlier ones have unwrapped.
var wrappings = []wrapping{
	// A spreadsheet that expects semicolons appends its empty cells to a CSV row, and
	// quotes the row as one cell.
	{regexp.MustCompile(`^[^;]*[, \t][^;]*;+$`), func(row []byte) []byte { return bytes.TrimRight(row, ";") }},
	{regexp.MustCompile(`^"(?:[^"]|"")*[,;\t](?:[^"]|"")*"$`), func(row []byte) []byte {
		if len(row) < 2 || row[0] != '"' || row[len(row)-1] != '"' {
			return row
		}
		return bytes.ReplaceAll(row[1:len(row)-1], []byte(`""`), []byte(`"`))
	}},
	// Python's tuples, and "node: neighbours".
	{regexp.MustCompile(`^\((?:\d+|'[^'"]+'), [^()"]+\),?$`), func(row []byte) []byte {
		return bytes.ReplaceAll(bytes.Trim(row, "(),"), []byte("'"), []byte(`"`))
	}},
	{regexp.MustCompile(`^[^\s:,;]+: [^:]+$`), func(row []byte) []byte { return bytes.Replace(row, []byte(": "), []byte(" "), 1) }},
	// Names of several words, lined up with blanks.
	{regexp.MustCompile(`^(?:\pL[^\s,;|]* )*\pL[^\s,;|]*  +(?:\pL[^\s,;|]* )*\pL[^\s,;|]*(?:  +\S+)*$`), func(row []byte) []byte {
		return wideGap.ReplaceAll(row, []byte("\t"))
	}},
}

// detectWrapping makes the reader undo what all of the first rows have in common.
func (r *lineReader) detectWrapping() error {
	if r.unwrappers != nil {
		return nil
	}
	var rows [][]byte
	err := r.sample(func() bool {
		if row := bytes.TrimSpace(r.text()); len(row) > 0 && row[0] != '#' && row[0] != '%' {
			rows = append(rows, bytes.Clone(row[:min(len(row), 1024)]))
		}
		return len(rows) < 50
	})
	r.unwrappers = []func([]byte) []byte{}
	for _, w := range wrappings {
		if len(rows) < 2 || !all(rows, w.row.Match) {
			continue
		}
		r.unwrappers = append(r.unwrappers, w.unwrap)
		for i, row := range rows {
			rows[i] = w.unwrap(row)
		}
	}
	return err
}
