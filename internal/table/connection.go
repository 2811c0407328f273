package table

import (
	"context"
	"math"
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
	style       ansi.Style
	link        []byte               // holds the style's link
	number      int64                // of that line, from 1, among the lines that count
	midLine     bool                 // the player's line has some text already, from a prompt or a piece
	afterPrompt bool                 // the latest line that counted was a prompt
	histories   *[numSights]*history // nil while no trigger sees several lines
	chains      chains

	// The result of the latest line is recorded in the chains only when the next is asked for.
	// By then its actions have run, and may have added the triggers that wait for its hits.
	unrecorded     *Result
	unrecordedLine int64

	isActing bool // the hits of a line are being offered
	counts   bool // the latest line to be matched has Line.Counts
}

// A Line is a line of a Connection. Package trigger describes the fields.
type Line struct {
	Text       string
	Prompt     bool
	EndsPrompt bool
	Style      ansi.Description

	Counts    bool // the player sees it as a line, and so do the triggers
	Continues bool // it goes on from the text of a prompt or a piece, on the same row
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
// does. It reports false if there is none, or if it does not count as matched. The line then stays in the Connection.
func (s *Connection) Next(ctx context.Context, line *Line, use func(*Result)) (ok bool, failures []Failure, err error) {
	if s.isActing {
		return false, nil, core.Invalid("", "an action may not ask its own stream for the next line")
	}
	if s.unrecorded != nil || s.chains.open != nil || s.chains.toKeep != nil {
		s.updateChains()
	}
	if !s.IsEmpty() {
		limits := core.Limited(ctx)
		meter := work.NewMeter(limits)
		if piece := s.Peek(&meter); piece.Text != "" && meter.Err() == nil {
			m := newMatcher(s.table, s.copyLine(line, piece, &meter))
			ok, err = s.matchPiece(m, line, piece, limits, &meter, use)
			failures = m.failuresIf(ok)
			m.release()
			return ok, failures, err
		}
		err = meter.Err()
	}
	for i := 0; s.histories != nil && i < numSights; i++ {
		s.histories[i].shrink()
	}
	return false, nil, err
}

// KeepOpen makes the latest hit of a trigger count for so many lines after the one
// that is being matched, or else after the latest.
func (s *Connection) KeepOpen(id uint64, lines int) {
	this := s.number - 1
	if s.isActing && s.counts {
		this++
	}
	s.chains.keepOpen(id, this+min(max(int64(lines), 0), math.MaxInt64/2))
}

// Pending fills in an empty Line with the unfinished one.
func (s *Connection) Pending(line *Line, meter *work.Meter) {
	before, text := s.Unfinished(meter)
	style := s.style
	style.Advance(before, 0, len(before), meter)
	style.KeepLink(nil)
	style.Describe(&line.Style, nil)
	line.Text = strings.Clone(text)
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

// matchPiece matches the next line, and moves past it if it counts as matched.
func (s *Connection) matchPiece(m *matcher, line *Line, piece ansi.Piece, limits work.Limits, meter *work.Meter, use func(*Result)) (ok bool, err error) {
	m.stream = s
	visible := m.text(sight{}, meter)
	styleFrom := m.views[ansi.HideControls].stripped.StyleFrom()
	var after ansi.Style
	changesStyle := styleFrom < len(m.line) && !piece.InSequence
	if changesStyle {
		after = s.style
		after.Advance(m.line, styleFrom, len(m.line), meter)
	}

	// A line counts if the player sees it as one. A blank line does, but not the line end that
	// closes a prompt, nor a prompt that is only a reset or the CR of an LF CR.
	endsLine := m.line[len(m.line)-1] == '\n'
	line.Continues = s.midLine && !ansi.Overwrites(m.line, meter)
	line.Counts = !piece.InSequence && (visible != "" || endsLine && !line.Continues)
	line.EndsPrompt = endsLine && !line.Counts && s.afterPrompt
	if line.Counts && (s.histories != nil || s.table.hasHistory.Load()) {
		s.remember(m, meter)
	}
	if meter.Err() != nil {
		return false, meter.Err()
	}
	if line.Counts || !piece.InSequence && strings.Trim(m.line, "\r\n") != "" {
		m.rawOnly = !line.Counts
		s.counts = line.Counts
		ok, err = m.match(limits, use)
		if !ok {
			return false, err
		}
	}

	if len(m.result.Firings) > 0 {
		s.noteFired(m.result)
		s.unrecorded = m.result
		s.unrecordedLine = s.number
		m.result = nil
	}
	if line.Counts {
		s.number++
		s.afterPrompt = piece.Prompt
	}
	s.midLine = !endsLine && (line.Counts || line.Continues)
	if changesStyle {
		s.style = after
		s.link = s.style.KeepLink(s.link)
	}
	s.Take(piece)
	return true, err
}

// historyOf returns the earlier lines in one sight, or nil.
func (s *Connection) historyOf(seen sight) *history {
	if s.histories == nil {
		return nil
	}
	return s.histories[seen.number()]
}

// remember adds the line to the history of each sight, or drops that history if no trigger needs it.
func (s *Connection) remember(m *matcher, meter *work.Meter) {
	if s.histories == nil {
		s.histories = new([numSights]*history)
	}
	for _, seen := range [...]sight{{ansi.HideControls, false}, {ansi.HideControls, true}, {ansi.HideNothing, false}, {ansi.HideNothing, true}} {
		h := &s.histories[seen.number()]
		depth := int(s.table.depth[seen.number()].Load())
		if depth <= 1 {
			*h = nil
		} else if text := m.text(seen, meter); meter.Err() == nil {
			*h = (*h).add(text, s.number, depth)
		}
	}
	if *s.histories == [numSights]*history{} {
		s.histories = nil
	}
}

// noteFired notes where the hits of the triggers that see several lines start.
func (s *Connection) noteFired(r *Result) {
	for i := 0; s.histories != nil && i < len(r.Firings); i++ {
		f := &r.Firings[i]
		if h := s.historyOf(sight{f.All.lane.filterInStream(), f.Trigger().Loose}); h != nil && f.All.lane.lines > 1 {
			h.noteFired(f)
		}
	}
}

// updateChains records the latest line's hits, and drops those that have closed.
func (s *Connection) updateChains() {
	if r := s.unrecorded; r != nil {
		s.unrecorded = nil
		if s.table.hasChains.Load() || s.chains.toKeep != nil || s.chains.open != nil {
			s.chains.record(s.table, r, s.unrecordedLine)
		}
		r.reset()
		results.Put(r)
	}
	s.chains.applyKeeps()
	s.chains.sweep(s.table, s.number)
}
