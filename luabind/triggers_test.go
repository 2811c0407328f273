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

const triggerPrelude = `
	local re, notes = require("lpcregexp"), {}
	local t = re.triggers{syntax = "perl"}
	local function note(...) for i = 1, select("#", ...) do notes[#notes + 1] = tostring((select(i, ...))) end end
	local function expect(want) assert(table.concat(notes, ",") == want, table.concat(notes, ",")) end`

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
			t:add("^(a*)*\\1b", print, {max_steps = 100, backrefs = true})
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
			assert(not pcall(t.add, t, "(", print) and not pcall(t.add, t, "a", 1) and not pcall(t.enable, t, 1) and #t == 0)`,
		"visible and quote": `
			assert(re.visible("\27[1ma\27]0;b") == "a" and re.quote("half-elf", {syntax = "lua"}) == "half%-elf")
			assert(re.quote(("a b"):gsub(" ", "?")) == "a\\?b")`,
	} {
		t.Run(name, func(t *testing.T) {
			run(t, newStateWith(t, luabind.Config{AllowBackRefs: true}, lua.Options{}), triggerPrelude+script)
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

func TestStreams(t *testing.T) {
	for name, script := range map[string]string{
		"lines, prompts and gags": `
			t:add("spam", function(_, hit) hit:gag() end)
			t:add("^(\\w+)>? ?$", function(g, hit) note(g[1], hit.prompt) end)
			assert(s:write("\27[3") == "" and s:write("1mred\r\nsp") == "\27[31mred\r\n")
			assert(s:write("am!\27[0m\r\nHP> ") == "\27[0m" and s:flush() == "HP> " and s:flush() == "")
			expect("red,false,HP,true")`,
		"paints, groups and styles": `
			t:add("(?<what>gold) (ring)(x)?", function(_, hit)
				hit:paint("33", "what") hit:paint("1", 3) hit:replace_group(2, "no") hit:replace_group(2, "%1")
				note(hit:style(2).bold, hit:style().foreground, hit:style().bold, hit:style().background, hit:style(3))
			end)
			assert(s:write("\27[32m\na gold \27[1mring\n") == "\27[32m\na \27[33mgold\27[32m \27[1m%1\n")
			assert(t:feed("gold ring\r\n") == "\27[33mgold\27[39m %1\r\n")
			expect("true,32,false,,nil,false,,false,,nil")`,
		"a chain of several patterns": `
			local first = t:add({"^You hit (?<who>\\w+)", "^You kick (?<who>\\w+)"}, nil)
			local second = t:add("It dies", function(_, hit) note(hit.pattern) end, {after = first, within = 1, once_per_hit = true})
			t:add({"x", "(\\d+) coins"}, function(g, hit)
				note(hit.pattern, g[1], hit.before.groups[0], hit.before.before.groups.who, hit.before.before.before)
			end, {after = second, within = 1})
			s:write("It dies\n5 coins\nYou kick Bob\nIt dies\n7 coins\n")
			expect("1,2,7,It dies,Bob,nil")`,
		"a hit that is skipped opens nothing": `
			t:add("stop", function(_, hit) hit:stop() end)
			t:add("b", function() note("b") end, {after = t:add("a", nil), within = 1})
			s:write("a stop\nb\n") note("then") s:write("a\nb\n")
			expect("then,b")`,
		"an action changes the table for the next line": `
			t:add("knock", function(_, hit)
				t:enable("door", true)
				t:add("door", function() note("new") end, {after = hit.id, within = 1})
			end, {once = true})
			t:add("a\\ndoor|knock\\ndoor", function(g) note(#g[0]) end, {enabled = false, group = "door", lines = 2})
			s:write("a\ndoor\nknock\ndoor\ndoor\n")
			expect("10,new")`,
		"list": `
			t:add("a", nil, {priority = 2, enabled = false}) t:add({"b", "c"}, nil, {group = "g"})
			for _, e in ipairs(t:list()) do note(e.id, e.pattern, e.group, e.priority, e.enabled) end
			expect("2,b,g,0,true,1,a,nil,2,false")`,
		"failures": `
			for _, action in ipairs{
				function() s:write("a\n") end, function() s:flush() end, function(_, hit) hit:paint("red") end,
				function(_, hit) hit:paint("1", 1) end, function(_, hit) hit:replace_group("", "x") end, function(_, hit) hit:style(-1) end,
			} do t:add("a", action) end
			local text, failures = s:write("a\nb\n")
			assert(text == "a\nb\n" and #failures == 6 and select("#", s:write("b\n")) == 1)
			for i, part in ipairs{"may not write", "or flush", "SGR", "no group", "no group", "no group"} do
				assert(failures[i].id == i and failures[i].message:find(part, 1, true), failures[i].message)
			end`,
		"bad arguments": `
			for _, options in ipairs{{after = 0}, {after = 7}, {lines = 201}, {lines = 1.5}, {within = -1}, {enabled = 1}} do
				assert(not pcall(t.add, t, "a", nil, options))
			end
			local ok, why = pcall(t.add, t, {"a", "("})
			assert(not ok and why:find("pattern 2") and not pcall(t.add, t, {}) and not pcall(t.add, t, {1}) and #t == 0, why)`,
	} {
		t.Run(name, func(t *testing.T) { run(t, newState(t), triggerPrelude+" local s = t:stream() "+script) })
	}
}

func TestWhatRestoresTheStyleCountsTowardsMaxResult(t *testing.T) {
	library := mudlib.New(mudlib.Config{Options: regexp.Options{MaxResult: 64 << 10}})
	run(t, newStateWith(t, luabind.Config{Library: library}, lua.Options{}), triggerPrelude+`
		t:add("a", function(_, hit) hit:replace("\27[m") end, {all = true})
		local line = "\27[1;3;4;38;2;100;100;100;48;2;100;100;100m" .. ("a"):rep(5000) .. "\n"
		local s = t:stream()
		for _, call in ipairs{function() return t:feed(line) end, function() return s:write(line) end} do
			local text, failures = call()
			assert(text == line and #failures == 1 and failures[1].id == 1 and failures[1].message:find("MaxResult"))
		end`)
}

func TestADeadlineLosesNoTextOfAStream(t *testing.T) {
	for poll := int64(1); poll < 10; poll++ {
		L := newState(t)
		run(t, L, triggerPrelude+`
			t:add("b", function(_, hit) hit:paint("4") end)
			stream, line = t:stream(), "b" .. ("\27[1ma"):rep(300) .. "\n"`)
		stream, line := L.GetGlobal("stream"), L.GetGlobal("line").String()
		L.SetContext(testenv.NewCounter(poll%3 + 1))
		err := L.CallByParam(lua.P{Fn: L.GetField(stream, "write"), Protect: true}, stream, lua.LString(strings.Repeat(line, int(poll))))
		L.RemoveContext()
		if want := strings.Repeat("\x1b[4mb\x1b[24m"+line[1:], int(poll)); err != nil {
			run(t, L, `rest = stream:flush()`)
			if got := L.GetGlobal("rest").String(); got != want {
				t.Fatalf("got %d bytes, want %d", len(got), len(want))
			}
		} else if poll > 3 {
			t.Fatalf("%d lines did not look at the deadline", poll)
		}
	}
}
