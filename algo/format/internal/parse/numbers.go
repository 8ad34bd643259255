package parse

import (
	"bytes"
	"errors"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

// IsMissing recognises how tools write "no value".
func IsMissing(cell string) bool {
	switch strings.ToLower(strings.TrimSpace(cell)) {
	case "", "na", "n/a", "#n/a", "null", "none", "-", "?", `\n`:
		return true
	}
	return false
}

// IsInteger reports whether a cell is nothing but digits.
func IsInteger(cell string) bool {
	for i := range len(cell) {
		if !IsDigit(cell[i]) {
			return false
		}
	}
	return cell != ""
}

// IsNumber reports whether a cell is a number under either decimal mark. Words
// such as "Nan" and "Inf" are more likely names.
func IsNumber(cell string) bool {
	if whole := IsInteger(cell); whole || !strings.ContainsFunc(cell, unicode.IsDigit) {
		return whole
	}
	_, point := Number(cell, reading.DecimalPoint)
	_, comma := Number(cell, reading.DecimalComma)
	return point || comma
}

// groupedNumber matches digits in groups of three, as in 1,234.5 or 1 234,5.
var groupedNumber = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(?:[.,' \x{a0}\x{202f}’]\d{3})+(?:[.,]\d*)?$`)

var fortranExponent = regexp.MustCompile(`(\.\d+)[dD]([-+]\d+)$`)

// Number reads a number as people and spreadsheets write it.
func Number[T string | []byte](written T, decimal reading.Decimal) (float64, bool) {
	cell := []byte(written)
	if value, ok := PlainNumber(cell, DecimalMark(decimal)); ok {
		return value, true
	}
	if len(cell) > 64 || bytes.ContainsAny(cell, "xX_") { // Go's syntax, not people's
		return 0, false
	}
	text, scale := strings.Replace(strings.TrimSpace(norm.NFKC.String(string(cell))), "−", "-", 1), 1.0
	if percent, found := strings.CutSuffix(text, "%"); found {
		text, scale = strings.TrimSpace(percent), 100
	}
	text = strings.Trim(fortranExponent.ReplaceAllString(text, "${1}e$2"), "$€£ ")
	mark := "."
	if decimal == reading.DecimalComma {
		mark = ","
	}
	if groupedNumber.MatchString(text) {
		whole, fraction, _ := strings.Cut(text, mark)
		text = strings.Map(keepSignAndDigits, whole) + mark + fraction
	}
	value, err := strconv.ParseFloat(strings.Replace(text, mark, ".", 1), 64)
	return value / scale, err == nil || errors.Is(err, strconv.ErrRange)
}

func keepSignAndDigits(r rune) rune {
	if r == '-' || r >= '0' && r <= '9' {
		return r
	}
	return -1
}

// DetectDecimal tells the decimal mark from a column's cells. If only numbers
// such as 1,234 speak to it, it goes by the separator and returns one of them.
func DetectDecimal(cells []string, separator reading.Separator) (decimal reading.Decimal, doubtful string) {
	votes := map[reading.Decimal]int{}
	for _, cell := range cells {
		last := strings.LastIndexAny(cell, ".,")
		if last < 0 || !IsNumber(cell) {
			continue
		}
		mark, other := reading.DecimalPoint, reading.DecimalComma
		if cell[last] == ',' {
			mark, other = other, mark
		}
		switch {
		case strings.Count(cell, cell[last:last+1]) > 1:
			votes[other]++
		case last == strings.IndexAny(cell, ".,") && len(cell)-last == 4 && groupedNumber.MatchString(cell):
			if doubtful == "" && (cell[last] == ',' || separator == reading.Semicolon) {
				doubtful = cell
			}
		default:
			votes[mark]++
		}
	}
	switch {
	case votes[reading.DecimalComma] > votes[reading.DecimalPoint]:
		return reading.DecimalComma, ""
	case votes[reading.DecimalPoint] > 0:
		return reading.DecimalPoint, ""
	case strings.Contains(doubtful, ",") && separator != reading.Comma:
		return reading.DecimalComma, doubtful
	}
	return reading.DecimalPoint, doubtful
}

// IsDigit accepts only ASCII digits.
func IsDigit(c byte) bool { return c-'0' < 10 }

// IsValue reports whether a cell can stand in a column of numbers.
func IsValue(cell string) bool { return IsMissing(cell) || IsNumber(cell) }

// Count reads a whole number that is not negative.
func Count(cell []byte) (count int, ok bool) {
	for _, c := range cell {
		if !IsDigit(c) {
			return 0, false
		}
		count = 10*count + int(c-'0')
	}
	return count, len(cell) > 0 && len(cell) <= 18
}
