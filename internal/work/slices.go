package work

import (
	"cmp"
	"slices"
)

// This file has the operations on slices that take long enough to need a Meter.

// Room returns s with room for n more elements. It doubles the capacity, where
// append would copy a large slice five times over, but not beyond most. If the
// work is stopped during the copy, the rest of the elements are zero.
func Room[T any](s []T, n, most int, meter *Meter) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	larger := make([]T, len(s), max(len(s)+n, min(2*cap(s)+32, most)))
	for i := 0; i < len(s) && meter.Spend(min(len(s)-i, Interval)/4); i += Interval {
		copy(larger[i:], s[i:min(len(s), i+Interval)])
	}
	return larger
}

// Sort sorts s by key, or if the work is stopped, soon leaves it in any order.
func Sort[T any, K cmp.Ordered](s []T, key func(T) K, meter *Meter) {
	slices.SortFunc(s, func(a, b T) int {
		if !meter.Spend(1) {
			return 0
		}
		return cmp.Compare(key(a), key(b))
	})
}

// Append appends text to dst. It copies a long text in chunks, so that the work can be stopped.
func Append(dst []byte, text string, meter *Meter) []byte {
	const chunk = 8 * Interval
	for len(text) > chunk {
		if !meter.Spend(chunk / 8) {
			return dst
		}
		dst = append(dst, text[:chunk]...)
		text = text[chunk:]
	}
	meter.Spend(len(text) / 8)
	return append(dst, text...)
}
