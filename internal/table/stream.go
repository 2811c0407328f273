package table

import (
	"context"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

const defaultMaxLine = 1 << 20

// A Stream matches the lines of one connection against a Table. It serves one goroutine.
type Stream struct {
	ansi.Splitter
	table *Table

	// These are as they stand before the next line.
	style     ansi.Style
	link      []byte // holds the style's link
	number    int64  // of that line, from 1, among the lines that count
	midLine   bool   // the player's line has some text already, from a prompt or a piece
	histories [ansi.NumFilters]*history
	chains    chains

	// The result of the latest line is recorded in the chains only when the next is asked for.
	// By then its actions have run, and may have added the triggers that wait for its hits.
	unrecorded     *Result
	unrecordedLine int64
}

// A Line is a line of a Stream. Package trigger describes the fields.
type Line struct {
	Text   string
	Prompt bool
	Style  ansi.Description
}

// Init makes s an empty Stream of a table.
func (s *Stream) Init(t *Table) {
	s.table, s.number = t, 1
	if s.SetMaxLine(t.config.MaxLine); t.config.MaxLine <= 0 {
		s.SetMaxLine(defaultMaxLine)
	}
}

// Next fills in an empty Line with the next one that is complete, and matches it as Table.Match
// does. It reports false if there is none, or if there is an error. The line then stays in the Stream.
func (s *Stream) Next(ctx context.Context, line *Line, use func(*Result)) (ok bool, failures []Failure, err error) {
	s.recordLatest()
	limits := core.Limited(ctx)
	meter := work.NewMeter(limits)
	piece := s.Peek(&meter)
	if piece.Text == "" || meter.Err() != nil {
		for _, h := range s.histories {
			h.shrink()
		}
		return false, nil, meter.Err()
	}
	buf := work.Append(make([]byte, 0, len(piece.Text)+s.style.DescriptionLen()), piece.Text, &meter)
	line.Text, line.Prompt = work.AsString(buf), piece.Prompt
	s.style.Describe(&line.Style, buf[len(buf):])

	m := newMatcher(line.Text)
	defer m.release()
	m.stream = s
	view := m.view(ansi.HideControls, &meter)
	var after ansi.Style
	hasEscapes := view.HasEscapes() && !piece.InSequence
	if hasEscapes {
		after = s.style
		after.Advance(line.Text, 0, len(line.Text), &meter)
	}
	if meter.Err() != nil {
		return false, nil, meter.Err()
	}

	// A line counts if the player sees it as one. A blank line does, but not the line end that
	// closes a prompt, nor a prompt that is only a reset or the CR of an LF CR.
	endsLine := strings.HasSuffix(line.Text, "\n")
	counts := !piece.InSequence && (view.Text != "" || endsLine && !s.midLine)
	if m.rawOnly = !counts; counts {
		s.remember(m)
	}
	if counts || !piece.InSequence && strings.Trim(line.Text, "\r\n") != "" {
		if failures, err = m.match(limits, s.table, use); err != nil {
			return false, nil, err
		}
	}

	if len(m.result.Firings) > 0 {
		s.unrecorded, s.unrecordedLine, m.result = m.result, s.number, nil
	}
	if counts {
		s.number++
	}
	s.midLine = !endsLine && (counts || s.midLine)
	if hasEscapes {
		s.style = after
		s.link = s.style.KeepLink(s.link)
	}
	s.Take(piece)
	return true, failures, nil
}

// remember adds the line to the histories that the table's triggers need, and drops the others.
func (s *Stream) remember(m *matcher) {
	for filter, text := range [...]string{ansi.HideControls: m.views[ansi.HideControls].Text, ansi.HideNothing: m.line} {
		depth := int(s.table.depth[filter].Load())
		if depth <= 1 {
			s.histories[filter] = nil
			continue
		}
		if s.histories[filter] == nil {
			s.histories[filter] = new(history)
		}
		s.histories[filter].add(text, s.number, depth)
	}
}

func (s *Stream) recordLatest() {
	if r := s.unrecorded; r != nil {
		if s.unrecorded = nil; s.table.hasChains.Load() {
			s.chains.record(s.table, r, s.unrecordedLine)
		}
		r.reset()
		results.Put(r)
	}
	s.chains.sweep(s.table, s.number)
}
