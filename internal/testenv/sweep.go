package testenv

import "slices"

// Sweep returns the items that a long loop goes through: all of them, or every
// tenth under the race detector. That is ten times slower, and meets the same goroutines in each.
func Sweep[T any](items []T) (some []T) {
	for group := range slices.Chunk(items, stride) {
		some = append(some, group[0])
	}
	return some
}
