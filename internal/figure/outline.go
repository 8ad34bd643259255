package figure

import "github.com/coterie-graph/coterie/algo/query"

// Outline is the tree of the truss communities that hold the query.
type Outline struct {
	// Branches has each community before those inside it. Omitted counts the small
	// ones that did not fit.
	Branches []Branch
	Omitted  int
	// Returned counts the communities that meet the criterion, and Outermost those
	// of them that lie in no other.
	Returned, Outermost int
	// Alone is the id of the one community on show, or 0 if all the returned are.
	Alone int
}

// Branch is a community's place in the Outline.
type Branch struct {
	query.Community
	// A line runs from a community through the largest one inside it, and so on. It
	// has a Row, counted from 0, and letters for a Name. Depth is 0 at a root.
	Name       string
	Row, Depth int
	// Returned says that it meets the criterion, and Outermost that no returned one
	// is around it. It then has the Colour of that outermost one.
	Returned, Outermost bool
	Colour              Colour
}

// Branch finds a community by its id.
func (o *Outline) Branch(id int) (Branch, bool) {
	for _, branch := range o.Branches {
		if branch.ID == id {
			return branch, true
		}
	}
	return Branch{}, false
}
