package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// A matcher matches any of the command's patterns.
type matcher struct {
	texts    []string
	options  regexp.Options
	compiled []*regexp.Regexp // each is compiled when it is first needed
	set      *regexp.Set      // nil if there is just one pattern
}

func newMatcher(patterns []pattern, opt regexp.Options) (m *matcher, err error) {
	m = &matcher{options: opt, compiled: make([]*regexp.Regexp, len(patterns))}
	for _, p := range patterns {
		m.texts = append(m.texts, p.text)
	}
	if len(patterns) == 1 {
		if _, err = m.pattern(0); err != nil {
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

func (m *matcher) pattern(i int) (re *regexp.Regexp, err error) {
	if m.compiled[i] == nil {
		m.compiled[i], err = regexp.CompileWith(m.texts[i], m.options)
	}
	return m.compiled[i], err
}

// filter appends the indices of the selected lines. On an error, those are the
// ones before the line that failed.
func (m *matcher) filter(dst []int, lines []string, invert bool) (selected []int, failed int, err error) {
	ctx := context.Background()
	if m.set == nil {
		if selected, err = m.compiled[0].FilterContext(ctx, dst, lines, invert); err == nil {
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
	if found, err := m.compiled[0].MatchContext(context.Background(), line, regexp.Search{}); !found {
		return nil, err
	}
	return []int{0}, nil
}

// eachMatch calls found for each match in the line that is not empty. Among
// several patterns the earliest match wins and then the longest, as in grep.
func (m *matcher) eachMatch(line string, found func(start, end int)) error {
	var err error
	matching := []int{0} // a lone pattern's scan will show whether it matches
	if m.set != nil {
		if matching, err = m.matching(line); err != nil {
			return err
		}
	}
	rivals := make([]rival, len(matching))
	for k, i := range matching {
		if rivals[k].re, err = m.pattern(i); err != nil {
			return err
		}
	}
	for pos := 0; ; {
		var best *rival
		for k := range rivals {
			r := &rivals[k]
			if err := r.catchUp(line, pos); err != nil {
				return err
			}
			if r.start < r.end && (best == nil || r.start < best.start || r.start == best.start && r.end > best.end) {
				best = r
			}
		}
		if best == nil {
			return nil
		}
		found(best.start, best.end)
		pos = best.end
	}
}

// A rival is one pattern's next match in a line; it has none if that is empty.
type rival struct {
	re         *regexp.Regexp
	scanner    *regexp.Scanner
	start, end int
}

// catchUp moves on to the first match that starts at or after pos.
func (r *rival) catchUp(line string, pos int) error {
	for r.scanner == nil || r.start < pos || r.start == r.end && r.start < len(line) {
		if r.scanner == nil || r.start < pos && pos < r.end { // a winner has cut this match short
			r.scanner = r.re.Scan(line, regexp.Search{Start: pos, NoGroups: true})
		}
		if r.start, r.end = len(line), len(line); !r.scanner.Next(context.Background()) {
			return r.scanner.Err()
		}
		r.start, r.end = r.scanner.Spans()[0], r.scanner.Spans()[1]
	}
	return nil
}

// mindsEncoding reports whether the answers could depend on what the bytes
// beyond ASCII mean. They cannot for a pattern that names only ASCII characters.
func (m *matcher) mindsEncoding() bool {
	opt := m.options
	for _, text := range m.texts {
		if opt.Bytes || !utf8.ValidString(text) {
			continue // the user has asked for bytes
		}
		if opt.WholeWord || len(text) != utf8.RuneCountInString(text) {
			return true
		}
		for i := 0; i < len(text) && opt.Syntax != regexp.Literal; i++ {
			switch rest := text[i:]; {
			case rest[0] == '.', strings.HasPrefix(rest, "[^"), strings.HasPrefix(rest, "[:"):
				return true
			case rest[0] == '\\' && len(rest) > 1:
				if i++; strings.Contains("bBDsSwW<>", rest[1:2]) && (opt.Shorthands || opt.Syntax == regexp.MudOS) {
					return true
				}
			}
		}
	}
	return false
}
