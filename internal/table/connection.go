package table

import (
	"context"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

const defaultMaxLine = 1 << 20

// A Connection matches the lines of one connection against a Table. It serves one goroutine.
type Connection struct {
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

// A Line is a line of a Connection. Package trigger describes the fields.
type Line struct {
	Text   string
	Prompt bool
	Style  ansi.Description
}

// Init makes s an empty Connection of a table.
func (s *Connection) Init(t *Table) {
	s.table = t
	s.number = 1
	maxLine := t.config.MaxLine
	if maxLine <= 0 {
		maxLine = defaultMaxLine
	}
	s.Splitter.Init(maxLine, t.config.Bytes)
}

// Next fills in an empty Line with the next one that is complete, and matches it as Table.Match
// does. It reports false if there is none, or if there is an error. The line then stays in the Connection.
func (s *Connection) Next(ctx context.Context, line *Line, use func(*Result)) (ok bool, failures []Failure, err error) {
	if s.unrecorded != nil || s.chains.open != nil {
		s.updateChains()
	}
	if !s.IsEmpty() {
		limits := core.Limited(ctx)
		meter := work.NewMeter(limits)
		if piece := s.Peek(&meter); piece.Text != "" && meter.Err() == nil {
			m := newMatcher(s.copyLine(line, piece, &meter))
			failures, err = s.matchPiece(m, piece, limits, &meter, use)
			m.release()
			return err == nil, failures, err
		}
		err = meter.Err()
	}
	s.histories[ansi.HideControls].shrink()
	s.histories[ansi.HideNothing].shrink()
	return false, nil, err
}

// copyLine fills in a Line, in one allocation, and returns its text.
func (s *Connection) copyLine(line *Line, piece ansi.Piece, meter *work.Meter) string {
	buf := work.Append(make([]byte, 0, len(piece.Text)+s.style.DescriptionLen()), piece.Text, meter)
	line.Text = reuse.AsString(buf)
	line.Prompt = piece.Prompt
	if !s.style.IsDefault() {
		s.style.Describe(&line.Style, buf[len(buf):])
	}
	return line.Text
}

// matchPiece matches the next line, and moves past it unless there is an error.
func (s *Connection) matchPiece(m *matcher, piece ansi.Piece, limits work.Limits, meter *work.Meter, use func(*Result)) (failures []Failure, err error) {
	m.stream = s
	view := m.view(ansi.HideControls, meter)
	var after ansi.Style
	changesStyle := view.StyleFrom() < len(m.line) && !piece.InSequence
	if changesStyle {
		after = s.style
		after.Advance(m.line, view.StyleFrom(), len(m.line), meter)
	}
	if meter.Err() != nil {
		return nil, meter.Err()
	}

	// A line counts if the player sees it as one. A blank line does, but not the line end that
	// closes a prompt, nor a prompt that is only a reset or the CR of an LF CR.
	endsLine := m.line[len(m.line)-1] == '\n'
	continues := s.midLine && !ansi.Overwrites(m.line, meter)
	counts := !piece.InSequence && (view.Text != "" || endsLine && !continues)
	m.rawOnly = !counts
	if counts {
		s.remember(ansi.HideControls, view.Text)
		s.remember(ansi.HideNothing, m.line)
	}
	if counts || !piece.InSequence && strings.Trim(m.line, "\r\n") != "" {
		failures, err = m.match(limits, s.table, use)
		if err != nil {
			return nil, err
		}
	}

	if len(m.result.Firings) > 0 {
		s.unrecorded = m.result
		s.unrecordedLine = s.number
		m.result = nil
	}
	if counts {
		s.number++
	}
	s.midLine = !endsLine && (counts || continues)
	if changesStyle {
		s.style = after
		s.link = s.style.KeepLink(s.link)
	}
	s.Take(piece)
	return failures, nil
}

// remember adds a line to the history for a filter, or drops that history if no trigger needs it.
func (s *Connection) remember(filter ansi.Filter, text string) {
	if depth := int(s.table.depth[filter].Load()); depth > 1 || s.histories[filter] != nil {
		s.histories[filter] = s.histories[filter].add(text, s.number, depth)
	}
}

// updateChains records the latest line's hits, and drops those that have closed.
func (s *Connection) updateChains() {
	if r := s.unrecorded; r != nil {
		s.unrecorded = nil
		if s.table.hasChains.Load() {
			s.chains.record(s.table, r, s.unrecordedLine)
		}
		r.reset()
		results.Put(r)
	}
	s.chains.sweep(s.table, s.number)
}
