package syntax

import (
	"strings"
	"unicode/utf8"
)

// Quote returns a pattern that matches just the text, and that earns no hint. The
// exception is the Wildcard syntax, which cannot escape the ^, $ and % that its hints are about.
func (s Syntax) Quote(text string) string {
	special := `\.+*?()|[]{}^$`
	escape := byte('\\')
	switch {
	case s == Verbatim:
		return text
	case s == ERE && text == "": // which may not be empty; () would renumber the groups after it
		return ".{0}"
	case s == BRE && text == "":
		return `.\{0\}`
	case s == Wildcard:
		special = `\*`
	case s == Go: // which has no other way to spell an invalid byte
		text = string([]rune(text))
	case s.IsLua():
		special, escape = special+"%-", '%'
	case s == Perl: // the flag x would drop these
		special += "# \t\n\v\f\r"
	case s == BRE:
		special = `\.*[]^$`
	}
	var quoted strings.Builder
	for i := range len(text) {
		c, rest := text[i], text[i:]
		switch {
		case s == BRE && c == '{' && boundLen(rest) > 0:
			quoted.WriteString("[{]")
			continue
		case strings.IndexByte(special, c) >= 0, s == Perl && c >= utf8.RuneSelf && isPatternSpace(firstRune(rest)):
			quoted.WriteByte(escape)
		case c == '%' && s < Go && luaEscapeLen(rest) > 0 && strings.IndexByte(special, rest[1]) < 0:
			quoted.WriteByte('\\')
		}
		quoted.WriteByte(c)
	}
	return quoted.String()
}

func firstRune(text string) rune {
	c, _ := utf8.DecodeRuneInString(text)
	return c
}
