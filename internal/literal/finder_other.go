//go:build !(amd64 || arm64) || purego

package literal

// Index returns the offset of the first candidate in s, or -1.
func (f *Finder) Index(s string) int { return f.indexPlain(s) }

// Keep moves the picks whose lines hold a candidate to the front, in order,
// and returns how many they are.
func (f *Finder) Keep(lines []string, picks []uint16) int { return keepBy(f.indexPlain, lines, picks) }
