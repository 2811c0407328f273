package literal

import "strings"

// The twins of the assembly, in plain Go.

// minSkip is the bytes that scan reads in the time of one call of IndexByte.
const minSkip = 16

// indexPlain is Index without vector instructions of our own.
func (f *Finder) indexPlain(s string) int {
	if f.hashed != nil {
		return f.indexHashed(s)
	}
	pos, found := f.skipByRare(s, minSkip, 2)
	if found || pos < 0 {
		return pos
	}
	if i := f.scan(s[pos:]); i >= 0 {
		return pos + i
	}
	return -1
}

// skipByRare goes from one rare byte to the next, for as long as they are so many bytes apart on
// average, not counting the first freeSkips of them. It uses strings.IndexByte, which has vector
// instructions on most processors. It returns the first candidate and true, or -1 if there is none.
// If the rare bytes are too close together, it returns false and a place that no candidate comes before.
func (f *Finder) skipByRare(s string, minGap, freeSkips int) (pos int, found bool) {
	next := 0 // no rare byte before this is part of a candidate
	for skips := -freeSkips; f.hasRare && skips*minGap <= next; skips++ {
		i := strings.IndexByte(s[next:], f.rare)
		if i < 0 {
			return -1, false
		}
		pos, next = max(next+i+1-f.width, 0), next+i+1
		if i := f.scan(s[pos:min(len(s), next+f.width-1)]); i >= 0 {
			return pos + i, true
		}
	}
	return pos, false
}

// scan returns the offset of the first candidate in s, or -1. A clear bit 8*i+k
// in state says that the last i+1 bytes start a window of bucket k. Whole
// windows are carried on upwards, so four bytes can be taken before looking.
func (f *Finder) scan(s string) int {
	state := ^uint64(0)
	shift := 8 * (f.width - 1) & 63
	i := 0
	for ; i+4 <= len(s); i += 4 {
		b := s[i : i+4]
		next := state<<32 | uint64(f.barred[b[0]])<<24 | uint64(f.barred[b[1]])<<16 | uint64(f.barred[b[2]])<<8 | uint64(f.barred[b[3]])
		if ^uint32(next>>shift) != 0 {
			break
		}
		state = next
	}
	for ; i < len(s); i++ {
		state = state<<8 | uint64(f.barred[s[i]])
		if ^byte(state>>shift) != 0 {
			return i + 1 - f.width
		}
	}
	return -1
}

// keepBy is Keep with any form of Index.
func keepBy(index func(string) int, lines []string, picks []uint16) (kept int) {
	for _, i := range picks {
		picks[kept] = i
		if index(lines[i]) >= 0 {
			kept++
		}
	}
	return kept
}
