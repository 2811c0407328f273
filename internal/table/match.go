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
	line    string
	stream  *Connection // nil for a line that stands alone
	rawOnly bool        // the player sees no line here, so only raw triggers that match a single line are tried

	worker  *engine.Worker
	views   [ansi.NumFilters]ansi.View
	isRead  [ansi.NumFilters]bool
	index   index.Candidates
	members []*Member // those that could match
	buffer  engine.Buffer

	result   *Result
	failures []Failure
	size     int // what the hits of the triggers with All count together
	maxSize  int // the greatest MaxResult of those triggers
}

var matchers = sync.Pool{New: func() any { return new(matcher) }}

const (
	maxKept  = 256 << 10 // bytes of scratch space, for the next line
	hitBytes = 128       // what a hit counts towards MaxResult, beside its groups
)

// Match calls use with what fires on a line, if anything does. The Result is valid only during
// the call. If there is an error, the table has not changed.
//
// Triggers that fire Once are removed after use returns. If another goroutine has removed one
// of them meanwhile, the line is matched again, and that call of use takes the place of the first.
// The second call comes even if nothing fires.
func (t *Table) Match(ctx context.Context, line string, use func(*Result)) ([]Failure, error) {
	m := newMatcher(line)
	failures, err := m.match(core.Limited(ctx), t, use)
	m.release()
	return failures, err
}

func newMatcher(line string) *matcher {
	m := matchers.Get().(*matcher)
	m.line = line
	if m.result == nil {
		m.result = results.Get().(*Result)
	}
	return m
}

// match is Table.Match, and the matching of a Connection's line.
func (m *matcher) match(limits work.Limits, t *Table, use func(*Result)) ([]Failure, error) {
	for again := false; ; again = true {
		m.worker = engine.NewWorker(limits)
		m.lookUp(t)
		if len(m.members) > 0 {
			m.tryMembers(limits)
		}
		r := m.result
		if err := m.worker.Release(); err != nil || len(r.Firings) == 0 && !again {
			return m.failuresUnless(err)
		}
		r.sort()
		r.Meter = work.NewMeter(limits)
		use(r)
		if r.Meter.Err() != nil || t.spendOnce(r) {
			return m.failuresUnless(r.Meter.Err())
		}
		r.reset()
		m.members = m.members[:0]
		m.failures = nil
		m.size = 0
	}
}

func (m *matcher) failuresUnless(err error) ([]Failure, error) {
	if err != nil {
		return nil, err
	}
	return m.failures, nil
}

// A laneText is the text that the patterns of one lane see.
type laneText struct {
	text   string
	newest int         // the offset in text where the newest line starts
	filter ansi.Filter // gives that line's text
}

// view returns the line as a filter shows it. The line is stripped only once for each filter.
func (m *matcher) view(filter ansi.Filter, meter *work.Meter) *ansi.View {
	if !m.isRead[filter] {
		m.views[filter].Read(m.line, filter, meter)
		m.isRead[filter] = true
	}
	return &m.views[filter]
}

// textOf returns the text that the patterns of a lane are matched against.
func (m *matcher) textOf(l *lane) laneText {
	filter := l.filter
	if m.stream != nil {
		filter = l.filterInStream()
	}
	text := m.view(filter, &m.worker.Meter).Text
	if m.stream != nil && l.lines > 1 {
		if joined, ok := m.stream.histories[filter].last(l.lines); ok {
			return laneText{joined, len(joined) - len(text), filter}
		}
	}
	return laneText{text, 0, filter}
}

// lookUp fills m.members with the patterns that could match the line. They are sorted by the order
// in which their triggers were added to the table, and then by their order within the trigger.
// So a trigger is tried after the one that it names as After.
func (m *matcher) lookUp(t *Table) {
	t.mu.RLock()
	m.index.Reset(len(t.slots), maxKept)
	for _, l := range t.lanes {
		if !m.rawOnly || l.filter == ansi.HideNothing && l.lines == 1 {
			l.index.Search(&m.index, m.textOf(l).text, &m.worker.Meter)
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
	w := m.textOf(member.lane)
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
	if w.newest > 0 || m.views[w.filter].Shifts() {
		inLine = m.place(spans, member.spansPerHit(), w)
	}
	if m.worker.Meter.Err() != nil {
		r.spans = r.spans[:from]
		return false
	}
	r.Firings = append(r.Firings, Firing{})
	h := &r.Firings[len(r.Firings)-1].All
	h.Member = member
	h.Spans = spans
	h.InLine = inLine
	h.Text = m.views[w.filter].Keep()
	if w.newest > 0 {
		h.Text = m.stream.histories[w.filter].keep(len(w.text))
	}
	if tr.After != 0 {
		h.Before = m.before(tr)
	}
	return true
}

// scan appends the spans of the matches that end in the newest line: all of them, or the first.
func (m *matcher) scan(member *Member, w laneText) {
	worker := m.worker
	r := m.result
	size := 0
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
		r.spans = append(work.Room(r.spans, len(worker.Spans), math.MaxInt, &worker.Meter), worker.Spans...)
		if !member.Trigger.All {
			return
		}
		size += hitBytes + core.PartBytes*len(worker.Spans)
		m.maxSize = max(m.maxSize, limit)
		if size > limit {
			worker.Meter.Stop(fault.Result(limit))
		} else if size > m.maxSize-m.size {
			worker.Meter.Stop(fault.Limit(fault.Nowhere, "the hits of all triggers on the line would have", m.maxSize, "bytes", "MaxResult"))
		}
	}
	if worker.Meter.Err() == nil {
		m.size += size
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
		view.Place(rest[:n])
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

// spendOnce removes the triggers that have fired and fire only once. If any of them is gone
// already, it removes none and reports false. So if two goroutines match the same such trigger at
// the same time, only one of them reports its hits.
func (t *Table) spendOnce(r *Result) bool {
	var spent []*Trigger
	for i := range r.Firings {
		if tr := r.Firings[i].Trigger(); tr.Once {
			spent = append(spent, tr)
		}
	}
	if spent == nil {
		return true
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if slices.ContainsFunc(spent, func(tr *Trigger) bool { return t.byID[tr.ID] == nil }) {
		return false
	}
	for _, tr := range spent {
		t.remove(tr)
	}
	return true
}

// release puts m back in the pool. It is then small, and refers to no text and no trigger.
func (m *matcher) release() {
	if len(m.members) > 0 {
		clear(m.members)
		if m.result != nil {
			m.result.reset()
		}
		m.members = m.members[:0]
		m.failures = nil
		m.size = 0
		m.maxSize = 0
		if 8*cap(m.members) > maxKept {
			m.members = nil
		}
	}
	for filter := range m.views {
		if m.isRead[filter] {
			m.views[filter].Release(maxKept)
		}
	}
	m.line = ""
	m.stream = nil
	m.rawOnly = false
	m.worker = nil
	m.isRead = [ansi.NumFilters]bool{}
	matchers.Put(m)
}
