// Package reuse has the containers and conversions that let a search use memory again, instead of allocating.
package reuse

import "unsafe"

// CopyInts returns a copy of ints. The copy is in buf if that is long enough.
func CopyInts(buf, ints []int) []int {
	if len(buf) < len(ints) {
		clone := make([]int, len(ints))
		copy(clone, ints)
		return clone
	}
	return buf[:copy(buf, ints)]
}

// AsString lets b be read as a string, for as long as it does not change.
func AsString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
