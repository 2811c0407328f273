package luabind_test

import "testing"

// The helper hits(t, pattern, options, action) adds a trigger whose action's results are collected in log.
const hitsHelper = `
function hits(t, pattern, options, action)
	log = {}
	return t:add(pattern, function(groups, hit) log[#log + 1] = show(action(groups, hit)) end, options)
end
function logged(...) return table.concat(log, "; ") end
function perl(options) options = options or {} options.syntax = "perl" return triggers(options) end`

func checkScripts(t *testing.T, cases [][2]string) {
	t.Helper()
	L := newState(t)
	run(t, L, hitsHelper)
	for _, c := range cases {
		checkLua(t, L, [][2]string{{"(function() local t = perl() local s = t:stream() " + c[0] + " end)()", c[1]}})
	}
}

func TestAnActionDeclinesItsHit(t *testing.T) {
	checkScripts(t, [][2]string{
		{`hits(t, "\\d", {once = true}, function(g, hit) if g[0] == "1" then hit:decline() end return tonumber(g[0]) end)
		  s:write("1\n2\n3\n") return logged(), #t`, `'1; 2' 0`},
		{`local head = t:add("\\d", function(g, hit) if g[0] == "1" then hit:replace("x") hit:decline() end end)
		  hits(t, "b", {after = head, within = 1}, function(_, hit) return hit.before.id, tonumber(hit.before.groups[0]) end)
		  return s:write("1 b\nb\n2\n1 b\n"), logged()`, "'x b\nb\n2\nx b\n' '1 2'"},
		{`t:add("a", function(_, hit) hit:decline() hit:stop() end, {once = true})
		  hits(t, "a", {once = true}, function() return 1 end) t:feed("a") return logged(), #t`, `'' 2`},
		{`local first t:add("a", function(_, hit) first = hit end) t:add("a", function() first:decline() end)
		  return select(2, t:feed("a"))[1].message:match("only the hit's own action") ~= nil`, `true`},
	})
}

func TestAnActionReadsItsLine(t *testing.T) {
	checkScripts(t, [][2]string{
		{`hits(t, "(?<n>\\d+)(x)?()", nil, function(_, hit) return hit.line, #hit.raw, {hit:span()}, {hit:span("n")}, hit:span(2), {hit:span(3)}, hit.stream == s end)
		  s:write("\27[1mHP 20\r\n") return logged()`, `''HP 20' 11 {4 5} {4 5} nil {6 5} true'`},
		{`hits(t, "b\n(c)()", {lines = 2, syntax = "lua"}, function(g, hit) return hit.line, hit.line:sub(hit:span(1)), g[2] end)
		  s:write("x\nab\ncd\n") return logged()`, "''ab\ncd' 'c' 5'"},
		{`hits(t, "troll", {loose = true}, function(_, hit) hit:replace("*") return hit.line, hit.stream, hit:span() end)
		  return t:feed("é ｔｒóll é"), logged()`, `'é * é' ''e troll e' nil 3 7'`},
		{`hits(t, "b(c+)(x)?", nil, function(_, hit)
			local all, own = hit:runs(), hit:runs(1)
			return #all, all[1].text, all[1].style.foreground, all[2].text, all[2].style.bold, own[1].text, #hit:runs(2)
		  end)
		  s:write("\27[31m\nabc\27[1mcd\n") return logged()`, `'2 'bc' '31' 'c' true 'c' 0'`},
		{`local kept t:add("b", function(_, hit) kept = hit end) s:write("ab\n") s:write("\27[1mxy\n") return kept.line, kept.raw`, "'ab' 'ab\n'"},
		{`local kept t:add("b", function(_, hit) kept = hit end) s:write("ab\n") return (pcall(kept.span, kept))`, "false"},
	})
}

func TestKeepOpenAndPending(t *testing.T) {
	checkScripts(t, [][2]string{
		{`local head = t:add("^Items", function(_, hit) hit.stream:keep_open(hit.id, 99) end)
		  t:add("^$", function() s:keep_open(head, 0) end, {after = head})
		  hits(t, "^\\d", {after = head}, function(g) return tonumber(g[0]) end)
		  s:write("1\nItems\n2\n3\n\n4\n") return logged()`, `'2; 3'`},
		{`local head = t:add("never") hits(t, "b", {after = head}, function(_, hit) return hit.before.id, hit.before.groups end)
		  s:keep_open(head, 1) s:write("b\nb\n") return logged()`, `'1 {}'`},
		{`hits(t, "a", nil, function() return s:pending() end) return s:write("a\nHP"), s:pending(), s:flush(), s:pending(), logged()`, "'a\n' 'HP' 'HP' '' ''HP''"},
		{`s:keep_open(0, 1)`, `error: bad argument #2 to keep_open (the id of a trigger expected)`},
		{`s:keep_open(1, -1)`, `error: bad argument #3 to keep_open (the number of lines must be a whole number`},
	})
}

func TestSetPattern(t *testing.T) {
	checkScripts(t, [][2]string{
		{`local id = hits(t, "rat", {ignore_case = true, syntax = "literal"}, function(g, hit) return g[0], hit.pattern end)
		  t:set_pattern(id, {"c.t", "orc"}) s:write("rat\ncat\nORC\n")
		  t:set_pattern(id, "c.t", {syntax = "perl"}) s:write("orc\nCAT\n") return logged(), t:list()[1].pattern`, `''ORC' 2; 'CAT' 1' 'c.t'`},
		{`local id = t:add("a") return pcall(t.set_pattern, t, id, {"b", "("}), t:list()[1].pattern`, `false 'a'`},
		{`t:set_pattern(7, "a")`, `error: bad argument #2 to set_pattern (there is no trigger 7)`},
		{`t:set_pattern(t:add("a"), "b", {once = true})`, `error: bad argument #4 to set_pattern (unknown option "once"`},
	})
}

func TestATablesHiddenTextAndBytes(t *testing.T) {
	checkScripts(t, [][2]string{
		{`t = perl{hidden = "%\\^\\w+%\\^", whole_word = true} t:add("troll", function(_, hit) hit:replace("*") end)
		  return t:feed("%^RED%^tr%^BOLD%^oll%^RESET%^ trolley")`, `'%^RED%^*%^RESET%^ trolley'`},
		{`perl{hidden = "("}`, `error: `},
		{`t:add("a", nil, {hidden = "b"})`, `error: bad argument #4 to add (unknown option "hidden"`},
		{`s = perl{bytes = true}:stream() s:write("Caf\233") return #s:flush()`, `4`},
	})
}

func TestTheLineEndAfterAGaggedPromptIsGagged(t *testing.T) {
	for input, want := range map[string]string{
		`"HP> ", "\r\n\r\nRain\r\n"`:     "\r\nRain\r\n",
		`"HP> ", "\27[0m", "\27[1m\r\n"`: "\x1b[0m\x1b[1m",
		`"Name: ", "\r\n"`:               "Name: \r\n",
		`"Name: ", "HP> ", "\r\n"`:       "Name: \r\n",
		`"HP> ", "Rain\r\n", "\r\n"`:     "Rain\r\n\r\n",
	} {
		checkScripts(t, [][2]string{{`t:add("^HP", function(_, hit) hit:gag() end)
			local shown = ""
			for _, text in ipairs{` + input + `} do shown = shown .. s:write(text) .. s:flush() end
			return shown`, "'" + want + "'"}})
	}
}
