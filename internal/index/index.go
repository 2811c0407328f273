// Package index finds which of many patterns a line could match, without trying each. It
// is a hash table of the literal texts that the patterns require, much as in Rabin and
// Karp's search for many strings. Sets and tables of triggers use it.
package index

import (
	"encoding/binary"
	"math/bits"
	"strings"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// An Index finds which of many patterns a line could match, at a cost that hardly
// depends on how many they are. A text that a pattern demands is filed under a hash
// of a few of its bytes, a gram. The search hashes grams of the line and tests two
// bits for each, which are seldom both set.
//
// It is blind to the case of ASCII, so it may name a pattern that cannot match, but
// never leaves out one that can. Its zero value is empty. Any number of goroutines may
// search it while none changes it.
type Index struct {
	filter  []uint32 // for each bucket, two bits for each hash in it
	buckets []int32  // the first entry of each
	entries []entry  // the first is not used, so that 0 ends a chain
	always  int32    // the chain of the patterns that demand nothing

	inUse     [len(shapes)]int32 // how many entries each shape has
	folding   int                // how many are in Unicode's Keys
	numHashed int
	spared    int   // how many patterns are tried always to spare a pass
	free      int32 // the chain of entries to use again
	split     int   // the buckets before this one share no chain
}

// An entry is a text, filed under one of its grams.
type entry struct {
	text       string
	far        uint64 // its first or last eight bytes, whichever lie further from the gram, to spare a look at it
	hash       uint32
	pattern    int32
	prev, next int32 // in its chain
	sibling    int32 // another entry of the same pattern
	shape      uint8
	offset     uint8 // of the gram in the text
	folds      bool
	also       secondLiteral
}

// A secondLiteral is a few bytes from each text of another of a pattern's demands. Looking for
// those is quicker than fetching the pattern from memory. Its zero value is in every line.
type secondLiteral struct {
	grams [2][5]byte
	sizes [2]uint8
}

func (t *secondLiteral) isIn(line string) bool {
	return strings.Contains(line, unsafe.String(&t.grams[0][0], t.sizes[0])) || t.sizes[1] > 0 && strings.Contains(line, unsafe.String(&t.grams[1][0], t.sizes[1]))
}

// A shape is a size of gram, and where in a line such grams are looked up. A text
// that may stand anywhere has a gram for each place within the stride, so the search
// can leap.
type shape struct {
	place        literal.Place
	size, stride int
	cost         int // a guess at how often a line has one of its texts by chance
}

// A text goes to the first shape that can take it. The first of all is for no text.
var shapes = [...]shape{
	{},
	{literal.AtStart, 16, 1, 2}, {literal.AtStart, 8, 1, 8}, {literal.AtStart, 4, 1, 40}, {literal.AtStart, 2, 1, 100}, {literal.AtStart, 1, 1, 200},
	{literal.AtEnd, 16, 1, 2}, {literal.AtEnd, 8, 1, 6}, {literal.AtEnd, 4, 1, 32}, {literal.AtEnd, 2, 1, 200},
	{literal.Anywhere, 8, 4, 8}, {literal.Anywhere, 6, 3, 20}, {literal.Anywhere, 4, 2, 100}, {literal.Anywhere, 3, 1, 300}, {literal.Anywhere, 2, 1, 2000}, {literal.Anywhere, 1, 1, 8000},
}

// caseBits makes the two cases of each ASCII letter alike, and some other bytes too.
const caseBits = 0x2020202020202020

// mix hashes a word. The best bits of a product are its highest, and a bucket takes the lowest.
func mix(word uint64) uint32 { return bits.ReverseBytes32(uint32(word * 0x9e3779b97f4a7c15 >> 32)) }

// hash returns the hash of the gram that text starts with.
func (p *shape) hash(text string) uint32 {
	word := (char.LoadShort(text) | caseBits) & char.Mask(min(p.size, 8))
	if p.size > 8 {
		word = uint64(mix(word))<<16 + (char.Load(text[8:]) | caseBits)
	}
	return mix(word + uint64(p.place))
}

func (x *Index) bucket(hash uint32) int { return int(hash) & (len(x.buckets) - 1) }

// filterBits are two, so that few grams of a line pass by chance.
func filterBits(hash uint32) uint32 { return 1<<(hash>>27) | 1<<(hash>>22&31) }

// Search adds to hits the patterns that line could match.
func (x *Index) Search(hits *Candidates, line string, meter *work.Meter) {
	for i := x.always; i != 0 && meter.Spend(1); i = x.entries[i].next {
		hits.add(x.entries[i].pattern)
	}
	if x.numHashed == 0 {
		return
	}
	l := lookup{Index: x, hits: hits, meter: meter, line: line}
	if l.read(line, false); x.folding > 0 && !char.IsASCII(line) {
		l.read(line, true)
	}
}

// A lookup is one line being searched.
type lookup struct {
	*Index
	hits   *Candidates
	meter  *work.Meter
	line   string
	padded string // a stretch of the line, and then enough for a word to be loaded anywhere in that
	end    int    // of the stretch
}

const padding = "\x00\x00\x00\x00\x00\x00\x00\x00"

// read searches the line, or its Keys, a stretch at a time. The stretches overlap by
// more than any text is long.
func (l *lookup) read(line string, keys bool) {
	mode, buffer := char.Mode{Fold: true}, l.hits.buffer[:0]
	for line != "" {
		n := mode.Align(line, min(len(line), work.Interval))
		if keys {
			buffer = mode.AppendKeys(buffer, line[:n])
		} else {
			buffer = append(buffer, line[:n]...)
		}
		l.end, buffer = len(buffer), append(buffer, padding...)
		l.padded = unsafe.String(&buffer[0], len(buffer))
		l.lookUpAll()
		if line = line[n:]; !l.meter.Spend(2*n) || line == "" {
			break
		}
		buffer = append(buffer[:0], buffer[max(l.end-2*literal.MaxRequiredText, 0):l.end]...)
	}
	l.hits.buffer = buffer
}

func (l *lookup) lookUpAll() {
	for i := 1; i < len(shapes); i++ {
		switch p, last := &shapes[i], l.end-shapes[i].size; {
		case l.inUse[i] == 0 || last < 0:
		case p.place == literal.AtStart:
			l.lookUpAt(i, 0)
		case p.place == literal.AtEnd:
			if l.lookUpAt(i, last); last > 0 && l.padded[l.end-1] == '\n' {
				l.lookUpAt(i, last-1)
			}
		default:
			text, mask := l.padded[:last+8], char.Mask(p.size)
			for pos := nextGram(l.filter, text, 0, p.stride, mask); pos <= last; pos = nextGram(l.filter, text, pos+p.stride, p.stride, mask) {
				l.confirm(i, pos, mix((char.Load(text[pos:])|caseBits)&mask))
			}
		}
	}
}

func (l *lookup) lookUpAt(shape, pos int) {
	if hash := shapes[shape].hash(l.padded[pos:]); filterBits(hash)&^l.filter[l.bucket(hash)] == 0 {
		l.confirm(shape, pos, hash)
	}
}

// nextGram goes on from pos until the filter has a gram, or fewer than eight bytes are left.
//
//go:noinline
func nextGram(filter []uint32, line string, pos, stride int, mask uint64) int {
	// Unchecked, this loop has half the instructions.
	text, words, buckets := unsafe.Pointer(unsafe.StringData(line)), unsafe.Pointer(&filter[0]), uint32(len(filter)-1)
	for last := len(line) - 8; pos <= last; pos += stride {
		hash := mix((binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(text, pos))[:]) | caseBits) & mask)
		if word := *(*uint32)(unsafe.Add(words, 4*uintptr(hash&buckets))); word>>(hash>>27)&1 != 0 && word>>(hash>>22&31)&1 != 0 {
			break
		}
	}
	return pos
}

