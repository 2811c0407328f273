package luabind_test

import (
	"context"
	"strings"
	"testing"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/luabind"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func TestAYieldFromACallbackIsAnOrdinaryError(t *testing.T) {
	const message = "attempt to yield across metamethod/C-call boundary"
	for _, call := range []string{
		`regreplace("a", "a", coroutine.yield)`,
		`gsub("a", "a", coroutine.yield)`,
		`("a"):gsub("a", coroutine.yield)`,
		`pcre_replace_callback("a", "(a)", coroutine.yield)`,
		`gsub("a", "a", function() coroutine.yield() end)`,
		`gsub("a", "a", function() return coroutine.yield() end)`,
		`gsub("a", "a", setmetatable({}, {__index = coroutine.yield}))`,
		`gsub("a", "a", function() return gsub("b", "b", coroutine.yield) end)`,
	} {
		L := newState(t)
		run(t, L, `function f() return `+call+` end`)
		thread, _ := L.NewThread()
		if state, err, _ := L.Resume(thread, L.GetGlobal("f").(*lua.LFunction)); state != lua.ResumeError || !strings.Contains(err.Error(), message) {
			t.Errorf("%s: Resume gives %v, %v", call, state, err)
		}
		if got := eval(t, L, `coroutine.resume(coroutine.create(f))`); !strings.HasPrefix(got, "false") || !strings.Contains(got, message) {
			t.Errorf("%s: resume gives %s", call, got)
		}
		checkLua(t, L, [][2]string{{`coroutine.wrap(function() coroutine.yield((pcall(f))) end)()`, `false`}})
	}
	checkLua(t, newState(t), [][2]string{
		{`coroutine.wrap(function() return gsub("ab", ".", coroutine.wrap(function() coroutine.yield(1) return 2 end)) end)()`, `'12' 2`},
	})
}

func TestAReplacementStopsAfterTheCallbackInWhichTimeRanOut(t *testing.T) {
	for _, call := range []string{`regreplace("aaa", "a", slow, RE_GLOBAL)`, `regreplace("a", "a", slow)`, `gsub("aaa", "a", slow)`,
		`pcre_replace_callback("aa", "(a)(a)", slow)`} {
		for _, source := range []string{"return " + call, "return co(function() return " + call + " end)"} {
			L, calls := newState(t), 0
			run(t, L, `co = coroutine.wrap(function(f) return f() end)`) // made before there is a deadline
			ctx, cancel := context.WithCancel(context.Background())
			L.SetGlobal("slow", L.NewFunction(func(*lua.LState) int { calls++; cancel(); return 0 }))
			L.SetContext(ctx)
			if err := L.DoString(source); err == nil || !strings.Contains(err.Error(), "bad argument #2") || calls != 1 {
				t.Errorf("%s: got %v after %d calls", source, err, calls)
			}
		}
	}
}

func TestResultsTakeMemoryNearTheirLimit(t *testing.T) {
	const limit = 4 << 20
	library := mudlib.New(mudlib.Config{Options: regexp.Options{MaxResult: limit}})
	L := newStateWith(t, luabind.Config{Library: library}, lua.Options{})
	run(t, L, `amps, percents, text = ("&"):rep(2^24), ("%0"):rep(2^23), ("a,"):rep(2^16 - 1)
		twice = text .. text longer = twice .. twice`)
	for _, c := range []struct {
		call, want string
		most       int64
	}{
		{`regreplace("x", "y", amps)`, "'x'", 1 << 20},
		{`regreplace("x", "x", amps)`, "MaxResult", 1 << 20},
		{`gsub("x", "x", percents)`, "MaxResult", 1 << 20},
		{`pcre_replace("ab", "(a)(b)", {amps, ""})`, "MaxResult", 1 << 20},
		{`pcre_match_all(longer, "")`, "MaxResult", limit * 3 / 2},
		{`#split(longer, ",")`, "262141", limit * 3 / 2},
		{`#split(longer .. text, ",")`, "MaxResult", limit},
		{`#regexplode(twice, ",")`, "262141", limit * 3 / 2},
		{`#reg_assoc(text, {","}, {1})[2]`, "131071", limit * 3 / 2},
	} {
		var got string
		if bytes := testenv.Allocated(func() { got = eval(t, L, c.call) }); !strings.Contains(got, c.want) || bytes > c.most && !testenv.Race {
			t.Errorf("%s: got %.100s in %d bytes", c.call, got, bytes)
		}
	}
}

