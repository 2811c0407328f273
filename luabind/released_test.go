package luabind_test

import (
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/luabind"
)

// Scripts are written against these names. A release adds to the lists, and
// nothing ever leaves them.
func TestTheReleasedNamesAreStillThere(t *testing.T) {
	const efuns = "regexp reg_assoc regexplode regreplace regmatch sscanf pcre_match pcre_extract pcre_match_all pcre_replace pcre_replace_callback pcre_assoc"
	L := newState(t)
	run(t, L, `re = require("lpcregexp") for name in pairs(re) do _G[name] = nil end`)
	luabind.Open(L)
	run(t, L, `local t = re.triggers()
		t:add("a", function(_, h) hit = h end, {priority = 1, group = "g", all = true, once = true, raw = true})
		t:feed("a")
		assert(hit.id == 1 and re.quote("+", {syntax = "lua"}) == "%+")`)
	for holder, names := range map[string]string{
		`_G`:              efuns,
		`re`:              efuns + " find match gmatch gsub split quote compile set captures spans hints explain triggers visible",
		`re.compile("a")`: "find match gmatch gsub split filter captures spans",
		`re.triggers()`:   "add remove enable feed",
		`hit`:             "replace gag stop",
		`re.set({})`:      "matches first each",
	} {
		for _, name := range strings.Fields(names) {
			checkLua(t, L, [][2]string{{"type(" + holder + "." + name + ")", "'function'"}})
		}
	}
	for name, value := range map[string]string{
		"RE_GLOBAL": "1", "RE_CASELESS": "4", "RE_MULTILINE": "8", "RE_OMIT_DELIM": "4096", "RE_MATCH_SUBS": "4096",
		"RE_DOTALL": "16", "RE_EXTENDED": "32", "RE_UNGREEDY": "1024", "RE_PCRE": "33554432", "RE_TRADITIONAL": "67108864",
		"PCRE_I": "65536", "PCRE_M": "131072", "PCRE_S": "262144", "PCRE_U": "524288", "PCRE_X": "1048576", "PCRE_A": "2097152",
	} {
		checkLua(t, L, [][2]string{{name, value}, {"re." + name, value}})
	}
	for option, values := range map[string]string{
		"ignore_case newline bytes shorthands backrefs whole_word whole_line ascii strict":               "false",
		"max_pattern max_nesting max_groups max_program max_set max_steps max_result max_memory max_dfa": "1000",
		"syntax": `"lpc" "mudos" "ere" "bre" "literal" "perl" "lua" "ldmud" "go" "wildcard"`,
	} {
		for _, name := range strings.Fields(option) {
			for _, value := range strings.Fields(values) {
				checkLua(t, L, [][2]string{{`re.compile("a", {` + name + ` = ` + value + `}):match("a")`, "'a'"}})
			}
		}
	}
}
