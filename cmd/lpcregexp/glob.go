package main

import (
	"errors"
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// compileGlob reads a glob as grep's --include does: * and ? take a slash too, and
// a bracket holds what one of POSIX does. It matches a path or any tail of it.
func compileGlob(glob string) (*regexp.Regexp, error) {
	var pattern strings.Builder
	for glob != "" {
		n := 1
		switch {
		case glob[0] == '*':
			pattern.WriteString(".*")
		case glob[0] == '?':
			pattern.WriteString(".")
		case glob[0] == '[':
			var list string
			list, n = globBracket(glob)
			if n == 0 {
				return nil, errors.New("syntax error: a [ is never closed")
			}
			pattern.WriteString(list)
		case glob[0] == '\\' && len(glob) > 1:
			n = 2
			fallthrough
		default:
			pattern.WriteString(regexp.ERE.Quote(glob[n-1 : n]))
		}
		glob = glob[n:]
	}
	return regexp.CompileWith("(^|/)("+pattern.String()+")$", regexp.Options{Syntax: regexp.ERE})
}

// globBracket returns the bracket that a glob starts with as an ERE spells it, and
// its length in the glob, which is 0 if it has no end.
func globBracket(glob string) (list string, length int) {
	list, first := "[", 1
	if strings.HasPrefix(glob, "[!") || strings.HasPrefix(glob, "[^") {
		list, first = "[^", 2
	}
	for i := first; i < len(glob); i++ {
		switch rest := glob[i:]; {
		case rest[0] == ']' && i > first:
			return list + "]", i + 1
		case rest[0] == '\\' && len(rest) > 1 && strings.Contains(`[]^-\`, rest[1:2]):
			list, i = list+"[."+rest[1:2]+".]", i+1
		case rest[0] == '\\':
		case len(rest) > 2 && rest[0] == '[' && strings.Contains(":.=", rest[1:2]) && strings.Contains(rest[2:], rest[1:2]+"]"):
			n := strings.Index(rest[2:], rest[1:2]+"]") + 4
			list, i = list+rest[:n], i+n-1
		default:
			list += rest[:1]
		}
	}
	return "", 0
}
