package luabind_test

import (
	"testing"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/luabind"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func newStateUnder(t *testing.T, config mudlib.Config) *lua.LState {
	return newStateWith(t, luabind.Config{Library: mudlib.New(config)}, lua.Options{})
}

func TestWhereLDMudDiffersFromTheDefault(t *testing.T) {
	manual, ldmud := newState(t), newStateUnder(t, mudlib.LDMud())
	for _, c := range [][3]string{
		{`regexp({"a", "b"}, "b", 1)`, `{2 'b'}`, `{'b'}`},
		{`regexp({"A", 1, "b"}, "a", RE_CASELESS)`, `{}`, `{'A'}`},
		{`regexp("A", "a", RE_CASELESS)`, `error: bad argument #3`, `true`},
		{`regexp({"a"}, "a", 2)`, `{}`, `error: bad argument #3 to regexp (unknown flag 0x2`},
		{`regmatch("what?", "what?"), regmatch("bin in", "\\<in\\>")`, `'what' nil`, `'what?' 'in'`},
		{`regreplace("abc", ".*", "X", RE_GLOBAL)`, `'X'`, `'XX'`},
		{`regexplode("ab", "a*"), regexplode("", "a*")`, `{'' 'a' 'b' '' ''} {'' '' ''}`, `{'' 'a' '' '' 'b'} {'' '' ''}`},
		{`regreplace("a", "a", "<\\2>")`, `error: bad argument #3`, `'<>'`},
		{`regreplace("ab", "(a)", function() return "\\1&\\&" end)`, `'\1&\&b'`, `'aa&b'`},
		{`regreplace("&\\0", ".+", function() end)`, `'&\0'`, `'&\0'`},
	} {
		checkLua(t, manual, [][2]string{{c[0], c[1]}})
		checkLua(t, ldmud, [][2]string{{c[0], c[2]}})
	}
}

func TestFlagsChooseTheSyntaxInEveryConfiguration(t *testing.T) {
	const bad = "error: bad argument "
	for _, config := range []mudlib.Config{{}, mudlib.MudOS(), mudlib.LDMud()} {
		checkLua(t, newStateUnder(t, config), [][2]string{
			{`regmatch("a12", "\\d+?", RE_PCRE), regmatch("a?", "a?", RE_TRADITIONAL)`, `'1' 'a?'`},
			{`regmatch("a\nbb", "a . b+ # no )", RE_PCRE + RE_DOTALL + RE_EXTENDED + RE_UNGREEDY)`, "'a\nb'"},
			{`regmatch("a\nb", "a.b", RE_MULTILINE), regmatch("a\nb", "a.b", RE_MULTILINE + RE_DOTALL)`, "nil 'a\nb'"},
			{`regmatch("", "a(", RE_PCRE + RE_CASELESS + RE_EXTENDED)`, bad + `#2 to regmatch (bad pattern "a(" at offset 1:`},
			{`regreplace("", "\\1", "", RE_PCRE)`, bad + `#2 to regreplace (bad pattern`},
			{`regmatch("", "a", RE_UNGREEDY)`, bad + `#3 to regmatch (RE_EXTENDED and RE_UNGREEDY need the Perl syntax`},
			{`regmatch("", "a", RE_PCRE + RE_TRADITIONAL)`, bad + `#3 to regmatch (RE_PCRE and RE_TRADITIONAL exclude each other`},
			{`regmatch("", "a", 0x140)`, bad + `#3 to regmatch (unknown flag 0x140; RE_ANCHORED is not supported; RE_NOTBOL is not supported`},
		})
	}
}

func TestThePCREEfuns(t *testing.T) {
	const bad = "error: bad argument "
	for _, config := range []mudlib.Config{{}, mudlib.MudOS()} {
		checkLua(t, newStateUnder(t, config), [][2]string{
			{`pcre_match("É", "^é$", PCRE_I), pcre_match("é", "\\w"), pcre_match("ab", "x|b", PCRE_A)`, `true false false`},
			{`pcre_match({"a", 1, "b"}, "b", 1), pcre_match({"a", 1, "B"}, "b", 2, PCRE_I)`, `{'b' 3} {'a'}`},
			{`pcre_extract("b", "(a)?(b)(c)?"), pcre_extract("b", "(b)", 0), pcre_extract("", "(b)", true)`, `{'' 'b'} {'b'} {}`},
			{`pcre_extract("b", "(?<n>b)", 1)[2].n`, `'b'`},
			{`pcre_match_all("aab a", "(a)", PCRE_A), pcre_match_all("ab", "a*")`, `{{'a' 'a'} {'a' 'a'}} {{'a'} {''} {''}}`},
			{`pcre_replace("abc", "((a)b)(c)", {"&", "2", "\\1"})`, `'&\1'`},
			{`pcre_replace_callback("a=b;", "(\\w)=(\\w)(;)", function(s, n) return n < 3 and s .. n end)`, `'a1=b2;'`},
			{`pcre_assoc("aXb", {"^A", "^x"}, {1, 2}, false, PCRE_I)`, `{{'' 'a' '' 'X' 'b'} {false 1 false 2 false}}`},
			{`pcre_replace("ab", "(a)(b)", {"x"})`, bad + `#3 to pcre_replace (the match has 2 captures but there are 1 replacements`},
			{`pcre_replace("a", "(a)\\1", {"x"})`, bad + `#2 to pcre_replace (bad pattern`},
			{`pcre_match("a", "a", 1)`, bad + `#3 to pcre_match (unknown flag 0x1`},
			{`pcre_match({}, "(")`, bad + `#2 to pcre_match (bad pattern`},
			{`pcre_extract("a", "a", PCRE_I)`, bad + `#3 to pcre_extract (boolean, 0 or 1 expected`},
			{`pcre_assoc("a", {"a"}, {1}, 0, 4)`, bad + `#5 to pcre_assoc (unknown flag 0x4`},
			{`sscanf("get 0x1f 2.5 coins", "%(get|take) %x%*f %s")`, `4 'get' 31 'coins'`},
			{`sscanf("a", "%q")`, bad + `#2 to sscanf (the format has "q" after a %;`},
		})
	}
}

func TestOpenLeavesAHostsOwnGlobalsAlone(t *testing.T) {
	L := newState(t)
	run(t, L, `function sscanf() return "mine" end PCRE_I, regmatch = 1, print`)
	luabind.Open(L)
	luabind.OpenWith(L, luabind.Config{Library: mudlib.New(mudlib.Config{Options: regexp.Options{MaxPattern: 2}})})
	checkLua(t, L, [][2]string{
		{`sscanf(), PCRE_I, regmatch("a", "a"), require("lpcregexp").sscanf("1", "%d")`, `'mine' 1 'a' 1 1`},
		{`pcre_match("", "abc")`, `error: bad argument #2 to pcre_match (bad pattern "abc" at offset 2: the pattern has more than 2 bytes`},
	})
}
