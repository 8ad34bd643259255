package worker

import (
	"context"
	"fmt"
	"slices"

	"github.com/coterie-graph/coterie/internal/protocol"
)

const mostOffers = 6

// offerAttributes suggests attributes beyond the chosen ones, and returns those to seek.
func (x *exploration) offerAttributes(ctx context.Context, chosen []string) (sought []string, err error) {
	nodes := slices.Concat(x.answer.Chosen, x.answer.Suggested)
	suggestions, err := x.engine.SuggestAttributes(ctx, nodes, mostOffers+len(chosen))
	for _, s := range suggestions {
		offer := x.directory(protocol.Attributes).describe(s.Attribute)
		if slices.Contains(chosen, offer.Name) || len(x.Offers) == mostOffers {
			continue
		}
		offer.About += fmt.Sprintf(", and %d of the %d in the query", s.InQuery, len(nodes))
		x.Offers = append(x.Offers, offer)
	}
	if len(chosen) == 0 && err == nil {
		return x.engine.SharedAttributes(ctx, nodes)
	}
	return chosen, err
}
