package collect

import (
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"
)

func TestASCIIIsFoldedAsAnyOtherText(t *testing.T) {
	for c := range rune(256) {
		name := "Az" + string(c) + "1"
		if got, want := folded(name), strings.Map(foldRune, norm.NFKC.String(name)); got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}
