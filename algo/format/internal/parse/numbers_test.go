package parse

import (
	"strconv"
	"testing"
)

func FuzzPlainNumbers(f *testing.F) {
	for _, text := range []string{"0.1", "123456789.12345", ".3", "007", "1.", ".", "1.2.3", "9007199254740993"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		want, err := strconv.ParseFloat(text, 64)
		if got, ok := PlainNumber([]byte(text), '.'); ok && (err != nil || got != want) {
			t.Fatalf("got %g, want %g, %v", got, want, err)
		}
	})
}
