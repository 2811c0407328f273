package mudlib

import (
	"fmt"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file is FluffOS's pcre_ efuns. In every configuration they read Perl's
// syntax, on UTF-8, with ASCII classes.

// PCREFlag is the flags of the pcre_ efuns, with FluffOS's values. A bit that is
// not one of these is an error.
type PCREFlag int

const (
	PCRECaseless  PCREFlag = 0x10000  // PCRE_I: ignore case
	PCREMultiline PCREFlag = 0x20000  // PCRE_M: ^ and $ also match beside a line feed
	PCREDotAll    PCREFlag = 0x40000  // PCRE_S: . matches a line feed
	PCREUngreedy  PCREFlag = 0x80000  // PCRE_U: repetition is lazy unless ? follows it
	PCREExtended  PCREFlag = 0x100000 // PCRE_X: white space and # comments are ignored
	PCREAnchored  PCREFlag = 0x200000 // PCRE_A: a match starts only where its search does
)

func (l *Library) compilePCRE(pattern string, flags PCREFlag) (*core.Regexp, error) {
	opt, err := l.core().PCREOptions(int(flags))
	if err != nil {
		return nil, err
	}
	return l.core().Compile(pattern, &opt)
}

// firstPCRE returns the spans of the first match, or nil.
func (l *Library) firstPCRE(text, pattern string, flags PCREFlag) (*core.Regexp, []int, error) {
	re, err := l.compilePCRE(pattern, flags)
	if err != nil {
		return nil, nil, err
	}
	spans, _, err := re.Find(l.core().Limits(), nil, text, &core.Query{})
	return re, spans, err
}

// matchAndCaptures returns the text of a match, and of its groups up to the last
// that took part.
func matchAndCaptures(text string, spans []int) []string {
	count := len(spans) / 2
	for spans[2*count-2] < 0 {
		count--
	}
	texts := make([]string, count)
	for i := range texts {
		if spans[2*i] >= 0 {
			texts[i] = text[spans[2*i]:spans[2*i+1]]
		}
	}
	return texts
}

// PCREMatch reports whether the text holds a match.
func PCREMatch(text, pattern string, flags PCREFlag) (bool, error) {
	return std.PCREMatch(text, pattern, flags)
}

// PCREMatch is the function [PCREMatch], with l's configuration.
func (l *Library) PCREMatch(text, pattern string, flags PCREFlag) (bool, error) {
	re, err := l.compilePCRE(pattern, flags)
	if err != nil {
		return false, public.Error(err)
	}
	found, err := re.Match(l.core().Limits(), text, core.Query{})
	return found, public.Error(err)
}

// PCREMatchLines is pcre_match for an array. It is like [Regexp], and
// [Result.Mixed] puts each line before its index.
func PCREMatchLines(lines []string, pattern string, flag Flag, flags PCREFlag) (Result, error) {
	return std.PCREMatchLines(lines, pattern, flag, flags)
}

// PCREMatchLines is the function [PCREMatchLines], with l's configuration.
func (l *Library) PCREMatchLines(lines []string, pattern string, flag Flag, flags PCREFlag) (Result, error) {
	re, err := l.compilePCRE(pattern, flags)
	if err != nil {
		return Result{}, public.Error(err)
	}
	return l.filter(re, lines, flag, true)
}

// PCREExtract returns the captures of the first match, which are its groups from
// 1 up to the last that took part, with "" for those that did not. It also returns
// the named groups that took part. Both are nil if, and only if, there is no match.
func PCREExtract(text, pattern string, flags PCREFlag) (captures []string, named map[string]string, err error) {
	return std.PCREExtract(text, pattern, flags)
}

// PCREExtract is the function [PCREExtract], with l's configuration.
func (l *Library) PCREExtract(text, pattern string, flags PCREFlag) (captures []string, named map[string]string, err error) {
	re, spans, err := l.firstPCRE(text, pattern, flags)
	if spans == nil {
		return nil, nil, public.Error(err)
	}
	return matchAndCaptures(text, spans)[1:], re.Pattern().NamedGroups(text, spans), nil
}

// PCREMatchAll returns each match in turn, as its text and then its captures.
func PCREMatchAll(text, pattern string, flags PCREFlag) ([][]string, error) {
	return std.PCREMatchAll(text, pattern, flags)
}

// PCREMatchAll is the function [PCREMatchAll], with l's configuration.
func (l *Library) PCREMatchAll(text, pattern string, flags PCREFlag) ([][]string, error) {
	re, err := l.compilePCRE(pattern, flags)
	if err != nil {
		return nil, public.Error(err)
	}
	const rowParts = 8 // what an array costs in Lua, beside its elements
	var matches [][]string
	scanner := re.Scan(l.core().Limits(), text, &core.Query{Adjacent: true})
	size := 0
	for scanner.Next() {
		match := matchAndCaptures(text, scanner.Spans())
		size += rowParts + len(match)
		if size > l.core().MaxParts() {
			return nil, public.Error(l.core().ResultTooLarge())
		}
		matches = append(matches, match)
	}
	if err := scanner.Err(); err != nil {
		return nil, public.Error(err)
	}
	return matches, nil
}

// PCREReplace returns the text with each capture of the first match replaced by
// the replacement of the same rank, as it is. There must be as many replacements
// as captures. A group that took no part, or that starts within the last one
// replaced, is passed over.
func PCREReplace(text, pattern string, replacements []string, flags PCREFlag) (string, error) {
	return std.PCREReplace(text, pattern, replacements, flags)
}

// PCREReplace is the function [PCREReplace], with l's configuration.
func (l *Library) PCREReplace(text, pattern string, replacements []string, flags PCREFlag) (string, error) {
	return l.replaceCaptures(text, pattern, flags, func(captures []string) ([]string, error) {
		if len(replacements) != len(captures) {
			return nil, fmt.Errorf("the match has %d captures but there are %d replacements: %w",
				len(captures), len(replacements), &regexp.Error{Code: regexp.ESUBREG})
		}
		return replacements, nil
	})
}

// PCREReplaceCallback is like [PCREReplace], but calls repl with each capture and
// its number, from 1, for its replacement. An error from repl ends it.
func PCREReplaceCallback(text, pattern string, repl func(capture string, number int) (string, error), flags PCREFlag) (string, error) {
	return std.PCREReplaceCallback(text, pattern, repl, flags)
}

// PCREReplaceCallback is the function [PCREReplaceCallback], with l's configuration.
func (l *Library) PCREReplaceCallback(text, pattern string, repl func(capture string, number int) (string, error), flags PCREFlag) (string, error) {
	return l.replaceCaptures(text, pattern, flags, func(texts []string) (_ []string, err error) {
		for i := 0; i < len(texts) && err == nil; i++ {
			texts[i], err = repl(texts[i], i+1)
			if err == nil {
				err = l.core().Limits().Err()
			}
		}
		return texts, err
	})
}

func (l *Library) replaceCaptures(text, pattern string, flags PCREFlag, replace func(captures []string) ([]string, error)) (string, error) {
	_, spans, err := l.firstPCRE(text, pattern, flags)
	if err != nil {
		return "", public.Error(err)
	} else if spans == nil {
		return text, nil
	}
	replacements, err := replace(matchAndCaptures(text, spans)[1:])
	if err != nil {
		return "", public.Error(err)
	}
	pieces := make([]string, 0, 2*len(replacements)+1)
	rest := 0
	size := int64(len(text))
	for i, replacement := range replacements {
		if start, end := spans[2*i+2], spans[2*i+3]; start >= rest {
			pieces = append(pieces, text[rest:start], replacement)
			rest = end
			size += int64(len(replacement) - (end - start))
		}
	}
	if size > int64(l.core().Settings().MaxResult) {
		return "", public.Error(l.core().ResultTooLarge())
	}
	return strings.Join(append(pieces, text[rest:]), ""), nil
}

// PCREAssoc is [RegAssoc] for Perl's patterns.
func PCREAssoc(text string, patterns []string, flags PCREFlag) (parts []string, tokens []int, err error) {
	return std.PCREAssoc(text, patterns, flags)
}

// PCREAssoc is the function [PCREAssoc], with l's configuration.
func (l *Library) PCREAssoc(text string, patterns []string, flags PCREFlag) (parts []string, tokens []int, err error) {
	opt, err := l.core().PCREOptions(int(flags))
	if err != nil {
		return nil, nil, public.Error(err)
	}
	return l.assoc(text, patterns, &opt)
}
