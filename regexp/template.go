package regexp

import (
	"fmt"
	"strconv"

	"github.com/lpcregexp/lpcregexp/internal/private"
	"github.com/lpcregexp/lpcregexp/regexp/internal/work"
)

// A replacement is a template, in Spencer's notation or in Lua's. It is read
// again for each match, so it takes no memory beyond its own text.
type replacement struct {
	text      string
	lua       bool
	groups    int           // of the pattern
	positions private.Flags // the groups that give their position

	fixed   int64   // bytes of literal text
	uses    [10]int // how often each group is inserted
	highest int     // the last group that is
	bad     *Error
}

const (
	noGroup     = -1
	lonePercent = -2
)

// read makes t the replacement for a template, given how many groups a match has.
func (t *replacement) read(re *Regexp, text string, groups int, flags private.Flags, meter *work.Meter) {
	t.text, t.lua, t.groups, t.highest = text, flags&private.LuaTemplate != 0, groups, noGroup
	if t.lua {
		t.positions = re.privateFlags
	}
	for rest := text; rest != "" && t.bad == nil; {
		literal, group, after := t.cut(rest)
		switch {
		case !meter.Spend(2 + len(literal)):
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
		t.fixed += int64(len(literal))
		rest = after
	}
}

// cut divides what is left of the template into some literal text or else a
// group, and the rest.
func (t *replacement) cut(text string) (literal string, group int, rest string) {
	escape, whole := byte('\\'), byte('&')
	if t.lua {
		escape, whole = '%', '%'
	}
	n := 0
	for n < min(len(text), work.Interval) && text[n] != escape && text[n] != whole {
		n++
	}
	switch {
	case n > 0:
		return text[:n], noGroup, text[n:]
	case text[0] == '&':
		return "", 0, text[1:]
	case text == "%":
		return "", lonePercent, ""
	case text == `\`:
		return text, noGroup, ""
	case text[1] == '1' && t.lua && t.groups == 0: // with no groups, %1 is the match
		return "", 0, text[2:]
	case '0' <= text[1] && text[1] <= '9':
		return "", int(text[1] - '0'), text[2:]
	case t.lua || text[1] == '&' || text[1] == '\\':
		return text[1:2], noGroup, text[2:]
	}
	return text[:1], noGroup, text[1:] // as in Spencer's regsub, any other backslash is itself
}

// group returns the text that a group stands for.
func (t *replacement) group(s string, spans []int, i int) string {
	if t.positions&private.Position(i) != 0 {
		return strconv.Itoa(spans[2*i] + 1)
	}
	return cutString(s, spans[2*i:])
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

// expand appends what the template gives for a match of s.
func (t *replacement) expand(out []byte, s string, spans []int, meter *work.Meter) []byte {
	if t.fixed == int64(len(t.text)) {
		return write(out, t.text, meter)
	}
	for rest := t.text; rest != "" && meter.Spend(2); {
		text, group, after := t.cut(rest)
		if group != noGroup && group <= t.groups {
			text = t.group(s, spans, group)
		}
		out, rest = write(out, text, meter), after
	}
	return out
}
