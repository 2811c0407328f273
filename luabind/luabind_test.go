package luabind_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/luabind"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func newState(t testing.TB) *lua.LState { return newStateWith(t, luabind.Config{}, lua.Options{}) }

// newStateWith makes a state in which the module's functions are globals too.
func newStateWith(t testing.TB, config luabind.Config, opt lua.Options) *lua.LState {
	L := lua.NewState(opt)
	t.Cleanup(L.Close)
	luabind.PreloadWith(L, config)
	luabind.OpenStringWith(L, config)
	if err := L.DoFile("testdata/show.lua"); err != nil {
		t.Fatal(err)
	}
	run(t, L, `for name, value in pairs(require("lpcregexp")) do _G[name] = value end`)
	return L
}

func run(t testing.TB, L *lua.LState, source string) {
	t.Helper()
	if err := L.DoString(source); err != nil {
		t.Fatal(err)
	}
}

// eval returns the values of an expression, or "error: " and what pcall catches.
func eval(t testing.TB, L *lua.LState, expression string) string {
	t.Helper()
	run(t, L, `local ok, v = pcall(function() return show(`+expression+`) end) return ok and v or "error: " .. v`)
	defer L.Pop(1)
	return strings.Replace(L.ToString(-1), "<string>:1: ", "", 1)
}

