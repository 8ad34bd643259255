package peel

// Layer makes the layers although they are not due, which on small graphs they seldom are.
func (p *Peeler) Layer() error {
	p.wasted = len(p.heads)
	return p.layerIfDue()
}
