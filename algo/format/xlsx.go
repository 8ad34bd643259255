package format

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

const (
	workbookPart = "xl/workbook.xml"
	// The size of a sheet in Excel.
	mostSheetRows    = 1 << 20
	mostSheetColumns = 1 << 14
)

// workbook reads the cells' stored values. A general library for xlsx would hold
// whole sheets in memory, and be a large part of the download.
type workbook struct {
	*opener
	archive *zip.Reader
	strings []string
}

// openWorkbook returns each visible sheet that is not empty as tab-separated text,
// one line a row, so that it is read like any other table.
func (o *opener) openWorkbook(archive *zip.Reader, fileName string) ([]*input, error) {
	w := workbook{opener: o, archive: archive}
	parts := map[string]string{}
	var sheets []*input
	err := errors.Join(w.readStrings(), w.walk("xl/_rels/workbook.xml.rels", func(x *xmlReader) error {
		if x.opens("Relationship") {
			target := x.attribute("Target")
			id := x.attribute("Id")
			parts[id] = path.Join("xl", target)
			if strings.HasPrefix(target, "/") {
				parts[id] = target[1:]
			}
			return o.keepValue(len(target))
		}
		return nil
	}))
	if err == nil {
		opened := 0
		err = w.walk(workbookPart, func(x *xmlReader) error {
			if !x.opens("sheet") || strings.HasSuffix(strings.ToLower(x.attribute("state")), "hidden") {
				return nil
			}
			opened++
			if opened > o.maxMembers {
				return fmt.Errorf("it has more than %d sheets; save the graph’s as CSV", o.maxMembers)
			}
			sheet := w.openSheet(x.attribute("name"), parts[x.attribute("id")])
			if sheet.unreadable != nil || strings.TrimSpace(sheet.head) != "" {
				sheets = append(sheets, sheet)
			}
			return nil
		})
	}
	switch {
	case err != nil:
		return nil, fmt.Errorf("the workbook cannot be read: %w", err)
	case len(sheets) == 0:
		return nil, errors.New("the workbook is empty")
	case len(sheets) == 1:
		sheets[0].name = fileName
	}
	return sheets, nil
}

// walk visits the events of a part, if the workbook has it.
func (w *workbook) walk(part string, visit func(*xmlReader) error) error {
	member := findMember(w.archive, part)
	if member == nil {
		return nil
	}
	content, err := w.openMember(member)
	if err != nil {
		return err
	}
	return w.newXMLReader(content).each(visit)
}

// isCellText leaves out the phonetic guides that Japanese text carries.
func isCellText(x *xmlReader) bool { return x.closes("t") && x.parent() != "rPh" }

var escapedCharacter = regexp.MustCompile(`_x[0-9A-F]{4}_`)

func unescapeCell(text string) string {
	return escapedCharacter.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
}

func (w *workbook) readStrings() error {
	var text strings.Builder
	return w.walk("xl/sharedStrings.xml", func(x *xmlReader) error {
		switch {
		case isCellText(x):
			text.Write(x.text)
			return w.keepText(len(x.text))
		case x.closes("si"):
			w.strings = append(w.strings, unescapeCell(text.String()))
			text.Reset()
			return w.keepValue(0)
		}
		return nil
	})
}

func (w *workbook) openSheet(name, part string) *input {
	in := &input{name: name, container: "xlsx", separator: reading.Tab}
	member := findMember(w.archive, part)
	if member == nil {
		in.unreadable = errors.New("the workbook lacks its cells")
		return in
	}
	in.size = int64(member.UncompressedSize64)
	content, err := w.openMember(member)
	in.unreadable = err
	if err == nil {
		// Shared strings unpack too: a short reference can stand for a long text.
		in.unreadable = w.openText(in, w.guard(&sheetReader{workbook: w, xml: w.newXMLReader(content)}), "")
		in.encoding = ""
	}
	return in
}

// sheetReader turns a sheet into text as it is read.
type sheetReader struct {
	*workbook
	xml *xmlReader
	out bytes.Buffer

	lines       int // written so far
	column, due int // the current cell's, and how many separators precede it so far
	kind        string
	value       []byte
}

func (r *sheetReader) Read(p []byte) (int, error) {
	for r.out.Len() < len(p) && r.xml.next() {
		if err := r.take(r.xml); err != nil {
			return 0, err
		}
	}
	if r.out.Len() == 0 {
		return 0, cmp.Or(r.xml.err, io.EOF)
	}
	return r.out.Read(p)
}

func (r *sheetReader) take(x *xmlReader) error {
	switch {
	case x.opens("row"):
		number, _ := strconv.Atoi(x.attribute("r"))
		for ; r.lines < min(number, mostSheetRows)-1; r.lines++ {
			r.out.WriteByte('\n')
		}
		r.column, r.due = -1, 0
	case x.closes("row"):
		r.out.WriteByte('\n')
		r.lines++
	case x.opens("c"):
		r.column = min(max(columnOfReference(x.attribute("r")), r.column+1), mostSheetColumns)
		r.kind, r.value = x.attribute("t"), r.value[:0]
	case x.closes("v") || isCellText(x):
		r.value = append(r.value, x.text...)
		if len(r.value) > r.maxLineBytes {
			return fmt.Errorf("a cell in row %d is longer than %d MB", r.lines+1, r.maxLineBytes>>20)
		}
	case x.closes("c") && len(r.value) > 0:
		return r.writeCell()
	}
	return nil
}

// columnOfReference reads the letters of a reference such as "AB12", from 0.
func columnOfReference(reference string) int {
	column := 0
	for _, c := range reference[:min(len(reference), 3)] {
		if c >= 'A' && c <= 'Z' {
			column = 26*column + int(c-'A') + 1
		}
	}
	return column - 1
}

func (r *sheetReader) writeCell() error {
	text := string(r.value)
	switch r.kind {
	case "s":
		index, err := strconv.Atoi(text)
		if err != nil || index < 0 || index >= len(r.strings) {
			return fmt.Errorf("a cell in row %d refers to text that the workbook lacks", r.lines+1)
		}
		text = r.strings[index]
	case "", "n":
		// Excel stores 0.1 with 17 digits, and some writers store the id 7 as 7.0.
		if number, err := strconv.ParseFloat(text, 64); err == nil && !isInteger(text) && number < 1e15 && number > -1e15 {
			text = strconv.FormatFloat(number, 'g', 15, 64)
		}
	default:
		text = unescapeCell(text)
	}
	for ; r.due < r.column; r.due++ {
		r.out.WriteByte('\t')
	}
	text = strings.Trim(text, " \t\r\n")
	if strings.ContainsAny(text, "\t\r\n\"") {
		r.lines += strings.Count(text, "\n")
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	r.out.WriteString(text)
	return nil
}
