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

// firstOf returns at most count items from the start.
func firstOf[T any](items []T, count int) []T { return items[:min(len(items), count)] }

// mapAll converts each item.
func mapAll[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
