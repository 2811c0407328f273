package regexp

import (
	"context"
	"fmt"

	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/parts"
	"github.com/lpcregexp/lpcregexp/internal/private"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Search says where a bounded search looks, and how it sees the ends of the
// text. The zero value searches all of the text.
type Search struct {
	// Start is the offset of the first place where a match may start, from 0
	// to the length of the text. Inside a character it means the next one.
	Start int

	NotBOL bool // the start of the text does not start a line, so ^ fails there
	NotEOL bool // the end of the text does not end a line, so $ fails there

	// Rest makes a search behave as if the text before it had been cut off: ^ holds
	// at Start, and neither a word's edge nor a lookbehind sees what came before.
	// In a scan the same goes for each search, from where the last match ended.
	Rest bool

	// Adjacent makes a scan report an empty match that lies just where the
	// last match ended, as Lua and the drivers do and Go does not.
	Adjacent bool

	// NoGroups reports the match alone, which is quicker.
	NoGroups bool

	privateFlags
}

// start points s at the text, and returns where to search from.
func (at *Search) start(s *engine.Search, p *engine.Pattern, text string, want engine.Want) int {
	s.Start(p, text, want)
	if at.Start < 0 || at.Start > len(text) {
		s.Meter.Stop(at.badStart(text))
		return 0
	}
	from := s.Text.Align(text, at.Start)
	s.Text.NotBOL, s.Text.NotEOL = at.NotBOL, at.NotEOL
	s.Text.SeesAll = at.privateFlags&private.LuaInit != 0 && p.Dialect() == syntax.Lua
	if at.Rest {
		s.Text.Begin = from
	}
	return from
}

// isWhole reports whether the first search sees all of the text, as it is.
func (at *Search) isWhole() bool { return at.Start == 0 && !at.NotBOL && !at.NotEOL }

func (at *Search) badStart(text string) error {
	return invalid("", fmt.Sprintf("the start offset %d is outside the text, which has %d bytes", at.Start, len(text)))
}

func (at *Search) want() engine.Want {
	if at.NoGroups {
		return engine.Span
	}
	return engine.Groups
}

// rulesOut reports whether a quick look shows that a scan would end with no
// match and no error.
func (re *Regexp) rulesOut(ctx context.Context, s string, at *Search) bool {
	return at.isWhole() && re.c.pattern.RulesOut(s) && !work.IsDone(ctx)
}

// MatchContext reports whether s holds a match.
func (re *Regexp) MatchContext(ctx context.Context, s string, at Search) (bool, error) {
	search, p := engine.NewBoundedSearch(ctx), &re.c.pattern
	var found bool
	if at == (Search{}) {
		found = search.Matches(p, s)
	} else {
		found = search.Find(at.start(search, p, s, engine.Existence))
	}
	return found, re.release(search)
}

// FindContext returns the spans of the earliest match in s, or nil if there is
// none. The spans are the start and end of the match and then of each group,
// with -1 for a group that took no part.
func (re *Regexp) FindContext(ctx context.Context, s string, at Search) ([]int, error) {
	if at.isWhole() && !work.IsDone(ctx) {
		if spans, settled := re.c.pattern.Glance(s, at.want()); settled {
			return spans, nil
		}
	}
	search := engine.NewBoundedSearch(ctx)
	return re.find(search, s, at), re.release(search)
}

func (re *Regexp) find(search *engine.Search, s string, at Search) []int {
	if !search.Find(at.start(search, &re.c.pattern, s, at.want())) {
		return nil
	}
	return cloneSpans(search.Slots)
}

// cloneSpans is quicker than slices.Clone, which goes by way of append.
func cloneSpans(slots []int) []int {
	spans := make([]int, len(slots))
	copy(spans, slots)
	return spans
}

// FilterContext appends to dst the 0-based indices of the lines that hold a
// match, or with invert, of those that do not. On error it returns dst as it was.
func (re *Regexp) FilterContext(ctx context.Context, dst []int, lines []string, invert bool) ([]int, error) {
	search := engine.NewBoundedSearch(ctx)
	indices := search.Filter(dst, &re.c.pattern, lines, invert)
	if err := re.release(search); err != nil {
		return dst, err
	}
	return indices, nil
}

// SplitContext is the bounded form of [Regexp.Split]. Each part counts 16 bytes
// towards [Options.MaxResult].
func (re *Regexp) SplitContext(ctx context.Context, s string, n int) ([]string, error) {
	search := engine.NewBoundedSearch(ctx)
	list := re.split(search, s, n, re.c.config.MaxResult/parts.Bytes)
	if err := re.release(search); err != nil || n == 0 {
		return nil, err
	}
	texts, _, err := list.Slices(ctx, false)
	return texts, err
}

func (re *Regexp) release(search *engine.Search) error {
	return publicError(search.Release(), re.expr)
}

func (re *Regexp) resultTooLarge() *fault.Fault { return fault.Result(re.c.config.MaxResult) }
