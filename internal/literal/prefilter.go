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
	required   string       // it holds this, which is looked for until there are clues

	mode         char.Mode
	anchored     bool
	anchoredText bool  // there is a head or a tail
	maxScan      int32 // the longest text that is likely to be quicker looked through than searched
	seeks        bool  // clues would help to find where a match starts
	search       *literalSearch
}

const (
	// maxText keeps the search for a text that nearly occurs everywhere cheap.
	maxText = 32
	// maxAnchoredScan is the longest text that is looked through before an anchored
	// search has shown that it will be slow.
	maxAnchoredScan = 256
)

// Init makes p the part of a summary's prefilter that costs next to nothing to work out.
// Unless it is thorough it looks only at where a match starts.
func (p *Prefilter) Init(s *Summary, thorough bool, meter *work.Meter) {
	p.least, p.mode, p.anchored = int(s.minBytes), s.mode, s.anchored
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
	if s.anchored {
		p.head = firstWord(exact(&s.items[0]))
	}
	if s.endAnchored {
		p.tail = lastWord(exact(&s.items[len(s.items)-1]))
	}
	p.anchoredText = p.head.mask|p.tail.mask != 0
	p.seeks = !s.anchored
	if !s.anchored && !s.endAnchored || hasWideGap(s.items, meter) {
		p.maxScan = work.Interval
	}
	if s.anchored {
		p.maxScan = min(p.maxScan, maxAnchoredScan)
	}
	for i := range s.items {
		if text := exact(&s.items[i]); len(text) >= len(p.required) && (i > 0 || !s.anchored || p.maxScan == 0) {
			p.required = text[:min(len(text), maxText)]
		}
	}
}

// Shortest returns how many bytes a match has at least.
func (p *Prefilter) Shortest() int { return p.least }

// MayStart reports whether text is long enough for a match, and if that is anchored, starts
// with a byte that a match can start with. The search itself may be what is anchored.
func (p *Prefilter) MayStart(text string, anchored bool) bool {
	return len(text) >= p.least && (!anchored && !p.anchored || p.least == 0 || p.first.Has(text[0]))
}

// HasAnchoredText reports whether FailsAnchoredText has anything to compare.
func (p *Prefilter) HasAnchoredText() bool { return p.anchoredText }

// FailsAnchoredText reports whether text lacks the literal that a pattern has just after
// its ^ or just before its $. The text must have passed MayStart.
func (p *Prefilter) FailsAnchoredText(text string) bool {
	if last := text[len(text)-1]; p.tail.mask != 0 && last != '\n' {
		if last != p.tail.last() || len(text) >= 8 && !p.tail.is(char.Load(text[len(text)-8:])) {
			return true
		}
	}
	return len(text) >= 8 && !p.head.is(char.Load(text))
}

// Rejects is MayStart, FailsAnchoredText and LacksLiteral together. It reads only a
// bounded part of the text, however long that is.
func (p *Prefilter) Rejects(text string, anchored bool) bool {
	return !p.MayStart(text, anchored) || p.anchoredText && p.FailsAnchoredText(text) || !anchored && p.LacksLiteral(text)
}

// LacksLiteral reports whether text lacks a literal that every match holds. It looks only
// if the text is short enough that the scan is likely to pay, and otherwise reports false.
func (p *Prefilter) LacksLiteral(text string) bool {
	switch {
	case len(text) > int(p.maxScan):
		return false
	case p.search != nil:
		return p.search.finders[0].Index(text) < 0
	}
	return !p.hasRequired(text)
}

// HasLiteral reports whether LacksLiteral has anything to look for.
func (p *Prefilter) HasLiteral() bool { return p.maxScan > 0 && (p.search != nil || p.required != "") }

func (p *Prefilter) hasRequired(text string) bool {
	if p.required == "" {
		return true
	}
	first := strings.IndexByte(text, p.required[0]) // on a line, several times as fast as Contains
	return first >= 0 && strings.Contains(text[first:], p.required)
}

// LongTextLacksLiteral reports whether a text of any length lacks what every match holds.
func (p *Prefilter) LongTextLacksLiteral(text string, meter *work.Meter) bool {
	return p.maxScan > 0 && p.search != nil && p.search.finders[0].next(text, 0, meter) < 0
}

// sampleSize is how many lines show whether a finder is worth running on more.
const sampleSize = 16

// Keep narrows picks, which are indices of short lines, to the lines that may hold
// a match. A finder that lets nearly all of a sample through is skipped.
func (p *Prefilter) Keep(lines []string, picks []uint16) []uint16 {
	if p.head.mask != 0 {
		picks = keepByByte(lines, picks, p.least, byte(p.head.bytes), false)
	}
	if p.tail.mask != 0 {
		picks = keepByByte(lines, picks, p.least, p.tail.last(), true)
	}
	if p.search == nil {
		return p.keepByRequired(lines, picks)
	}
	for i := 0; i < len(p.search.finders) && p.maxScan > 0 && len(picks) > 0; i++ {
		f, n := p.search.finders[i], min(len(picks), sampleSize)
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

func (p *Prefilter) keepByRequired(lines []string, picks []uint16) []uint16 {
	if p.maxScan == 0 || p.required == "" {
		return picks
	}
	kept := picks[:0]
	for _, i := range picks {
		if p.hasRequired(lines[i]) {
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
	validUntil int // the rarest clue leaves all the starts from the last one up to here open
}

// Seek returns the first place at or after pos where a match might start, or if
// there is none, a place past the end of the text.
func (p *Prefilter) Seek(s string, pos int, c *Cursor, meter *work.Meter) int {
	switch search := p.search; {
	case p.least == 0:
		return pos
	case search != nil && search.fixed && len(s)-pos <= work.Interval && pos+search.least <= len(s): // most lines, in one step
		i := search.finders[0].Index(s[pos+search.least:])
		if meter.Spend(1 + i>>3); i < 0 {
			return len(s) + 1
		}
		return p.mode.Align(s, pos+i)
	case search == nil && pos < len(s) && p.first.Has(s[pos]):
		return pos
	}
	for last := len(s) - p.least; pos <= last; {
		end := min(last+1, pos+work.Interval)
		if search := p.search; search != nil {
			if pos >= c.validUntil {
				if pos, c.validUntil = p.Skip(s, pos, meter); pos > last {
					break
				}
			}
			if end = min(last+1, pos+work.Interval, c.validUntil); search.starts != nil && end-pos > minSkip {
				if pos = search.starts.next(s, pos, meter); pos < 0 {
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
	add(p.head.mask != 0, fmt.Sprintf("head %q", p.head))
	add(p.tail.mask != 0, fmt.Sprintf("tail %q", p.tail))
	add(p.search == nil && p.maxScan > 0 && p.required != "", fmt.Sprintf("text %q", p.required))
	add(p.search != nil, "finder")
	add(p.search != nil && p.search.starts != nil, "start finder")
	add(parts == nil, "nothing")
	return strings.Join(parts, ", ")
}
