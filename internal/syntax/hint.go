package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/work"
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

// Hints returns the likely mistakes in a pattern, up to its first error.
func Hints(pattern string, opt *Options, meter *work.Meter) []Hint {
	var hints []Hint
	p := parser{Options: opt, pattern: pattern, meter: meter, hints: &hints}
	p.parse()
	return hints
}

// hint notes a mistake. Unless they are being listed, the parser is strict, and it
// is an error.
func (p *parser) hint(offset int, text, message string) {
	switch {
	case p.hints == nil:
		p.fail(fault.BadPattern, offset, text+" "+message)
	case len(*p.hints) < maxHints:
		*p.hints = append(*p.hints, Hint{offset, text, text + " " + message})
	}
}

func (p *parser) wantsHints() bool { return (p.hints != nil || p.Strict) && p.Syntax != Verbatim }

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

// perlEscapes has a meaning in Perl for each character that may follow a backslash.
var perlEscapes = func() map[byte]string {
	meanings := make(map[byte]string)
	for letters, meaning := range map[string]string{
		"aefnrtc": "a control character", "0oux": "a character's code", "dDhHNRsSvVwWX": "a class", "pP": "a Unicode class",
		"AG": "the start of the text", "zZ": "the end of the text", "bB": "a word's edge", "EQ": "quoting",
		"gk": "a back-reference", "CK": "an escape",
	} {
		for _, letter := range []byte(letters) {
			meanings[letter] = meaning
		}
	}
	return meanings
}()

// hintToken looks at the current token, and at what follows it.
func (p *parser) hintToken() {
	text := p.spelling()
	at := p.tok.start
	rest := p.pattern[p.tok.end:]
	switch {
	case p.tok.kind == tokAny && strings.HasPrefix(rest, "-"):
		p.hint(at, text+"-", `is any character and a hyphen; for Lua's lazy repetition use the Lua syntax, or else write .\-`)
	case p.tok.kind == tokShorthand && strings.EqualFold(text, `\b`) && boundaryKind(rest) != "":
		p.hint(at, text+boundaryKind(rest), `is `+text+` and then plain text; for one edge of a word write \b(?=\w) or \b(?<=\w) in the Perl syntax, or else write [{]`)
	case p.tok.kind != tokChar:
	case text == "%":
		p.hintPercent(at, p.pattern[at:at+luaEscapeLen(p.pattern[at:])])
	case p.Syntax == Perl && (text == `\<` || text == `\>`):
		p.hint(at, text, "is the character "+text[1:]+`; for GNU's edge of a word write \b, or else leave out the backslash`)
	case p.Syntax == Perl:
	case text == "?" && p.Syntax == LDMud:
		p.hint(at, text, `is a question mark in this syntax; write (x|) for an optional x or \? for the mark, or use the Perl syntax`)
	case text == "{":
		p.hintBound(at)
	case text[0] == '\\':
		p.hintEscape(at, text)
	}
}

// boundaryKind returns the {end} or {wb} that text starts with, or "".
func boundaryKind(text string) string {
	name, _, closed := strings.Cut(text[:min(len(text), 16)], "}")
	if closed && len(name) > 1 && name[0] == '{' && strings.Trim(name[1:], "abcdefghijklmnopqrstuvwxyz-") == "" {
		return name + "}"
	}
	return ""
}

// luaEscapeLen returns the length of what Lua would read in its own way at the
// start of text, which is a %, or else 0.
func luaEscapeLen(text string) int {
	switch {
	case len(text) < 2:
	case strings.IndexByte("aAcCdDlLpPsSuUwWxXzZ123456789.*+?[]()^$%-", text[1]) >= 0, strings.HasPrefix(text, "%f["):
		return 2
	case text[1] == 'b' && len(text) >= 4 && strings.IndexByte(`([{<"'`, text[2]) >= 0:
		return 2
	}
	return 0
}

