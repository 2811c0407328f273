package literal

import (
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/required"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
)

// A Finder's eight buckets cannot tell hundreds of words apart. For a long list of words, it hashes
// the bytes at each place instead, and looks the hash up in a Bloom filter of the words' first bytes.
// That takes under a nanosecond a byte, however long the list is.

const (
	// Windows that share a bucket make false candidates. Hashing is quicker once those are more than maxSharingOdds of
	// the places in a text, as they are for about 50 English words. On chat, the buckets take 0.2 ns a byte for 20
	// words, 0.8 ns for 40, and 3 ns for 80.
	maxSharingOdds = 0.01

	// A gram is the first few bytes of a way to match, read as one number.
	minGramSize = 3
	maxGramSize = 8

	// caseBits are set in every gram, so that the two cases of an ASCII letter are one.
	caseBits = 0x2020202020202020

	// If the grams are likely to stand at more than maxGramOdds of the places in a text, a DFA is quicker than hashing.
	maxGramOdds = 0.1
)

// crowdsBuckets reports whether buckets would mistake too much of a text for the windows. Those that
// are rare or much alike, such as 70 model numbers, can share buckets at no cost.
func (c *windowSet) crowdsBuckets() bool {
	if len(c.windows) <= numBuckets {
		return false
	}
	odds := 0.0
	for _, b := range fillBuckets(*c) {
		odds += b.odds(c.width)
	}
	return odds-c.odds > maxSharingOdds
}

// A bloomFilter has two bits, in one word, for each gram. Its length is a power of two.
type bloomFilter []uint32

// locate returns the word for a gram, and the numbers of its two bits, modulo 32.
func (b bloomFilter) locate(gram uint64) (word *uint32, first, second uint64) {
	const odd = 0x9e3779b97f4a7c15
	hash := gram * odd // only its high bits depend on all of the gram
	return &b[hash>>34&uint64(len(b)-1)], hash >> 59, hash >> 54
}

func (b bloomFilter) add(gram uint64) {
	word, first, second := b.locate(gram)
	*word |= 1<<(first&31) | 1<<(second&31)
}

func (b bloomFilter) mayHave(gram uint64) bool {
	word, first, second := b.locate(gram)
	return *word>>(first&31)&(*word>>(second&31))&1 != 0
}

// indexHashed is Index for a Finder that has a Bloom filter.
func (f *Finder) indexHashed(s string) int {
	filter, mask := f.hashed, char.Mask(f.width)
	if len(filter) == 0 { // which it never is; this spares the loop a bounds check
		return -1
	}
	i := 0
	for ; len(s)-i >= 11; i += 4 {
		four := s[i:][:11] // the grams at four places
		switch {
		case filter.mayHave((char.Load(four) | caseBits) & mask):
			return i
		case filter.mayHave((char.Load(four[1:]) | caseBits) & mask):
			return i + 1
		case filter.mayHave((char.Load(four[2:]) | caseBits) & mask):
			return i + 2
		case filter.mayHave((char.Load(four[3:]) | caseBits) & mask):
			return i + 3
		}
	}
	for gram := char.LoadShort(s[i:]); i <= len(s)-f.width; i++ {
		if filter.mayHave((gram | caseBits) & mask) {
			return i
		}
		gram >>= 8
		if i+8 < len(s) {
			gram |= uint64(s[i+8]) << 56
		}
	}
	return -1
}

// newHashedFinder returns a Finder for the first bytes of the parts, or nil if those are too many or too common.
func newHashedFinder(r required.Reader, parts []required.Part) *Finder {
	shortest := 0
	for _, part := range parts {
		shortest = min(shortest+int(part.MinBytes), maxGramSize)
	}
	// Where a class or a repetition comes soon, only shorter grams can be listed.
	for size := shortest; size >= minGramSize; size = min(size-1, maxWidth) {
		l := gramLister{Reader: r, size: size}
		if !l.extend(gram{}, partsLeft{parts: parts}) {
			continue
		}
		slices.Sort(l.grams)
		grams := slices.Compact(l.grams)
		if oddsOf(grams, size) > maxGramOdds {
			return nil
		}
		f := &Finder{width: size, hashed: make(bloomFilter, 1<<bits.Len(uint(len(grams))))}
		for _, g := range grams {
			f.hashed.add(g)
		}
		return f
	}
	return nil
}

