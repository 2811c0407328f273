package table

import (
	"context"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/index"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A matcher is the state and scratch space for matching one line.
type matcher struct {
	table   *Table
	line    string
	stream  *Connection // nil for a line that stands alone
	rawOnly bool        // the player sees no line here, so only raw triggers that match a single line are tried

	worker  *engine.Worker
	views   [ansi.NumFilters]view
	index   index.Candidates
	members []*Member // those that could match
	buffer  engine.Buffer

	result   *Result
	failures []Failure
	size     int // what the hits of the triggers with All or Lines count together
	maxSize  int // the greatest MaxResult of those triggers
}

var matchers = sync.Pool{New: func() any { return new(matcher) }}

const (
	maxKept  = 256 << 10 // bytes of scratch space, for the next line
	hitBytes = 128       // what a hit counts towards MaxResult, beside its groups
)

// Match calls use with what fires on a line, if anything does. The Result is valid only during the call.
// It reports whether the line counts as matched. If it does not, there is an error, and the table has not changed.
// If it does, there is an error only if some hits were not offered.
func (t *Table) Match(ctx context.Context, line string, use func(*Result)) (ok bool, _ []Failure, _ error) {
	m := newMatcher(t, line)
	ok, err := m.match(core.Limited(ctx), use)
	failures := m.failuresIf(ok)
	m.release()
	return ok, failures, err
}

func newMatcher(t *Table, line string) *matcher {
	m := matchers.Get().(*matcher)
	m.table = t
	m.line = line
	if m.result == nil {
		m.result = results.Get().(*Result)
	}
	return m
}

// match is Table.Match, and the matching of a Connection's line.
func (m *matcher) match(limits work.Limits, use func(*Result)) (ok bool, err error) {
	m.worker = engine.NewWorker(limits)
	m.lookUp()
	if len(m.members) > 0 {
		m.tryMembers(limits)
	}
	if err := m.worker.Release(); err != nil || len(m.result.Firings) == 0 {
		return err == nil, err
	}
	return m.report(limits, use)
}

// report hands the firings to their user.
func (m *matcher) report(limits work.Limits, use func(*Result)) (ok bool, err error) {
	r := m.result
	r.sort()
	r.Meter = work.NewMeter(limits)
	r.matcher = m
	m.setActing(true)
	defer func() { // also if an action panics
		r.settleClaims(ok)
		r.matcher = nil
		m.setActing(false)
	}()
	use(r)
	return r.acted || r.Meter.Err() == nil, r.Meter.Err()
}

func (m *matcher) setActing(on bool) {
	if m.stream != nil {
		m.stream.isActing = on
	}
}

func (m *matcher) failuresIf(ok bool) []Failure {
	if !ok {
		return nil
	}
	return m.failures
}

// A laneText is the text that some patterns of one lane see.
type laneText struct {
	text   string
	newest int // the offset in text where the newest line starts
	sight
}

// textOf returns the text that the loose or the other patterns of a lane are matched against.
func (m *matcher) textOf(l *lane, loose bool) laneText {
	s := sight{l.filter, loose}
	if m.stream != nil {
		s.filter = l.filterInStream()
	}
	text := m.text(s, &m.worker.Meter)
	if m.stream != nil && l.lines > 1 {
		if joined, ok := m.stream.historyOf(s).last(l.lines); ok {
			return laneText{joined, len(joined) - len(text), s}
		}
	}
	return laneText{text, 0, s}
}

// lookUp fills m.members with the patterns that could match the line. They are sorted by the order
// in which their triggers were added to the table, and then by their order within the trigger.
// So a trigger is tried after the one that it names as After.
func (m *matcher) lookUp() {
	t := m.table
	t.mu.RLock()
	m.index.Reset(len(t.slots), maxKept)
	for _, l := range t.lanes {
		if !m.rawOnly || l.filter == ansi.HideNothing && l.lines == 1 {
			m.searchLane(l)
		}
	}
	m.index.Sort() // slots are given out in the order of adding, until a trigger is removed
	inOrder := true
	for _, slot := range m.index.Patterns {
		if member := t.slots[slot]; member.Trigger.On() {
			inOrder = inOrder && (len(m.members) == 0 || m.members[len(m.members)-1].compare(member) < 0)
			m.members = append(m.members, member)
		}
	}
	t.mu.RUnlock()
	if !inOrder {
		slices.SortFunc(m.members, (*Member).compare)
	}
}

// searchLane adds the candidates of a lane. Its one index serves both sights, which mostly have the same text.
func (m *matcher) searchLane(l *lane) {
	text := m.textOf(l, l.loose == l.members).text
	l.index.Search(&m.index, text, &m.worker.Meter)
	if 0 < l.loose && l.loose < l.members {
		if loose := m.textOf(l, true).text; loose != text {
			l.index.Search(&m.index, loose, &m.worker.Meter)
		}
	}
}

// tryMembers runs each pattern in m.members, and records those that match and those that give up
// at a limit. Once a pattern has done either, the later patterns of the same trigger are skipped.
func (m *matcher) tryMembers(limits work.Limits) {
	var settled *Trigger
	for _, member := range m.members {
		if member.Trigger != settled && m.try(member) {
			settled = member.Trigger
		}
		meter := &m.worker.Meter
		if meter.Err() == nil {
			continue
		}
		f, gaveUp := meter.Err().(*fault.Fault)
		if !gaveUp {
			return
		}
		settled = member.Trigger
		m.failures = append(m.failures, Failure{member.Trigger.ID, core.WithPattern(f, member.Pattern.Source())})
		*meter = work.Meter{}
		meter.SetLimits(limits)
	}
}

// try adds the firing of one pattern, and reports whether there is one. There is none if the work is stopped.
func (m *matcher) try(member *Member) bool {
	tr, r := member.Trigger, m.result
	if tr.After != 0 && !m.isOpen(tr) {
		return false
	}
	w := m.textOf(member.lane, tr.Loose)
	from := len(r.spans)
	if tr.All || w.newest > 0 {
		m.scan(member, w)
	} else {
		spans, _ := m.worker.SearchLine(&member.Pattern, w.text, engine.UnlikelyGroups, m.buffer[:])
		r.spans = append(r.spans, spans...)
	}
	if len(r.spans) == from {
		return false
	}
	spans := r.spans[from:]
	inLine := spans
	if w.newest > 0 || m.views[w.filter].shifts(w.loose) {
		inLine = m.place(spans, member.spansPerHit(), w)
	}
	if m.worker.Meter.Err() != nil {
		r.spans = r.spans[:from]
		return false
	}
	r.Firings = append(r.Firings, Firing{})
	f := &r.Firings[len(r.Firings)-1]
	h := &f.All
	h.Member = member
	h.ID = tr.ID
	h.Spans = spans
	h.InLine = inLine
	if w.newest > 0 {
		f.lines = w.text
		h.copyCovered(w.text)
	} else {
		h.Text = m.views[w.filter].keep(w.loose)
	}
	if tr.After != 0 {
		h.Before = m.before(tr)
	}
	return true
}

// copyCovered gives h its own copy of the part of a text that its spans cover.
func (h *Hit) copyCovered(text string) {
	start, end := core.Covered(h.Spans)
	h.Text = strings.Clone(text[start:end])
	h.Offset = start
	for i, offset := range h.Spans {
		if offset >= 0 {
			h.Spans[i] -= start
		}
	}
}

// scan appends the spans of the matches that end in the newest line: all of them, or the first.
func (m *matcher) scan(member *Member, w laneText) {
	worker := m.worker
	r := m.result
	first, size := len(r.spans), 0
	limit := member.config.MaxResult
	worker.Start(&member.Pattern, w.text, &engine.Query{})
	for worker.Next() {
		start, end := worker.Spans[0], worker.Spans[1]
		// A raw line includes its line feed, so a match that ends there has counted already.
		if end < w.newest || end == w.newest && start < end && w.filter == ansi.HideNothing {
			// If this old match spans lines, one that starts on the second of them may reach further.
			if i := strings.IndexByte(w.text[start:end], '\n'); i >= 0 && start+i+1 < end {
				worker.Start(&member.Pattern, w.text, &engine.Query{View: core.View{Start: start + i + 1}})
			}
			continue
		}
		if end == w.newest && w.newest > 0 && m.stream.historyOf(w.sight).hasFired(member.Trigger.ID, len(w.text)-start) {
			continue // it has only grown by the line feed between the two lines
		}
		r.spans = append(work.Room(r.spans, len(worker.Spans), math.MaxInt, &worker.Meter), worker.Spans...)
		if !member.Trigger.All {
			break
		}
		size += hitBytes + core.PartBytes*len(worker.Spans)
		m.checkSize(size, limit)
	}
	if w.newest > 0 && len(r.spans) > first { // the hits will have a copy of their text
		start, end := core.Covered(r.spans[first:])
		size += end - start
		m.checkSize(size, limit)
	}
	if worker.Meter.Err() == nil {
		m.size += size
	}
}

// checkSize stops the work if the hits of one trigger, with so many bytes, are past its limit or that of all together.
func (m *matcher) checkSize(size, limit int) {
	m.maxSize = max(m.maxSize, limit)
	if size > limit {
		m.worker.Meter.Stop(fault.Result(limit))
	} else if size > m.maxSize-m.size {
		m.worker.Meter.Stop(fault.Limit(fault.Nowhere, "the hits of all triggers on the line would have", m.maxSize, "bytes", "MaxResult"))
	}
}

// place returns the spans of some hits, each of n offsets, as offsets in the newest line.
func (m *matcher) place(spans []int, n int, w laneText) []int {
	view := &m.views[w.filter]
	r := m.result
	meter := &m.worker.Meter
	if meter.Err() != nil {
		return spans
	}
	from := len(r.spans)
	r.spans = append(work.Room(r.spans, len(spans), math.MaxInt, meter), spans...)
	for rest := r.spans[from:]; len(rest) > 0 && meter.Spend(4*n); rest = rest[n:] {
		if w.newest > 0 {
			clip(rest[:n], w.newest)
		}
		view.place(rest[:n], w.loose)
	}
	return r.spans[from:]
}

// clip makes the spans of a match count from an offset. A group that lies before that gets -1.
func clip(spans []int, offset int) {
	for i := 0; i < len(spans); i += 2 {
		if start, end := spans[i], spans[i+1]; i > 0 && start < offset && end <= offset {
			spans[i], spans[i+1] = -1, -1
		} else {
			spans[i], spans[i+1] = max(start-offset, 0), end-offset
		}
	}
}

// release puts m back in the pool. It is then small, and refers to no text and no trigger.
func (m *matcher) release() {
	if len(m.members) > 0 {
		clear(m.members)
		if m.result != nil {
			m.result.reset()
		}
		m.members = m.members[:0]
		m.size = 0
		m.maxSize = 0
		if 8*cap(m.members) > maxKept {
			m.members = nil
		}
	}
	for filter := range m.views {
		if v := &m.views[filter]; v.isRead {
			v.release()
		}
	}
	m.line = ""
	m.stream = nil
	m.rawOnly = false
	m.worker = nil
	m.table = nil
	m.failures = nil
	matchers.Put(m)
}
