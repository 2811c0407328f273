package mudlib

import (
	"github.com/lpcregexp/lpcregexp/internal/parts"
	"github.com/lpcregexp/lpcregexp/internal/private"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file is the efuns that come from LDMud.

// RegExplode returns the text around the matches and the matches themselves in
// turn, starting and ending with text, which may be empty. With [OmitDelim] it
// leaves the matches out. An empty match just after another match does not count,
// except under [LDMud].
func RegExplode(text, pattern string, flags REFlag) ([]string, error) {
	return std.RegExplode(text, pattern, flags)
}

// RegExplode is the function [RegExplode], with l's configuration.
func (l *Library) RegExplode(text, pattern string, flags REFlag) ([]string, error) {
	re, err := l.compileWithFlags(pattern, flags)
	if err != nil {
		return nil, err
	}
	var list parts.List
	list.Start(text)
	scanner, rest, most := re.Scan(text, l.driver.search), 0, l.maxParts()
	for more := true; more && scanner.Next(l.ctx); {
		span := scanner.Spans()
		start, end := span[0], span[1]
		list.Add(rest, start, 0)
		if flags&OmitDelim == 0 {
			list.Add(start, end, 0)
		}
		rest, more = end, l.driver.explodesAtEnd || nextStart(text, start, end, isBytewise(re)) < len(text)
		if list.Len() >= most {
			return nil, l.resultTooLarge()
		}
	}
	if err := scanner.Close(); err != nil {
		return nil, err
	}
	list.Add(rest, len(text), 0)
	texts, _, err := list.Slices(l.ctx, false)
	return texts, err
}

// RegReplace returns the text with its first match replaced, or with [Global]
// every match. In the template, & or \0 is the match, \1 to \9 are its groups,
// and \& and \\ are & and \.
func RegReplace(text, pattern, template string, flags REFlag) (string, error) {
	return std.RegReplace(text, pattern, template, flags)
}

// RegReplace is the function [RegReplace], with l's configuration.
func (l *Library) RegReplace(text, pattern, template string, flags REFlag) (string, error) {
	re, err := l.compileWithFlags(pattern, flags)
	if err != nil {
		return "", err
	}
	result, _, err := re.SubstituteContext(l.ctx, text, template, flags.count(), l.driver.search)
	return result, err
}

// RegReplaceFunc is like [RegReplace], but calls repl with each match and its
// 0-based offset, and inserts what it returns as it is, or under [LDMud] as a
// template. An error from repl ends it.
func RegReplaceFunc(text, pattern string, repl func(match string, offset int) (string, error), flags REFlag) (string, error) {
	return std.RegReplaceFunc(text, pattern, repl, flags)
}

// RegReplaceFunc is the function [RegReplaceFunc], with l's configuration.
func (l *Library) RegReplaceFunc(text, pattern string, repl func(match string, offset int) (string, error), flags REFlag) (string, error) {
	re, err := l.compileWithFlags(pattern, flags)
	if err != nil {
		return "", err
	}
	result, _, err := re.ReplaceContext(l.ctx, text, flags.count(), l.driver.search, func(spans []int) (string, error) {
		return repl(text[spans[0]:spans[1]], spans[0])
	})
	return result, err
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
	re, err := l.compileWithFlags(pattern, flags)
	if err != nil || start > len(text) {
		return nil, err
	}
	spans, err := re.FindContext(l.ctx, text, regexp.Search{Start: start, NoGroups: flags&MatchSubs == 0})
	if spans == nil {
		return nil, err
	}
	match := &Match{Text: text[spans[0]:spans[1]], Next: nextStart(text, spans[0], spans[1], isBytewise(re))}
	for i := 2; i < len(spans); i += 2 {
		var group Group
		if spans[i] >= 0 {
			group = Group{text[spans[i]:spans[i+1]], true}
		}
		match.Groups = append(match.Groups, group)
	}
	return match, nil
}

func isBytewise(re *regexp.Regexp) bool { return private.Of(re)&private.Bytes != 0 }
