package regexp

import (
	"context"
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
)

// A Search says where a search starts, and how it sees the ends of the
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

	// Anchored allows only a match that starts at Start, and in a scan, where the
	// last one ended. It is what a lexer wants: no search looks for a later start.
	Anchored bool
}

func (at *Search) query() *core.Query {
	q := new(core.Query)
	at.fill(q)
	return q
}

// fill goes field by field, where copying a Query just built would stall.
func (at *Search) fill(q *core.Query) {
	q.Start = at.Start
	q.NotBOL = at.NotBOL
	q.NotEOL = at.NotEOL
	q.Rest = at.Rest
	q.Anchored = at.Anchored
	q.Adjacent = at.Adjacent
	if at.NoGroups {
		q.Want = engine.Span
	}
}

// MatchContext reports whether s holds a match. It stops with an error when ctx is done
// or a limit is reached, as do all the methods that take a context.
func (re *Regexp) MatchContext(ctx context.Context, s string, at Search) (bool, error) {
	found, err := re.core().Match(core.Limited(ctx), s, *at.query())
	return found, ours(err)
}

// FindContext returns the spans of the earliest match in s, or nil if there is
// none. The spans are the start and end of the match and then of each group,
// with -1 for a group that took no part.
func (re *Regexp) FindContext(ctx context.Context, s string, at Search) ([]int, error) {
	var c engine.Call
	at.fill(&c.Query)
	c.Text = s
	spans, _, err := re.core().Search(core.Limited(ctx), &c, nil)
	return spans, ours(err)
}

// FilterContext appends to dst the 0-based indices of the lines that hold a
// match, or with invert, of those that do not. On error it returns dst as it was.
func (re *Regexp) FilterContext(ctx context.Context, dst []int, lines []string, invert bool) ([]int, error) {
	indices := dst
	err := re.core().Filter(core.Limited(ctx), lines, invert, func(base int, picks []uint16) {
		old := len(indices)
		indices = slices.Grow(indices, len(picks))[:old+len(picks)]
		for k, i := range picks {
			indices[old+k] = base + int(i)
		}
	})
	if err != nil {
		return dst, ours(err)
	}
	return indices, nil
}

// SplitContext is like [Regexp.Split], but stops with an error when ctx is
// done or a limit is reached. Each part counts 16 bytes
// towards [Options.MaxResult].
func (re *Regexp) SplitContext(ctx context.Context, s string, n int) ([]string, error) {
	return re.split(core.Limited(ctx), s, n)
}

func (re *Regexp) split(limits core.Limits, s string, n int) ([]string, error) {
	var parts core.Parts
	if err := re.core().Split(limits, &parts, s, n); err != nil || n == 0 {
		return nil, ours(err)
	}
	texts, _, err := parts.Slices(limits, false)
	return texts, ours(err)
}