// oddsOf guesses the share of places in a text at which one of the grams stands.
func oddsOf(grams []uint64, size int) (odds float64) {
	for _, g := range grams {
		odds += char.WordFrequency(word{g, char.Mask(size)}.String())
	}
	return odds
}

// A gram holds the first n bytes of one way to match, while a gramLister adds to it.
type gram struct {
	bytes uint64
	n     int
}

func (g gram) then(text string) gram {
	return gram{g.bytes | char.LoadShort(text)<<(8*g.n), g.n + len(text)}
}

// partsLeft is what is still to come of a way to match, innermost list first.
type partsLeft struct {
	text  string // what is left of a Text
	folds bool   // that ignores case
	done  uint8  // how many rounds of parts[0] have been begun
	parts []required.Part
	next  *partsLeft
}

// A gramLister lists the grams of one size that a match can start with.
type gramLister struct {
	required.Reader
	size  int
	grams []uint64
	steps int
}

const (
	// maxGramSteps keeps the listing under about ten milliseconds. It allows for some 30,000 words.
	maxGramSteps = 1 << 19
	// maxListedMembers is the largest class that is written out: the digits.
	maxListedMembers = 10
)

// extend lists every way to fill g from what is to come, and reports whether it could.
func (l *gramLister) extend(g gram, rest partsLeft) bool {
	l.steps++
	switch {
	case l.steps > maxGramSteps || !l.Meter.Spend(4):
		return false
	case g.n >= l.size:
		l.grams = append(l.grams, (g.bytes|caseBits)&char.Mask(l.size))
		return true
	case rest.text != "":
		return l.extendByText(g, rest)
	case len(rest.parts) == 0:
		return rest.next != nil && l.extend(g, *rest.next)
	}
	part := &rest.parts[0]
	rest.done++
	if rest.done >= part.Rounds {
		rest.parts, rest.done = rest.parts[1:], 0
	}
	switch n := part.Node; {
	case part.Kind == required.Text:
		rest.text, rest.folds = n.Text, part.Folds
		return l.extend(g, rest)
	case part.Kind == required.Char:
		return l.extendBySet(g, n.Set, rest)
	case part.Kind == required.Choice:
		return l.extendByEach(g, n.Subs, rest)
	case n.Kind == syntax.Repeat && n.Max == 1:
		return l.extendByEach(g, n.Subs, rest) && l.extend(g, rest)
	}
	return false
}

func (l *gramLister) extendByEach(g gram, branches []*syntax.Node, rest partsLeft) bool {
	var parts []required.Part
	for _, branch := range branches {
		before := l.Meter.Steps()
		parts = l.AppendParts(parts[:0], branch)
		l.steps += int(l.Meter.Steps()-before) / 4
		if !l.extend(g, partsLeft{parts: parts, next: &rest}) {
			return false
		}
	}
	return true
}

// extendByText takes the next character of a text, in each of its cases if it may have them.
func (l *gramLister) extendByText(g gram, rest partsLeft) bool {
	if !rest.folds {
		g = g.then(rest.text)
		rest.text = ""
		return l.extend(g, rest)
	}
	mode := l.Mode.Folding(true)
	c, width := mode.First(rest.text)
	rest.text = rest.text[width:]
	var space [utf8.UTFMax]byte
	for other := mode.NextCase(c); ; other = mode.NextCase(other) {
		isCapital := 'A' <= other && other <= 'Z' // its small letter has the same gram
		if !isCapital && !l.extend(g.then(string(mode.Append(space[:0], other))), rest) {
			return false
		}
		if other == c {
			return true
		}
	}
}

func (l *gramLister) extendBySet(g gram, set *char.Set, rest partsLeft) bool {
	members := 0
	var space [utf8.UTFMax]byte
	for _, r := range set.Ranges() {
		for c := r.Lo; c <= r.Hi; c++ {
			members++
			if members > maxListedMembers || c >= char.Invalid || !l.extend(g.then(string(l.Mode.Append(space[:0], c))), rest) {
				return false
			}
		}
	}
	return true
}
