package protocol

// Colour tells communities apart.
type Colour = uint8

const (
	// Colours is how many there are. The first is that of any single group.
	Colours Colour = 7
	// Overlap stands in for the colour of a node that is in several communities.
	Overlap = Colours
)

// Palette is a set of the colours of attributes, a bit each. Those past the colours share
// the bit of Overlap.
type Palette = uint8

// AttributeColour returns the colour of the attribute at a position among those sought.
func AttributeColour(position int) Colour { return Colour(min(position, int(Overlap))) }
