package reading

import (
	"strconv"
	"strings"
)

// NeedsGuard reports whether text needs an apostrophe before it in CSV: because a spreadsheet
// would run it as a formula, or because it would look like such text with its apostrophe.
func NeedsGuard(text string) bool {
	bare := strings.TrimLeft(text, "' ")
	if bare == "" || !strings.ContainsRune("=+-@\t\r", rune(bare[0])) {
		return false
	}
	_, err := strconv.ParseFloat(bare, 64)
	return err != nil || strings.Trim(bare, "+-.e0123456789") != ""
}
