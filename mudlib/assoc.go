package mudlib

import (
	"slices"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/parts"
	"github.com/lpcregexp/lpcregexp/internal/private"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// RegAssoc tokenizes text. The parts are unmatched and matched text in turn,
// starting and ending with unmatched text, which may be empty. A part's token is
// the 1-based number of the pattern that matched it, or 0.
//
// The earliest match wins, and then the first pattern. As in the drivers, each
// search takes the end of the last match for the start of the text, so ^ holds
// there again; an empty match is followed by a step of one character; and there
// is no search once no text is left.
func RegAssoc(text string, patterns []string) (parts []string, tokens []int, err error) {
	return std.RegAssoc(text, patterns)
}

// RegAssoc is the function [RegAssoc], with l's configuration.
func (l *Library) RegAssoc(text string, patterns []string) (parts []string, tokens []int, err error) {
	return l.assoc(text, patterns, &l.config.Options)
}

var assocSearch = busy(regexp.Search{Rest: true, Adjacent: true})

func (l *Library) assoc(text string, patterns []string, opt *regexp.Options) (texts []string, tokens []int, err error) {
	set, err := l.compileSet(patterns, opt)
	if err != nil {
		return nil, nil, err
	}
	var list parts.List
	list.Start(text)
	scanner := set.Scan(text, assocSearch)
	rest, most := 0, l.maxParts()
	for resume := 0; resume < len(text) && scanner.Next(l.ctx); {
		if 2*(list.Len()+3) > most {
			return nil, nil, l.resultTooLarge()
		}
		span := scanner.Spans()
		start, end := span[0], span[1]
		list.Add(rest, start, 0)
		list.Add(start, end, scanner.Index()+1)
		rest, resume = end, end
		if start == end && len(text)-end <= utf8.UTFMax { // only there can the step reach the end
			resume = nextStart(text, start, end, readsBytes(patterns, opt))
		}
	}
	if err := scanner.Close(); err != nil {
		return nil, nil, err
	}
	list.Add(rest, len(text), 0)
	return list.Slices(l.ctx, true)
}

// busy marks a scan that an efun runs to its end.
func busy(at regexp.Search) regexp.Search {
	private.Add(&at, private.Busy)
	return at
}

// readsBytes reports whether a character is a byte for a set of these patterns.
func readsBytes(patterns []string, opt *regexp.Options) bool {
	return opt.Bytes || opt.Syntax == regexp.Lua || slices.ContainsFunc(patterns, func(p string) bool { return !utf8.ValidString(p) })
}

// nextStart returns where to search after a match: at its end, or one character
// later if it is empty.
func nextStart(text string, start, end int, bytes bool) int {
	if start < end {
		return end
	}
	if _, width := utf8.DecodeRuneInString(text[end:]); width > 1 && !bytes {
		return end + width
	}
	return end + 1
}
