package literal

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strings"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/regexp/internal/work"
)

// An Index finds which of many texts occur in a line, at a cost that hardly
// depends on how many they are. Each is filed under one gram, a few of its
// bytes. The search hashes the bytes at each place in the line and tests one
// bit, which is seldom set. An Index does not change once made.
type Index struct {
	masks   []uint64 // one for each gram size in use
	filter  []uint64 // a bit for each hash
	shift   uint8    // from a product to a hash
	heads   []int32  // where the entries of each 16 hashes start
	entries []entry
}

// gramSizes are few, because each in use costs a pass over the line.
var gramSizes = [...]int{8, 4, 2, 1}

// An Entry is a text, the pattern that requires it, and the pattern's second list.
type Entry struct {
	Text    string
	Also    []string
	Pattern int32
}

type entry struct {
	gram    uint64
	text    string
	also    []string
	offset  int32 // of the gram in the text
	pattern int32
}

const hashesPerHead = 4 // bits: 16 hashes

// NewIndex returns the index of the texts, or nil if the work is stopped.
func NewIndex(texts []Entry, meter *work.Meter) *Index {
	hashBits := min(max(bits.Len(uint(len(texts)))+6, 12), 24)
	x := &Index{filter: make([]uint64, 1<<hashBits/64), shift: uint8(64 - hashBits)}

	// The texts are a sample of the language that the lines will be in: a gram
	// that is rare among them is likely to be rare there.
	counts := make([]uint8, 1<<hashBits)
	for _, e := range texts {
		mask, grams := gramsOf(e.Text)
		for i := range grams {
			if count := &counts[x.hash(load(e.Text[i:])&mask)]; *count < 255 {
				*count++
			}
		}
		if !slices.Contains(x.masks, mask) {
			x.masks = append(x.masks, mask)
		}
		if !meter.Spend(4 * grams) {
			return nil
		}
	}
	chosen := make([]entry, len(texts))
	x.heads = make([]int32, 1<<(hashBits-hashesPerHead)+1)
	for k, e := range texts {
		mask, grams := gramsOf(e.Text)
		best := entry{load(e.Text) & mask, e.Text, e.Also, 0, e.Pattern}
		for i := 1; i < grams; i++ {
			if gram := load(e.Text[i:]) & mask; counts[x.hash(gram)] < counts[x.hash(best.gram)] {
				best.gram, best.offset = gram, int32(i)
			}
		}
		hash := x.hash(best.gram)
		x.filter[hash/64] |= 1 << (hash % 64)
		x.heads[hash>>hashesPerHead]++
		if chosen[k] = best; !meter.Spend(4 * grams) {
			return nil
		}
	}

	// Sort the entries by head, by counting.
	for i := 1; i < len(x.heads); i++ {
		x.heads[i] += x.heads[i-1]
	}
	x.entries = make([]entry, len(chosen))
	for _, e := range chosen {
		head := &x.heads[x.hash(e.gram)>>hashesPerHead]
		*head--
		if x.entries[*head] = e; !meter.Spend(4) {
			return nil
		}
	}
	return x
}

// gramsOf returns the mask of a text's grams, and how many it has.
func gramsOf(text string) (mask uint64, grams int) {
	size := gramSizes[slices.IndexFunc(gramSizes[:], func(size int) bool { return size <= len(text) })]
	return ^uint64(0) >> (64 - 8*size), len(text) - size + 1
}

// load returns the first eight bytes of s, with zeros past its end.
func load(s string) uint64 {
	var bytes [8]byte
	copy(bytes[:], s)
	return binary.LittleEndian.Uint64(bytes[:])
}

func (x *Index) hash(gram uint64) uint64 { return gram * 0x9e3779b97f4a7c15 >> (x.shift & 63) }

// Search adds to hits the patterns whose texts are in line. It can rule on
// second lists only if it is given the whole line, and that is short.
func (x *Index) Search(hits *Hits, line string, whole bool, meter *work.Meter) {
	whole = whole && len(line) <= work.Interval
	for _, mask := range x.masks {
		var window uint64 // the eight bytes from pos on
		for pos := len(line); pos > 0; {
			floor := max(pos-work.Interval, 0)
			if !meter.Spend(pos - floor) {
				return
			}
			for pos > floor {
				pos--
				window = window<<8 | uint64(line[pos])
				if hash := x.hash(window & mask); x.filter[hash/64]>>(hash%64)&1 != 0 {
					x.confirm(hits, line, whole, pos, window&mask, meter)
				}
			}
		}
	}
}

// confirm compares the texts that are filed under the gram at pos.
func (x *Index) confirm(hits *Hits, line string, whole bool, pos int, gram uint64, meter *work.Meter) {
	head := x.hash(gram) >> hashesPerHead
	for i := x.heads[head]; i < x.heads[head+1] && meter.Spend(1); i++ {
		e := &x.entries[i]
		start := pos - int(e.offset)
		if e.gram != gram || start < 0 || len(e.text) > len(line)-start {
			continue
		}
		if line[start:start+len(e.text)] != e.text || !hits.decide(e.pattern) {
			continue
		}
		inLine := func(text string) bool { return meter.Spend(len(line)/4) && strings.Contains(line, text) }
		if !whole || e.also == nil || slices.ContainsFunc(e.also, inLine) {
			hits.Patterns = append(hits.Patterns, e.pattern)
		}
	}
}

// Size returns about how many bytes the index takes, with its texts.
func (x *Index) Size() int {
	size := 8*len(x.filter) + 4*len(x.heads)
	for _, e := range x.entries {
		size += int(unsafe.Sizeof(e)) + len(e.text) + 32*len(e.also)
	}
	return size
}