func TestAResultPastTheArrayLimitIsAnError(t *testing.T) {
	L := newState(t)
	defer func(old int) { lua.MaxArrayIndex = old }(lua.MaxArrayIndex)
	lua.MaxArrayIndex = 5
	const tooMany = "error: the result would have more than 4 elements"
	checkLua(t, L, [][2]string{
		{`split("abcd", "")`, `{'a' 'b' 'c' 'd'}`},
		{`split("abcde", "")`, tooMany},
		{`regexplode("a,b,c", ",")`, tooMany},
		{`reg_assoc("aa", {"a"}, {1})`, tooMany},
		{`regexp({"a", "a", "a"}, "a", 1)`, tooMany},
		{`regmatch("abc", "(a)(b)(c)", RE_MATCH_SUBS)`, tooMany},
	})
}

func TestNumbersAreReadAsInLua51(t *testing.T) {
	const bad = "error: bad argument "
	checkLua(t, newState(t), [][2]string{
		{`find("aaaaaaaaaaaaaaaaaa", "a", "010")`, `10 10`},
		{`find("aaaaaaaaaaaaaaaaaa", "a", " 0x10\r")`, `16 16`},
		{`find("aaaaaaaaaaaaaaaaaa", "a", "1e1")`, `10 10`},
		{`find("a", "a", "0b1")`, bad + `#3 to find (number expected`},
		{`find("a", "a", "0x1_0")`, bad + `#3 to find (number expected`},
		{`regmatch("a", "A", "04")`, `'a'`},
		{`regmatch("a", "a", 2^31)`, bad + `#3 to regmatch (unknown flag`},
		{`regexplode("a", "a", 2^40 + 4)`, bad + `#3 to regexplode (unknown flag`},
		{`regreplace("a", "a", "", -2^31)`, bad + `#4 to regreplace (unknown flag`},
	})
}

func TestPreloadMayComeBeforeTheLibraries(t *testing.T) {
	L := lua.NewState(lua.Options{SkipOpenLibs: true})
	defer L.Close()
	luabind.Preload(L)
	L.OpenLibs()
	run(t, L, `assert(require("lpcregexp").match("ab", "b") == "b" and require("string") == string)`)
}

func TestAScriptCannotResumeAnActionsThreadOrItsCallers(t *testing.T) {
	for name, script := range map[string]string{
		"after the action has ended": `
			local saved
			t:add("door", function() saved = coroutine.running() end)
			t:feed("door")
			local worker = coroutine.wrap(function() refused(saved) coroutine.yield() note(("orc"):find("o")) end)
			worker()
			t:add("orc", function() worker() end)
			t:feed("orc")`,
		"from a coroutine of the action": `
			t:add("a", function() note(coroutine.wrap(refused)(coroutine.running())) end)
			t:feed("a")`,
		"from a nested action": `
			local outer
			t:add("a", function() outer = coroutine.running() t:feed("b") end)
			t:add("b", function() note(refused(outer)) end)
			t:feed("a")`,
		"the caller of feed, and the thread that resumed it": `
			local inner = coroutine.create(function() t:feed("a") coroutine.yield() note(1) end)
			local outer = coroutine.create(function() assert(coroutine.resume(inner)) end)
			t:add("a", function() refused(inner) refused(outer) end)
			assert(coroutine.resume(outer))
			assert(coroutine.status(inner) == "suspended" and coroutine.resume(inner))`,
	} {
		t.Run(name, func(t *testing.T) {
			run(t, newState(t), `
				local t, seen = require("lpcregexp").triggers(), {notes = 0, refusals = 0, tries = 0}
				local function note() seen.notes = seen.notes + 1 end
				local function refused(thread)
					seen.tries = seen.tries + 1
					local ok, why = coroutine.resume(thread)
					if not ok and why:find("can not resume") then seen.refusals = seen.refusals + 1 end
				end`+script+`
				assert(seen.notes == 1 and seen.tries > 0 and seen.refusals == seen.tries)`)
		})
	}
}

func TestARingOfThreadsDoesNotHangACall(t *testing.T) {
	L := newState(t)
	for size := 1; size < 5; size++ {
		threads := []*lua.LState{L}
		for i := range size {
			thread, _ := L.NewThread()
			threads, threads[i].Parent = append(threads, thread), thread
		}
		threads[size].Parent = threads[1]
		threads[1].SetContext(context.Background())
		L.SetGlobal("untie", L.NewFunction(func(*lua.LState) int { L.Parent = nil; return 0 }))
		run(t, L, `local at = find("orc", "r") untie() assert(at == 2)`)
	}
}
