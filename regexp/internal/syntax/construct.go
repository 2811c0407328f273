package syntax

import "strings"

// constructs names what Perl can open with a parenthesis. A longer opener comes
// before any that it starts with.
var constructs = []struct{ opener, name string }{
	{"(?:", "a non-capturing group"},
	{"(?=", "lookahead"}, {"(?!", "lookahead"},
	{"(?<=", "lookbehind"}, {"(?<!", "lookbehind"},
	{"(?>", "an atomic group"},
	{"(?#", "a comment"},
	{"(?<", "a named group"}, {"(?'", "a named group"}, {"(?P<", "a named group"},
	{"(?P=", "a back-reference"},
	{"(?", "a flag"},
}

// constructName names the construct of Perl's that text starts with, if any.
func constructName(text string) string {
	if !strings.HasPrefix(text, "(?") {
		return ""
	}
	for _, c := range constructs {
		if strings.HasPrefix(text, c.opener) {
			return c.name
		}
	}
	return ""
}
