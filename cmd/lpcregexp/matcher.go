package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/efun"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// A matcher matches any of the command's patterns.
type matcher struct {
	texts   []string
	options core.Options
	re      *regexp.Regexp // if there is just one pattern
	set     *regexp.Set    // or else
	subsets efun.Library   // a cache of the sets of patterns that have matched a line together
}

func newMatcher(patterns []pattern, opt regexp.Options) (m *matcher, err error) {
	m = &matcher{options: *public.ForCore(opt), subsets: efun.NewLibrary(efun.Config{})}
	for _, p := range patterns {
		m.texts = append(m.texts, p.text)
	}
	if len(patterns) == 1 {
		m.re, err = regexp.CompileWith(m.texts[0], opt)
		if err != nil {
			err = fmt.Errorf("%s%w", patterns[0].origin, err)
		}
		return m, err
	}
	m.set, err = regexp.CompileSet(m.texts, opt)
	if bad := new(regexp.SetError); errors.As(err, &bad) {
		err = fmt.Errorf("%s%w", patterns[bad.Index].origin, bad.Err)
	}
	return m, err
}

// indexLiteral returns the first place in text that could be part of a match, or -1.
func (m *matcher) indexLiteral(text string) int {
	if m.re == nil {
		return 0
	}
	return core.Cast[core.Regexp](m.re).Pattern().IndexLiteral(text)
}

// filter appends the indices of the selected lines. On an error, those are the
// ones before the line that failed.
func (m *matcher) filter(dst []int, lines []string, invert bool) (selected []int, failed int, err error) {
	ctx := context.Background()
	if m.set == nil {
		selected, err = m.re.FilterContext(ctx, dst, lines, invert)
		if err == nil {
			return selected, 0, nil
		}
	}
	for i, line := range lines {
		matching, err := m.matching(line)
		if err != nil {
			return dst, i, err
		}
		if (matching != nil) != invert {
			dst = append(dst, i)
		}
	}
	return dst, 0, nil
}

// matching returns the patterns that match the line.
func (m *matcher) matching(line string) ([]int, error) {
	if m.set != nil {
		return m.set.MatchesContext(context.Background(), line)
	}
	if found, err := m.re.MatchContext(context.Background(), line, regexp.Search{}); !found {
		return nil, err
	}
	return []int{0}, nil
}

// eachMatch calls found for each match in the line that is not empty. Among
// several patterns the earliest match wins and then the longest, as in grep.
func (m *matcher) eachMatch(line string, found func(start, end int)) error {
	scanner, err := m.scan(line)
	if err != nil {
		return err
	}
	for scanner.Next() {
		if start, end := scanner.Spans()[0], scanner.Spans()[1]; start < end {
			found(start, end)
		}
	}
	return scanner.Err()
}

// scan leaves out the patterns that do not match the line, which in a long list
// is nearly all, and looks for the others in one pass.
func (m *matcher) scan(line string) (none core.Scanner, _ error) {
	limits := core.Limited(context.Background())
	q := core.Query{Want: engine.Span}
	if m.set == nil {
		return core.Cast[core.Regexp](m.re).Scan(limits, line, &q), nil
	}
	matching, err := m.matching(line)
	if err != nil {
		return none, err
	}
	texts := make([]string, len(matching))
	opt := m.options
	for k, i := range matching {
		texts[k] = m.texts[i]
	}
	opt.LongestPattern = true
	subset, err := m.subsets.CompileSet(texts, &opt)
	if err != nil {
		return none, err
	}
	return subset.Scan(limits, line, q), nil
}

// dependsOnEncoding reports whether the answers could depend on what the bytes
// beyond ASCII mean. They cannot for a pattern that names only ASCII characters.
func (m *matcher) dependsOnEncoding() bool {
	return slices.ContainsFunc(m.texts, func(text string) bool { return core.DependsOnEncoding(text, m.options) })
}
