package regexp

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/private"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A replacement is a template, in Spencer's notation or in Lua's. Past its
// first few parts it is read again for each match, so it takes no memory beyond
// its own text.
type replacement struct {
	text      string
	lua       bool
	groups    int           // of the pattern
	positions private.Flags // the groups that give their position

	fixed   int64   // bytes of literal text
	uses    [10]int // how often each group is inserted
	highest int     // the last group that is
	bad     *Error

	parts [8]part
	kept  int // of the parts
	read  int // the bytes of text that they stand for
}

// A part is the literal text from start to end, or else a group.
type part struct {
	start, end uint16
	group      int8
}

const (
	noGroup     = -1
	lonePercent = -2
)

// isHarmless reports whether a template is plainly no error while nothing matches.
func isHarmless(template string, flags private.Flags) bool {
	return flags&private.LuaTemplate != 0 || len(template) <= work.Interval && strings.IndexByte(template, '\\') < 0
}

// parse makes t the replacement for a template, given how many groups a match has.
func (t *replacement) parse(re *Regexp, text string, groups int, flags private.Flags, meter *work.Meter) {
	t.text, t.lua, t.groups, t.highest = text, flags&private.LuaTemplate != 0, groups, noGroup
	if t.lua {
		t.positions = re.privateFlags
	}
	for pos := 0; pos < len(text) && t.bad == nil; {
		p, width := t.cut(text[pos:])
		switch group := int(p.group); {
		case !meter.Spend(2 + width):
			return
		case group == lonePercent:
			t.bad = &Error{Code: EESCAPE, cause: "the replacement ends with a lone %; write %% for a percent sign"}
		case group > groups && flags&private.LenientTemplate != 0:
		case group > groups && t.lua:
			t.bad = &Error{Code: ESUBREG, cause: fmt.Sprintf("invalid capture index %%%d in the replacement", group)}
		case group > groups:
			t.bad = &Error{Code: ESUBREG, Pattern: re.expr,
				cause: fmt.Sprintf("the template uses group %d, which the pattern does not have", group)}
		case group != noGroup:
			t.uses[group]++
			t.highest = max(t.highest, group)
		}
		if pos == t.read && t.kept < len(t.parts) && pos+width <= math.MaxUint16 {
			t.parts[t.kept] = part{p.start + uint16(pos), p.end + uint16(pos), p.group}
			t.kept, t.read = t.kept+1, pos+width
		}
		t.fixed, pos = t.fixed+int64(p.end-p.start), pos+width
	}
}

// cut returns the first part of what is left of the template, and its width there.
func (t *replacement) cut(text string) (p part, width int) {
	escape, whole := byte('\\'), byte('&')
	if t.lua {
		escape, whole = '%', '%'
	}
	for width < min(len(text), work.Interval) && text[width] != escape && text[width] != whole {
		width++
	}
	switch {
	case width > 0:
		return part{0, uint16(width), noGroup}, width
	case text[0] == '&':
		return part{group: 0}, 1
	case text == "%":
		return part{group: lonePercent}, 1
	case text == `\`:
	case text[1] == '1' && t.lua && t.groups == 0: // with no groups, %1 is the match
		return part{group: 0}, 2
	case '0' <= text[1] && text[1] <= '9':
		return part{group: int8(text[1] - '0')}, 2
	case t.lua || text[1] == '&' || text[1] == '\\':
		return part{1, 2, noGroup}, 2
	}
	return part{0, 1, noGroup}, 1 // as in Spencer's regsub, any other backslash is itself
}

// group returns the text that a group stands for.
func (t *replacement) group(s string, spans []int, i int) string {
	switch {
	case i > t.groups || spans[2*i] < 0:
		return ""
	case t.positions&private.Position(i) != 0:
		return strconv.Itoa(spans[2*i] + 1)
	}
	return s[spans[2*i]:spans[2*i+1]]
}

// size returns the length of what the template gives for a match of s.
func (t *replacement) size(s string, spans []int) int64 {
	size := t.fixed
	for i, count := range t.uses[:t.highest+1] {
		if count > 0 {
			size += int64(count) * int64(len(t.group(s, spans, i)))
		}
	}
	return size
}

// isSmall reports whether the template is good, and gives too little for s to be
// worth measuring first.
func (t *replacement) isSmall(s string) bool {
	return t.bad == nil && t.read == len(t.text) && len(t.text) <= 256 && len(s) <= 1024
}

// expand appends what the template gives for a match of s.
func (t *replacement) expand(out []byte, s string, spans []int, meter *work.Meter) []byte {
	for _, p := range t.parts[:t.kept] {
		switch i := int(p.group); {
		case i == noGroup:
			out = appendShort(out, t.text[p.start:p.end])
		case i <= t.groups && spans[2*i] < spans[2*i+1] && len(s) <= longPiece: // the usual group, without the calls
			out = append(out, s[spans[2*i]:spans[2*i+1]]...)
		default:
			out = write(out, t.group(s, spans, i), meter)
		}
	}
	for rest := t.text[t.read:]; rest != "" && meter.Spend(2); {
		p, width := t.cut(rest)
		text := rest[p.start:p.end]
		if p.group != noGroup {
			text = t.group(s, spans, int(p.group))
		}
		out, rest = write(out, text, meter), rest[width:]
	}
	return out
}
