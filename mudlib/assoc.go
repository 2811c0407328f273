package mudlib

import (
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/public"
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
	return l.assoc(text, patterns, l.core().Options())
}

func (l *Library) assoc(text string, patterns []string, opt *core.Options) (texts []string, tokens []int, err error) {
	var parts core.Parts
	if err := l.core().Assoc(&parts, text, patterns, opt); err != nil {
		return nil, nil, public.Error(err)
	}
	texts, tokens, err = parts.Slices(l.core().Limits(), true)
	return texts, tokens, public.Error(err)
}
