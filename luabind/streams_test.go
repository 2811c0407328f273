package luabind_test

import (
	"os/exec"
	"strings"
	"testing"

	lua "github.com/yuin/gopher-lua"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/lpcregexp/lpcregexp/luabind"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func TestAStreamDecodesItsTextHoweverItIsCut(t *testing.T) {
	for name, text := range map[string]string{"gbk": "你得到宝剑", "big5": "你得到寶劍許功", "latin1": "Café", "windows-1251": "Ваш меч", "shift_jis": "剣を得た", "utf-16le": "меч𝄞"} {
		encoding, _ := ianaindex.IANA.Encoding(name)
		want := "\x1b[1m" + text + "\x1b[0m\r\n" + text
		encoded, _ := encoding.NewEncoder().String(want)
		L := newStateWith(t, luabind.Config{Encodings: ianaindex.IANA}, lua.Options{})
		L.SetGlobal("name", lua.LString(name))
		L.SetGlobal("text", lua.LString(text))
		L.SetGlobal("want", lua.LString(want))
		L.SetGlobal("encoded", lua.LString(encoded))
		run(t, L, `for size = 1, #encoded do
			local t, seen, shown = triggers(), {}, ""
			t:add("^" .. text .. "$", function(_, hit) seen[#seen + 1] = tostring(hit.prompt) end)
			local s = t:stream{encoding = name}
			for i = 1, #encoded, size do shown = shown .. s:write(encoded:sub(i, i + size - 1)) end
			shown = shown .. s:flush()
			assert(shown == want and table.concat(seen, " ") == "false true", name .. " in pieces of " .. size .. " gives " .. shown)
		end
		assert(triggers():stream{encoding = name}:write(encoded:rep(999)) == want:rep(999):sub(1, -#text - 1))`)
	}
}

func TestHalfACharacterWaitsThroughAFlush(t *testing.T) {
	L := newStateWith(t, luabind.Config{Encodings: ianaindex.IANA}, lua.Options{})
	run(t, L, `s = triggers():stream{encoding = "GBK"}`)
	checkLua(t, L, [][2]string{{`s:write("> \189"), s:flush(), s:write("\163\255\n")`, "'' '> ' '剑\uFFFD\n'"}})
}

func TestBadOptionsOfAStream(t *testing.T) {
	checkLua(t, newStateWith(t, luabind.Config{Encodings: ianaindex.IANA}, lua.Options{}), [][2]string{
		{`triggers():stream{encoding = "klingon"}`, `error: bad argument #2 to stream (unknown encoding "klingon")`},
		{`triggers():stream{encoding = "UTF-7"}`, `error: bad argument #2 to stream (unknown encoding "UTF-7")`},
		{`triggers():stream{encoding = 936}`, `error: bad argument #2 to stream (option encoding must be a string`},
		{`triggers():stream{charset = "gbk"}`, `error: bad argument #2 to stream (unknown option "charset"`},
		{`triggers():stream("gbk")`, `error: bad argument #2 to stream (table expected`},
	})
	checkLua(t, newState(t), [][2]string{
		{`triggers():stream{encoding = "gbk"}`, `error: bad argument #2 to stream (option encoding needs the host to set luabind.Config.Encodings`},
	})
}

func TestTheBindingLinksNoTablesOfEncodings(t *testing.T) {
	packages, err := exec.Command("go", "list", "-deps", ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range strings.Fields(string(packages)) {
		if strings.HasPrefix(name, "golang.org/x/text/encoding/") && !strings.HasSuffix(name, "/internal/identifier") {
			t.Errorf("it imports %s", name)
		}
	}
}

func TestOneWriteAddsNoMoreThanMaxResult(t *testing.T) {
	L := newStateWith(t, luabind.Config{Library: mudlib.New(mudlib.Config{Options: regexp.Options{MaxResult: 1000}})}, lua.Options{})
	run(t, L, `local t = triggers()
		t:add("a", function(_, hit) hit:replace(("x"):rep(301)) end)
		t:add("bad", function(_, hit) hit:replace("*") end, {priority = -1})
		t:add("e", function() error(("!"):rep(100)) end)
		s = t:stream()
		long = ("x"):rep(301) .. "\n"
		text, failures = s:write(("a\n"):rep(500) .. "bad\n")
		_, errors = s:write(("e\n"):rep(500))`)
	checkLua(t, L, [][2]string{
		{`text == long:rep(3) .. ("a\n"):rep(497) .. "*\n"`, `true`},
		{`#failures, failures[1].id, failures[1].message:match("Options.MaxResult")`, `1 1 'Options.MaxResult'`},
		{`#errors < 10, errors[#errors].message:match("failures are left out")`, `true 'failures are left out'`},
		{`s:write("a\n") == long`, `true`},
	})
}
