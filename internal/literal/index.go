package literal

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// An Index finds which of many patterns a line could match, at a cost that hardly
// depends on how many they are. A text that a pattern demands is filed under a hash
// of a few of its bytes, a gram. The search hashes grams of the line and tests one
// bit for each, which is seldom set.
//
// It is blind to the case of ASCII, so it may name a pattern that cannot match, but
// never leaves out one that can. Its zero value is empty. Any number of goroutines may
// search it while none changes it.
type Index struct {
	filter  []uint32 // for each bucket, a bit for each hash in it
	buckets []int32  // the first entry of each
	entries []entry  // the first is not used, so that 0 ends a chain
	always  int32    // the chain of the patterns that demand nothing

	inUse   [len(shapes)]int32 // how many entries each shape has
	folding int                // how many are in Unicode's Keys
	filed   int
	spared  int   // how many patterns are tried always to spare a pass
	free    int32 // the chain of entries to use again
	split   int   // the buckets before this one share no chain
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
}

// A shape is a size of gram, and where in a line such grams are looked up. A text
// that may stand anywhere has a gram for each place within the stride, so the search
// can leap.
type shape struct {
	place        Place
	size, stride int
	cost         int // a guess at how often a line has one of its texts by chance
}

// A text goes to the first shape that can take it. The first of all is for no text.
var shapes = [...]shape{
	{},
	{AtStart, 16, 1, 2}, {AtStart, 8, 1, 8}, {AtStart, 4, 1, 40}, {AtStart, 2, 1, 100}, {AtStart, 1, 1, 200},
	{AtEnd, 16, 1, 2}, {AtEnd, 8, 1, 6}, {AtEnd, 4, 1, 32}, {AtEnd, 2, 1, 200},
	{Anywhere, 8, 4, 8}, {Anywhere, 6, 3, 20}, {Anywhere, 4, 2, 100}, {Anywhere, 3, 1, 300}, {Anywhere, 2, 1, 2000}, {Anywhere, 1, 1, 8000},
}

// caseBits makes the two cases of each ASCII letter alike, and some other bytes too.
const caseBits = 0x2020202020202020

// mix hashes a word. The best bits of a product are its highest, and a bucket takes the lowest.
func mix(word uint64) uint32 { return bits.ReverseBytes32(uint32(word * 0x9e3779b97f4a7c15 >> 32)) }

// hash returns the hash of the gram that text starts with.
func (p *shape) hash(text string) uint32 {
	word := (loadShort(text) | caseBits) & maskOf(min(p.size, 8))
	if p.size > 8 {
		word = uint64(mix(word))<<16 + (char.Load(text[8:]) | caseBits)
	}
	return mix(word + uint64(p.place))
}

func (x *Index) bucket(hash uint32) int { return int(hash) & (len(x.buckets) - 1) }

func filterBit(hash uint32) uint32 { return 1 << (hash >> 27) }

// Search adds to hits the patterns that line could match.
func (x *Index) Search(hits *Hits, line string, meter *work.Meter) {
	for i := x.always; i != 0 && meter.Spend(1); i = x.entries[i].next {
		hits.add(x.entries[i].pattern)
	}
	if x.filed == 0 {
		return
	}
	l := lookup{x, hits, line, meter}
	l.lookUpAll()
	if x.folding == 0 || char.IsASCII(line) {
		return
	}

	// The line's Keys are searched a stretch at a time, which overlap by more than any text.
	mode, keys := char.Mode{Fold: true}, hits.keys[:0]
	for line != "" && meter.Err() == nil {
		n := mode.Align(line, min(len(line), work.Interval))
		keys = mode.AppendKeys(append(keys[:0], keys[max(len(keys)-2*maxDemanded, 0):]...), line[:n])
		l.line, line = unsafe.String(&keys[0], len(keys)), line[n:]
		l.lookUpAll()
	}
	hits.keys = keys
}

// A lookup is one line being searched.
type lookup struct {
	*Index
	hits  *Hits
	line  string
	meter *work.Meter
}

func (l *lookup) lookUpAll() {
	for i := 1; i < len(shapes); i++ {
		switch p, end := &shapes[i], len(l.line); {
		case l.inUse[i] == 0 || end < p.size:
		case p.place == AtStart:
			l.lookUpAt(i, 0)
		case p.place == Anywhere:
			l.pass(i)
		default:
			l.lookUpAt(i, end-p.size)
			if end > p.size && l.line[end-1] == '\n' {
				l.lookUpAt(i, end-1-p.size)
			}
		}
	}
}

func (l *lookup) lookUpAt(shape, pos int) {
	if hash := shapes[shape].hash(l.line[pos:]); l.filter[l.bucket(hash)]&filterBit(hash) != 0 {
		l.confirm(shape, pos, hash)
	}
}

// pass is lookUpAt for each place that is a whole number of strides into the line.
func (l *lookup) pass(shape int) {
	line, size, stride := l.line, shapes[shape].size, shapes[shape].stride
	mask, pos := maskOf(size), 0
	for pos+8 <= len(line) && l.meter.Spend(min(len(line)-pos, work.Interval)/stride) {
		stretch := line[:min(len(line), pos+work.Interval)]
		for pos = nextGram(l.filter, stretch, pos, stride, mask); pos+8 <= len(stretch); pos = nextGram(l.filter, stretch, pos+stride, stride, mask) {
			l.confirm(shape, pos, mix((char.Load(line[pos:])|caseBits)&mask))
		}
	}
	if pos+8 <= len(line) || pos+size > len(line) {
		return
	}
	base := max(len(line)-8, 0)
	for last := loadShort(line[base:]) | caseBits; pos+size <= len(line); pos += stride {
		if hash := mix(last >> (8 * (pos - base) & 63) & mask); l.filter[l.bucket(hash)]&filterBit(hash) != 0 {
			l.confirm(shape, pos, hash)
		}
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
		if *(*uint32)(unsafe.Add(words, 4*uintptr(hash&buckets)))>>(hash>>27)&1 != 0 {
			break
		}
	}
	return pos
}

// confirm compares the texts that are filed under the gram at pos.
func (l *lookup) confirm(shape, pos int, hash uint32) {
	for i := l.buckets[l.bucket(hash)]; i != 0 && l.meter.Spend(2); {
		e := &l.entries[i]
		if start := pos - int(e.offset); e.hash == hash && int(e.shape) == shape && start >= 0 && e.starts(l.line[start:]) {
			l.hits.add(e.pattern)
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
	if len(line) < len(text) || (loadShort(line[e.farOffset():])^e.far)&^caseBits&maskOf(min(len(text), 8)) != 0 {
		return false
	}
	for i := 0; i < len(text)-8; i += 8 {
		if (char.Load(line[i:])^char.Load(text[i:]))&^caseBits != 0 {
			return false
		}
	}
	return len(text) <= 8 || (char.Load(line[len(text)-8:])^char.Load(text[len(text)-8:]))&^caseBits == 0
}