// confirm compares the texts that are filed under the gram at pos.
func (l *lookup) confirm(shape, pos int, hash uint32) {
	for i := l.buckets[l.bucket(hash)]; i != 0 && l.meter.Spend(2); {
		e := &l.entries[i]
		if start := pos - int(e.offset); e.hash == hash && int(e.shape) == shape && start >= 0 && e.starts(l.padded[start:]) {
			if len(l.line) > maxCheckedLine || e.also.isIn(l.line) {
				l.hits.add(e.pattern)
			}
		}
		i = e.next
	}
}

// farOffset returns where in its text an entry's far bytes are.
func (e *entry) farOffset() int {
	if 2*int(e.offset) >= len(e.text)-8 {
		return 0
	}
	return len(e.text) - 8
}

// starts reports whether line starts with the entry's text, but for the caseBits.
func (e *entry) starts(line string) bool {
	text := e.text
	if len(line) < len(text) || (char.LoadShort(line[e.farOffset():])^e.far)&^caseBits&char.Mask(min(len(text), 8)) != 0 {
		return false
	}
	for i := 0; i < len(text)-8; i += 8 {
		if (char.Load(line[i:])^char.Load(text[i:]))&^caseBits != 0 {
			return false
		}
	}
	return len(text) <= 8 || (char.Load(line[len(text)-8:])^char.Load(text[len(text)-8:]))&^caseBits == 0
}

// maxCheckedLine is the longest line in which the second literal is looked for.
const maxCheckedLine = 256

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
