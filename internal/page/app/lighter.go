package app

// Improving reports whether the answer on show is current, but its search goes on.
func (a *App) Improving() bool { return a.Answer != nil && a.Answer.id == a.search.id }

// Saving returns the share of the weight on show that a known lighter group saves, or 0.
func (a *App) Saving() float64 {
	if a.State() != Done || a.Settings.View != Explore || a.Answer.lighter == nil {
		return 0
	}
	return 1 - *a.Answer.lighter / *a.Community().Weight
}
