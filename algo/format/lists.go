package format

import "slices"

// filled counts the cells that are not empty.
func filled[T string | []byte](cells []T) int {
	count := 0
	for _, cell := range cells {
		if len(cell) > 0 {
			count++
		}
	}
	return count
}

// cellAt returns an empty cell for a column that the row does not have.
func cellAt[T string | []byte](cells []T, column int) (cell T) {
	if column >= 0 && column < len(cells) {
		return cells[column]
	}
	return cell
}

// without returns a copy that lacks the items which pass the test.
func without[T any](items []T, test func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), test)
}

// all reports whether every item passes the test.
func all[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

// mostly reports whether there are cells and more than two thirds pass the test.
func mostly(cells []string, test func(string) bool) bool {
	failed := 0
	for i := 0; i < len(cells) && 3*failed < len(cells); i++ {
		if !test(cells[i]) {
			failed++
		}
	}
	return 3*failed < len(cells)
}

func distinct(cells []string) int { return len(slices.Compact(slices.Sorted(slices.Values(cells)))) }
