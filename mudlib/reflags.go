package mudlib

import (
	"fmt"
	"math/bits"

	"github.com/lpcregexp/lpcregexp/internal/private"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// REFlag is the flags of LDMud's efuns, with LDMud's values. A bit that is not
// one of these is an error, since LDMud's others change what a pattern means.
type REFlag int

const (
	Global      REFlag = 1         // RE_GLOBAL: [RegReplace] replaces every match
	Caseless    REFlag = 4         // RE_CASELESS: ignore case
	Multiline   REFlag = 8         // RE_MULTILINE: as [regexp.Options.Newline]
	DotAll      REFlag = 0x10      // RE_DOTALL: . matches a line feed
	Extended    REFlag = 0x20      // RE_EXTENDED: Perl's flag x
	Ungreedy    REFlag = 0x400     // RE_UNGREEDY: Perl's flag U
	OmitDelim   REFlag = 0x1000    // RE_OMIT_DELIM: [RegExplode] leaves the delimiters out
	MatchSubs   REFlag = 0x1000    // RE_MATCH_SUBS: [RegMatch] gives the groups too
	PCRE        REFlag = 0x2000000 // RE_PCRE: the pattern is in the [regexp.Perl] syntax
	Traditional REFlag = 0x4000000 // RE_TRADITIONAL: the pattern is in the [regexp.LDMud] syntax

	allREFlags = Global | Caseless | Multiline | DotAll | Extended | Ungreedy | OmitDelim | PCRE | Traditional
)

// unsupportedREFlags are the options of PCRE that LDMud passes on and we do not.
var unsupportedREFlags = map[REFlag]string{
	0x40: "RE_ANCHORED", 0x80: "RE_DOLLAR_ENDONLY", 0x100: "RE_NOTBOL", 0x200: "RE_NOTEOL", 0x800: "RE_NOTEMPTY",
}

// apply changes the options as the flags say.
func (flags REFlag) apply(opt *regexp.Options) error {
	if unknown := flags &^ allREFlags; unknown != 0 {
		cause := fmt.Sprintf("unknown flag %#x", int(unknown))
		for rest := uint(unknown); rest != 0; rest &= rest - 1 {
			if name := unsupportedREFlags[1<<bits.TrailingZeros(rest)]; name != "" {
				cause += "; " + name + " is not supported"
			}
		}
		return invalid(cause)
	}
	switch flags & (PCRE | Traditional) {
	case PCRE:
		opt.Syntax = regexp.Perl
	case Traditional:
		opt.Syntax = regexp.LDMud
	case PCRE | Traditional:
		return invalid("RE_PCRE and RE_TRADITIONAL exclude each other")
	}
	if flags&(Extended|Ungreedy) != 0 && opt.Syntax != regexp.Perl {
		return invalid("RE_EXTENDED and RE_UNGREEDY need the Perl syntax; add RE_PCRE")
	}
	opt.IgnoreCase = opt.IgnoreCase || flags&Caseless != 0
	opt.Newline = opt.Newline || flags&Multiline != 0
	private.Add(opt, when(flags&DotAll, private.DotAll)|when(flags&Extended, private.Extended)|when(flags&Ungreedy, private.Ungreedy))
	return nil
}

func when[F REFlag | PCREFlag](set F, flag private.Flags) private.Flags {
	if set == 0 {
		return 0
	}
	return flag
}

func (l *Library) compileWithFlags(pattern string, flags REFlag) (*regexp.Regexp, error) {
	if flags&^(Global|OmitDelim) == 0 {
		return l.compile(pattern, &l.config.Options)
	}
	opt := l.config.Options
	if err := flags.apply(&opt); err != nil {
		return nil, err
	}
	return l.compile(pattern, &opt)
}

// count returns how many matches to replace.
func (flags REFlag) count() int {
	if flags&Global != 0 {
		return -1
	}
	return 1
}
