package literal

import (
	"fmt"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

// A Prefilter rules out texts, and the places in them where no match can start.
// The zero value rules out nothing. It does not change once it is in use.
type Prefilter struct {
	first    char.ByteSet // with knowsFirst, a match starts at one of these bytes or at the end of the text
	prefix   string       // a match of an anchored pattern starts with this
	suffix   word         // the text ends with this, apart from a final line feed
	required needle       // a match holds this; it is looked for until there are finders
	notFirst *char.Table  // the bytes that are not in first; AddFinders makes it if no finder would pay
	finders  *selection   // nil until AddFinders has made them

	minLength int32 // of a match, in bytes
	maxToEnd  int16 // a match starts within so many bytes of the end of the text; 0 if that is not known
	maxScan   int16 // the longest text in which it pays to look for a literal before any engine runs

	mode         char.Mode
	knowsFirst   bool
	anchored     bool // a match can start only where the search does
	anchoredText bool // there is a prefix or a suffix
	scans        bool // it looks for literals at all
}

// MinLength returns how many bytes a match has at least.
func (p *Prefilter) MinLength() int { return int(p.minLength) }

// MayStart reports whether text is long enough for a match. If the pattern or the search is
// anchored, the text must also start with a byte that a match can start with.
func (p *Prefilter) MayStart(text string, anchored bool) bool {
	return len(text) >= int(p.minLength) && (!anchored && !p.anchored || !p.knowsFirst || text == "" || p.first.Has(text[0]))
}

// HasAnchoredText reports whether FailsAnchoredText has anything to compare.
func (p *Prefilter) HasAnchoredText() bool { return p.anchoredText }

// FailsAnchoredText reports whether text lacks the literal that a pattern has just after
// its ^ or just before its $. The text must have passed MayStart.
func (p *Prefilter) FailsAnchoredText(text string) bool {
	if last := text[len(text)-1]; p.suffix.mask != 0 && last != '\n' {
		if !p.suffix.endsWith(last) || len(text) >= 8 && !p.suffix.is(char.Load(text[len(text)-8:])) {
			return true
		}
	}
	return len(p.prefix) > 1 && text[:len(p.prefix)] != p.prefix
}

// HasLiteral reports whether FirstStart has anything to look for.
func (p *Prefilter) HasLiteral() bool { return p.scans && (p.finders != nil || p.required.text != "") }

// MaxScan returns the length of the longest text that is worth giving to FirstStart. In a
// longer one, an engine is likely to fail sooner, because the pattern is anchored.
func (p *Prefilter) MaxScan() int { return int(p.maxScan) }

// FirstStart looks for a literal that every match holds, and returns -1 if text lacks it.
// Otherwise no match starts before the offset that it returns, which may be inside a
// character. It counts no steps, so the text must be short.
func (p *Prefilter) FirstStart(text string) int {
	if f := p.finders; f != nil {
		i := f.rarest[0].Index(text)
		if i < 0 {
			return -1
		}
		return max(i-f.maxLead, 0)
	}
	i, _ := p.required.index(text)
	if i > 0 && !p.required.startsMatch {
		return 0
	}
	return i
}

// IndexLiteral returns the offset of the first literal in text that every match must hold,
// or -1 if there is none. It returns 0 if the pattern requires no literal.
func (p *Prefilter) IndexLiteral(text string) int {
	if p.finders != nil {
		return p.finders.rarest[0].Index(text)
	}
	if p.required.text == "" {
		return strings.Index(text, p.prefix)
	}
	i, _ := p.required.index(text)
	return i
}

// String lists what the prefilter looks at.
func (p *Prefilter) String() string {
	var parts []string
	add := func(has bool, part string) {
		if has {
			parts = append(parts, part)
		}
	}
	add(p.minLength > 0, fmt.Sprint("length ", p.minLength))
	add(p.prefix != "", fmt.Sprintf("prefix %q", p.prefix))
	add(p.suffix.mask != 0, fmt.Sprintf("suffix %q", p.suffix))
	add(p.finders == nil && p.HasLiteral(), fmt.Sprintf("literal %q", p.required.text))
	add(p.finders != nil, "finder")
	add(p.finders != nil && p.finders.starts != nil, "start finder")
	add(parts == nil, "nothing")
	return strings.Join(parts, ", ")
}
