package public_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/efun"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// core.Cast relies on these two tests.

func TestEachPublicTypeHoldsJustTheCoresType(t *testing.T) {
	for outer, inner := range map[reflect.Type]reflect.Type{
		reflect.TypeFor[regexp.Regexp]():  reflect.TypeFor[core.Regexp](),
		reflect.TypeFor[regexp.Set]():     reflect.TypeFor[core.Set](),
		reflect.TypeFor[mudlib.Library](): reflect.TypeFor[efun.Library](),
	} {
		if outer.NumField() != 1 || outer.Field(0).Type != inner {
			t.Errorf("%v must have one field, of the type %v", outer, inner)
		}
	}
}

func TestThePublicErrorsHaveTheLayoutOfTheCores(t *testing.T) {
	same := func(a, b reflect.StructField) bool {
		return a.Name == b.Name && a.Offset == b.Offset && a.Type.Kind() == b.Type.Kind()
	}
	for outer, inner := range map[reflect.Type]reflect.Type{
		reflect.TypeFor[regexp.Error]():    reflect.TypeFor[core.Error](),
		reflect.TypeFor[regexp.SetError](): reflect.TypeFor[core.SetError](),
	} {
		if !slices.EqualFunc(reflect.VisibleFields(outer), reflect.VisibleFields(inner), same) {
			t.Errorf("%v and %v have different fields", outer, inner)
		}
	}
}

// The public constants are written out, so that the documentation shows their values.
func TestThePublicConstantsHaveTheCoresValues(t *testing.T) {
	for outer, inner := range map[regexp.Syntax]syntax.Syntax{
		regexp.LPC: syntax.LPC, regexp.MudOS: syntax.MudOS, regexp.ERE: syntax.ERE, regexp.BRE: syntax.BRE, regexp.Literal: syntax.Verbatim,
		regexp.Perl: syntax.Perl, regexp.Lua: syntax.Lua, regexp.LDMud: syntax.LDMud, regexp.Go: syntax.Go, regexp.Wildcard: syntax.Wildcard,
		regexp.LuaUTF8: syntax.LuaUTF8,
	} {
		if uint8(outer) != uint8(inner) {
			t.Errorf("the syntax %v is %d, want %d", inner, outer, inner)
		}
	}
	for outer, inner := range map[regexp.ErrorCode]fault.Code{
		regexp.BADBR: fault.BadBound, regexp.BADPAT: fault.BadPattern, regexp.BADRPT: fault.BadRepeat, regexp.EBRACE: fault.Brace,
		regexp.EBRACK: fault.Bracket, regexp.ECOLLATE: fault.Collate, regexp.ECTYPE: fault.Class, regexp.EESCAPE: fault.Escape,
		regexp.EMPTY: fault.Empty, regexp.EPAREN: fault.Paren, regexp.ERANGE: fault.Range, regexp.ESPACE: fault.Space,
		regexp.ESUBREG: fault.Subreg, regexp.INVARG: fault.Argument,
	} {
		if string(outer) != string(inner) {
			t.Errorf("the code %s should be %s", outer, inner)
		}
	}
	for _, pair := range [][2]int{
		{int(mudlib.Global), efun.REGlobal}, {int(mudlib.Caseless), efun.RECaseless}, {int(mudlib.Multiline), efun.REMultiline},
		{int(mudlib.DotAll), efun.REDotAll}, {int(mudlib.Extended), efun.REExtended}, {int(mudlib.Ungreedy), efun.REUngreedy},
		{int(mudlib.OmitDelim), efun.REOmitDelim}, {int(mudlib.MatchSubs), efun.REOmitDelim},
		{int(mudlib.PCRE), efun.REPCRE}, {int(mudlib.Traditional), efun.RETraditional},
		{int(mudlib.PCRECaseless), efun.PCRECaseless}, {int(mudlib.PCREMultiline), efun.PCREMultiline},
		{int(mudlib.PCREDotAll), efun.PCREDotAll}, {int(mudlib.PCREUngreedy), efun.PCREUngreedy},
		{int(mudlib.PCREExtended), efun.PCREExtended}, {int(mudlib.PCREAnchored), efun.PCREAnchored},
	} {
		if pair[0] != pair[1] {
			t.Errorf("the flag %#x should be %#x", pair[0], pair[1])
		}
	}
}
