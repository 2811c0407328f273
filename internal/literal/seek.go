package literal

import (
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file finds the places in a text where a match might start.

// scanChunk is the most bytes that vector instructions scan between two looks at the meter.
const scanChunk = 16 * work.Interval

// maxWithoutSkip is the longest text in which Seek does not call Skip. In so short a text, it is
// quicker to run the finder of starts than to walk back from the required literal to a start.
const maxWithoutSkip = 128

// A Cursor is what a Prefilter has found out about one text. Its zero value knows nothing.
type Cursor struct {
	validUntil int // the rarest literal rules out no start from the latest one up to here
}

// Seek returns the first place at or after pos where a match might start, or if there is
// none, a place past the end of the text.
func (p *Prefilter) Seek(s string, pos int, c *Cursor, meter *work.Meter) int {
	f := p.finders
	switch {
	case p.minLength == 0:
		return pos
	case f == nil: // most matches are followed by another within a few bytes
		if t := p.notFirst; t != nil && len(s)-pos >= 8 {
			if n := t.SpanEight(s[pos:]); n < 8 {
				return p.mode.Align(s, pos+n)
			}
		} else if t != nil || !p.required.startsMatch {
			for i := pos; i < min(len(s), pos+8); i++ {
				if b := s[i]; p.first.Has(b) && (i == pos || b < utf8.RuneSelf) {
					return i
				} else if b >= utf8.RuneSelf {
					break
				}
			}
		}
		return p.seekWithoutFinders(s, pos, c, meter)
	case f.minLead == f.maxLead:
		i := f.rarest[0].next(s, pos+f.minLead, meter)
		if i < 0 {
			return len(s) + 1
		}
		return p.mode.Align(s, i-f.minLead)
	}
	for last := len(s) - int(p.minLength); pos <= last; {
		switch {
		case pos < c.validUntil:
		case f.starts != nil && len(s)-pos <= maxWithoutSkip:
			at := f.rarest[0].next(s, pos+f.minLead, meter)
			if at < 0 {
				return len(s) + 1
			}
			pos = max(pos, at-f.maxLead)
			c.validUntil = at - f.minLead + 1
		default:
			pos, c.validUntil = p.Skip(s, pos, meter)
			if pos > last {
				return len(s) + 1
			}
		}
		end := min(last+1, pos+work.Interval, c.validUntil)
		if f.starts != nil && end-pos > minSkip {
			pos = f.starts.next(s, pos, meter)
			if pos < 0 {
				break
			}
			return p.mode.Align(s, pos)
		}
		for i := pos; i < end; i++ {
			if p.first.Has(s[i]) {
				meter.Spend((i - pos) >> 2)
				return p.mode.Align(s, i)
			}
		}
		if !meter.Spend(1 + max(end-pos, 0)>>2) {
			break
		}
		pos = max(pos, end)
	}
	return len(s) + 1
}

// seekWithoutFinders goes by the needle and the first byte. It scans for the first byte only
// so far, and then proposes a false start, so that its caller can see how much work that was.
func (p *Prefilter) seekWithoutFinders(s string, pos int, c *Cursor, meter *work.Meter) int {
	if p.maxToEnd > 0 {
		pos = max(pos, len(s)-int(p.maxToEnd))
	}
	if pos >= c.validUntil && p.required.text != "" {
		at := p.required.next(s, pos, meter)
		if at < 0 {
			return len(s) + 1
		} else if p.required.startsMatch {
			return p.mode.Align(s, at)
		}
		c.validUntil = at + 1
	}
	last := len(s) - int(p.minLength)
	i := pos
	end := min(last+1, pos+work.Interval)
	for i < end && !p.first.Has(s[i]) {
		i++
	}
	if !meter.Spend((i-pos)>>2) || i > last {
		return len(s) + 1
	}
	return p.mode.Align(s, i)
}

// EarliestStart looks for all the literals that every match holds, in the text from pos on. It returns a
// place past the end if one is missing, and otherwise a place before which no match starts. Seek looks
// for a few bytes of one literal, which may be common in this text although a whole literal is not.
// If there is a match, the scan ends within it.
func (p *Prefilter) EarliestStart(s string, pos int, meter *work.Meter) int {
	none := len(s) + 1
	for i := range p.required.numOthers {
		if one := (needle{text: string(p.required.others[i : i+1])}); one.next(s, pos, meter) < 0 {
			return none
		}
	}
	isCommon := true
	for i := 0; p.finders != nil && i < len(p.finders.rarest); i++ {
		f := p.finders.rarest[i]
		at := f.next(s, pos, meter)
		if at < 0 {
			return none
		}
		isCommon = isCommon && f.isDense(s[at:])
	}
	if p.required.text == "" || !isCommon { // a second scan pays only if the finders skip little
		return pos
	}
	switch at := p.required.next(s, pos, meter); {
	case at < 0:
		return none
	case p.required.startsMatch:
		return p.mode.Align(s, at)
	}
	return pos
}

// isDense reports whether a text starts with so many candidates that to try each would cost more than a scan.
func (f *Finder) isDense(s string) bool {
	const sample, many = 512, 4
	s = s[:min(len(s), sample)]
	for range many {
		i := f.Index(s)
		if i < 0 {
			return false
		}
		s = s[i+1:]
	}
	return true
}

// Skips reports whether Skip has a finder to go by.
func (p *Prefilter) Skips() bool { return p.finders != nil && !p.anchored }

// Skip finds the next candidate for a match that starts at or after from. No match
// starts before first, and asking again is no use before next. If there is no
// candidate, both are past the end of the text.
func (p *Prefilter) Skip(s string, from int, meter *work.Meter) (first, next int) {
	f := p.finders
	candidate := f.rarest[0].next(s, from+f.minLead, meter)
	if candidate < 0 {
		return len(s) + 1, len(s) + 1
	}
	first = candidate
	for i := range f.lead {
		lead, floor := &f.lead[i], from
		if lead.most < syntax.Endless {
			floor = max(from, first-lead.most)
		}
		if lead.least != lead.most {
			floor = lead.startBefore(s, floor, first, meter)
		}
		first = floor
	}
	return p.mode.Align(s, first), candidate - f.minLead + 1
}

// SkipInPart is like Skip for a text of which more may arrive. It returns an offset before which no
// match starts, whatever follows. It can skip only if the bytes that it looks for lie within a known
// distance of the start of a match. Otherwise it returns from.
func (p *Prefilter) SkipInPart(s string, from int, meter *work.Meter) int {
	if !p.Skips() {
		return from
	}
	finder := p.finders.rarest[0]
	minLead := p.finders.minLead
	maxLead := p.finders.maxLead
	if p.finders.starts != nil {
		finder = p.finders.starts
		minLead = 0
		maxLead = 0
	}
	last := len(s) - max(finder.width, maxWidth) - 1 // a later candidate may be cut off
	if maxLead >= last-from {
		return from
	}
	if candidate := finder.next(s, from+minLead, meter); candidate >= 0 {
		last = min(last, candidate)
	}
	return p.mode.Align(s, max(from, last-maxLead))
}

var butNewline = char.ByteSet{1 << '\n'}.Complement()

// startBefore returns the earliest place, from floor on, at which the segment could
// start if it ends at end or later.
func (s *segment) startBefore(text string, floor, end int, meter *work.Meter) int {
	if s.bytes == char.AllBytes {
		return floor
	}
	// Walking back a long way gains nothing over an engine walking forward.
	start := end
	limit := max(floor, end-work.Interval)
	if s.bytes == butNewline {
		start = limit + char.LastIndexByte(text[limit:end], '\n') + 1
	}
	for start > limit && s.bytes.Has(text[start-1]) {
		start--
	}
	meter.Spend((end - start) >> 2)
	if start == limit {
		return floor
	}
	return start
}

// next returns the first candidate at or after from, or -1.
func (f *Finder) next(s string, from int, meter *work.Meter) int {
	if uint(len(s)-from) <= work.Interval { // too short to count as work
		if i := f.Index(s[from:]); i >= 0 {
			return from + i
		}
		return -1
	}
	for ; from < len(s); from += scanChunk {
		chunk := s[from:min(len(s), from+scanChunk+f.width)]
		if i := f.Index(chunk); i >= 0 {
			meter.Spend(1 + i>>3)
			return from + i
		}
		if !meter.Spend(len(chunk) >> 3) {
			break
		}
	}
	return -1
}
