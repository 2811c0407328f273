package syntax

import (
	"fmt"
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp/internal/work"
)

// A Hint is a place where a pattern probably does not mean what its writer
// thinks, because the spelling belongs to another syntax.
type Hint struct {
	Offset  int
	Text    string
	Message string
}

// maxHints keeps the list readable however long the pattern is.
const maxHints = 20

// Hints returns the likely slips in a pattern, up to its first error.
func Hints(pattern string, opt *Options) []Hint {
	var hints []Hint
	p := parser{Options: opt, pattern: pattern, meter: new(work.Meter), hints: &hints}
	if opt.Dialect != Verbatim {
		p.parse()
	}
	return hints
}

// classLists spells out the classes of other syntaxes, for use inside [].
var classLists = map[string]string{
	"alnum": "A-Za-z0-9", "alpha": "A-Za-z", "blank": " ", "digit": "0-9", "graph": "!-~", "lower": "a-z",
	"print": " -~", "punct": "!-/:-@[-`{-~", "space": " ", "upper": "A-Z", "xdigit": "0-9A-Fa-f",
	`\d`: "0-9", `\s`: " ", `\w`: "A-Za-z0-9_",
	"%a": "A-Za-z", "%d": "0-9", "%l": "a-z", "%p": "!-/:-@[-`{-~", "%s": " ", "%u": "A-Z",
	"%w": "A-Za-z0-9", "%x": "0-9A-Fa-f",
}

// asRange spells a two-character class such as \d, \D or %d as a range.
func asRange(class string) (string, bool) {
	lower := strings.ToLower(class)
	members, ok := classLists[lower]
	if lower != class {
		members = "^" + members
	}
	return "[" + members + "]", ok
}

// hintToken looks at the current token, and at what follows it.
func (p *parser) hintToken() {
	if p.tok.kind != tokChar {
		return
	}
	text, at := p.spelling(), p.tok.start
	pair := p.pattern[at:min(at+2, len(p.pattern))]
	instead, isClass := asRange(pair)
	switch {
	case text == "%" && isClass:
		p.hint(at, pair, "is Lua's class, and here is plain text; write "+instead)
	case text == "%" && len(pair) == 2 && strings.Contains(".*+?[]-", pair[1:]):
		p.hint(at, pair, `is Lua's escape, and here the % is plain text; write \`+pair[1:])
	case text == "{" && !p.Dialect.posix():
		p.hintBound(at, "is plain text, not a bound; write the atom that many times, with ? after each optional one, or use the ERE syntax")
	case text == "{" && p.Dialect == BRE:
		p.hintBound(at, `is plain text in a BRE; write the bound between \{ and \}`)
	case text[0] != '\\':
	case text == `\b` && p.Dialect == MudOS:
		p.hint(at, text, `is a backspace; write \< or \> for the edge of a word`)
	case p.tok.char != rune(text[1]): // an escape that does what it seems to
	case isClass:
		p.hint(at, text, fmt.Sprintf("is the letter %s; write %s, or turn on shorthands", text[1:], instead))
	case strings.Contains("bB<>", text[1:]):
		p.hint(at, text, fmt.Sprintf("is the character %s; for the edge of a word, turn on shorthands", text[1:]))
	case strings.Contains("nrt", text[1:]):
		p.hint(at, text, fmt.Sprintf("is the letter %s; write the control character itself, or turn on shorthands", text[1:]))
	case strings.Contains("123456789", text[1:]):
		p.hint(at, text, fmt.Sprintf("is the digit %s; to match that group's text again, turn on back-references", text[1:]))
	case text == `\|` && p.Dialect == BRE:
		p.hint(at, text, "is the character |; a BRE has no branches, so use the ERE syntax")
	}
}

func (p *parser) hintBound(at int, message string) {
	body := p.pattern[at+1:]
	rest := strings.TrimLeft(body, "0123456789,")
	if digits := body[:len(body)-len(rest)]; strings.Trim(digits, ",") != "" && strings.HasPrefix(rest, "}") {
		p.hint(at, "{"+digits+"}", message)
	}
}

// hintRange looks inside the range that is the current token.
func (p *parser) hintRange() {
	text := p.spelling()
	for i := 0; i+1 < len(text); i++ {
		at, pair := p.tok.start+i, text[i:i+2]
		members, isClass := classLists[pair]
		switch {
		case pair == `\\`:
			i++
		case pair == "[:" && (i == 0 || !p.Dialect.posix()):
			p.hintNamedClass(at, text[i:], i > 0)
		case isClass && pair[0] == '%':
			p.hint(at, pair, fmt.Sprintf("is Lua's class, and here is two characters; write %q in its place", members))
		case isClass && !p.Shorthands:
			p.hint(at, pair, fmt.Sprintf("is not a class; write %q in its place, or turn on shorthands", members))
		}
	}
}

func (p *parser) hintNamedClass(at int, text string, inList bool) {
	name, _, closed := strings.Cut(text[2:min(len(text), len("[:xdigit:]"))], ":]")
	members, spelled := classLists[name]
	class := "[:" + name + ":]"
	switch {
	case !closed || !spelled && name != "cntrl" && name != "<" && name != ">":
	case p.Dialect.posix():
		p.hint(at, class, "is a list of characters; a class needs two pairs of brackets: ["+class+"]")
	case !spelled:
		p.hint(at, class, "is a list of characters in this syntax; use the ERE syntax")
	case inList:
		p.hint(at, class, fmt.Sprintf("is not a class in this syntax; write [%s] for [%s], or use the ERE syntax", members, class))
	default:
		p.hint(at, class, fmt.Sprintf("is a list of characters, not a class; write [%s]", members))
	}
}

func (p *parser) hint(offset int, text, message string) {
	if len(*p.hints) < maxHints {
		*p.hints = append(*p.hints, Hint{offset, text, text + " " + message})
	}
}
