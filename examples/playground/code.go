package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file writes the user's call as code. The pattern and the lines go in only as string literals.

var syntaxConstants = []string{
	regexp.LPC: "LPC", regexp.MudOS: "MudOS", regexp.ERE: "ERE", regexp.BRE: "BRE", regexp.Literal: "Literal",
	regexp.Perl: "Perl", regexp.Lua: "Lua", regexp.LDMud: "LDMud", regexp.Go: "Go", regexp.Wildcard: "Wildcard", regexp.LuaUTF8: "LuaUTF8",
}

const goProgram = `package main

import (
	"fmt"

	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func main() {
	lines := []string{
%s	}
	options := regexp.Options{%s}
	library := mudlib.New(mudlib.Config{Options: options})
	result, err := library.Regexp(lines, %s, %s)
	fmt.Println(result.Mixed(), err)
}
`

func goCode(q *question, lines []string) string {
	options := []string{"Syntax: regexp." + syntaxConstants[q.Syntax]}
	for _, f := range q.switches() {
		options = append(options, f.goName+": true")
	}
	flag := []string{"0", "mudlib.Indices", "mudlib.Invert", "mudlib.Indices|mudlib.Invert"}[q.Flag]
	return fmt.Sprintf(goProgram, listOf(lines, "\t\t", goString), strings.Join(options, ", "), goString(q.Pattern), flag)
}

func luaCode(q *question, lines []string) string {
	code := "local lines = {\n" + listOf(lines, "  ", luaString) + "}\n"
	if q.Syntax == regexp.LPC && len(q.Switches) == 0 {
		return code + fmt.Sprintf("print(unpack(regexp(lines, %s, %d)))\n", luaString(q.Pattern), q.Flag)
	}
	options := []string{"syntax = " + luaString(q.Syntax.String())}
	for _, f := range q.switches() {
		options = append(options, f.luaName+" = true")
		if f.goName == "BackRefs" {
			code += "-- The host must allow back-references.\n"
		}
	}
	return code + fmt.Sprintf("local re = require(\"lpcregexp\")\nlocal pattern = re.compile(%s, {%s})\nprint(unpack(pattern:filter(lines, %d)))\n",
		luaString(q.Pattern), strings.Join(options, ", "), q.Flag)
}

func listOf(lines []string, indent string, quote func(string) string) string {
	var list strings.Builder
	for _, text := range lines {
		list.WriteString(indent + quote(text) + ",\n")
	}
	return list.String()
}

func isPrintable(text string) bool {
	return !strings.ContainsFunc(text, func(c rune) bool { return !strconv.IsPrint(c) })
}

// goString prefers a raw string if the text has backslashes, so that a pattern looks as it was typed.
func goString(text string) string {
	if strings.Contains(text, `\`) && isPrintable(text) && !strings.Contains(text, "`") {
		return "`" + text + "`"
	}
	return strconv.Quote(text)
}

// luaString is goString for Lua 5.1.
func luaString(text string) string {
	if strings.Contains(text, `\`) && isPrintable(text) && !strings.Contains(text+"]", "]]") && !strings.Contains(text, "[[") {
		return "[[" + text + "]]"
	}
	quoted := []byte{'"'}
	for _, c := range text {
		switch {
		case c == '"' || c == '\\':
			quoted = append(quoted, '\\', byte(c))
		case strconv.IsPrint(c):
			quoted = append(quoted, string(c)...)
		default:
			for _, b := range []byte(string(c)) {
				quoted = fmt.Appendf(quoted, `\%03d`, b)
			}
		}
	}
	return string(append(quoted, '"'))
}
