package index

import (
	"math"
	"slices"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/required"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file adds and removes patterns. The patterns are a sample of the language that the lines
// will be in, so each is stored under the requirement, and the grams, that the others share least.

// A Description is what an Index needs to know of a pattern.
type Description struct {
	requirements []requirement
	signature    signature
}

// Describe reads a pattern's summary, of which it keeps only the text. It is useless if the work is stopped.
func Describe(s *required.Summary, meter *work.Meter) Description {
	return Description{requirementsOf(s, meter), signatureOf(s, meter)}
}

// A Registration is what an Index holds for one pattern.
type Registration struct {
	Size int // about how many bytes that takes

	pattern, firstEntry, signature int32
	unhashed                       bool
}

// entrySize counts an entry's share of the buckets too.
const entrySize = int(unsafe.Sizeof(entry{})) + 16

// Add stores a pattern under a number. If the work is stopped, the Registration is good only for Remove.
func (x *Index) Add(pattern int32, d *Description, meter *work.Meter) (r Registration) {
	if x.entries == nil {
		x.entries = make([]entry, 1)
		x.signatures = make([]signature, 1)
		x.buckets = make([]int32, 64)
		x.filter = make([]uint32, 64)
		x.positions = make(map[int32]int)
	}
	best := x.chooseRequirement(d.requirements, meter)
	s := d.signature
	s.pattern = pattern
	s.addFeatures(d.requirements, best)
	if best == nil {
		x.positions[pattern] = len(x.unhashed)
		x.unhashed = append(x.unhashed, s)
		r.Size = int(unsafe.Sizeof(s)) + 32
		r.pattern = pattern
		r.unhashed = true
		return r
	}
	// A line that holds a pattern's only required text, if that is long, is nearly sure to
	// match. Such a pattern gets no signature, which would rule nothing more out.
	const longText = 8 // bytes, which is more than most words have
	if len(d.requirements) > 1 || best.shortest < longText && s.first&s.last != allClasses {
		x.addSignature(&r, &s)
	}
	for i := 0; i < len(best.texts) && meter.Spend(8*len(best.texts[i])); i++ {
		e := entry{text: best.texts[i], needs: s.needs, pattern: pattern, signature: r.signature, caseRule: best.caseRule}
		x.addEntries(&r, &e, best.place)
	}
	return r
}

func (x *Index) addSignature(r *Registration, s *signature) {
	if n := len(x.freeSignatures); n > 0 {
		r.signature = x.freeSignatures[n-1]
		x.freeSignatures = x.freeSignatures[:n-1]
	} else {
		r.signature = int32(len(x.signatures))
		x.signatures = append(x.signatures, signature{})
	}
	x.signatures[r.signature] = *s
	r.Size += int(unsafe.Sizeof(*s))
}

// addEntries stores a copy of e under each of the grams that its text needs.
func (x *Index) addEntries(r *Registration, e *entry, place place) {
	for i := range len(e.text) {
		e.needs &^= classes[e.text[i]] // a line that holds the text has those
	}
	shape, offsets, _ := x.chooseGrams(e.text, place)
	for k, offset := range offsets[:shapes[shape].stride] {
		e.shape = uint8(shape)
		e.offset = uint8(offset)
		e.hash = shapes[shape].hash(e.text[offset:])
		e.sibling = r.firstEntry
		e.setFar()
		r.firstEntry = x.insert(e)
		r.Size += entrySize
		if k == 0 && shapes[shape].place == anywhere {
			x.addToFew(r.firstEntry)
		}
	}
	r.Size += len(e.text)
}

// Remove takes a pattern out.
func (x *Index) Remove(r Registration) {
	for i := r.firstEntry; i != 0; {
		i = x.delete(i)
	}
	if r.unhashed {
		position := x.positions[r.pattern]
		last := x.unhashed[len(x.unhashed)-1]
		x.unhashed[position] = last
		x.positions[last.pattern] = position
		x.unhashed = x.unhashed[:len(x.unhashed)-1]
		delete(x.positions, r.pattern)
	}
	if r.signature != 0 {
		x.freeSignatures = append(x.freeSignatures, r.signature)
	}
}

// chooseRequirement returns the requirement that the fewest lines are likely to meet, of those
// whose texts are long enough to hash, or nil.
func (x *Index) chooseRequirement(requirements []requirement, meter *work.Meter) (best *requirement) {
	bestCost := math.MaxInt
	for k := range requirements {
		r, cost := &requirements[k], 0
		if len(r.shortestText()) < 2 {
			continue
		} else if len(requirements) == 1 {
			return r
		}
		for i := 0; i < len(r.texts) && cost < bestCost && meter.Spend(4*len(r.texts[i])); i++ {
			_, _, own := x.chooseGrams(r.texts[i], r.place)
			cost += own
		}
		if cost < bestCost {
			best, bestCost = r, cost
		}
	}
	return best
}

func (r *requirement) shortestText() string {
	return slices.MinFunc(r.texts, func(a, b string) int { return len(a) - len(b) })
}

// shapeFor returns the shape for a text of two bytes or more.
func shapeFor(text string, place place) int {
	return slices.IndexFunc(shapes[:], func(p shape) bool {
		return (p.place == place || p.place == anywhere) && len(text) >= p.size+p.stride-1
	})
}

// chooseGrams returns the shape for a text, the offsets of its grams, and a guess at how many
// lines of 10,000 will hold the text. That grows with each other pattern that has the same grams.
func (x *Index) chooseGrams(text string, place place) (shape int, offsets [4]int, cost int) {
	shape = shapeFor(text, place)
	p := &shapes[shape]
	first, last := 0, len(text)-p.size
	switch p.place {
	case atStart:
		last = 0
	case atEnd:
		first = last
	}
	shared := 0
	for k := range p.stride {
		least := math.Inf(1)
		for offset := first + k; offset <= last; offset += p.stride {
			hash := p.hash(text[offset:])
			if score := float64(x.load(x.buckets[x.bucket(hash)], hash)) + char.Frequency(text[offset:offset+p.size]); score < least {
				least, offsets[k] = score, offset
			}
		}
		shared += int(least)
	}
	const bytesInLines = 10_000 * 64
	byChance := p.cost
	if p.place == anywhere { // capitals and digits are much rarer than the shape's guess
		byChance = min(byChance, 2+int(bytesInLines*char.WordFrequency(text)))
	}
	return shape, offsets, byChance + 2*max(p.cost, 20)*shared/p.stride
}
