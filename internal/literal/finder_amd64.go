//go:build !purego

package literal

import "golang.org/x/sys/cpu"

// Index returns the offset of the first candidate in s, or -1.
func (f *Finder) Index(s string) int {
	switch {
	case !cpu.X86.HasAVX2:
		return f.indexPlain(s)
	case f.exact:
		return indexExact(f, s)
	case len(s) < minTableSkip:
		return indexTables(f, s)
	}
	pos, found := f.skipByRare(s, minTableSkip)
	if found || pos < 0 {
		return pos
	}
	if i := indexTables(f, s[pos:]); i >= 0 {
		return pos + i
	}
	return -1
}

// minTableSkip is the bytes that indexTables reads in the time that skipByRare takes for one byte.
const minTableSkip = 256

// Keep moves the picks whose lines hold a candidate to the front, in order,
// and returns how many they are.
func (f *Finder) Keep(lines []string, picks []uint16) int {
	switch {
	case !cpu.X86.HasAVX2:
		return keepBy(f.indexPlain, lines, picks)
	case f.exact:
		return keepExact(f, lines, picks)
	}
	return keepTables(f, lines, picks)
}

//go:noescape
func indexExact(f *Finder, s string) int

//go:noescape
func indexTables(f *Finder, s string) int

//go:noescape
func keepExact(f *Finder, lines []string, picks []uint16) int

//go:noescape
func keepTables(f *Finder, lines []string, picks []uint16) int
