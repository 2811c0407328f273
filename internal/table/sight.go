package table

import (
	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A sight is a way in which a trigger sees a line: which controls are hidden from it, and whether it is Loose.
type sight struct {
	filter ansi.Filter
	loose  bool
}

// numSights is the number of sights: each filter, loose or not.
const numSights = 2 * int(ansi.NumFilters)

func (s sight) number() int {
	if s.loose {
		return int(s.filter) + int(ansi.NumFilters)
	}
	return int(s.filter)
}

// A view is what one filter leaves of a line. It has up to three stages, each made from the one
// before: without the escape sequences, without the table's Hidden text, and loose.
type view struct {
	stripped      ansi.View
	hidden, loose layer
	text          string // after the second stage
	isRead        bool
	isLoosened    bool
}

// text returns the line in one sight. Each stage is made only once for a line.
func (m *matcher) text(s sight, meter *work.Meter) string {
	v := &m.views[s.filter]
	if !v.isRead {
		v.isRead = true
		v.stripped.Read(m.line, s.filter, meter)
		v.text = v.stripped.Text
		if re := m.table.config.Hidden; re != nil && s.filter != ansi.HideNothing {
			m.hide(v, re, meter)
		}
	}
	if !s.loose {
		return v.text
	}
	if !v.isLoosened {
		v.isLoosened = true
		if !isShortASCII(v.text) {
			v.loose.loosen(v.text, meter)
		}
	}
	if v.loose.differs() {
		return v.loose.text
	}
	return v.text
}

// hide leaves the matches of a pattern out of a view. If that gives up at a limit, the rest
// of the line stays as it is, and there is a Failure with no ID.
func (m *matcher) hide(v *view, re *core.Regexp, meter *work.Meter) {
	v.hidden.start(v.text)
	w := engine.BorrowWorker(meter)
	w.Start(re.Pattern(), v.text, &engine.Query{Want: engine.Span})
	for w.Next() {
		if start, end := w.Spans[0], w.Spans[1]; start < end {
			v.hidden.replace(start, end, nil, &w.Meter)
		}
	}
	if f, gaveUp := w.Meter.Err().(*fault.Fault); gaveUp {
		m.failures = append(m.failures, Failure{0, core.WithPattern(f, re.String())})
		w.Meter = *meter
	}
	w.GiveBack(meter)
	v.hidden.finish(meter)
	v.text = v.hidden.text
}

// shifts reports whether any offset in a sight's text differs from its offset in the line.
func (v *view) shifts(loose bool) bool {
	return v.stripped.Shifts() || v.hidden.differs() || loose && v.loose.differs()
}

// place turns the spans of a match into offsets in the line.
func (v *view) place(spans []int, loose bool) {
	if loose {
		v.loose.place(spans)
	}
	v.hidden.place(spans)
	v.stripped.Place(spans)
}

// keep returns the text as a string that outlives the line.
func (v *view) keep(loose bool) string {
	switch {
	case loose && v.loose.differs():
		return v.loose.text
	case v.hidden.differs():
		return v.text
	}
	return v.stripped.Keep()
}

// release lets go of the line, and of scratch space past maxKept.
func (v *view) release() {
	v.stripped.Release(maxKept)
	v.text = ""
	v.isRead = false
	if v.hidden.source != "" {
		v.hidden.release()
	}
	if v.loose.source != "" {
		v.loose.release()
	}
	v.isLoosened = false
}
