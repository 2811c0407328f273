package luabind_test

import (
	"context"
	"strings"
	"testing"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/luabind"
)

func TestTriggers(t *testing.T) {
	for name, script := range map[string]string{
		"order, groups and edits": `
			t:add("(?<n>\\d+) (x)?", function(g, hit) note(g[0], g.n, g[2], hit.id) hit:replace("no") hit:replace("%1&") end, {all = true})
			t:add("You get * coins", function(g) note(g[1]) end, {syntax = "wildcard", priority = -1})
			t:add("()coins", function(g) note(g[1]) end, {syntax = "lua"})
			local line, failures = t:feed("You get \27[31m5 6 coins")
			assert(line == "You get \27[31m%1&%1&coins" and failures == nil and #t == 3, line)
			expect("5 6,5 ,5,false,1,6 ,6,false,1,13")`,
		"gag and stop": `
			t:add("a", function(_, hit) note("a") hit:gag() hit:stop() end, {all = true})
			t:add("b", function() note("b") end, {once = true})
			assert(t:feed("aab") == nil and #t == 2 and t:feed("b") == "b" and #t == 1)
			expect("a,a,b")`,
		"changes from an action": `
			t:add("a", function(_, hit)
				note(t:remove(hit.id), t:remove("g"), t:enable(4, false), t:remove(99), t:remove(""))
				t:add("a", function() note("new") end)
			end, {all = true})
			for _, group in ipairs{"g", "g", "h"} do t:add("a", function() note(group) end, {group = group}) end
			t:feed("aa") t:feed("a") note(t:enable("h", true)) t:feed("a")
			expect("1,2,1,0,0,new,1,h,new")`,
		"once, fed again": `
			t:add("a", function() note("once") t:feed("a") end, {once = true, all = true})
			t:feed("aa") t:feed("a")
			expect("once,once")`,
		"failures": `
			t:add("^(a*)*\\1b", print, {max_steps = 100})
			t:add("a", function() error("%d boom") end)
			t:add("a", function() coroutine.yield() end)
			t:add("a", function(_, hit) kept = hit hit:replace("A") end)
			local line, failures = coroutine.wrap(function() return t:feed(("a"):rep(30)) end)()
			assert(line:sub(1, 2) == "Aa" and #failures == 3 and not pcall(kept.gag, kept))
			for i, part in ipairs{"MaxSteps", "%d boom", "yield"} do
				assert(failures[i].id == i and failures[i].message:find(part, 1, true), failures[i].message)
			end`,
		"locals outlive a failure": `
			local count, keep = 0
			t:add("a", function() local own = "own" keep = function() return own end error("boom") end)
			t:add("a", function() count = count + coroutine.wrap(function() coroutine.yield(1) end)() end)
			t:feed("a") t:feed("a")
			assert(count == 2 and keep() == "own" and coroutine.running() == nil)`,
		"depth": `
			local depth, why = 0
			t:add("a", function() depth = depth + 1 local _, f = t:feed("a") why = why or f and f[1].message end)
			t:feed("a") t:feed("a")
			assert(depth == 32 and why:find("16 deep"), why)`,
		"bad arguments": `
			for _, options in ipairs{{priority = 1.5}, {priority = "1"}, {group = 1}, {all = 1}, {onec = true}, {max_pattern = 1e9}} do
				assert(not pcall(t.add, t, "a", print, options))
			end
			assert(not pcall(t.add, t, "(", print) and not pcall(t.add, t, "a") and not pcall(t.enable, t, 1) and #t == 0)`,
		"visible and quote": `
			assert(re.visible("\27[1ma\27]0;b") == "a" and re.quote("half-elf", {syntax = "lua"}) == "half%-elf")
			assert(re.quote(("a b"):gsub(" ", "?")) == "a\\?b")`,
	} {
		t.Run(name, func(t *testing.T) {
			run(t, newStateWith(t, luabind.Config{AllowBackRefs: true}, lua.Options{}), `
				local re, notes = require("lpcregexp"), {}
				local t = re.triggers{syntax = "perl", backrefs = true}
				local function note(...) for i = 1, select("#", ...) do notes[#notes + 1] = tostring((select(i, ...))) end end
				local function expect(want) assert(table.concat(notes, ",") == want, table.concat(notes, ",")) end`+script)
		})
	}
}

func TestADeadlineInAnActionIsAnErrorOfFeed(t *testing.T) {
	L := newState(t)
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	L.SetGlobal("cancel", L.NewFunction(func(*lua.LState) int { cancel(); return 0 }))
	run(t, L, `local re = require("lpcregexp") t = re.triggers() t:add("a", cancel) t:add("a", print, {once = true})`)
	table := L.GetGlobal("t")
	L.SetContext(ctx)
	if err := L.CallByParam(lua.P{Fn: L.GetField(table, "feed"), Protect: true}, table, lua.LString("a")); err == nil || !strings.Contains(err.Error(), "canceled") {
		t.Errorf("got %v", err)
	}
	L.RemoveContext()
	run(t, L, `assert(#t == 2)`)
}
