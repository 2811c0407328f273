package main

import (
	"math"
	"os/exec"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/luabind"
)

// Each use is statements that add to n something of what they find in the line s.
var stringUses = [][2]string{
	{"trim", `n = n + #s:match("^%s*(.-)%s*$")`},
	{"split a verb", `local verb, rest = s:match("^(%S+)%s*(.*)$") n = n + #(rest or "")`},
	{"find a word", `n = n + (s:find("you") or 0)`},
	{"find a number", `n = n + (s:find("%d+") or 0)`},
	{"check a name", `n = n + (s:find("^%u%l+ ") or 0)`},
	{"last word", `n = n + #(s:match("(%a+)%p*$") or "")`},
	{"quoted text", `n = n + #(select(2, s:match("([\"'])(.-)%1")) or "")`},
	{"iterate words", `for word in s:gmatch("%a+") do n = n + 1 end`},
	{"gsub spaces", `n = n + #s:gsub("%s+", " ")`},
	{"gsub a template", `n = n + #s:gsub("(%a+) (%a+)", "%2 %1")`},
	{"gsub a table", `n = n + #s:gsub("%a+", swaps)`},
	{"gsub a function", `n = n + #s:gsub("%u%l+", string.upper)`},
}

// These are for one long text, which starts and ends with a quote.
var longStringUses = [][2]string{
	{"gsub each character", `n = n + #s:gsub(".", "%0 ")`},
	{"the last line", `n = n + s:match(".*\n()")`},
	{"a long string", `n = n + #select(2, s:match("^(['\"])(.-)%1"))`},
	{"a verb and the rest", `n = n + #select(2, s:match("^(%S+)%s*(.*)"))`},
}

func stringScript(use string) string {
	return `local swaps = {you = "thee", the = "ye"}
		function run(lines) local n = 0 for i = 1, #lines do local s = lines[i] ` + use + ` end return n end `
}

func (b *bench) stringLib() {
	lines := b.texts[chat][:min(len(b.texts[chat]), 3000)]
	b.stringTable("Lua's string functions on each line of the chat, with the loop around them: nanoseconds a line.", stringUses, lines)
	long := strings.ReplaceAll(strings.Join(lines[:len(lines)/10], "\n"), `"`, "")
	b.stringTable("The same on one long text: nanoseconds.", longStringUses, []string{`"` + long + `"`})
}

func (b *bench) stringTable(title string, uses [][2]string, lines []string) {
	t := &table{title: title, columns: []string{"Use", "Install", "× gopher-lua", "Time over C Lua's"}}
	for _, use := range uses {
		var totals []string
		state := func(open func(*lua.LState)) func() {
			L := lua.NewState()
			open(L)
			check(L.DoString(stringScript(use[1])))
			array := luaArray(L, lines)
			run := func() {
				L.SetTop(0)
				check(L.CallByParam(lua.P{Fn: L.GetGlobal("run"), NRet: 1}, array))
			}
			run()
			totals = append(totals, L.Get(-1).String())
			return run
		}
		ns := b.measure(len(lines), state(luabind.Install), state(func(*lua.LState) {}))
		agree(totals[0] == totals[1], use[0])
		t.add(use[0], ns[0], ns[1]/ns[0], ns[0]/b.inCLua(use[1], lines))
	}
	t.addSummary()
	b.print(t)
}

// inCLua times a use in the lua5.1 command, if there is one.
func (b *bench) inCLua(use string, lines []string) float64 {
	cmd := exec.Command("lua5.1", "-e", stringScript(use)+`
		local lines = {} for line in io.read("*a"):gmatch("(.-)%z") do lines[#lines + 1] = line end
		local start, rounds = os.clock(), 0
		repeat run(lines) rounds = rounds + 1 until os.clock() - start > `+strconv.FormatFloat(b.sample.Seconds()*float64(b.rounds), 'f', -1, 64)+`
		io.write((os.clock() - start) * 1e9 / rounds / #lines)`)
	cmd.Stdin = strings.NewReader(strings.Join(lines, "\x00") + "\x00")
	out, err := cmd.Output()
	if err != nil {
		return math.NaN()
	}
	return must(strconv.ParseFloat(string(out), 64))
}

func luaArray(L *lua.LState, lines []string) *lua.LTable {
	array := L.CreateTable(len(lines), 0)
	for _, line := range lines {
		array.Append(lua.LString(line))
	}
	return array
}
