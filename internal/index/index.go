// Package index finds which of many patterns a line could match, without trying each. Sets
// and tables of triggers use it. It only ever rules patterns out, and the engines decide the rest.
//
// Most patterns require some literal text. One such text is stored in a hash table, under a few of
// its bytes, which are called a gram. A search hashes the grams of the line, much as in Rabin and
// Karp's search for many strings, so its cost grows far more slowly than the number of those patterns.
// The other patterns are in a list, and each is checked against its signature.
package index

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// An Index holds patterns, each known by a number. Its zero value is empty. Any number of
// goroutines may search it while none changes it.
type Index struct {
	filter  []uint32 // for each bucket, two bits for each hash in it, which few other grams have both of
	buckets []int32  // the first entry of each chain
	entries []entry  // the first is not used, so that 0 ends a chain

	signatures []signature   // of the patterns that have entries; the first is not used, so that 0 means none
	unhashed   []signature   // of the others, side by side
	positions  map[int32]int // in unhashed, by pattern

	inUse     [len(shapes)]int32 // how many entries each shape has
	few       [len(shapes)]fewTexts
	folding   int // how many entries are foldsAll
	numHashed int

	freeEntries    int32 // a chain of entries to use again
	freeSignatures []int32
}

// An entry is a text, stored under one of its grams.
type entry struct {
	text       string
	far        uint64 // its first or last eight bytes, whichever lie further from the gram, which spares a look at text
	needs      uint64 // as in the signature, which spares a look at that
	hash       uint32
	pattern    int32
	signature  int32
	prev, next int32 // in its chain
	sibling    int32 // another entry of the same pattern
	shape      uint8
	offset     uint8 // of the gram in the text
	farOffset  uint8 // of the far bytes in the text
	farSpare   uint8 // the bits of far that a text of under eight bytes leaves unused
	caseRule   caseRule
}

// A shape is a size of gram, and where in a line such grams are looked up. A text that may stand
// anywhere has an entry for each of stride grams in a row, so the search can advance by the stride.
type shape struct {
	place        place
	size, stride int
	cost         int // a guess at how many lines of 10,000 hold a text of this shape by chance
}

// A text goes to the first shape that can take it. None takes a single byte, which
// too many lines would have. The signature does as well with that.
var shapes = [...]shape{
	{atStart, 16, 1, 2}, {atStart, 8, 1, 8}, {atStart, 4, 1, 40}, {atStart, 2, 1, 100},
	{atEnd, 16, 1, 2}, {atEnd, 8, 1, 6}, {atEnd, 4, 1, 32}, {atEnd, 2, 1, 200},
	{anywhere, 8, 4, 8}, {anywhere, 6, 3, 20}, {anywhere, 4, 2, 100}, {anywhere, 3, 1, 300}, {anywhere, 2, 1, 2000},
}

// caseBits makes the two cases of each ASCII letter alike, and some other bytes too.
const caseBits = 0x2020202020202020

// mix hashes a word. The best bits of a product are its highest, and a bucket takes the lowest.
func mix(word uint64) uint32 { return bits.ReverseBytes32(uint32(word * 0x9e3779b97f4a7c15 >> 32)) }

// hash returns the hash of the gram that text starts with.
func (p *shape) hash(text string) uint32 {
	if p.size > 8 {
		return p.hashWords(char.Load(text), char.Load(text[8:]))
	}
	return p.hashWord(char.LoadShort(text))
}

// hashWord is hash for a gram of up to eight bytes, with which the word starts.
func (p *shape) hashWord(word uint64) uint32 { return mix(word&p.mask() + uint64(p.place)) }

// hashWords is hash for a gram of sixteen bytes.
func (p *shape) hashWords(first, second uint64) uint32 {
	return mix(uint64(mix(first&^caseBits))<<16 + second&^caseBits + uint64(p.place))
}

// mask returns the bits of a word that count towards the hash of a short gram.
func (p *shape) mask() uint64 { return ^uint64(caseBits) >> ((64 - 8*p.size) & 63) }

func (x *Index) bucket(hash uint32) int { return int(hash) & (len(x.buckets) - 1) }

// filterBits returns the two bits that a hash sets in its bucket's word of the filter. With two,
// few grams of a line pass the filter by chance.
func filterBits(hash uint32) uint32 { return 1<<(hash>>27) | 1<<(hash>>22&31) }

// mayHave reports whether some entry may have a hash.
func (x *Index) mayHave(hash uint32) bool { return filterBits(hash)&^x.filter[x.bucket(hash)] == 0 }

// Search adds to found the patterns that line could match.
func (x *Index) Search(found *Candidates, line string, meter *work.Meter) {
	facts := &found.facts
	facts.reset(line)
	if len(x.unhashed) > 0 && meter.Spend(len(x.unhashed)) {
		found.addFitting(x.unhashed)
	}
	if x.numHashed > 0 {
		l := lookup{Index: x, found: found, meter: meter}
		l.read(line, false)
		if x.folding > 0 && !char.IsASCII(line) {
			l.read(line, true)
		}
	}
	facts.line = ""
}

// A lookup is one line being searched.
type lookup struct {
	*Index
	found  *Candidates
	meter  *work.Meter
	padded string // a chunk of the line, and then enough bytes for a word to be loaded anywhere in that
	end    int    // of the chunk
}

const padding = "\x00\x00\x00\x00\x00\x00\x00\x00"

