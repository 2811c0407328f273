package luabind_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/luabind"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// The expected values are what Lua 5.1.5 gives.
func TestTheStringLibraryAgreesWithLua51(t *testing.T) {
	host := mudlib.New(mudlib.Config{Options: regexp.Options{Syntax: regexp.ERE, IgnoreCase: true, Newline: true, Strict: true}})
	checkLua(t, newStateWith(t, luabind.Config{Library: host}, lua.Options{}), [][2]string{
		{`("A\na"):find("^a"), ("A\n|"):match("%u.|"), string.gfind == string.gmatch`, "nil 'A\n|' true"},
		{`("THE (quick) fox"):find("%((%a+)%)()")`, `5 11 'quick' 12`},
		{`("a)"):find(")"), ("a.b"):find(".", 1, true), ("ab"):find("", 10)`, `2 2 3 2`},
		{`("ab cd"):find("%f[%w]%w", 2), ("ab"):find("^b", 2)`, `4 2 2`},
		{`("function"):gsub("%f[^\1-\255]", "."), ("a\0b"):gsub("%f[%z]", "-")`, "'function.' 'a-\x00b-' 2"},
		{`("f(a(b)c)) ''"):gsub("%b()", "X"), ("a 'b' 'c"):match("%b''")`, `'fX) ''' ''b''`},
		{`all(("^a^a"):gmatch("^a")), ("aa"):gsub("^a", "b")`, `{{'^a'} {'^a'}} 'ba' 1`},
		{`("abc"):gsub("()b()", "%1-%2"), ("abc"):gsub("()", {10, 20})`, `'a2-3c' '10a20bc' 4`},
		{`("a"):gsub("a", "%c%%&"), ("a"):gsub("a", "5%")`, "'c%&' '5\x00' 1"},
		{`("say 'a\"b'"):match("([\"'])(.-)%1"), ("a"):find("()%1")`, `''' nil`},
		{`("*a]-"):match("*[]a]+[a-]"), ("a+"):match("(a)+"), ("é"):match(".")`, "'*a]-' 'a' '\xc3'"},
	})
}

func TestAMalformedPatternIsAnErrorWhateverTheText(t *testing.T) {
	L := newState(t)
	for pattern, gist := range map[string]string{
		"x%": "malformed pattern (ends with '%')", "x[a": "malformed pattern (missing ']')", "x[]": "missing ']'", "x[^%]": "missing ']'",
		"x(a": "unfinished capture", "x.)": "invalid pattern capture", "x%1": "invalid capture index", "x(%1)": "invalid capture index",
		"x%0": "invalid capture index", "x%fa": "missing '[' after '%f' in pattern", "x%b(": "unbalanced pattern",
		strings.Repeat("(x)", 33): "too many captures",
	} {
		for _, function := range []string{"find", "match", "gmatch", "gsub"} {
			if got := eval(t, L, fmt.Sprintf(`string.%s("", %q, 1)`, function, pattern)); !strings.Contains(got, "bad argument #2") || !strings.Contains(got, gist) {
				t.Errorf("%s %s: got %s", function, pattern, got)
			}
		}
	}
}

func TestLuasPatternsInTheModule(t *testing.T) {
	library := mudlib.New(mudlib.Config{Options: regexp.Options{Syntax: regexp.Lua}})
	checkLua(t, newStateWith(t, luabind.Config{Library: library}, lua.Options{}), [][2]string{
		{`regexp({"a1", "b"}, "%d"), quote("a-b%"), match("ab", "a()")`, `{'a1'} 'a%-b%%' 2`},
		{`captures("ab", "a()"), spans("ab", "a()"), set({"x", "()b"}):first("ab")`, `{2} {{2 1}} 2 2`},
		{`regmatch("é", "", RE_MATCH_SUBS), reg_assoc("é", {""}, {1})[2]`, `{'' 2} {0 1 0 1 0}`},
		{`find("aa", "(a)%1")`, `error: bad argument #2 to find (bad pattern "(a)%1" at offset 3: %1 is a back-reference`},
	})
}

