package core

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/index"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Hit is one match of a trigger.
type Hit struct {
	*Trigger
	Text  string // what the trigger saw
	Spans []int  // in that
	view  *ansi.View
}

// Place turns a copy of the hit's spans, or of the first few, into offsets in the line.
func (h *Hit) Place(spans []int) {
	if h.view != nil {
		h.view.Place(spans)
	}
}

// A Failure is a trigger that gave up at a limit.
type Failure struct {
	ID  uint64
	Err error
}

// A lineScratch is one line being matched.
type lineScratch struct {
	view       ansi.View
	index      index.Candidates
	candidates []*Trigger
	fired      []triggerMatches
	hits       []Hit
	spans      []int
	buffer     engine.Buffer
}

// A triggerMatches is the matches of one trigger, as a range of the spans.
type triggerMatches struct {
	*Trigger
	from, to int
}

var lineScratches = sync.Pool{New: func() any { return new(lineScratch) }}

const (
	maxKept  = 256 << 10 // bytes of scratch space, for the next line
	hitBytes = 128       // what a hit counts towards MaxResult, beside its parts
)

// Match calls use with the hits in a line, in order, if there are any. They are
// valid only during the call, but for their Text. If ctx is done there is no call.
func (t *Table) Match(ctx context.Context, line string, use func([]Hit)) (failures []Failure, err error) {
	m, w := lineScratches.Get().(*lineScratch), engine.NewWorker(Limited(ctx))
	defer m.release()
	visible := line
	if ansi.HasEscapes(line) {
		m.view.Read(line)
		visible = AsString(m.view.Text)
	}
	t.lookUp(m, line, visible, &w.Meter)
	for _, tr := range m.candidates {
		if tr.Raw {
			m.find(w, tr, line)
		} else {
			m.find(w, tr, visible)
		}
		if f, gaveUp := w.Meter.Err().(*fault.Fault); gaveUp {
			failures, w.Meter = append(failures, Failure{tr.ID, withPattern(f, tr.pattern.Source())}), work.Meter{}
			w.Meter.SetLimits(Limited(ctx))
		}
		if w.Meter.Err() != nil {
			break
		}
	}
	if err := w.Release(); err != nil {
		return nil, err
	}
	slices.SortFunc(failures, func(a, b Failure) int { return cmp.Compare(a.ID, b.ID) })
	if hits := t.buildHits(m, line, len(visible) < len(line)); len(hits) > 0 {
		use(hits)
	}
	return failures, nil
}

// lookUp lists the triggers that could match.
func (t *Table) lookUp(m *lineScratch, line, visible string, meter *work.Meter) {
	t.mu.RLock()
	m.index.Reset(len(t.slots), maxKept)
	if t.index.Search(&m.index, visible, meter); t.raw > 0 && len(visible) < len(line) {
		t.index.Search(&m.index, line, meter)
	}
	for _, slot := range m.index.Patterns {
		if tr := t.slots[slot]; tr.On() {
			m.candidates = append(m.candidates, tr)
		}
	}
	t.mu.RUnlock()
}

// find notes the matches of one trigger, or none if the work is stopped.
func (m *lineScratch) find(w *engine.Worker, tr *Trigger, text string) {
	from := len(m.spans)
	if !tr.All {
		spans, _ := w.SearchLine(&tr.pattern, text, engine.UnlikelyGroups, m.buffer[:])
		m.spans = append(m.spans, spans...)
	} else {
		w.Start(&tr.pattern, text, &Query{})
		for limit, size := tr.config.MaxResult, 0; w.Next(); {
			m.spans, size = append(m.spans, w.Spans...), size+hitBytes+PartBytes*len(w.Spans)
			if size > limit {
				w.Meter.Stop(fault.Result(limit))
			}
		}
	}
	if len(m.spans) > from && w.Meter.Err() == nil {
		m.fired = append(m.fired, triggerMatches{tr, from, len(m.spans)})
	} else {
		m.spans = m.spans[:from]
	}
}

// buildHits makes the hits, in order. Of two lines that match a trigger that fires Once,
// only the one that removes it has them.
func (t *Table) buildHits(m *lineScratch, line string, hasEscapes bool) []Hit {
	visible, view := line, (*ansi.View)(nil)
	if hasEscapes && len(m.fired) > 0 {
		visible, view = string(m.view.Text), &m.view
	}
	slices.SortFunc(m.fired, func(a, b triggerMatches) int {
		if a.Priority != b.Priority {
			return cmp.Compare(a.Priority, b.Priority)
		}
		return cmp.Compare(a.ID, b.ID)
	})
	for _, f := range m.fired {
		if f.Once && t.change(Selection{ID: f.ID}, t.remove) == 0 {
			continue
		}
		text, view, n := visible, view, 2+2*f.pattern.Groups()
		if f.Raw {
			text, view = line, nil
		}
		for at := f.from; at < f.to; at += n {
			m.hits = append(m.hits, Hit{f.Trigger, text, m.spans[at : at+n], view})
		}
	}
	return m.hits
}

func (m *lineScratch) release() {
	clear(m.candidates)
	clear(m.fired)
	clear(m.hits)
	m.candidates, m.fired, m.hits, m.spans = m.candidates[:0], m.fired[:0], m.hits[:0], m.spans[:0]
	if m.view.Size()+8*(cap(m.candidates)+cap(m.spans))+64*cap(m.hits) <= maxKept {
		lineScratches.Put(m)
	}
}
