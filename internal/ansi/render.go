package ansi

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Line is a text, and the style in force where it starts.
type Line struct {
	Text  string
	Style Style
}

// A renderer goes through a line once. It copies the line's own escape sequences, and before
// each stretch of text adds those that give the terminal the style that the text should have.
type renderer struct {
	line    string
	pos     int
	own     Style    // what the line alone would have set at pos
	shown   Style    // what the output has set
	painter *painter // nil if there are no paints

	out    []byte
	solid  int // the length of out, less any broken sequences at its end
	growth int // by how many bytes out may exceed the line
	meter  *work.Meter
}

// Render returns the line with the edits made and the paints laid on. All other text, on this
// line and on later ones, keeps its style. If the result would be more than growth bytes longer
// than the line, the work stops. The result is useless if the work is stopped.
func (l *Line) Render(edits []Edit, paints []Paint, growth int, meter *work.Meter) string {
	edits = winners(len(l.Text), edits, meter)
	if len(edits)+len(paints) == 0 {
		return l.Text
	}
	r := renderer{line: l.Text, own: l.Style, shown: l.Style, growth: growth, meter: meter}
	r.out = make([]byte, 0, len(l.Text)+min(24*(len(edits)+len(paints)), growth))
	if len(paints) > 0 {
		r.painter = newPainter(l.Text, paints, meter)
	}
	for i := 0; i < len(edits) && r.mayGoOn(); i++ {
		r.copyUpTo(edits[i].Start)
		r.replace(edits[i])
	}
	if r.painter != nil { // or else the terminal has the line's own style, and the rest needs no change
		r.copyUpTo(len(r.line))
		r.show(&r.own, nil)
	}
	r.out = work.Append(r.out, r.line[r.pos:], meter)
	r.mayGoOn()
	return reuse.AsString(r.out)
}

func (r *renderer) mayGoOn() bool {
	if len(r.out)-len(r.line) > r.growth {
		r.meter.Stop(fault.Result(r.growth))
	}
	return r.meter.Spend(32)
}

// show gives the terminal a style.
func (r *renderer) show(style *Style, offs []uint8) {
	before := len(r.out)
	r.out = r.shown.appendChange(r.out, style, offs)
	if len(r.out) > before {
		r.solid = len(r.out)
	}
}

// showPainted gives the terminal a style with the present paints over it.
func (r *renderer) showPainted(style *Style, offs []uint8) {
	if r.painter == nil {
		r.show(style, offs)
		return
	}
	painted := r.painter.over(*style)
	r.show(&painted, offs)
}

// write adds text in a style. Without paints, the sequences that were copied have set that already.
func (r *renderer) write(text string, style *Style) {
	if r.painter != nil {
		r.showPainted(style, nil)
	}
	r.out = work.Append(r.out, text, r.meter)
	r.solid = len(r.out)
}

// copyUpTo copies the line up to end, or past the sequence that end lies in.
func (r *renderer) copyUpTo(end int) {
	for r.pos < end && r.mayGoOn() {
		samePaint := min(end, int(r.painter.moveTo(byteAt(r.pos), r.meter)/2))
		if r.line[r.pos] != esc {
			stop := nextEscape(r.line[:max(samePaint, r.pos+1)], r.pos, r.meter)
			r.write(r.line[r.pos:stop], &r.own)
			r.pos = stop
			continue
		}
		if r.painter != nil && r.painter.top.changes == 0 { // a sequence may erase, which uses the background colour
			r.show(&r.own, nil)
		}
		if !r.copySequence() {
			return
		}
	}
}

// copySequence copies the one at pos, unless it is unfinished: that must stay last.
func (r *renderer) copySequence() (copied bool) {
	n, end := scanSequence(r.line[r.pos:], r.meter)
	if end == unfinished {
		return false
	}
	sequence := r.line[r.pos : r.pos+n]
	r.out = work.Append(r.out, sequence, r.meter)
	r.pos += n
	if end == whole {
		r.own.obey(sequence)
		r.shown.obey(sequence)
		r.solid = len(r.out)
	}
	return true
}

// replace makes an edit that starts at pos. It keeps the sequences in the range that it replaces.
// A broken sequence could take in the text that now follows it, so none is kept before a cut.
func (r *renderer) replace(e Edit) {
	for r.pos < e.End && r.line[r.pos] == esc && r.mayGoOn() && r.copySequence() { // up to the first character
	}
	if r.pos < e.End {
		r.painter.moveTo(byteAt(r.pos), r.meter)
	} else {
		r.painter.moveTo(insertionAt(r.pos), r.meter)
	}
	r.out = r.out[:r.solid]
	r.insert(e.Text)
	for r.pos < e.End && r.mayGoOn() {
		if stop := nextEscape(r.line[:e.End], r.pos, r.meter); stop > r.pos {
			r.out = appendLastShift(r.out[:r.solid], r.line[r.pos:stop], r.meter)
			r.pos = stop
			r.solid = len(r.out)
		} else if !r.copySequence() {
			break
		}
	}
	r.out = r.out[:r.solid]
}

// insert adds new text without its broken sequences, and then undoes what that has done to the style.
func (r *renderer) insert(text string) {
	style := r.own
	offs := make([]uint8, 0, 8)
	for pos := 0; pos < len(text) && r.mayGoOn(); {
		if stop := nextEscape(text, pos, r.meter); stop > pos {
			r.write(text[pos:stop], &style)
			pos = stop
			continue
		}
		n, end := scanSequence(text[pos:], r.meter)
		if sequence := text[pos : pos+n]; end == whole {
			r.out = work.Append(r.out, sequence, r.meter)
			offs = appendOffs(offs, sequence)
			style.obey(sequence)
			r.shown.obey(sequence)
		}
		pos += n
	}
	r.showPainted(&r.own, offs)
	r.solid = len(r.out)
}

// appendOffs adds to a set the codes that would undo a sequence.
func appendOffs(offs []uint8, sequence string) []uint8 {
	if list, isSGR := parametersOf(sequence); isSGR {
		for s := range settingsOf(list) {
			if off := effects[s.code].undo; !slices.Contains(offs, off) {
				offs = append(offs, off)
			}
		}
	}
	return offs
}

// appendLastShift appends the last SO or SI in a text that is being dropped, if there is one.
// Those choose the character set of all that follows.
func appendLastShift(dst []byte, text string, meter *work.Meter) []byte {
	var last string
	for pos := nextControl(text, 0, meter); pos < len(text); pos = nextControl(text, pos+1, meter) {
		if text[pos] == shiftOut || text[pos] == shiftIn {
			last = text[pos : pos+1]
		}
	}
	return append(dst, last...)
}
