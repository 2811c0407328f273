package mudlib

import (
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/internal/replace"
)

// This file is the efuns that come from LDMud.

// REFlag is the flags of LDMud's efuns, with LDMud's values. A bit that is not
// one of these is an error, since LDMud's others change what a pattern means.
type REFlag int

const (
	Global      REFlag = 0x1       // RE_GLOBAL: [RegReplace] replaces every match
	Caseless    REFlag = 0x4       // RE_CASELESS: ignore case
	Multiline   REFlag = 0x8       // RE_MULTILINE: as [regexp.Options.Newline]
	DotAll      REFlag = 0x10      // RE_DOTALL: . matches a line feed
	Extended    REFlag = 0x20      // RE_EXTENDED: Perl's flag x
	Ungreedy    REFlag = 0x400     // RE_UNGREEDY: Perl's flag U
	OmitDelim   REFlag = 0x1000    // RE_OMIT_DELIM: [RegExplode] leaves the delimiters out
	MatchSubs   REFlag = 0x1000    // RE_MATCH_SUBS: [RegMatch] gives the groups too
	PCRE        REFlag = 0x2000000 // RE_PCRE: the pattern is in the [regexp.Perl] syntax
	Traditional REFlag = 0x4000000 // RE_TRADITIONAL: the pattern is in the [regexp.LDMud] syntax
)

// RegExplode returns the text around the matches and the matches themselves in
// turn, starting and ending with text, which may be empty. With [OmitDelim] it
// leaves the matches out. An empty match just after another match does not count,
// except under [LDMud].
func RegExplode(text, pattern string, flags REFlag) ([]string, error) {
	return std.RegExplode(text, pattern, flags)
}

// RegExplode is the function [RegExplode], with l's configuration.
func (l *Library) RegExplode(text, pattern string, flags REFlag) ([]string, error) {
	var parts core.Parts
	if err := l.core().Explode(&parts, text, pattern, int(flags)); err != nil {
		return nil, public.Error(err)
	}
	texts, _, err := parts.Slices(l.core().Limits(), false)
	return texts, public.Error(err)
}

// RegReplace returns the text with its first match replaced, or with [Global]
// every match. In the template, & or \0 is the match, \1 to \9 are its groups,
// and \& and \\ are & and \.
func RegReplace(text, pattern, template string, flags REFlag) (string, error) {
	return std.RegReplace(text, pattern, template, flags)
}

// RegReplace is the function [RegReplace], with l's configuration.
func (l *Library) RegReplace(text, pattern, template string, flags REFlag) (string, error) {
	return l.replace(text, pattern, &replace.Replacement{Template: template, Notation: replace.Spencer}, flags)
}

// RegReplaceFunc is like [RegReplace], but calls repl with each match and its
// 0-based offset, and inserts what it returns as it is, or under [LDMud] as a
// template. An error from repl ends it.
func RegReplaceFunc(text, pattern string, repl func(match string, offset int) (string, error), flags REFlag) (string, error) {
	return std.RegReplaceFunc(text, pattern, repl, flags)
}

// RegReplaceFunc is the function [RegReplaceFunc], with l's configuration.
func (l *Library) RegReplaceFunc(text, pattern string, repl func(match string, offset int) (string, error), flags REFlag) (string, error) {
	call := func(spans []int) (string, error) { return repl(text[spans[0]:spans[1]], spans[0]) }
	return l.replace(text, pattern, &replace.Replacement{Func: call}, flags)
}

// replace is regreplace. The notation is Spencer's, or for a function none, except under LDMud.
func (l *Library) replace(text, pattern string, with *replace.Replacement, flags REFlag) (string, error) {
	re, err := l.core().CompileWithFlags(pattern, int(flags))
	if err != nil {
		return "", public.Error(err)
	}
	count := 1
	q := core.Query{Want: engine.Span}
	if flags&Global != 0 {
		count = -1
	}
	if l.core().Config().LDMud {
		q.Adjacent = true
		with.Notation = replace.Lenient
	}
	result, _, err := replace.String(re, l.core().Limits(), text, count, q, with)
	return result, public.Error(err)
}

// A Match is what [RegMatch] finds.
type Match struct {
	Text   string
	Groups []Group // from group 1 on; nil without [MatchSubs]
	Next   int     // where to search next: the match's end, or one character on if it is empty
}

// A Group is the text of one group of a [Match].
type Group struct {
	Text    string
	Matched bool // false if the group took no part
}

// RegMatch returns the first match that starts at or after the 0-based offset
// start, or nil. The start does not move ^, and past the text's end it finds nothing.
func RegMatch(text, pattern string, flags REFlag, start int) (*Match, error) {
	return std.RegMatch(text, pattern, flags, start)
}

// RegMatch is the function [RegMatch], with l's configuration.
func (l *Library) RegMatch(text, pattern string, flags REFlag, start int) (*Match, error) {
	re, err := l.core().CompileWithFlags(pattern, int(flags))
	if err != nil || start > len(text) {
		return nil, public.Error(err)
	}
	q := core.Query{View: core.View{Start: start}, Want: engine.Span}
	if flags&MatchSubs != 0 {
		q.Want = engine.Groups
	}
	sc := re.Scan(l.core().Limits(), text, &q)
	if !sc.Next() {
		return nil, public.Error(sc.Err())
	}
	defer sc.Close()
	spans := sc.Spans()
	match := &Match{Text: text[spans[0]:spans[1]], Next: sc.From()}
	for i := 2; i < len(spans); i += 2 {
		var group Group
		if spans[i] >= 0 {
			group = Group{text[spans[i]:spans[i+1]], true}
		}
		match.Groups = append(match.Groups, group)
	}
	return match, nil
}