// read searches the line, or its Keys, a chunk at a time. The chunks overlap by
// more than any text is long.
func (l *lookup) read(line string, keys bool) {
	mode := char.Mode{Fold: true}
	buffer := l.found.buffer[:0]
	for line != "" {
		n := mode.Align(line, min(len(line), work.Interval))
		if keys {
			buffer = mode.AppendKeys(buffer, line[:n])
		} else {
			buffer = append(buffer, line[:n]...)
		}
		l.end = len(buffer)
		buffer = append(buffer, padding...)
		l.padded = unsafe.String(&buffer[0], len(buffer))
		l.lookUpAll()
		line = line[n:]
		if !l.meter.Spend(2*n) || line == "" {
			break
		}
		buffer = append(buffer[:0], buffer[max(l.end-2*maxText, 0):l.end]...)
	}
	l.found.buffer = buffer
}

// lookUpAll looks up the grams of a chunk, for each shape that is in use.
func (l *lookup) lookUpAll() {
	for i := range shapes {
		switch p, last := &shapes[i], l.end-shapes[i].size; {
		case l.inUse[i] == 0 || last < 0:
		case l.few[i].finder != nil:
			l.lookUpFew(i, last)
		case p.place == anywhere:
			text := l.padded[:last+8]
			mask := p.mask()
			for pos, hash := 0, uint32(0); ; pos += p.stride {
				pos, hash = nextGram(l.filter, text, pos, p.stride, mask)
				if pos > last {
					break
				}
				l.confirm(i, pos, hash)
			}
		default:
			pos := 0
			if p.place == atEnd {
				pos = last
				if last > 0 && l.padded[l.end-1] == '\n' {
					l.confirm(i, last-1, p.hash(l.padded[last-1:]))
				}
			}
			word := char.Load(l.padded[pos:])
			hash := p.hashWord(word)
			if p.size > 8 {
				hash = p.hashWords(word, char.Load(l.padded[pos+8:]))
			}
			if l.mayHave(hash) {
				l.confirm(i, pos, hash)
			}
		}
	}
}

// nextGram goes on from pos until the filter has the hash of a gram, or fewer than eight bytes are left.
// The search spends a quarter of its time here. Without bounds checks it has half the instructions.
//
//go:noinline
func nextGram(filter []uint32, line string, pos, stride int, mask uint64) (_ int, hash uint32) {
	text := unsafe.Pointer(unsafe.StringData(line))
	words := unsafe.Pointer(&filter[0])
	buckets := uint32(len(filter) - 1)
	for last := len(line) - 8; pos <= last; pos += stride {
		hash = mix(binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(text, pos))[:]) & mask)
		if word := *(*uint32)(unsafe.Add(words, 4*uintptr(hash&buckets))); word>>(hash>>27)&1 != 0 && word>>(hash>>22&31)&1 != 0 {
			break
		}
	}
	return pos, hash
}

// confirm adds the pattern of each entry that is stored under the gram at pos, if the line
// has the entry's text there and fits the pattern's signature.
func (l *lookup) confirm(shape, pos int, hash uint32) {
	if !l.meter.Spend(1) {
		return
	}
	facts := &l.found.facts
	entries := l.entries
	walked := 0
	if facts.holds == 0 {
		facts.noteClasses()
	}
	missing := ^facts.holds
	for i := l.buckets[l.bucket(hash)]; i != 0; walked++ {
		e := &entries[i]
		i = e.next
		// Most entries of a chain fail one of these tests. They are joined, so that there is one branch to predict.
		far := uint(pos - int(e.offset) + int(e.farOffset))
		if far > uint(len(l.padded)-8) || uint64(e.hash^hash)|e.needs&missing|e.differsFrom(char.Load(l.padded[far:])) != 0 {
			continue
		}
		start := pos - int(e.offset)
		if int(e.shape) == shape && start >= 0 && e.starts(l.padded[start:]) && (e.signature == 0 || facts.fits(&l.signatures[e.signature])) {
			l.found.add(e.pattern)
		}
	}
	l.meter.Spend(2 * walked)
}

// setFar chooses the entry's far bytes, once it has its text and offset.
func (e *entry) setFar() {
	e.farOffset = 0
	if 2*int(e.offset) < len(e.text)-8 {
		e.farOffset = uint8(len(e.text) - 8)
	}
	e.far = char.LoadShort(e.text[e.farOffset:])
	e.farSpare = uint8(64 - 8*min(len(e.text), 8))
}

// comparedBits has, for each caseRule, the bits of each byte that must be equal in a text and in a line.
var comparedBits = [4]uint64{exact: ^uint64(0), foldsASCII: ^uint64(caseBits), foldsAll: ^uint64(caseBits)}

// differsFrom returns 0 if a word of the line starts with the entry's far bytes.
func (e *entry) differsFrom(word uint64) uint64 {
	return (word ^ e.far) & comparedBits[e.caseRule&3] << (e.farSpare & 63)
}

// starts reports whether a line that has the far bytes in their place starts with the entry's text.
func (e *entry) starts(line string) bool {
	text, compared := e.text, comparedBits[e.caseRule]
	if len(line) < len(text) {
		return false
	}
	for i := 0; i < len(text)-8; i += 8 {
		if (char.Load(line[i:])^char.Load(text[i:]))&compared != 0 {
			return false
		}
	}
	return len(text) <= 8 || (char.Load(line[len(text)-8:])^char.Load(text[len(text)-8:]))&compared == 0
}
