package regexp

import (
	"strconv"
	"strings"
	"unicode"
)

// This file is the standard library's templates. Spencer's are in template.go.

// Expand appends to dst what a template gives for a match of src, whose spans
// come from [Regexp.FindSubmatchIndex].
//
// In the template, $1 or ${1} is a group by number, $name or ${name} a group by
// name, and $$ a dollar sign. A name is as long as it can be, so $1x is ${1x}. A
// group that the pattern lacks, or that took no part, is empty.
func (re *Regexp) Expand(dst []byte, template []byte, src []byte, match []int) []byte {
	return re.ExpandString(dst, view(template), view(src), match)
}

// ExpandString is [Regexp.Expand] for strings.
func (re *Regexp) ExpandString(dst []byte, template string, src string, match []int) []byte {
	for {
		text, rest, found := strings.Cut(template, "$")
		dst = append(dst, text...)
		if !found {
			return dst
		}
		name, after := cutVariable(rest)
		if name == "" { // $$, or a $ that is just itself
			dst, template = append(dst, '$'), strings.TrimPrefix(rest, "$")
			continue
		}
		if i := re.groupCalled(name); i >= 0 && i < len(match)/2 {
			dst = append(dst, cutString(src, match[2*i:])...)
		}
		template = after
	}
}

// cutVariable divides text after the name or {name} that it starts with, if any.
func cutVariable(text string) (name, rest string) {
	text, braced := strings.CutPrefix(text, "{")
	rest = strings.TrimLeftFunc(text, func(c rune) bool { return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c) })
	name = text[:len(text)-len(rest)]
	if braced && !strings.HasPrefix(rest, "}") {
		return "", ""
	} else if braced {
		return name, rest[1:]
	}
	return name, rest
}

// groupCalled returns the group that a variable stands for, or -1.
func (re *Regexp) groupCalled(name string) int {
	if name[0] > '9' || name[0] == '0' && name != "0" {
		return re.SubexpIndex(name)
	}
	if number, err := strconv.Atoi(name); err == nil {
		return number
	}
	return -1
}

// ReplaceAllString returns src with each match replaced by what the template
// repl gives for it, as in [Regexp.Expand].
func (re *Regexp) ReplaceAllString(src, repl string) string {
	if out, replaced := re.replaceAll(src, repl); replaced {
		return view(out)
	}
	return src
}

// ReplaceAll is [Regexp.ReplaceAllString] for bytes. The result is a copy.
func (re *Regexp) ReplaceAll(src, repl []byte) []byte {
	if out, replaced := re.replaceAll(view(src), view(repl)); replaced {
		return out
	}
	return append([]byte(nil), src...)
}

func (re *Regexp) replaceAll(src, template string) (out []byte, replaced bool) {
	rest := 0
	re.each(src, -1, Search{NoGroups: !strings.Contains(template, "$")}, func(spans []int) {
		if !replaced {
			out, replaced = make([]byte, 0, len(src)+len(src)/4+len(template)), true
		}
		out = re.ExpandString(append(out, src[rest:spans[0]]...), template, src, spans)
		rest = spans[1]
	})
	if !replaced || len(out)+len(src) == rest {
		return nil, replaced
	}
	return append(out, src[rest:]...), true
}
