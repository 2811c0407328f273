package luabind

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// check raises err, if there is one, as the fault of an argument. ArgError
// takes the message as text, not as a format.
func check(L *lua.LState, arg int, err error) {
	if err != nil {
		raise(L, arg, err)
	}
}

func raise(L *lua.LState, arg int, err error) {
	var inSet *regexp.SetError
	if errors.As(public.Error(err), &inSet) {
		err = fmt.Errorf("pattern %d: %w", inSet.Index+1, inSet.Err)
	}
	L.ArgError(arg, err.Error())
}

// checkEfun raises an efun's error, as the fault of its flags or else of its pattern.
func checkEfun(L *lua.LState, flagsArg int, err error) {
	if errors.Is(public.Error(err), regexp.INVARG) {
		check(L, flagsArg, err)
	}
	check(L, 2, err)
}

// optInt reads an optional integer as Lua 5.1 does: a numeric string will do,
// and a fraction is dropped. gopher-lua's own refuses the string, and turns a
// huge number into whatever the processor makes of it.
func optInt(L *lua.LState, arg, fallback int) int {
	if L.Get(arg) == lua.LNil {
		return fallback
	}
	n := checkNumber(L, arg)
	if math.IsNaN(float64(n)) {
		L.ArgError(arg, "number expected, got nan")
	}
	return truncate(n)
}

func truncate(n lua.LNumber) int {
	const huge = math.MaxInt / 2
	return int(max(-huge, min(n, huge)))
}

// optFlags reads optional bits.
func optFlags(L *lua.LState, arg int) float64 {
	if L.Get(arg) == lua.LNil {
		return 0
	}
	n := float64(checkNumber(L, arg))
	if n != math.Trunc(n) || math.IsInf(n, 0) {
		L.ArgError(arg, "flags must be a whole number")
	}
	return n
}

// checkFlags reads optional flags, of which none may be unknown.
func checkFlags[F ~int](L *lua.LState, arg int) F {
	n := optFlags(L, arg)
	if n < 0 || n > math.MaxInt32 {
		L.ArgError(arg, fmt.Sprintf("unknown flag in %.14g", n))
	}
	return F(n)
}

// optTruth reads an optional boolean, or LPC's 0 or 1.
func optTruth(L *lua.LState, arg int) bool {
	value := L.Get(arg)
	if value == lua.LNil || value.Type() == lua.LTBool {
		return value == lua.LTrue
	}
	n := checkNumber(L, arg)
	if n != 0 && n != 1 { // most likely flags, in the wrong place
		L.ArgError(arg, "boolean, 0 or 1 expected, got "+n.String())
	}
	return n == 1
}

// checkNumber reads a number, or a string that Lua 5.1 takes for one.
// gopher-lua's own reads strings as Go's literals, in which 010 is 8.
func checkNumber(L *lua.LState, arg int) lua.LNumber {
	text, isString := L.Get(arg).(lua.LString)
	if !isString {
		return L.CheckNumber(arg)
	}
	digits := strings.ToLower(strings.Trim(string(text), " \t\n\v\f\r"))
	if strings.Contains(digits, "x") && !strings.Contains(digits, "p") {
		digits += "p0"
	}
	n, err := strconv.ParseFloat(digits, 64)
	if errors.Is(err, strconv.ErrSyntax) || strings.Contains(digits, "_") {
		L.TypeError(arg, lua.LTNumber)
	}
	return lua.LNumber(n)
}

// optOffset reads an optional 1-based position in a text, which if negative
// counts from the end, and returns it as an offset that may be past the end.
func optOffset(L *lua.LState, arg int, text string) int {
	return offsetOf(optInt(L, arg, 1), text)
}

func offsetOf(pos int, text string) int {
	if pos < 0 {
		pos += len(text) + 1
	}
	return max(pos-1, 0)
}

func push(L *lua.LState, values ...lua.LValue) int {
	for _, v := range values {
		L.Push(v)
	}
	return len(values)
}

// replacement returns the text for what the function or table that is argument 3
// gave for a match.
func replacement(L *lua.LState, value lua.LValue, match string) string {
	if lua.LVIsFalse(value) {
		return match
	}
	if !lua.LVCanConvToString(value) {
		L.ArgError(3, fmt.Sprintf("invalid replacement value (a %s)", value.Type()))
	}
	return value.String()
}

// call calls the function that has been pushed with its arguments.
func call(L *lua.LState, args int) lua.LValue {
	L.Call(args, 1)
	result := L.Get(-1)
	L.Pop(1)
	return result
}

// oneByte has the strings of one byte, which are the commonest parts of the
// largest results. Making any other string a value allocates 16 bytes.
var oneByte = func() (values [256]lua.LValue) {
	for b := range values {
		values[b] = lua.LString([]byte{byte(b)})
	}
	return values
}()

func luaString(s string) lua.LValue {
	if len(s) == 1 {
		return oneByte[s[0]]
	}
	return lua.LString(s)
}
