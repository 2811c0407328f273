package index

import (
	"math"
	"math/bits"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/required"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Many patterns have no literal that is worth hashing, such as ^(\w+) +\((.+)\)$, or only one that
// most lines hold. A signature rules those out in a few instructions. It compares what the pattern
// needs with a few facts about the line, which are worked out once for all the patterns.

// A signature is what a line must be like for one pattern to match it.
type signature struct {
	first uint64 // the line starts with a byte of one of these startClasses
	last  uint64 // it ends with a byte of one of these classes, or with a line feed
	needs uint64 // it holds a byte of each of these classes

	minLength, maxLength uint16 // in bytes; each stops at math.MaxUint16

	pattern int32

	// Lists of features, each ended by one with endOfList set. The line has a feature of each list.
	features [16]feature
}

const allClasses = math.MaxUint64

// classes gives each byte one of 64 bits. The two cases of a letter share one, and so do the
// digits, the bytes beyond ASCII, and the control characters but for the tab.
var classes = func() (classes [256]uint64) {
	const digit, high, control, firstOwn = 26, 27, 28, 29
	own := firstOwn
	for b := range classes {
		switch {
		case 'a' <= b|0x20 && b|0x20 <= 'z':
			classes[b] = 1 << (b | 0x20 - 'a')
		case '0' <= b && b <= '9':
			classes[b] = 1 << digit
		case b >= utf8.RuneSelf:
			classes[b] = 1 << high
		case b < ' ' && b != '\t' || b == 0x7f:
			classes[b] = 1 << control
		default:
			classes[b] = 1 << own
			own++
		}
	}
	return classes
}()

// startClasses is the same for the first byte of a line. It tells capitals from small letters, as
// a game's sentences from its player's commands, and the punctuation shares nine bits instead.
var startClasses = func() (start [256]uint64) {
	const punctuation = 29
	for b, class := range classes {
		if bit := bits.TrailingZeros64(class); 'A' <= b && b <= 'Z' {
			class <<= punctuation + 9
		} else if bit >= punctuation {
			class = 1 << (punctuation + bit%9)
		}
		start[b] = class
	}
	return start
}()

// signatureOf returns the signature of a pattern, without its features.
func signatureOf(summary *required.Summary, meter *work.Meter) signature {
	length := summary.Root.Length
	s := signature{first: allClasses, last: allClasses, maxLength: math.MaxUint16}
	s.minLength = uint16(min(length.MinBytes, math.MaxUint16))

	// Alone, a pattern with back-references may run out of steps before it misses a byte. A host
	// relies on that error to learn of a runaway pattern, so a set must not hide it.
	if !summary.BackRefs {
		r := summary.Reader(meter)
		s.needs = neededClasses(&r, summary.Parts)
	}
	if summary.Anchored && length.Min > 0 {
		s.first = classesOf(summary.First, &startClasses)
	}
	if summary.EndAnchored && length.Min > 0 {
		s.last = classesOf(summary.Last(meter), &classes)
	}
	if summary.Anchored && summary.EndAnchored {
		s.maxLength = uint16(min(utf8.UTFMax*length.Max+1, math.MaxUint16))
	}
	return s
}

// neededClasses returns the classes of which a text that has the parts must hold a byte.
func neededClasses(r *required.Reader, parts []required.Part) (needs uint64) {
	for i := 0; i < len(parts) && r.Meter.Spend(2+len(parts[i].Node.Text)); i++ {
		switch part := &parts[i]; part.Kind {
		case required.Text:
			needs |= neededByText(part.Node.Text, part.Folds)
		case required.Char:
			needs |= neededBySet(part.Node.Set, r.Mode)
		case required.Choice:
			needs |= neededByAll(r, part.Node.Subs)
		}
	}
	return needs
}

func neededByText(text string, folds bool) (needs uint64) {
	for i := range len(text) {
		if b := text[i]; !folds || char.FoldsWithinASCII(b) {
			needs |= classes[b]
		}
	}
	return needs
}

// neededBySet returns the class of the set's members, if they all have the same.
func neededBySet(set *char.Set, mode char.Mode) uint64 {
	const mostInAClass = 10 // that is ever worth it: the digits
	if bytes, wide := set.Narrow(mode); !wide && bytes.Len() <= mostInAClass {
		if own := classesOf(bytes, &classes); bits.OnesCount64(own) == 1 {
			return own
		}
	}
	return 0
}

// neededByAll returns the classes that each of the branches needs.
func neededByAll(r *required.Reader, branches []*syntax.Node) uint64 {
	needs := uint64(allClasses)
	parts := make([]required.Part, 0, partsPerBranch)
	for i := 0; i < len(branches) && needs != 0; i++ {
		parts = r.AppendParts(parts[:0], branches[i])
		needs &= neededClasses(r, parts)
	}
	return needs
}

// classesOf returns the classes that a table gives to the bytes. For nearly all bytes, it returns all classes.
func classesOf(bytes char.ByteSet, table *[256]uint64) (found uint64) {
	const nearlyAll = 100
	if bytes.Intersects(&char.HighBytes) {
		found = table[utf8.RuneSelf]
	}
	ascii := bytes.Intersection(char.HighBytes.Complement())
	if ascii.Len() > nearlyAll {
		return allClasses
	}
	for b := range ascii.All() {
		found |= table[b]
	}
	return found
}

// maxExaminedLine is the longest line whose bytes are noted. A longer one holds nearly every class
// and feature, and is taken to hold all.
const maxExaminedLine = 2048

// facts is what signatures ask about a line. The costlier facts are worked out when first needed.
type facts struct {
	line        string
	first, last uint64
	length      uint16
	holds       uint64 // the classes of its bytes, or 0 if they are not yet known
	noted       bool   // its features are in stamps
	stamp       uint8
	stamps      *[numFeatures]uint8 // a feature of the line has its stamp here
}

func (f *facts) reset(line string) {
	f.line = line
	f.first, f.last = 1, allClasses
	f.length = uint16(min(len(line), math.MaxUint16))
	f.holds = 0
	f.noted = false
	if line == "" {
		return
	}
	f.first = startClasses[line[0]]
	if final := line[len(line)-1]; final != '\n' {
		f.last = classes[final]
	}
}

// noteClasses works out holds.
func (f *facts) noteClasses() {
	line := f.line
	holds := uint64(1 << 63) // no byte has that class, so it shows that they are known
	if len(line) > maxExaminedLine {
		line, holds = "", allClasses
	}
	for ; len(line) >= 8; line = line[8:] {
		holds |= classes[line[0]] | classes[line[1]] | classes[line[2]] | classes[line[3]]
		holds |= classes[line[4]] | classes[line[5]] | classes[line[6]] | classes[line[7]]
	}
	for i := range len(line) {
		holds |= classes[line[i]]
	}
	f.holds = holds
}

// addFitting adds the pattern of each signature that the line fits.
func (c *Candidates) addFitting(signatures []signature) {
	f := &c.facts
	f.noteClasses()
	first := f.first
	last := f.last
	missing := ^f.holds
	for i := range signatures {
		if s := &signatures[i]; s.needs&missing == 0 && s.first&first != 0 && s.last&last != 0 && f.fitsLength(s) && (s.features[0] == 0 || f.hasFeatures(s)) {
			c.add(s.pattern)
		}
	}
}

func (f *facts) fitsLength(s *signature) bool {
	return s.minLength <= f.length && f.length <= s.maxLength
}

// fits reports whether the line is as the signature says. noteClasses must have been called.
func (f *facts) fits(s *signature) bool {
	return s.first&f.first != 0 && s.last&f.last != 0 && f.fitsLength(s) && s.needs&^f.holds == 0 && (s.features[0] == 0 || f.hasFeatures(s))
}
