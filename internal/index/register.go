package index

import (
	"math"
	"slices"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file changes an Index, a pattern at a time. The patterns are a sample of the
// language that the lines will be in, so each is filed under the demand, and the
// grams, that the others share least.

// A Registration is what an Index has of one pattern.
type Registration struct {
	first  int32
	spared bool // it has requirements, but is tried on every line
	Size   int  // about how many bytes that takes
}

// entrySize counts an entry's share of the buckets too.
const entrySize = int(unsafe.Sizeof(entry{})) + 16

const (
	// So many patterns are quicker tried on every line than given a pass of their own.
	fewPatterns = 24
	// A chain is counted only so far.
	maxLoad = 48
)

// Add files a pattern by its demands. If the work is stopped, the Filing is good only for Remove.
func (x *Index) Add(pattern int32, requirements []literal.Requirement, meter *work.Meter) (f Registration) {
	if x.entries == nil {
		x.entries, x.buckets, x.filter = make([]entry, 1), make([]int32, 64), make([]uint32, 64)
	}
	var best *literal.Requirement
	bestCost := math.MaxInt
	for k := range requirements {
		d, cost := &requirements[k], 0
		for i := 0; i < len(d.Texts) && cost < bestCost && meter.Spend(4*len(d.Texts[i])); i++ {
			_, _, own := x.choose(d.Texts[i], d.Place)
			cost += own
		}
		if cost < bestCost {
			best, bestCost = d, cost
		}
	}
	if best == nil || x.needsRarePass(best) && x.spared < fewPatterns {
		f.spared = best != nil
		x.spared += bit(f.spared)
		x.insert(&f, entry{pattern: pattern})
		return f
	}
	also := secondLiteralOf(best, requirements)
	for i := 0; i < len(best.Texts) && meter.Spend(8*len(best.Texts[i])); i++ {
		text := best.Texts[i]
		shape, offsets, _ := x.choose(text, best.Place)
		for _, offset := range offsets[:shapes[shape].stride] {
			hash := shapes[shape].hash(text[offset:])
			x.insert(&f, entry{text: text, hash: hash, pattern: pattern, shape: uint8(shape), offset: uint8(offset), folds: best.Fold, also: also})
		}
		f.Size += len(text)
	}
	return f
}

// secondLiteralOf returns the token of the best other demand that can have one.
func secondLiteralOf(chosen *literal.Requirement, requirements []literal.Requirement) (t secondLiteral) {
	for k := range requirements {
		if d := &requirements[k]; d != chosen && !d.IgnoresCase && len(d.Texts) <= len(t.grams) {
			for i, text := range d.Texts {
				t.sizes[i] = uint8(copy(t.grams[i][:], rarestPart(text, len(t.grams[i]))))
			}
			break
		}
	}
	return t
}

// rarestPart returns the rarest run of so many bytes in text, or all of it if it is shorter.
func rarestPart(text string, size int) (rarest string) {
	size, least := min(size, len(text)), math.MaxInt
	for at := 0; at+size <= len(text); at++ {
		if own := char.Commonness(text[at : at+size]); own < least {
			rarest, least = text[at:at+size], own
		}
	}
	return rarest
}

// needsRarePass reports whether a demand has a text so short that the search would
// need another pass for it.
func (x *Index) needsRarePass(d *literal.Requirement) bool {
	return slices.ContainsFunc(d.Texts, func(text string) bool {
		shape := shapeFor(text, d.Place)
		return shapes[shape].place == literal.Anywhere && len(text) < 3 && x.inUse[shape] == 0
	})
}

func shapeFor(text string, place literal.Place) int {
	return 1 + slices.IndexFunc(shapes[1:], func(p shape) bool {
		return (p.place == place || p.place == literal.Anywhere) && len(text) >= p.size+p.stride-1
	})
}

// choose returns the shape for a text, its grams, and a guess at what they will cost a search.
func (x *Index) choose(text string, place literal.Place) (shape int, offsets [4]int, cost int) {
	shape = shapeFor(text, place)
	p := &shapes[shape]
	first, last := 0, len(text)-p.size
	switch p.place {
	case literal.AtStart:
		last = 0
	case literal.AtEnd:
		first = last
	}
	shared := 0
	for k := range p.stride {
		least := math.MaxInt
		for offset := first + k; offset <= last; offset += p.stride {
			hash := p.hash(text[offset:])
			if score := x.load(x.buckets[x.bucket(hash)], hash)<<16 + char.Commonness(text[offset:offset+p.size]); score < least {
				least, offsets[k] = score, offset
			}
		}
		shared += least >> 16
	}
	return shape, offsets, p.cost * (p.stride + 2*shared) / p.stride
}

// load counts the entries of a chain that have a hash.
func (x *Index) load(chain int32, hash uint32) (n int) {
	for range maxLoad {
		if chain == 0 {
			break
		}
		n, chain = n+bit(x.entries[chain].hash == hash), x.entries[chain].next
	}
	return n
}

func (x *Index) insert(f *Registration, e entry) {
	i := x.free
	if i != 0 {
		x.free = x.entries[i].next
	} else {
		i, x.entries = int32(len(x.entries)), append(x.entries, entry{})
	}
	x.count(&e, 1)
	x.grow()
	e.sibling, f.first, f.Size = f.first, i, f.Size+entrySize
	e.far = char.LoadShort(e.text[e.farOffset():])
	x.entries[i] = e
	x.link(i, x.chainOf(&e))
}

func (x *Index) count(e *entry, n int) {
	x.inUse[e.shape] += int32(n)
	x.numHashed += n * bit(e.shape != 0)
	x.folding += n * bit(e.folds)
}

// chainOf returns where the chain for an entry starts, ready to be changed.
func (x *Index) chainOf(e *entry) *int32 {
	if e.shape == 0 {
		return &x.always
	}
	x.separate(x.bucket(e.hash) & (len(x.buckets)/2 - 1))
	return &x.buckets[x.bucket(e.hash)]
}

func (x *Index) link(i int32, chain *int32) {
	e := &x.entries[i]
	e.prev, e.next, x.entries[*chain].prev = 0, *chain, i
	if *chain = i; e.shape != 0 {
		x.filter[x.bucket(e.hash)] |= filterBits(e.hash)
	}
}

// Remove takes a pattern out.
func (x *Index) Remove(f Registration) {
	x.spared -= bit(f.spared)
	for i := f.first; i != 0; {
		e := &x.entries[i]
		if chain := x.chainOf(e); e.prev == 0 {
			*chain = e.next
		} else {
			x.entries[e.prev].next = e.next
		}
		if x.entries[e.next].prev = e.prev; e.shape != 0 {
			x.refilter(x.bucket(e.hash))
		}
		x.count(e, -1)
		*e, x.free, i = entry{next: x.free}, i, e.sibling
	}
}

// refilter clears the bits that a bucket no longer needs, unless its chain is long.
func (x *Index) refilter(bucket int) {
	bits, i := uint32(0), x.buckets[bucket]
	for n := 0; i != 0 && n < maxLoad; n, i = n+1, x.entries[i].next {
		bits |= filterBits(x.entries[i].hash)
	}
	if i == 0 {
		x.filter[bucket] = bits
	}
}

// grow keeps the buckets more than the entries. To double them is only a copy, after
// which each shares its chain with a twin. Later calls part the twins a few at a time.
func (x *Index) grow() {
	for n := 0; n < 4 && x.split < len(x.buckets)/2; n++ {
		x.separate(x.split)
		x.split++
	}
	if 2*x.numHashed > len(x.buckets) && x.split == len(x.buckets)/2 {
		x.buckets, x.filter, x.split = slices.Repeat(x.buckets, 2), slices.Repeat(x.filter, 2), 0
	}
}

// separate gives a bucket of the first half, and its twin, chains of their own.
func (x *Index) separate(bucket int) {
	twin, i := bucket+len(x.buckets)/2, x.buckets[bucket]
	if i == 0 || i != x.buckets[twin] {
		return
	}
	x.buckets[bucket], x.buckets[twin], x.filter[bucket], x.filter[twin] = 0, 0, 0, 0
	for i != 0 {
		next := x.entries[i].next
		x.link(i, &x.buckets[x.bucket(x.entries[i].hash)])
		i = next
	}
}
