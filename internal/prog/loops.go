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
	Leading    bool  // nothing in the program takes text or makes a choice before it

	Table      *char.Table // what it takes without decoding
	FollowByte int16       // a byte that must come FollowAt bytes after the loop, or NoByte or ManyBytes
	FollowAt   uint8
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

// analyze fills in the rest of a loop, given what follows it.
func (l *Loop) analyze(mode char.Mode, follow char.ByteSet, accepts bool) (madeTable bool) {
	var bytes char.ByteSet
	bytes, l.Wide = l.Set.Narrow(mode)
	l.Follow, l.FollowByte, l.Passed = follow, onlyByte(follow), bytes.Intersection(follow.Complement())

	// Scanning the bytes of wide characters does not count them, which Min may need.
	if l.AllWide = l.Wide && l.Min <= 1 && l.Set.HasAllWide(); l.AllWide {
		bytes = bytes.Union(char.HighBytes)
	}
	if l.AllWide && l.Max == syntax.Unbounded {
		l.Passed = bytes.Intersection(follow.Complement())
	}
	l.Table, madeTable = l.Set.Table(bytes)
	l.Stop = onlyByte(bytes.Complement())
	l.Possessive = l.Atomic || accepts || l.Min == l.Max || follow.Intersection(l.Set.FirstBytes(mode)) == char.ByteSet{}
	return madeTable
}

func onlyByte(set char.ByteSet) int16 {
	if set.Len() > 1 {
		return ManyBytes
	}
	for i, word := range set {
		if word != 0 {
			return int16(64*i + bits.TrailingZeros64(word))
		}
	}
	return NoByte
}
