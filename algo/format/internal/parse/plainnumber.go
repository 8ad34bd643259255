package parse

import (
	"strconv"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

// DecimalMark is the character of a decimal setting.
func DecimalMark(decimal reading.Decimal) byte {
	if decimal == reading.DecimalComma {
		return ','
	}
	return '.'
}

// mostExactDigits is how many a float64 always holds. Their power of ten is exact too, so that one
// division rounds just as strconv does.
const mostExactDigits = 15

var powersOfTen = [mostExactDigits + 1]float64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
}

// PlainNumber is the fast path: digits, a sign, a decimal mark and an exponent.
func PlainNumber(cell []byte, mark byte) (float64, bool) {
	if len(cell) > mostExactDigits {
		return parseAnyPlain(cell, mark)
	}
	digits, markAt := 0, len(cell)
	for i, c := range cell {
		switch {
		case IsDigit(c):
			digits = digits*10 + int(c-'0')
		case c == mark && markAt == len(cell):
			markAt = i
		default:
			return parseAnyPlain(cell, mark)
		}
	}
	if len(cell) == 0 || markAt == len(cell)-1 {
		return parseAnyPlain(cell, mark)
	}
	return float64(digits) / powersOfTen[max(len(cell)-1-markAt, 0)], true
}

func parseAnyPlain(cell []byte, mark byte) (float64, bool) {
	var room [32]byte
	if len(cell) > len(room) {
		return 0, false
	}
	for i, c := range cell {
		switch {
		case c == mark:
			c = '.'
		case c-'0' > 9 && c != '-' && c != '+' && c|0x20 != 'e':
			return 0, false
		}
		room[i] = c
	}
	value, err := strconv.ParseFloat(string(room[:len(cell)]), 64)
	return value, err == nil
}
