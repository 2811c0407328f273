package syntax

import "strings"

// Quote returns a pattern that matches just the text, and that earns no hint.
func (d Dialect) Quote(text string) string {
	special := `\.+*?()|[]{}^$`
	switch {
	case d == Verbatim:
		return text
	case d == ERE && text == "": // which may not be empty; () would renumber the groups after it
		return ".{0}"
	case d == BRE && text == "":
		return `.\{0\}`
	case d == BRE:
		special = `\.*[]^$`
	}
	var quoted strings.Builder
	for i := range len(text) {
		c, rest := text[i], text[i:]
		switch {
		case d == BRE && c == '{' && boundLen(rest) > 0:
			quoted.WriteString("[{]")
			continue
		case strings.IndexByte(special, c) >= 0:
			quoted.WriteByte('\\')
		case c == '%' && luaEscapeLen(rest) > 0 && strings.IndexByte(special, rest[1]) < 0:
			quoted.WriteByte('\\')
		}
		quoted.WriteByte(c)
	}
	return quoted.String()
}