// checkLua checks pairs of an expression and its values, or the start of its error.
func checkLua(t *testing.T, L *lua.LState, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		if got := eval(t, L, c[0]); got != c[1] && !(strings.HasPrefix(c[1], "error: ") && strings.HasPrefix(got, c[1])) {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestEfuns(t *testing.T) {
	checkLua(t, newState(t), [][2]string{
		{`regexp({"ab", "c", "b"}, "b")`, `{'ab' 'b'}`},
		{`regexp({"ab", "c", "b"}, "b", 1)`, `{1 'ab' 3 'b'}`},
		{`regexp({"ab", "c", "b"}, "b", 2)`, `{'c'}`},
		{`regexp({"ab", "c", "b"}, "b", "3")`, `{2 'c'}`},
		{`regexp({"ab", "c"}, "b", 2^40 + 4 + 2)`, `{'c'}`},
		{`regexp({"ab", "c"}, "b", -1)`, `{2 'c'}`},
		{`regexp({1, "1", {}, false, "", x = "1"}, "1*", 1)`, `{2 '1' 5 ''}`},
		{`regexp({1, "a", {}}, "x", 3)`, `{2 'a'}`},
		{`regexp({"a", nil, "a"}, "a", 1)`, `{1 'a' 3 'a'}`},
		{`regexp({}, "a")`, `{}`},
		{`regexp("abc", "b"), regexp("abc", "x", nil)`, `true false`},
		{`reg_assoc("get 12", {"[0-9]+", "[a-z]+"}, {false, "word"})`, `{{'' 'get' ' ' '12' ''} {0 'word' 0 false 0}}`},
		{`reg_assoc("a", {}, {}, false)`, `{{'a'} {false}}`},
		{`regexplode("a,b", ","), regexplode("aXb", "x", RE_OMIT_DELIM + RE_CASELESS)`, `{'a' ',' 'b'} {'a' 'b'}`},
		{`regreplace("a a", "(a)", "<\\1&%1>"), regreplace("a\na", "^", "-", RE_GLOBAL + RE_MULTILINE)`, "'<aa%1> a' '-a\n-a'"},
		{`regreplace("a b", "[ab]", function(m, at) return m == "b" and "&" .. at end, RE_GLOBAL)`, `'a &3'`},
		{`regmatch("xab", "a."), regmatch("xab", "c")`, `'ab' nil`},
		{`regmatch("xab", "(c)?(a)", RE_MATCH_SUBS)`, `{'a' false 'a' 3}`},
		{`regmatch("ab", "x*", RE_MATCH_SUBS, 3), regmatch("ab", "x*", 0, 4)`, `{'' 4} nil`},
		{`regmatch("aab", "^a", 0, 2), regmatch("ab", ".", 0, -1)`, `nil 'b'`},
	})
}

func TestModule(t *testing.T) {
	checkLua(t, newState(t), [][2]string{
		{`find("b", "(a)|(b)")`, `1 1 false 'b'`},
		{`all(gmatch("世界", ""))`, `{{''} {''} {''}}`},
		{`gsub("b", "(a)?b", "[%1]")`, `'[]' 1`},
		{`find("世界", ".", 2)`, `4 6`},
		{`find("ab", "b", 1e300), find("ab", "b", -1e300)`, `nil 2 2`},
		{`split("a, b,c", ", *"), split("a,b,c", ",", 2), split("ab", "")`, `{'a' 'b' 'c'} {'a' 'b,c'} {'a' 'b'}`},
		{`quote("a.b%"), find("axb a.b", quote("a.b"))`, `'a\.b%' 5 7`},
		{`tostring(compile("a+")), compile("a+"):match("baa"), match("baa", compile("a+"))`, `'a+' 'aa' 'aa'`},
		{`compile("^b"):find("ab", 2)`, `2 2`},
		{`compile("a"):split("bab"), all(compile("a"):gmatch("a")), compile("a"):gsub("aa", "b", 1)`, `{'b' 'b'} {{'a'}} 'ba' 1`},
		{`compile("A", {ignore_case = true}):filter({"a", "b"}, 1)`, `{1 'a'}`},
		{`compile("\\d{2}|\\d{3}", {syntax = "ere", shorthands = true}):match("123")`, `'123'`},
		{`hints("a"), hints("\\d", {shorthands = true}), hints("\\d")`, `{} {} {'\d is the letter d; write [0-9], or turn on shorthands'}`},
		{`explain("\\e")`, "'the text \"e\"\nhint: \\e is the character e; for a control character, use the Perl syntax\n'"},
		{`#set({"a", "b"}), set({"b", "x", "a"}):matches("ab"), set({}):matches("a")`, `2 {1 3} {}`},
		{`set({"x", "(a)(c)?", "a"}):first("ba")`, `2 'a' false`},
		{`set({"a(c*)"}):first("ba")`, `1 ''`},
		{`set({"x"}):first("a"), set({"A+"}, {ignore_case = true}):first("aa")`, `nil 1 'aa'`},
	})
}

func TestGroupsByName(t *testing.T) {
	L := newState(t)
	run(t, L, `order = compile([[(?<verb>\w+) (\d+ )?(?<item>\w*)]], {syntax = "perl"})
		c, s = captures("> get key", order), order:spans("> get key go ", 10)
		fired = {}
		for i, groups in set({"(?<a>b)", "x", "(?i)A(c)?"}, {syntax = "perl"}):each("ab") do fired[#fired + 1] = {i, groups[0], groups[1], groups.a} end`)
	checkLua(t, L, [][2]string{
		{`c[0], c, c.verb, c.item`, `'get key' {'get' false 'key'} 'get' 'key'`},
		{`s[0], s, s.verb, s.item`, `{11 13} {{11 12} false {14 13}} {11 12} {14 13}`},
		{`order:captures("!"), spans("a", "b"), captures("ab", "b")[0]`, `nil nil 'b'`},
		{`fired`, `{{1 'b' 'b' 'b'} {3 'a' false}}`},
		{`all(set({}):each("a"))`, `{}`},
	})
}

func TestErrorsNameTheArgumentAndTheCause(t *testing.T) {
	const bad = "error: bad argument "
	checkLua(t, newState(t), [][2]string{
		{`regexp(42, "a")`, bad + `#1 to regexp (table or string expected, got number)`},
		{`regexp({})`, bad + `#2 to regexp (string expected, got nil)`},
		{`regexp({}, "%s%d(")`, bad + `#2 to regexp (bad pattern "%s%d(" at offset 4: this ( is never closed)`},
		{`regexp("a", "a", 0)`, bad + `#3 to regexp (a flag goes only with an array of lines)`},
		{`regexp({}, "a", 1.5)`, bad + `#3 to regexp (flags must be a whole number)`},
		{`regexp({}, "a", "x")`, bad + `#3 to regexp (number expected, got string)`},
		{`reg_assoc("", {"a", "("}, {1, 2})`, bad + `#2 to reg_assoc (pattern 2: bad pattern "("`},
		{`reg_assoc("", {"a", nil, "b"}, {1, 2, 3})`, bad + `#2 to reg_assoc (element 2 is a nil value, not a string)`},
		{`reg_assoc("", {"a"}, {})`, bad + `#3 to reg_assoc (there are 1 patterns but 0 tokens)`},
		{`reg_assoc("", {"a", "b"}, {nil, 2})`, bad + `#3 to reg_assoc (token 1 is nil)`},
		{`regexplode("", "a", 2)`, bad + `#3 to regexplode (unknown flag 0x2`},
		{`regreplace("", "a", "\\1")`, bad + `#3 to regreplace (pattern "a": the template uses group 1`},
		{`regreplace("a", "a", function() return {} end)`, bad + `#3 to regreplace (invalid replacement value (a table))`},
		{`find("a", "a", 0/0)`, bad + `#3 to find (number expected, got nan)`},
		{`gsub("a", "a", "100%")`, bad + `#3 to gsub (the replacement ends with a lone %;`},
		{`compile("a", {icase = true})`, bad + `#2 to compile (unknown option "icase"; the options are syntax, ascii,`},
		{`compile("a", {bytes = 1})`, bad + `#2 to compile (option bytes must be a boolean, not a number)`},
		{`compile("a", {syntax = "sed"})`, bad + `#2 to compile (unknown syntax "sed"`},
		{`compile("a%d", {strict = true})`, bad + `#1 to compile (bad pattern "a%d" at offset 1: %d is Lua's class`},
		{`explain("(")`, bad + `#1 to explain (bad pattern`},
		{`compile("a").find("a")`, bad + `#1 to find (compiled pattern expected, got string)`},
		{`find("a", set({}))`, bad + `#2 to find (pattern expected, got userdata)`},
	})
}

func TestTheHostIsInCharge(t *testing.T) {
	const bad = "error: bad argument "
	library := mudlib.New(mudlib.Config{Options: regexp.Options{MaxResult: 100, MaxPattern: 10}})
	checkLua(t, newStateWith(t, luabind.Config{Library: library}, lua.Options{}), [][2]string{
		{`compile("a", {backrefs = true})`, bad + `#2 to compile (the host does not allow option backrefs)`},
		{`set({"a"}, {max_result = 101})`, bad + `#2 to set (the host does not allow option max_result above 100)`},
		{`compile("a", {max_steps = 1e99})`, bad + `#2 to compile (the host does not allow option max_steps above 10000000)`},
		{`#set({"a"}, {max_dfa = 8 * 2^20})`, `1`},
		{`set({"a"}, {max_dfa = 2^24 + 1})`, bad + `#2 to set (the host does not allow option max_dfa above 16777216)`},
		{`compile("a", {max_dfa = 8 * 2^20})`, bad + `#2 to compile (the host does not allow option max_dfa above 4194304)`},
		{`compile("a", {max_result = 0})`, bad + `#2 to compile (option max_result must be 1 or more)`},
		{`compile("\\(a\\)\\1", {syntax = "bre"})`, bad + `#1 to compile (bad pattern`},
		{`compile("aa", {max_pattern = 1})`, bad + `#1 to compile (bad pattern "aa" at offset 1: the pattern has more than 1 bytes`},
		{`find("", ("a"):rep(11), 1, true)`, bad + `#2 to find (bad pattern`},
		{`#gsub(("a"):rep(50), "a", "%0%0")`, `100`},
		{`gsub(("a"):rep(51), "a", "%0%0")`, bad + `#2 to gsub (pattern "a": the result would have more than 100 bytes`},
		{`gsub("aa", "a", function() return ("b"):rep(51) end)`, bad + `#2 to gsub (pattern "a": the result would`},
		{`regexplode("a a a a", " ")`, bad + `#2 to regexplode (the result would`},
	})
	checkLua(t, newStateWith(t, luabind.Config{Library: library, AllowBackRefs: true, AllowHigherLimits: true}, lua.Options{}), [][2]string{
		{`compile("(.)\\1 and so on", {backrefs = true, max_pattern = 20}):find("aa and so on")`, `1 12 'a'`},
	})
	checkLua(t, newStateWith(t, luabind.Config{Library: mudlib.New(mudlib.MudOS())}, lua.Options{}), [][2]string{
		{`regexp({"sword", "or"}, "\\<or", 1), #match("世", ".")`, `{'or' 2} 1`},
	})
}

func TestAReplacementMayCallBackOrFail(t *testing.T) {
	checkLua(t, newState(t), [][2]string{
		{`gsub("ab cd", "[a-z]+", function(w) return (gsub(w .. " " .. w, "[a-z]+", string.upper)) end)`, `'AB AB CD CD' 2`},
		{`select(2, pcall(gsub, "a", "a", function() error({7}) end))`, `{7}`},
		{`gsub("a", "a", function() error("100%s", 0) end)`, `error: 100%s`},
		{`(pcall(function() local function f() return gsub("a", "a", f) .. "" end f() end))`, `false`},
		{`gsub("aa", "a", "b")`, `'bb' 2`},
	})
}

func TestMoreGroupsThanTheRegistryHoldsIsAnOrdinaryError(t *testing.T) {
	const many = `select("#", match("", ("()"):rep(1000)))`
	checkLua(t, newState(t), [][2]string{{many, "1000"}})
	checkLua(t, newStateWith(t, luabind.Config{}, lua.Options{RegistrySize: 256}), [][2]string{
		{many, "error: registry overflow"},
		{`#regmatch("", ("()"):rep(1000), RE_MATCH_SUBS)`, "1002"},
	})
}

func TestASandboxNeedsNoLibraries(t *testing.T) {
	L := lua.NewState(lua.Options{SkipOpenLibs: true})
	defer L.Close()
	luabind.Open(L)
	run(t, L, `return regexp({"a", "b"}, "b")[1] .. regreplace("a", "A", "c", RE_CASELESS)`)
	lua.OpenBase(L)
	luabind.Preload(L)
	run(t, L, `return require("lpcregexp").compile("d"):match("d"), lpcregexp, find`)
	if got := fmt.Sprint(L.Get(1), L.Get(-3), L.Get(-2), L.Get(-1)); got != "bcdnil nil" {
		t.Errorf("got %s", got)
	}
}

// The context counts the looks at it, and is cancelled at the third.
func TestEveryLongCallNoticesTheContext(t *testing.T) {
	L := newState(t)
	run(t, L, `long, lines, words = ("ab "):rep(1e6), {}, {}
		for i = 1, 1e5 do lines[i], words[i] = "ab", "w" .. i end`)
	for _, call := range []string{
		`regexp(lines, "[^ab]")`, `regexp(long, "[^ab ]")`, `reg_assoc(long, {"b"}, {1})`, `regexplode(long, "b")`,
		`regreplace(long, "b", "", 1)`, `regmatch(long, "[^c]*")`, `find(long, "[^ab ]")`, `find(long, "c", 1, true)`, `match(long, "[^c]*")`,
		`gmatch(long, "[^c]*")()`, `gsub(long, "b", "")`, `gsub(long, "b", {})`, `gsub("a", "a", long)`, `split(long, "b")`,
		`compile(long:sub(1, 1e6))`, `hints(long:sub(1, 1e6))`, `explain(("."):rep(3000))`, `set(words)`, `set({"c"}):matches(long)`, `set({"c"}):first(long)`, `compile("c"):filter(lines)`,
		`long:find("%d")`, `long:find("c")`, `long:match("^.-%f[c]")`, `long:gmatch("%bac")()`, `long:gsub("(a)%1", "")`,
		`sscanf(long, "%s%d")`, `sscanf(long, "%s%([^ab ])")`, `sscanf(long, "%sc")`, `sscanf(long, ("%*s "):rep(1e5))`, `pcre_match(long, "[^ab ]")`,
		`pcre_match(lines, "c")`, `pcre_extract(long, "([^c]*)")`, `pcre_match_all(long, "b")`, `pcre_replace(long, "([^c]*)", {""})`, `pcre_assoc(long, {"b"}, {1})`,
		`captures(long, "[^c]*")`, `spans(long, "[^c]*")`, `set({"[^c]*"}):each(long)()`,
	} {
		ctx := testenv.NewCounter(3)
		L.SetContext(ctx)
		if got := eval(t, L, "("+call+") and 1"); !strings.Contains(got, "context canceled") || ctx.Polls() > 4 {
			t.Errorf("%s: got %.80s after %d polls", call, got, ctx.Polls())
		}
	}
}

func TestACoroutineNoticesTheContextOfWhatResumesIt(t *testing.T) {
	longLived, cancel := context.WithCancel(context.Background())
	defer cancel()
	for _, atBirth := range []context.Context{nil, longLived} {
		L := newState(t)
		if atBirth != nil {
			L.SetContext(atBirth)
		}
		run(t, L, `co = coroutine.create(function()
			for word in gmatch("one two", "[a-z]+") do coroutine.yield(word) end
			return find(("ab"):rep(1e6), "[^ab]")
		end)`)
		L.SetContext(testenv.NewCounter(3))
		checkLua(t, L, [][2]string{{`coroutine.resume(co)`, `true 'one'`}, {`coroutine.resume(co)`, `true 'two'`}})
		if got := eval(t, L, `coroutine.resume(co)`); !strings.Contains(got, "context canceled") {
			t.Errorf("got %s", got)
		}
	}
}

func TestALineThatIsNotReturnedCostsNoAllocation(t *testing.T) {
	L := newState(t)
	allocs := func(lines int) float64 {
		run(t, L, fmt.Sprintf(`lines = {"gold"} for i = 2, %d do lines[i] = "line " .. i end`, lines))
		return testing.AllocsPerRun(10, func() {
			L.CallByParam(lua.P{Fn: L.GetGlobal("regexp")}, L.GetGlobal("lines"), lua.LString("gold"))
		})
	}
	if many, few := allocs(50000), allocs(10); many != few && !testenv.Race {
		t.Errorf("50,000 lines take %v allocations, and 10 take %v", many, few)
	}
	efun, text, pattern := L.GetGlobal("regexp"), lua.LValue(lua.LString("line")), lua.LValue(lua.LString("gold"))
	if got := testing.AllocsPerRun(10, func() { L.CallByParam(lua.P{Fn: efun}, text, pattern) }); got != 0 && !testenv.Race {
		t.Errorf("one string takes %v allocations", got)
	}
}

func FuzzArguments(f *testing.F) {
	f.Add(uint8(0), uint16(0), "a(b)c", "(a)|b", 1.0)
	f.Add(uint8(9), uint16(8), "世界\xff", "%1\\1&", -2.5)
	f.Add(uint8(6), uint16(4+8*5), "syntax", "ere", 1e300)
	f.Add(uint8(20), uint16(0), "(a)", "%b()()", 1.0)
	names := strings.Fields("regexp reg_assoc regexplode regreplace regmatch quote compile set find gsub match gmatch split captures spans hints explain sfind smatch sgmatch sgsub " +
		"sscanf pcre_match pcre_extract pcre_match_all pcre_replace pcre_replace_callback pcre_assoc")
	library := mudlib.New(mudlib.Config{Options: regexp.Options{MaxResult: 1 << 16}})
	L := newStateWith(f, luabind.Config{Library: library}, lua.Options{})
	run(f, L, `function arguments(kinds, a, b, n)
		local values, args = {a, b, n, {a, b}, {[a] = b}, {[a] = n}, function(x) return x end}, {}
		for i = 1, 4 do args[i], kinds = values[(kinds + i - 1) % 8 + 1], math.floor(kinds / 8) end
		return unpack(args, 1, 4)
	end
	sfind, smatch, sgmatch, sgsub = string.find, string.match, string.gmatch, string.gsub
	function try(name, ...) return _G[name](arguments(...)) end`)
	f.Fuzz(func(t *testing.T, name uint8, kinds uint16, a, b string, n float64) {
		err := L.CallByParam(lua.P{Fn: L.GetGlobal("try"), Protect: true},
			lua.LString(names[int(name)%len(names)]), lua.LNumber(kinds), lua.LString(a), lua.LString(b), lua.LNumber(n))
		if failure, ok := err.(*lua.ApiError); ok && (failure.Type != lua.ApiErrorRun || !strings.Contains(err.Error(), "bad argument #")) {
			t.Fatal(err)
		}
	})
}
