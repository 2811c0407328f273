package core

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/literal"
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

// A matching is one line being matched.
type matching struct {
	view       ansi.View
	index      literal.Hits
	candidates []*Trigger
	hits       []Hit
	spans      []int
}

var matchings = sync.Pool{New: func() any { return new(matching) }}

const (
	maxKept  = 256 << 10 // bytes of scratch space, for the next line
	hitBytes = 128       // what a hit counts towards MaxResult, beside its parts
)

// Match calls use with the hits in a line, in order, if there are any. They are
// valid only during the call, but for their Text. If ctx is done there is no call.
func (t *Table) Match(ctx context.Context, line string, use func([]Hit)) (failures []Failure, err error) {
	m, w := matchings.Get().(*matching), engine.NewWorker(ctx)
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
			failures, w.Meter = append(failures, Failure{tr.ID, withPattern(f, tr.source[0])}), work.Meter{}
			w.Meter.Watch(ctx)
		}
		if w.Meter.Err() != nil {
			break
		}
	}
	if err := w.Release(); err != nil {
		return nil, err
	}
	if hits := t.settle(m, line, len(visible) < len(line)); len(hits) > 0 {
		use(hits)
	}
	return failures, nil
}

// lookUp lists the triggers that could match, in order.
func (t *Table) lookUp(m *matching, line, visible string, meter *work.Meter) {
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
	if len(m.candidates) > 1 {
		slices.SortFunc(m.candidates, func(a, b *Trigger) int { return cmp.Or(cmp.Compare(a.Priority, b.Priority), cmp.Compare(a.ID, b.ID)) })
	}
}

// find adds the hits of one trigger, or none if the work is stopped.
func (m *matching) find(w *engine.Worker, tr *Trigger, text string) {
	hits, spans := len(m.hits), len(m.spans)
	if !tr.All {
		if m.spans = w.AppendFirst(m.spans, &tr.pattern, text); len(m.spans) > spans {
			m.hits = append(m.hits, Hit{Trigger: tr})
		}
		return
	}
	for w.Start(&tr.pattern, text, &Query{}); w.Next(); {
		m.hits, m.spans = append(m.hits, Hit{Trigger: tr}), append(m.spans, w.Spans...)
		if limit := tr.config.MaxResult; len(m.hits)-hits > limit/(hitBytes+PartBytes*len(w.Spans)) {
			w.Meter.Stop(fault.Result(limit))
		}
	}
	if w.Meter.Err() != nil {
		m.hits, m.spans = m.hits[:hits], m.spans[:spans]
	}
}

// settle completes the hits. Of two lines that match a trigger that fires Once, only
// the one that removes it keeps them.
func (t *Table) settle(m *matching, line string, hasEscapes bool) []Hit {
	if len(m.hits) == 0 {
		return nil
	}
	visible, view, spans, kept := line, (*ansi.View)(nil), m.spans, m.hits[:0]
	if hasEscapes {
		visible, view = string(m.view.Text), &m.view
	}
	var last *Trigger
	fires := true
	for _, h := range m.hits {
		if h.Trigger != last {
			last, fires = h.Trigger, !h.Once || t.change(Selection{ID: h.ID}, t.remove) > 0
		}
		n := 2 + 2*h.pattern.Groups()
		if h.Text, h.view, h.Spans, spans = visible, view, spans[:n], spans[n:]; h.Raw {
			h.Text, h.view = line, nil
		}
		if fires {
			kept = append(kept, h)
		}
	}
	return kept
}

func (m *matching) release() {
	clear(m.candidates)
	clear(m.hits)
	m.candidates, m.hits, m.spans = m.candidates[:0], m.hits[:0], m.spans[:0]
	if m.view.Size()+8*(cap(m.candidates)+cap(m.spans))+64*cap(m.hits) <= maxKept {
		matchings.Put(m)
	}
}
