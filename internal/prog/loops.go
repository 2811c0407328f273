package prog

import (
	"math"
	"math/bits"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
)

// A Loop is a repetition of one character, with what the backtracker needs to run
// it as a scan of bytes. Most of the text of most matches is taken by such loops.
type Loop struct {
	Set      *char.Set
	Min, Max int32 // Max may be syntax.Unbounded
	Place          // unless those are equal

	Stop       int16 // the only byte that it cannot take without decoding, or NoByte or ManyBytes
	Wide       bool  // it takes some characters of several bytes
	AllWide    bool  // it takes all of those, and so any byte beyond ASCII
	Atomic     bool  // the pattern says that it gives nothing back
	Possessive bool  // it does, or giving back cannot lead to a better match
	Leading    bool  // nothing in the program takes text or makes a choice before it, and an attempt may fail after it

	Table      *char.Table // what it takes without decoding
	FollowByte int16       // a byte that must come FollowAt bytes after the loop, or NoByte or ManyBytes
	FollowAt   uint8
	Ambiguity  Ambiguity    // between it and a loop that can come next
	FollowRef  int32        // if not 0, the text of this group comes next
	Follow     char.ByteSet // what comes after the loop fails at once at any other byte
	Passed     char.ByteSet // the bytes that a Lazy may take without trying to end before them
}

const (
	NoByte    = -1
	ManyBytes = -2
)

// Optional returns how many rounds it may take beyond the least.
func (l *Loop) Optional() int {
	if l.Max == syntax.Unbounded {
		return math.MaxInt
	}
	return int(l.Max - l.Min)
}

// Span returns how many bytes at the start of text it takes without decoding.
func (l *Loop) Span(text string) int {
	if l.Stop == ManyBytes {
		return l.Table.Span(text)
	}
	if l.Stop != NoByte {
		if i := strings.IndexByte(text, byte(l.Stop)); i >= 0 {
			return i
		}
	}
	return len(text)
}

// analyze fills in the rest of a loop whose Follow is known. If accepts, what follows cannot fail.
func (l *Loop) analyze(mode char.Mode, accepts bool) {
	var bytes char.ByteSet
	bytes, l.Wide = l.Set.Narrow(mode)
	first := bytes
	if l.Wide {
		first = l.Set.FirstBytes(mode)
	}
	l.Possessive = l.Atomic || accepts || l.Min == l.Max || !l.Follow.Intersects(&first)

	// Scanning the bytes of wide characters does not count them, which Min may need.
	l.AllWide = l.Wide && l.Min <= 1 && l.Set.HasAllWide()
	if l.AllWide {
		bytes[2], bytes[3] = math.MaxUint64, math.MaxUint64
	}
	l.Table = bytes.Table()
	l.Stop = onlyByte(^bytes[0], ^bytes[1], ^bytes[2], ^bytes[3])
	l.FollowByte = onlyByte(l.Follow[0], l.Follow[1], l.Follow[2], l.Follow[3])
	if l.AllWide && l.Max != syntax.Unbounded {
		bytes[2], bytes[3] = 0, 0
	}
	for i := range bytes {
		l.Passed[i] = bytes[i] &^ l.Follow[i]
	}
}

// onlyByte returns the one member of the ByteSet with these words, or NoByte or ManyBytes.
func onlyByte(words ...uint64) int16 {
	only := int16(NoByte)
	for i, word := range words {
		switch {
		case word == 0:
		case only != NoByte || word&(word-1) != 0:
			return ManyBytes
		default:
			only = int16(64*i + bits.TrailingZeros64(word))
		}
	}
	return only
}
