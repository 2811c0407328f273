package luabind_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	stdregexp "regexp"
	"strings"
	"testing"
	"time"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/luabind"
)

func newInstalledState(t testing.TB) *lua.LState {
	L := newPlainState(t)
	luabind.Install(L)
	return L
}

// newPlainState makes a state that has gopher-lua's own string library.
func newPlainState(t testing.TB) *lua.LState {
	L := lua.NewState()
	t.Cleanup(L.Close)
	if err := L.DoFile("testdata/show.lua"); err != nil {
		t.Fatal(err)
	}
	return L
}

// The driver gives the type and the text of each result of a call, and for gmatch, of each round.
const driver = `
local function list(...)
	local parts = {}
	for i = 1, select("#", ...) do
		local v = select(i, ...)
		parts[i] = type(v) .. ((type(v) == "string" or type(v) == "number") and " " .. v or "")
	end
	return "(" .. table.concat(parts, ", ") .. ")"
end
local replacers = {
	["function"] = function(...) return list(...) end,
	odd = function(text) return ({a = true, b = false, ab = {}, [""] = 1.5})[text] end,
	table = {a = "%1", b = true, [1] = "one", ["("] = false},
}
function drive(name, ...)
	local args, n = {...}, select("#", ...)
	if name == "gsub" then args[3] = replacers[args[3]] or args[3] end
	if name ~= "gmatch" and name ~= "gfind" then return list(string[name](unpack(args, 1, n))) end
	local text, iterator, state = list(string[name](...)), string[name](...)
	repeat
		local round = list(iterator(state))
		text = text .. round
	until round == "()"
	return text
end`

func TestInstallAgreesWithGopherLua(t *testing.T) {
	ours, theirs := newInstalledState(t), newPlainState(t)
	run(t, ours, driver)
	run(t, theirs, driver)
	drive := func(L *lua.LState, args []lua.LValue) (string, error) {
		defer L.SetTop(0)
		err := L.CallByParam(lua.P{Fn: L.GetGlobal("drive"), NRet: 1, Protect: true}, args...)
		return L.ToString(-1), err
	}
	r := rand.New(rand.NewPCG(1, 1))
	compared := 0
	for range 30000 {
		args := randomCall(r)
		want, err := drive(theirs, args)
		if err != nil || followsLua51.MatchString(args[2].String()) {
			continue
		}
		got, err := drive(ours, args)
		if err != nil && strings.Contains(err.Error(), "refers to a capture that has not ended") {
			continue // gopher-lua refuses such a pattern on some texts only
		}
		compared++
		if got != want || err != nil {
			t.Fatalf("%q:\n got %s, %v\nwant %s", fmt.Sprint(args), got, err, want)
		}
	}
	if compared < 15000 {
		t.Errorf("only %d calls were compared", compared)
	}
}

// followsLua51 finds a %f with a set, and a hyphen that may follow a class or a range within a set.
var followsLua51 = stdregexp.MustCompile(`(?s)%f\[|\[.*(%.|-.)-`)

