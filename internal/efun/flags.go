package efun

import (
	"fmt"
	"math/bits"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
)

// The flags of LDMud's efuns, which mudlib.REFlag describes.
const (
	REGlobal      = 1
	RECaseless    = 4
	REMultiline   = 8
	REDotAll      = 0x10
	REExtended    = 0x20
	REUngreedy    = 0x400
	REOmitDelim   = 0x1000
	REPCRE        = 0x2000000
	RETraditional = 0x4000000

	allREFlags = REGlobal | RECaseless | REMultiline | REDotAll | REExtended | REUngreedy | REOmitDelim | REPCRE | RETraditional
)

// unsupportedREFlags are the options of PCRE that LDMud passes on and we do not.
var unsupportedREFlags = map[int]string{
	0x40: "RE_ANCHORED", 0x80: "RE_DOLLAR_ENDONLY", 0x100: "RE_NOTBOL", 0x200: "RE_NOTEOL", 0x800: "RE_NOTEMPTY",
}

// CompileWithFlags is Compile with the Library's options, as LDMud's flags change them.
func (l Library) CompileWithFlags(pattern string, flags int) (*core.Regexp, error) {
	if flags&^(REGlobal|REOmitDelim) == 0 {
		return l.Compile(pattern, l.Options())
	}
	opt := *l.Options()
	if err := applyREFlags(&opt, flags); err != nil {
		return nil, err
	}
	return l.Compile(pattern, &opt)
}

func applyREFlags(opt *core.Options, flags int) error {
	if unknown := flags &^ allREFlags; unknown != 0 {
		cause := fmt.Sprintf("unknown flag %#x", unknown)
		for rest := uint(unknown); rest != 0; rest &= rest - 1 {
			if name := unsupportedREFlags[1<<bits.TrailingZeros(rest)]; name != "" {
				cause += "; " + name + " is not supported"
			}
		}
		return core.BadArgument(cause)
	}
	switch flags & (REPCRE | RETraditional) {
	case REPCRE:
		opt.Syntax = syntax.Perl
	case RETraditional:
		opt.Syntax = syntax.LDMud
	case REPCRE | RETraditional:
		return core.BadArgument("RE_PCRE and RE_TRADITIONAL exclude each other")
	}
	if flags&(REExtended|REUngreedy) != 0 && opt.Syntax != syntax.Perl {
		return core.BadArgument("RE_EXTENDED and RE_UNGREEDY need the Perl syntax; add RE_PCRE")
	}
	opt.IgnoreCase = opt.IgnoreCase || flags&RECaseless != 0
	opt.Newline = opt.Newline || flags&REMultiline != 0
	opt.DotAll = flags&REDotAll != 0
	opt.Extended = flags&REExtended != 0
	opt.Ungreedy = flags&REUngreedy != 0
	return nil
}

// The flags of FluffOS's pcre_ efuns, which mudlib.PCREFlag describes.
const (
	PCRECaseless = 0x10000 << iota
	PCREMultiline
	PCREDotAll
	PCREUngreedy
	PCREExtended
	PCREAnchored

	allPCREFlags = PCREAnchored<<1 - PCRECaseless
)

// PCREOptions returns the options of a pcre_ efun. In every configuration those
// read Perl's syntax, on UTF-8, with ASCII classes.
func (l Library) PCREOptions(flags int) (core.Options, error) {
	opt := *l.Options()
	if unknown := flags &^ allPCREFlags; unknown != 0 {
		return opt, core.BadArgument(fmt.Sprintf("unknown flag %#x", unknown))
	}
	opt.Syntax = syntax.Perl
	opt.Bytes = false
	opt.ASCII = true
	opt.IgnoreCase = opt.IgnoreCase || flags&PCRECaseless != 0
	opt.Newline = opt.Newline || flags&PCREMultiline != 0
	opt.DotAll = flags&PCREDotAll != 0
	opt.Extended = flags&PCREExtended != 0
	opt.Ungreedy = flags&PCREUngreedy != 0
	opt.AtStart = flags&PCREAnchored != 0
	return opt, nil
}
