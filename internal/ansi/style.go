package ansi

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Style is how a terminal would show the next character. The zero Style is the default.
type Style struct {
	settings [numAttributes]setting // the first n are in force, in the order in which they came
	n        uint8
	link     string // as linkOf gives it
}

// IsDefault reports whether the style has no setting and no link.
func (st *Style) IsDefault() bool { return st.n == 0 && st.link == "" }

func (st *Style) inForce() []setting { return st.settings[:st.n] }

// valueOf returns the setting that an attribute has, or the zero setting if it is off.
func (st *Style) valueOf(a attribute) setting {
	for _, s := range st.inForce() {
		if effects[s.code].sets == a {
			return s
		}
	}
	return setting{}
}

// turnOff takes away the values of some attributes.
func (st *Style) turnOff(set attributes) {
	old := st.inForce()
	st.n = 0
	for _, s := range old {
		if !set.has(effects[s.code].sets) {
			st.settings[st.n] = s
			st.n++
		}
	}
}

func (st *Style) apply(s setting) {
	e := &effects[s.code]
	st.turnOff(e.clears)
	if e.sets != unknown {
		st.settings[st.n] = s
		st.n++
	}
}

// applyAll obeys a list of SGR parameters. It passes over any other text, and an empty one.
func (st *Style) applyAll(list string) {
	if list != "" && IsSGR(list) {
		for s := range settingsOf(list) {
			st.apply(s)
		}
	}
}

// obey changes the style as a whole escape sequence does.
func (st *Style) obey(sequence string) {
	if list, isSGR := parametersOf(sequence); isSGR {
		for s := range settingsOf(list) {
			st.apply(s)
		}
	} else if link, isLink := linkOf(sequence); isLink {
		st.link = link
	} else if sequence == "\x1bc" { // a full reset of the terminal
		*st = Style{}
	}
}

// Advance applies the escape sequences in line[from:to] to the style, and returns the offset that a
// later call should start from. That is to, unless a sequence starts before to and ends after it.
// Such a sequence is not applied, and its start is returned.
//
// Afterwards the style's link may share memory with line. KeepLink gives it a copy.
func (st *Style) Advance(line string, from, to int, meter *work.Meter) int {
	for {
		if from < to && line[from] != esc {
			from = nextEscape(line[:to], from, meter)
		}
		if from >= to || !meter.Spend(16) {
			return to
		}
		n := shortSGRLen(line[from:])
		end := whole
		if n == 0 {
			n, end = scanSequence(line[from:], meter)
		}
		if from+n > to {
			return from
		}
		if end == whole {
			st.obey(line[from : from+n])
		}
		from += n
	}
}

// KeepLink copies the style's link to a buffer, so that the style no longer refers to a line. It
// returns the buffer, which the caller may pass to the next call. That call overwrites the link,
// so any older copy of the style must not be used after it.
func (st *Style) KeepLink(buf []byte) []byte {
	if cap(buf) > max(128, 4*len(st.link)) {
		buf = nil
	}
	buf = append(buf[:0], st.link...)
	st.link = reuse.AsString(buf)
	return buf
}

// ChangeTo returns the sequences that take a terminal from this style to another.
func (st *Style) ChangeTo(to *Style) string {
	if st.IsDefault() && to.IsDefault() {
		return ""
	}
	from := *st
	return string(from.appendChange(nil, to, nil))
}

// appendChange appends the sequences that take a terminal from this style to another, and makes
// this style the other. It sends the codes in offs even if they seem to change nothing, and
// otherwise names only the attributes that differ. The others may be in force from text that
// we have not seen.
func (st *Style) appendChange(dst []byte, to *Style, offs []uint8) []byte {
	start := len(dst)
	dst = append(dst, esc, '[')
	send := func(s setting) {
		st.apply(s)
		dst = append(s.appendTo(dst), ';')
	}
	if slices.Contains(offs, reset) {
		offs = []uint8{reset}
	}
	for _, off := range offs {
		send(setting{code: off})
	}
	before := *st
	for _, s := range before.inForce() {
		e := &effects[s.code]
		if st.valueOf(e.sets) != (setting{}) && to.valueOf(e.sets) == (setting{}) {
			send(setting{code: e.undo})
		}
	}
	for _, s := range to.inForce() {
		if !slices.Contains(st.inForce(), s) {
			send(s)
		}
	}
	if dst[len(dst)-1] == ';' {
		dst[len(dst)-1] = 'm'
	} else {
		dst = dst[:start]
	}
	if st.link != to.link {
		st.link = to.link
		dst = append(dst, "\x1b]8;"...)
		if to.link == "" {
			dst = append(dst, ';')
		}
		dst = append(append(dst, to.link...), esc, '\\')
	}
	return dst
}
