package literal

import (
	"slices"
	"strings"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/work"
)

// An Index finds which of many texts occur in a line, at a cost that hardly
// depends on how many they are. Each is filed under one gram, a few of its
// bytes. The search hashes the bytes at each place in the line and tests one
// bit, which is seldom set. An Index does not change once made.
type Index struct {
	sizes   []int    // of the grams that may stand anywhere
	starts  []int    // of the grams that must start the line
	filter  []uint64 // a bit for each hash
	shift   uint8    // from a product to a hash
	heads   []int32  // where the entries of each 16 hashes start
	entries []entry

	// Texts of up to three bytes are met at every turn, and are seldom many. Then
	// it is quicker to look for each of them than to make their passes.
	short []entry // one for each such text; nil if they are more than maxShort
}

const maxShort = 24

// An entry is a text, and the pattern that requires it.
type entry struct {
	gram    uint64
	text    string
	also    *Demand // another of the pattern's, or nil
	pattern int32
	offset  uint8 // of the gram in the text
	size    uint8 // of the gram
	atStart bool
}

const hashesPerHead = 4 // bits: 16 hashes

func hashOf(gram uint64, shift uint8) uint64 { return gram * 0x9e3779b97f4a7c15 >> (shift & 63) }

func (x *Index) hash(gram uint64) uint64 { return hashOf(gram, x.shift) }

func (x *Index) mayHave(gram uint64) bool {
	hash := x.hash(gram)
	return x.filter[hash/64]>>(hash%64)&1 != 0
}

// A lookup is one line being searched. If that is only a stretch of a longer one,
// nothing is known of what else the whole holds.
type lookup struct {
	*Index
	hits  *Hits
	line  string
	whole bool
	meter *work.Meter
}

// Search adds to hits the patterns whose texts are in line, which is either a
// whole line or a stretch of one.
func (x *Index) Search(hits *Hits, line string, whole bool, meter *work.Meter) {
	l := lookup{x, hits, line, whole, meter}
	first := loadShort(line)
	for _, size := range x.starts {
		if gram := first & maskOf(size); x.mayHave(gram) {
			l.confirm(0, size, gram)
		}
	}
	direct := x.short != nil && len(line) <= work.Interval
	for i := 0; direct && i < len(x.short) && meter.Spend(len(line)/8); i++ {
		e := &x.short[i]
		if at := strings.Index(line, e.text); at >= 0 {
			l.confirm(at+int(e.offset), int(e.size), e.gram)
		}
	}
	for _, size := range x.sizes {
		if size >= 4 || !direct {
			l.pass(size)
		}
	}
}

// pass looks up the gram of one size at each place in the line.
func (l *lookup) pass(size int) {
	mask, filter, shift := maskOf(size), l.filter, l.shift
	var window uint64 // the eight bytes from pos on
	for end := len(l.line); end > 0 && l.meter.Spend(min(end, work.Interval)); end -= work.Interval {
		floor := max(end-work.Interval, 0)
		for pos, stretch := end-floor-1, l.line[floor:end]; pos >= 0; pos-- {
			window = window<<8 | uint64(stretch[pos])
			if hash := hashOf(window&mask, shift); filter[hash/64]>>(hash%64)&1 != 0 {
				l.confirm(floor+pos, size, window&mask)
			}
		}
	}
}

// confirm compares the texts that are filed under the gram at pos.
func (l *lookup) confirm(pos, size int, gram uint64) {
	head := l.hash(gram) >> hashesPerHead
	for i := l.heads[head]; i < l.heads[head+1] && l.meter.Spend(1); i++ {
		e := &l.entries[i]
		start := pos - int(e.offset)
		if e.gram != gram || int(e.size) != size || start < 0 || e.atStart && start > 0 {
			continue
		}
		if strings.HasPrefix(l.line[start:], e.text) && l.hits.decide(e.pattern) && l.meets(e.also) {
			l.hits.Patterns = append(l.hits.Patterns, e.pattern)
		}
	}
}

// meets reports whether the line meets a demand, or if that is not quick to see, true.
func (l *lookup) meets(d *Demand) bool {
	return d == nil || !l.whole || len(l.line) > work.Interval || slices.ContainsFunc(d.Texts, func(text string) bool {
		if d.AtStart {
			return strings.HasPrefix(l.line, text)
		}
		return l.meter.Spend(len(l.line)/4) && strings.Contains(l.line, text)
	})
}

// Size returns about how many bytes the index takes, with its texts.
func (x *Index) Size() int {
	size := 8*len(x.filter) + 4*len(x.heads)
	for _, e := range x.entries {
		size += int(unsafe.Sizeof(e)) + len(e.text)
		if e.also != nil {
			size += int(unsafe.Sizeof(Demand{})) + 32*len(e.also.Texts)
		}
	}
	return size
}