func (p *parser) hintPercent(at int, pair string) {
	instead, isClass := asRange(pair)
	switch {
	case pair == "":
	case isClass:
		p.hint(at, pair, "is Lua's class, and here is plain text; write "+instead+", or use the Lua syntax")
	case isAlnum(rune(pair[1])):
		p.hint(at, pair, "is plain text; for Lua's meaning, use the Lua syntax")
	default:
		p.hint(at, pair, `is Lua's escape, and here the % is plain text; write \`+pair[1:]+`, or \% for a percent sign, or use the Lua syntax`)
	}
}

// boundLen returns the length of the bound that text seems to start with, or 0.
func boundLen(text string) int {
	rest := strings.TrimLeft(text[1:], "0123456789,")
	digits := text[1 : len(text)-len(rest)]
	if strings.Trim(digits, ",") == "" || !strings.HasPrefix(rest, "}") {
		return 0
	}
	return len(digits) + 2
}

func (p *parser) hintBound(at int) {
	switch bound := p.pattern[at : at+boundLen(p.pattern[at:])]; {
	case bound == "":
	case p.Syntax == BRE:
		p.hint(at, bound, `is plain text in a BRE; write the bound between \{ and \}, or use the ERE syntax`)
	case p.Syntax == ERE:
		p.hint(at, bound, "is plain text in an ERE; write 0 before the comma, or use the Perl syntax")
	default:
		p.hint(at, bound, "is plain text, not a bound; write the atom that many times, or use the ERE or Perl syntax")
	}
}

// hintEscape looks at a backslash and the character that it makes ordinary.
func (p *parser) hintEscape(at int, text string) {
	c, letter := text[1], text[1:]
	instead, isClass := asRange(text)
	switch {
	case c == 'b' && p.tok.char == '\b':
		p.hint(at, text, `is a backspace; write \< or \> for the edge of a word, or use the Perl syntax`)
	case p.tok.char != rune(c): // an escape that does what it seems to
	case isClass:
		p.hint(at, text, fmt.Sprintf("is the letter %s; write %s, or turn on shorthands", letter, instead))
	case c == '<' || c == '>':
		p.hint(at, text, fmt.Sprintf("is the character %s; for the edge of a word, use the MudOS syntax or turn on shorthands", letter))
	case c == 'b' || c == 'B':
		p.hint(at, text, fmt.Sprintf("is the letter %s; for the edge of a word, use the Perl syntax or turn on shorthands", letter))
	case strings.Contains("nrt", letter):
		p.hint(at, text, fmt.Sprintf("is the letter %s; for the control character, use the Perl syntax or turn on shorthands", letter))
	case '1' <= c && c <= '9':
		p.hint(at, text, fmt.Sprintf("is the digit %s; to match that group's text again, turn on back-references", letter))
	case perlEscapes[c] != "":
		p.hint(at, text, fmt.Sprintf("is the character %s; for %s, use the Perl syntax", letter, perlEscapes[c]))
	case c == '`' || c == '\'':
		p.hint(at, text, fmt.Sprintf(`is the character %s; for GNU's ends of the text, write \A and \z in the Perl syntax`, letter))
	case p.Syntax == BRE && strings.Contains("|+?", letter):
		p.hint(at, text, fmt.Sprintf("is the character %s in a BRE; for GNU's meaning, write %[1]s in the ERE syntax", letter))
	}
}

// hintRange looks inside the range that is the current token.
func (p *parser) hintRange() {
	text := p.spelling()
	for i := 0; i+1 < len(text) && p.meter.Spend(4); i++ {
		at, pair := p.tok.start+i, text[i:i+2]
		members, isClass := classLists[pair]
		switch {
		case p.Syntax == Perl && pair[0] == '\\':
			i++
		case pair[0] == '\\':
			p.hintEscapeInRange(at, pair)
			i++
		case pair == "[:" && p.Syntax != Perl && (i == 0 || !p.Syntax.posix()):
			p.hintNamedClass(at, text[i:], i > 0)
		case isClass:
			p.hint(at, pair, fmt.Sprintf("is Lua's class, and here is two characters; write %q in its place, or use the Lua syntax", members))
		case pair[0] == '%' && luaEscapeLen(pair) > 0 && 'A' <= pair[1] && isAlnum(rune(pair[1])):
			p.hint(at, pair, "is Lua's class, and here is two characters; use the Lua syntax")
		}
	}
	if strings.HasPrefix(p.pattern[p.tok.end:], "-)") {
		p.hint(p.tok.end, "-", `is a hyphen; for Lua's lazy repetition use the Lua syntax, or else write \-`)
	}
}

func (p *parser) hintEscapeInRange(at int, pair string) {
	c := pair[1]
	members, isClass := classLists[pair]
	escapes := p.Syntax.driver()
	switch {
	case c == '\\', c >= 0x80, p.Shorthands && strings.IndexByte("dDsSwWnrt", c) >= 0:
	case isClass:
		p.hint(at, pair, fmt.Sprintf("is not a class; write %q in its place, or use the Perl syntax, or turn on shorthands", members))
	case perlEscapes[c] != "" && p.unescape(rune(c)) == rune(c):
		p.hint(at, pair, fmt.Sprintf("holds the character %c; for %s, use the Perl syntax", c, perlEscapes[c]))
	case escapes && c == '-' && p.pattern[at+2] != ']' && at > p.tok.start+1:
		p.hint(at, pair, "still makes a range; put a literal - first or last, or use the Perl syntax")
	case escapes, c == ']' && !strings.Contains(p.pattern[at+2:min(len(p.pattern), at+64)], "]"):
	default:
		p.hint(at, pair, "is no escape in a range: the backslash is a member; leave it out, or use the Perl syntax")
	}
}

func (p *parser) hintNamedClass(at int, text string, inList bool) {
	name, _, closed := strings.Cut(text[2:min(len(text), len("[:xdigit:]"))], ":]")
	members, spelled := classLists[name]
	class := "[:" + name + ":]"
	switch {
	case !closed || !spelled && name != "cntrl" && name != "word" && name != "<" && name != ">":
	case p.Syntax.posix():
		p.hint(at, class, "is a list of characters; a class needs two pairs of brackets: ["+class+"]")
	case !spelled:
		p.hint(at, class, "is a list of characters in this syntax; use the ERE or Perl syntax")
	case inList:
		p.hint(at, class, fmt.Sprintf("is not a class in this syntax; write [%s] for [%s], or use the ERE syntax", members, class))
	default:
		p.hint(at, class, fmt.Sprintf("is a list of characters, not a class; write [%s]", members))
	}
}

// hintInLua looks at an ordinary character of a Lua pattern.
func (p *parser) hintInLua(at int) {
	rest := p.pattern[at:]
	plain := "is plain text in a Lua pattern; "
	switch before := p.pattern[max(at-1, 0):at]; {
	case rest[0] == '\\' && len(rest) > 1 && (perlEscapes[rest[1]] != "" || strings.IndexByte("123456789.*+?()[]", rest[1]) >= 0):
		p.hint(at, rest[:2], plain+"Lua's escape is %, or use the Perl syntax")
	case rest[0] == '{' && boundLen(rest) > 0:
		p.hint(at, rest[:boundLen(rest)], plain+"for a bound, use the Perl syntax")
	case rest[0] == '|':
		p.hint(at, "|", plain+"for branches use the Perl syntax, or else write %|")
	case at == p.tok.start && before != "" && strings.Contains("()*+", before) && strings.IndexByte("*+?", rest[0]) >= 0:
		p.hint(at, rest[:1], plain+"only a single character can be repeated, so use the Perl syntax, or else write %"+rest[:1])
	}
}

// wouldGainByUTF8 reports whether the pattern is read as bytes only because its syntax is Lua.
func (p *parser) wouldGainByUTF8() bool { return p.Syntax == Lua && !p.Bytes }

// hintLuaSet looks at the set that is the current token.
func (p *parser) hintLuaSet(open int) {
	text := p.pattern[open:p.tok.end]
	at := strings.IndexFunc(text, func(c rune) bool { return c >= utf8.RuneSelf })
	if at >= 0 && p.wouldGainByUTF8() && utf8.ValidString(text) {
		p.hint(open+at, string(firstRune(text[at:])), "is several bytes, and a Lua set takes one byte; for a set of characters, use the lua-utf8 syntax")
	}
}

// hintRepeatedByte looks at the ordinary byte of a Lua pattern that ends at end. Strict does not
// make this hint an error, because stored patterns that it accepts must stay good.
func (p *parser) hintRepeatedByte(end int, repeated bool) {
	_, width := utf8.DecodeLastRuneInString(p.pattern[:end])
	if repeated && width > 1 && p.wouldGainByUTF8() && p.hints != nil {
		p.hint(end-width, p.pattern[end-width:end+1], "repeats only the last byte of the character; to repeat all of it, use the lua-utf8 syntax")
	}
}
