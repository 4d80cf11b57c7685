package testenv

// Sweep returns the items that a long loop goes through: all of them, or every
// tenth under the race detector. That is ten times slower, and meets the same goroutines in each.
func Sweep[T any](items []T) (some []T) {
	for i := 0; i < len(items); i += stride {
		some = append(some, items[i])
	}
	return some
}
