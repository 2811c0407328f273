package luabind

import (
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/mudlib"
)

// A global is an efun or a flag.
type global struct {
	name  string
	efun  func(*binding, *lua.LState) int
	value int
}

var (
	// Open always defines these.
	firmGlobals = []global{
		{name: "regexp", efun: (*binding).regexp},
		{name: "reg_assoc", efun: (*binding).regAssoc},
		{name: "regexplode", efun: (*binding).regExplode},
		{name: "regreplace", efun: (*binding).regReplace},
		{name: "regmatch", efun: (*binding).regMatch},
		{name: "RE_GLOBAL", value: int(mudlib.Global)},
		{name: "RE_CASELESS", value: int(mudlib.Caseless)},
		{name: "RE_MULTILINE", value: int(mudlib.Multiline)},
		{name: "RE_OMIT_DELIM", value: int(mudlib.OmitDelim)},
		{name: "RE_MATCH_SUBS", value: int(mudlib.MatchSubs)},
	}

	// A host may have its own of these, which Open then leaves alone.
	yieldingGlobals = []global{
		{name: "sscanf", efun: (*binding).sscanf},
		{name: "pcre_match", efun: (*binding).pcreMatch},
		{name: "pcre_extract", efun: (*binding).pcreExtract},
		{name: "pcre_match_all", efun: (*binding).pcreMatchAll},
		{name: "pcre_replace", efun: (*binding).pcreReplace},
		{name: "pcre_replace_callback", efun: (*binding).pcreReplaceCallback},
		{name: "pcre_assoc", efun: (*binding).pcreAssoc},
		{name: "RE_DOTALL", value: int(mudlib.DotAll)},
		{name: "RE_EXTENDED", value: int(mudlib.Extended)},
		{name: "RE_UNGREEDY", value: int(mudlib.Ungreedy)},
		{name: "RE_PCRE", value: int(mudlib.PCRE)},
		{name: "RE_TRADITIONAL", value: int(mudlib.Traditional)},
		{name: "PCRE_I", value: int(mudlib.PCRECaseless)},
		{name: "PCRE_M", value: int(mudlib.PCREMultiline)},
		{name: "PCRE_S", value: int(mudlib.PCREDotAll)},
		{name: "PCRE_U", value: int(mudlib.PCREUngreedy)},
		{name: "PCRE_X", value: int(mudlib.PCREExtended)},
		{name: "PCRE_A", value: int(mudlib.PCREAnchored)},
	}
)

// ourMark is the upvalue by which a function of an earlier Open or Install is told from a host's.
const ourMark = lua.LString(moduleName)

// newOwnFunction returns a Lua function that isOurs knows.
func newOwnFunction(L *lua.LState, f lua.LGFunction) *lua.LFunction { return L.NewClosure(f, ourMark) }

// addEfuns puts the efuns and their flags in a table. Of those that the host has defined
// there, it replaces only the ones in overriding.
func (b *binding) addEfuns(L *lua.LState, table *lua.LTable, overriding []global) {
	for _, g := range slices.Concat(firmGlobals, yieldingGlobals) {
		old := table.RawGetString(g.name)
		switch {
		case old != lua.LNil && !isOurs(old) && !slices.ContainsFunc(overriding, func(o global) bool { return o.name == g.name }):
		case g.efun == nil:
			table.RawSetString(g.name, lua.LNumber(g.value))
		default:
			table.RawSetString(g.name, newOwnFunction(L, func(L *lua.LState) int { return g.efun(b, L) }))
		}
	}
}

func isOurs(value lua.LValue) bool {
	f, ok := value.(*lua.LFunction)
	return ok && f.IsG && len(f.Upvalues) == 1 && f.Upvalues[0].Value() == ourMark
}
