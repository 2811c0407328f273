package work

import "slices"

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
func Sort[T any](s []T, key func(T) rune, meter *Meter) {
	slices.SortFunc(s, func(a, b T) int {
		if !meter.Spend(1) {
			return 0
		}
		return int(key(a) - key(b))
	})
}

// CopyInts returns a copy of ints. The copy is in buf if that is long enough.
func CopyInts(buf, ints []int) []int {
	if len(buf) < len(ints) {
		clone := make([]int, len(ints))
		copy(clone, ints)
		return clone
	}
	return buf[:copy(buf, ints)]
}