func TestHardPatternsOnAMillionCharacters(t *testing.T) {
	if testenv.Race {
		return // too slow there, and it has nothing to find
	}
	L := newState(t)
	run(t, L, `a = ("a"):rep(1e6) prose = ([[He said "it's late", and left. ]]):rep(32000)`)
	for _, c := range [][2]string{
		{`(a .. "-b"):find("a+a+a+a+a+b")`, `nil`},
		{`#("a" .. (" "):rep(1e6) .. "b"):match("^%s*(.-)%s*$")`, `1000002`},
		{`(("("):rep(1e6) .. ")"):find("%b()")`, `1000000 1000001`},
		{`a:find(".-.-.-b")`, `nil`},
		{`select(2, prose:gsub("([\"'])(.-)%1", "%2"))`, `32000`},
		{`#select(2, ("'" .. a .. "'"):match("([\"'])(.-)%1"))`, `1000000`},
		{`a:find(("a"):rep(1e5) .. "b", 1, true)`, `nil`},
		{`a:sub(1, 2000):find("(a*)(a*)(a*)%1%2%3b")`, `error: bad argument #2 to find (pattern "(a*)(a*)(a*)%1%2%3b": the search with back-references takes more than`},
	} {
		L.SetContext(testenv.NewCounter(8000)) // about 65 steps a character
		checkLua(t, L, [][2]string{c})
	}
}

func TestOpenStringSaysThatItNeedsTheLibrary(t *testing.T) {
	L := lua.NewState(lua.Options{SkipOpenLibs: true})
	defer L.Close()
	defer func() {
		if got := fmt.Sprint(recover()); !strings.Contains(got, "after L.OpenLibs") {
			t.Errorf("got %s", got)
		}
	}()
	luabind.OpenString(L)
}

// gopher-lua ships these, so they are read from the module cache.
func TestLuasOwnTests(t *testing.T) {
	dir, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/yuin/gopher-lua").Output()
	if err != nil {
		t.Fatal(err)
	}
	for name, edit := range map[string]*strings.Replacer{
		// It also holds Lua's assertions that gopher-lua fails, as comments.
		"_lua5.1-tests/pm.lua":      strings.NewReplacer("-- assert", "assert", "-- local", "local", "-- for k", "for k", "--   assert", "assert", "-- end", "end"),
		"_lua5.1-tests/strings.lua": strings.NewReplacer(),
		// In a template gopher-lua keeps %c, where Lua 5.1 gives c.
		"_glua-tests/strings.lua": strings.NewReplacer("hello %c world world %c", "hello c world world c"),
	} {
		source, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(dir)), name))
		if err != nil {
			t.Fatal(err)
		}
		L := lua.NewState(lua.Options{RegistrySize: 1 << 15, CallStackSize: 1024})
		defer L.Close()
		luabind.OpenString(L)
		run(t, L, "function print() end")
		if err := L.DoString(edit.Replace(string(source))); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func FuzzLuaPatterns(f *testing.F) {
	f.Add("f(a) 'b'", `^(%a+)%b()%s-(["'])()%f[%w_]?[^]%a-z]*%2$`, "%1%0%%")
	f.Add("\x00\xff", "[a-%", "%")
	library := mudlib.New(mudlib.Config{Options: regexp.Options{MaxResult: 1 << 16, MaxSteps: 10000}})
	L := newStateWith(f, luabind.Config{Library: library}, lua.Options{})
	run(f, L, `function try(s, p, template)
		local first, last = s:find(p)
		local _, count = s:gsub(p, template)
		assert((first ~= nil) == (count > 0) and (first ~= nil) == (s:match(p) ~= nil), "the functions disagree")
		assert(not first or first <= last + 1 and last <= #s, "the match is out of place")
		for _ in s:gmatch(p) do count = count - 1 end
		assert(count == 0 or p:sub(1, 1) == "^", "gmatch and gsub disagree")
	end`)
	f.Fuzz(func(t *testing.T, s, pattern, template string) {
		err := L.CallByParam(lua.P{Fn: L.GetGlobal("try"), Protect: true}, lua.LString(s), lua.LString(pattern), lua.LString(template))
		if failure, ok := err.(*lua.ApiError); ok && (failure.Type != lua.ApiErrorRun || !strings.Contains(err.Error(), "bad argument #")) {
			t.Fatal(err)
		}
	})
}
