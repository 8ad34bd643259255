package worker

import (
	"fmt"
	"strings"
	"testing"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

func TestTheSliderThatMovedIsExpectedToGoOn(t *testing.T) {
	explore := func(names string, size, k, gamma, h int) protocol.Explore {
		request := query.Request{Query: strings.Split(names, ""), K: &k, Gamma: &gamma, H: &h}
		return protocol.Explore{Request: request, Size: size}
	}
	before := explore("abc", 3, 4, 100, 1)
	for _, c := range []struct {
		now  protocol.Explore
		want string
	}{
		{explore("abc", 3, 5, 100, 1), "abc 3 6 100 1, abc 3 4 100 1"},
		{explore("abc", 3, 4, 90, 1), "abc 3 4 80 1, abc 3 4 89 1, abc 3 4 91 1"},
		{explore("abc", 3, 4, 100, 2), "abc 3 4 100 3, abc 3 4 100 1"},
		{explore("ab", 2, 4, 100, 1), "a 1 4 100 1, ab 3 4 100 1"},
		{explore("xy", 2, 7, 100, 1), "xy 2 6 100 1, xy 2 8 100 1"},
	} {
		var got []string
		for _, guess := range nextMoves(before, c.now) {
			r := guess.Request
			got = append(got, fmt.Sprint(strings.Join(r.Query, ""), " ", guess.Size, *r.K, *r.Gamma, *r.H))
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("the guesses are %q, want %q", got, c.want)
		}
	}
}
