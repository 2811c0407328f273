package work

// Room returns s with room for n more elements. It doubles the capacity, where
// append would copy a large slice five times over, but not beyond most.
func Room[T any](s []T, n, most int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(make([]T, 0, max(len(s)+n, min(2*cap(s)+32, most))), s...)
}
