package literal

import (
	"fmt"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Prefilter rules out texts, and the places in them where no match can start.
// The zero value rules out nothing. It does not change once it is in use.
type Prefilter struct {
	least      int          // bytes in the shortest match
	first      char.ByteSet // a match starts with one of these, unless least is 0
	head, tail word         // it starts with this; the text ends with this, but for a line feed
	must       string       // it holds this, which is looked for until there are clues

	mode     char.Mode
	anchored bool
	bound    bool  // to either end of the text
	screened int32 // the longest text that is likely to be quicker looked through than searched
	seeks    bool  // clues would help to find where a match starts
	clues    *clues
}

const (
	// maxText keeps the search for a text that nearly occurs everywhere cheap.
	maxText = 32
	// maxScreened is the longest text that is looked through before an anchored
	// search has shown that it will be slow.
	maxScreened = 256
)

// Init makes p the part of a sketch's prefilter that costs next to nothing to work out.
// Unless it is thorough it looks only at where a match starts.
func (p *Prefilter) Init(s *Sketch, thorough bool, meter *work.Meter) {
	p.least, p.mode, p.anchored, p.bound = leastOf(s.items), s.mode, s.anchored, s.anchored || s.endAnchored
	if p.least == 0 {
		return
	}
	addFirst(&p.first, s.items, s.mode, meter)
	if !thorough {
		p.least = 1
		return
	}
	exact := func(it *item) string {
		if it.fold || it.gap {
			return ""
		}
		return it.text
	}
	if p.head = firstWord(exact(&s.items[0])); s.endAnchored {
		p.tail = lastWord(exact(&s.items[len(s.items)-1]))
	}
	p.seeks = !s.anchored
	if !s.anchored && !s.endAnchored || hasWideGap(s.items, meter) {
		p.screened = work.Interval
	}
	if s.anchored {
		p.screened = min(p.screened, maxScreened)
	}
	for i := range s.items {
		if text := exact(&s.items[i]); len(text) >= len(p.must) && (i > 0 || !s.anchored || p.screened == 0) {
			p.must = text[:min(len(text), maxText)]
		}
	}
}

// Shortest returns how many bytes a match has at least.
func (p *Prefilter) Shortest() int { return p.least }

// Misfits reports whether the length and the ends of a text show that no match lies
// in it, or if the search is anchored, starts it.
func (p *Prefilter) Misfits(text string, anchored bool) bool {
	if len(text) >= p.least && (anchored || p.bound) {
		return p.endsMisfit(text, anchored)
	}
	return len(text) < p.least
}

func (p *Prefilter) endsMisfit(text string, anchored bool) bool {
	if text == "" {
		return false
	}
	if (anchored || p.anchored) && p.least > 0 && (!p.first.Has(text[0]) || len(text) >= 8 && !p.head.is(char.Load(text))) {
		return true
	}
	if last := text[len(text)-1]; p.tail.mask != 0 && last != '\n' {
		return last != p.tail.last() || len(text) >= 8 && !p.tail.is(char.Load(text[len(text)-8:]))
	}
	return false
}

// Screens reports whether it is worth asking if a text is Clueless.
func (p *Prefilter) Screens(text string) bool { return len(text) <= int(p.screened) && p.screened > 0 }

// Clueless reports whether a short text lacks what every match holds.
func (p *Prefilter) Clueless(text string) bool {
	if p.clues != nil {
		return p.clues.finders[0].Index(text) < 0
	}
	return !p.hasMust(text)
}

// RulesOut is all of the quick looks at a text. It reads only so much, however long that is.
func (p *Prefilter) RulesOut(text string, anchored bool) bool {
	return p.Misfits(text, anchored) || !anchored && p.Screens(text) && p.Clueless(text)
}

func (p *Prefilter) hasMust(text string) bool {
	if p.must == "" {
		return true
	}
	first := strings.IndexByte(text, p.must[0]) // on a line, several times as fast as Contains
	return first >= 0 && strings.Contains(text[first:], p.must)
}

// Lacks reports whether a text of any length lacks what every match holds.
func (p *Prefilter) Lacks(text string, meter *work.Meter) bool {
	return p.screened > 0 && p.clues != nil && p.clues.finders[0].next(text, 0, meter) < 0
}

// sampleSize is how many lines show whether a finder is worth running on more.
const sampleSize = 16

// Keep narrows picks, which are indices of short lines, to the lines that may hold
// a match. A finder that lets nearly all of a sample through is skipped.
func (p *Prefilter) Keep(lines []string, picks []uint16) []uint16 {
	if p.anchored && p.head.mask != 0 {
		picks = keepByByte(lines, picks, p.least, byte(p.head.bytes), false)
	}
	if p.tail.mask != 0 {
		picks = keepByByte(lines, picks, p.least, p.tail.last(), true)
	}
	if p.clues == nil {
		return p.keepByMust(lines, picks)
	}
	for i := 0; i < len(p.clues.finders) && p.screened > 0 && len(picks) > 0; i++ {
		f, n := p.clues.finders[i], min(len(picks), sampleSize)
		kept := f.Keep(lines, picks[:n])
		if n == len(picks) {
			picks = picks[:kept]
			continue
		}
		rest := picks[n:]
		if kept < sampleSize*3/4 {
			rest = rest[:f.Keep(lines, rest)]
		}
		picks = append(picks[:kept], rest...)
	}
	return picks
}

func (p *Prefilter) keepByMust(lines []string, picks []uint16) []uint16 {
	if p.screened == 0 || p.must == "" {
		return picks
	}
	kept := picks[:0]
	for _, i := range picks {
		if p.hasMust(lines[i]) {
			kept = append(kept, i)
		}
	}
	return kept
}

// keepByByte keeps the lines of at least so many bytes that start or end with want,
// or with a line feed. No branch depends on what it finds.
func keepByByte(lines []string, picks []uint16, least int, want byte, atEnd bool) []uint16 {
	kept := 0
	for _, i := range picks {
		line := lines[i]
		if line == "" {
			continue
		}
		b := line[0]
		if atEnd {
			b = line[len(line)-1]
		}
		picks[kept] = i
		kept += (bit(b == want) | bit(b == '\n')) & bit(len(line) >= least)
	}
	return picks[:kept]
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// A Cursor is what Seek has learnt of a text. Its zero value knows nothing.
type Cursor struct {
	vetted int // the rarest clue leaves all the starts from the last one up to here open
}

// Seek returns the first place at or after pos where a match might start, or if
// there is none, a place past the end of the text.
func (p *Prefilter) Seek(s string, pos int, c *Cursor, meter *work.Meter) int {
	switch clues := p.clues; {
	case p.least == 0:
		return pos
	case clues != nil && clues.fixed && len(s)-pos <= work.Interval && pos+clues.least <= len(s): // most lines, in one step
		i := clues.finders[0].Index(s[pos+clues.least:])
		if meter.Spend(1 + i>>3); i < 0 {
			return len(s) + 1
		}
		return p.mode.Align(s, pos+i)
	case clues == nil && pos < len(s) && p.first.Has(s[pos]):
		return pos
	}
	for last := len(s) - p.least; pos <= last; {
		end := min(last+1, pos+work.Interval)
		if clues := p.clues; clues != nil {
			if pos >= c.vetted {
				if pos, c.vetted = p.Skip(s, pos, meter); pos > last {
					break
				}
			}
			if end = min(last+1, pos+work.Interval, c.vetted); clues.opener != nil && end-pos > minLeap {
				if pos = clues.opener.next(s, pos, meter); pos < 0 {
					break
				}
				return p.mode.Align(s, pos)
			}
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

// String lists what the prefilter looks at.
func (p *Prefilter) String() string {
	var parts []string
	add := func(has bool, part string) {
		if has {
			parts = append(parts, part)
		}
	}
	add(p.least > 0, fmt.Sprint("length ", p.least))
	add(p.anchored && p.head.mask != 0, fmt.Sprintf("head %q", p.head))
	add(p.tail.mask != 0, fmt.Sprintf("tail %q", p.tail))
	add(p.clues == nil && p.screened > 0 && p.must != "", fmt.Sprintf("text %q", p.must))
	add(p.clues != nil, "clue")
	add(p.clues != nil && p.clues.opener != nil, "opener")
	add(parts == nil, "nothing")
	return strings.Join(parts, ", ")
}
