package hierarchy

import "github.com/coterie-graph/coterie/algo/internal/codec"

// Fields is the layout of a Forest in a snapshot.
func Fields(c *codec.Codec, f *Forest) {
	codec.Records(c, &f.Branches,
		func(b *Branch) *int32 { return &b.Level }, func(b *Branch) *int32 { return &b.Parent },
		func(b *Branch) *int32 { return &b.Start }, func(b *Branch) *int32 { return &b.Size })
	codec.Integers(c, &f.Home)
	codec.Integers(c, &f.Order)
}
