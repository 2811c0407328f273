package replace

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Notation is a way to spell a template.
type Notation uint8

const (
	Verbatim  Notation = iota // it is all text
	Spencer                   // & and \1
	Lenient                   // the same, but a group that the pattern lacks is empty and no error
	Lua                       // %1
	GopherLua                 // the same, but a % that comes before no digit or % is plain text
	Dollar                    // $1 and ${name}, as in the standard library
)

func (n Notation) isLua() bool { return n == Lua || n == GopherLua }

// A template is one that has been checked. Past its first few parts it is read
// again for each match, so it takes no memory beyond its own text.
type template struct {
	re         *core.Regexp
	notation   Notation
	groups     int // that a match has
	usesGroups bool
	isText     bool // it gives the text of its first part, whatever the match
	bad        error

	parts [8]part
	kept  int    // of the parts
	rest  string // what comes after those
}

// A part is a group, or else one of these.
type part struct {
	text  string
	group int
}

const (
	plainText   = -1
	namedGroup  = -2 // the first group called text that took part
	lonePercent = -3
)

// cannotFailWithoutMatch reports whether it is plainly no error while nothing matches.
func (r *Replacement) cannotFailWithoutMatch() bool {
	return r.Notation != Spencer || len(r.Template) <= work.Interval && strings.IndexByte(r.Template, '\\') < 0
}

// parse makes t, which is new, the template for a text, given how many groups a match has.
func (t *template) parse(re *core.Regexp, text string, notation Notation, groups int, meter *work.Meter) {
	t.re = re
	t.notation = notation
	t.groups = groups
	for text != "" && t.bad == nil {
		p, width := t.cut(text)
		text = text[width:]
		switch {
		case !meter.Spend(2 + width):
			return
		case p.group == lonePercent:
			t.bad = core.NewError(fault.Escape, "", "the replacement ends with a lone %; write %% for a percent sign")
		case p.group > groups && notation.isLua():
			t.bad = core.NewError(fault.Subreg, "", fmt.Sprintf("invalid capture index %%%d in the replacement", p.group))
		case p.group > groups && notation == Spencer:
			t.bad = core.NewError(fault.Subreg, re.String(), fmt.Sprintf("the template uses group %d, which the pattern does not have", p.group))
		}
		t.usesGroups = t.usesGroups || p.group > 0 || p.group == namedGroup
		if t.kept < len(t.parts) {
			t.parts[t.kept] = p
			t.kept++
			t.rest = text
		}
	}
	t.isText = t.kept == 0 || t.kept == 1 && t.parts[0].group == plainText
}

// cut returns the first part of what is left of the template, and its width there.
func (t *template) cut(text string) (p part, width int) {
	escape, whole := byte('\\'), byte('&')
	switch t.notation {
	case Verbatim:
		return part{text, plainText}, len(text)
	case Lua, GopherLua:
		escape, whole = '%', '%'
	case Dollar:
		escape, whole = '$', '$'
	}
	for width < min(len(text), work.Interval) && text[width] != escape && text[width] != whole {
		width++
	}
	switch {
	case width > 0:
		return part{text[:width], plainText}, width
	case text[0] == '$':
		return cutVariable(text)
	case text[0] == '&':
		return part{group: 0}, 1
	case t.notation == GopherLua && (text == "%" || text[1] != '%' && text[1]-'0' > 9):
	case text == "%":
		return part{group: lonePercent}, 1
	case text == `\`:
	case text[1] == '1' && t.notation.isLua() && t.groups == 0: // with no groups, %1 is the match
		return part{group: 0}, 2
	case '0' <= text[1] && text[1] <= '9':
		return part{group: int(text[1] - '0')}, 2
	case t.notation.isLua() || text[1] == '&' || text[1] == '\\':
		return part{text[1:2], plainText}, 2
	}
	return part{text[:1], plainText}, 1 // as in Spencer's regsub, any other backslash is itself
}

// cutVariable is cut for a text that starts with a dollar sign.
func cutVariable(text string) (p part, width int) {
	inner, braced := strings.CutPrefix(text[1:], "{")
	rest := strings.TrimLeftFunc(inner, func(c rune) bool { return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c) })
	name := inner[:len(inner)-len(rest)]
	width = len(text) - len(rest)
	switch {
	case strings.HasPrefix(text, "$$"):
		return part{"$", plainText}, 2
	case name == "" || braced && !strings.HasPrefix(rest, "}"):
		return part{"$", plainText}, 1
	case braced:
		width++
	}
	if len(name) < 10 && strings.Trim(name, "0123456789") == "" && (name[0] != '0' || name == "0") {
		number, _ := strconv.Atoi(name)
		return part{group: number}, width
	}
	return part{name, namedGroup}, width
}

// expand adds what the template gives for a match of s, or stops the work if it is bad.
func (t *template) expand(out *output, s string, spans []int) {
	if t.bad != nil {
		out.meter.Stop(t.bad)
		return
	}
	for i := range t.parts[:t.kept] {
		switch p := &t.parts[i]; {
		case p.group == plainText:
			out.add(p.text)
		case p.group < 0 || 2*p.group+1 >= len(spans) || spans[2*p.group] < 0 || t.notation.isLua() && p.group > 0:
			out.add(t.textOf(p, s, spans))
		default:
			if start, end := spans[2*p.group], spans[2*p.group+1]; !out.addPrefix(s[start:], end-start) {
				out.add(s[start:end])
			}
		}
	}
	for rest := t.rest; rest != "" && out.meter.Spend(4); {
		p, width := t.cut(rest)
		out.add(t.textOf(&p, s, spans))
		rest = rest[width:]
	}
}

func (t *template) textOf(p *part, s string, spans []int) string {
	i := p.group
	if i == namedGroup {
		i = t.re.Pattern().GroupCalled(p.text, spans)
	}
	switch {
	case p.group == plainText:
		return p.text
	case i < 0 || i > t.groups || spans[2*i] < 0:
		return ""
	case t.notation.isLua() && t.re.Pattern().Positions().Has(i):
		return strconv.Itoa(spans[2*i] + 1)
	}
	return s[spans[2*i]:spans[2*i+1]]
}