func randomCall(r *rand.Rand) []lua.LValue {
	text := func(most int, pieces ...string) lua.LValue {
		var b strings.Builder
		for range r.IntN(most + 1) {
			b.WriteString(pieces[r.IntN(len(pieces))])
		}
		return lua.LString(b.String())
	}
	number := func() lua.LValue {
		odd := []lua.LValue{lua.LNil, lua.LNumber(1.9), lua.LNumber(-0.5), lua.LNumber(math.Inf(1)), lua.LNumber(math.Inf(-1)), lua.LNumber(math.NaN())}
		if r.IntN(5) == 0 {
			return odd[r.IntN(len(odd))]
		}
		return lua.LNumber(r.IntN(13) - 5)
	}
	subject := text(7, "a", "a", "b", "1", " ", "(", ")", "-", "%", "f", "]", "^", "$", ",", "\x00", "é")
	if r.IntN(30) == 0 {
		subject = lua.LNumber(121)
	}
	pattern := text(5, "a", "a", "b", "1", ".", "%a", "%d", "%W", "%z", "%", "%%", "%f", "%q", "*", "+", "-", "?", "^", "$", "(", ")", "()", "(.)", "(a*)",
		"%1", "%2", "%b", "%b()", "%baa", "[", "]", "[ab]", "[^a]", "[a-", "[+--]", "[ --a]", "[(-%a]", "[]", "[^", "[%d", "-]", "\x00", "é")
	name := []string{"find", "match", "gmatch", "gfind", "gsub", "gsub"}[r.IntN(6)]
	args := []lua.LValue{lua.LString(name), subject, pattern}
	switch name {
	case "find":
		args = append(args, number(), lua.LBool(r.IntN(2) == 0), lua.LNil)[:3+r.IntN(4)]
	case "match":
		args = append(args, number())[:3+r.IntN(2)]
	case "gsub":
		repl := text(4, "x", "%", "%%", "%0", "%1", "%2", "%d", "&", `\`, "$1")
		if r.IntN(3) == 0 {
			repl = lua.LString([]string{"function", "odd", "table"}[r.IntN(3)])
		}
		args = append(args, repl, number())[:4+r.IntN(2)]
	}
	return args
}

func TestWhereInstallAndLua51Differ(t *testing.T) {
	installed, opened := newInstalledState(t), newState(t)
	for _, c := range [][3]string{
		{`("n"):gsub("n", "(%d+)")`, `'(%d+)' 1`, `'(d+)' 1`},
		{`select("#", ("n"):match("x"))`, `0`, `1`},
		{`("^a"):gmatch("^.")()`, `'^'`, `'^a'`},
		{`("nn"):gsub("n", "x", 0)`, `'xx' 2`, `'nn' 0`},
		{`("ab"):find("", 2)`, `1 0`, `2 1`},
		{`("ab"):find("x*", 9)`, `nil`, `3 2`},
		{`("50%"):find("0%")`, `nil`, `error: bad argument #2`},
		{`select("#", ("a"):rep(40):match(("(a)"):rep(40)))`, `40`, `error: bad argument #2`},
		{`("-"):find("[%w-_]")`, `1 1`, `1 1`},
		{`("z"):find("[a-c-z]")`, `1 1`, `1 1`},
		{`("of it"):find("%f[%a]i")`, `4 4`, `4 4`},
		{`("]"):find("[a-%%]")`, `nil`, `1 1`},
	} {
		checkLua(t, installed, [][2]string{{c[0], c[1]}})
		checkLua(t, opened, [][2]string{{c[0], c[2]}})
	}
}

func TestInstallLeavesWhatTheHostHasDefined(t *testing.T) {
	L := newPlainState(t)
	run(t, L, `regexp, RE_GLOBAL, regmatch, string.gfind = "mine", false, print, nil
		function string.match() return "my match" end
		setmetatable(_G, {__index = function(_, name) error("no global " .. name) end})`)
	luabind.Install(L)
	luabind.Install(L)
	checkLua(t, L, [][2]string{
		{`regexp, RE_GLOBAL, regmatch == print, RE_CASELESS`, `'mine' false true 4`},
		{`("a"):match("a"), string.gfind`, `'my match' nil`},
		{`("a"):rep(1e5):find("a+a+a+a+b")`, `nil`},
		{`require("lpcregexp").regexp("a", "a")`, `true`},
	})
}

func TestInstallNeedsNoLibrary(t *testing.T) {
	L := lua.NewState(lua.Options{SkipOpenLibs: true})
	defer L.Close()
	luabind.Install(L)
	run(t, L, `return regexp("a", "a"), string`)
	if L.Get(1) != lua.LTrue || L.Get(2) != lua.LNil {
		t.Errorf("got %v and %v", L.Get(1), L.Get(2))
	}
}

func TestTheInstalledFunctionsObeyTheDeadline(t *testing.T) {
	L := newInstalledState(t)
	ctx, cancel := context.WithTimeout(context.Background(), 20*time.Millisecond)
	defer cancel()
	L.SetContext(ctx)
	if err := L.DoString(`("a"):rep(1e6):gsub("(.*)(.*)%2%1b", "", 0)`); err == nil || !strings.Contains(err.Error(), "deadline exceeded") {
		t.Errorf("got %v", err)
	}
}

func TestTheUTF8Functions(t *testing.T) {
	L := newInstalledState(t)
	run(t, L, `u = require("lpcregexp").utf8`)
	checkLua(t, L, [][2]string{
		{`u.find("да, Меч", "%u()(%l+)")`, `7 12 9 'еч'`},
		{`u.find("меч", ".", 2)`, `3 4`},
		{`u.find("a.é", ".é", 1, true)`, `2 4`},
		{`u.match("меч", "x")`, `nil`},
		{`u.match("яя", "(.)%1")`, `'я'`},
		{`u.match("яд", "%f[%a].", 3)`, `nil`},
		{`u.gsub("剑盾", "", "-")`, `'-剑-盾-' 3`},
		{`u.gsub("éa", "%a", "%d", 1)`, `'da' 1`},
		{`u.gmatch("я^б", "^.")()`, `'^б'`},
	})
}
