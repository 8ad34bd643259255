package query

// Step is a step of a replayed search.
type Step struct {
	Phase, Sentence string
	// Size counts the working set after the step, and Objective is what the model's Objective names.
	Size      int
	Objective float64
}
