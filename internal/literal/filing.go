package literal

import (
	"math/bits"
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file builds an Index. The patterns are a sample of the language that the
// lines will be in: a gram that is rare among them is likely to be rare there. So
// each is filed under the demand, and the grams, that the others share least.

// A Member is a pattern of a set, and what Required gives for it.
type Member struct {
	Pattern int32
	Demands []Demand
}

// gramSizes are few, because each in use costs a pass over the line. A gram that
// must start the line costs one look, so it may have any size.
var gramSizes = [...]int{8, 4, 2, 1}

// maxAlso is the most texts of a second demand that are quicker to check than the pattern.
const maxAlso = 4

// A filing is an Index being built.
type filing struct {
	*Index
	counts []uint8 // how many grams of all the texts have each hash
	meter  *work.Meter
}

// NewIndex returns the index of the members, or nil if the work is stopped.
func NewIndex(members []Member, meter *work.Meter) *Index {
	texts := 0
	for _, m := range members {
		texts += len(m.Demands[0].Texts)
	}
	hashBits := min(max(bits.Len(uint(texts))+6, 12), 23)
	x := &Index{filter: make([]uint64, 1<<hashBits/64), shift: uint8(64 - hashBits)}
	f := filing{x, make([]uint8, 1<<hashBits), meter}
	for i := 0; i < len(members) && meter.Err() == nil; i++ {
		f.count(members[i].Demands)
	}
	chosen := make([]entry, 0, texts)
	for i := 0; i < len(members) && meter.Err() == nil; i++ {
		chosen = f.choose(chosen, members[i])
	}
	f.file(chosen)
	if meter.Err() != nil {
		return nil
	}
	return x
}

// gramSize returns the size of a text's grams.
func gramSize(text string, atStart bool) int {
	if atStart {
		return min(len(text), gramSizes[0])
	}
	return gramSizes[slices.IndexFunc(gramSizes[:], func(size int) bool { return size <= len(text) })]
}

func (f *filing) count(demands []Demand) {
	for _, d := range demands {
		for _, text := range d.Texts {
			size := gramSize(text, d.AtStart)
			for i := range len(text) - size + 1 {
				if count := &f.counts[f.hash(loadShort(text[i:])&maskOf(size))]; *count < 255 {
					*count++
				}
			}
			if !f.meter.Spend(4 * len(text)) {
				return
			}
		}
	}
}

// choose appends the entries for the member's cheapest demand.
func (f *filing) choose(chosen []entry, m Member) []entry {
	base, best, bestCost := len(chosen), 0, 0.0
	for k, d := range m.Demands {
		cost, old := 0.0, len(chosen)
		for i := 0; i < len(d.Texts) && f.meter.Spend(4*len(d.Texts[i])); i++ {
			e, count := f.rarest(d.Texts[i], d.AtStart)
			chosen, cost = append(chosen, e), cost+costOf(&e, count)
		}
		if k == 0 || cost < bestCost {
			chosen, best, bestCost = append(chosen[:base], chosen[old:]...), k, cost
		} else {
			chosen = chosen[:old]
		}
	}
	var also *Demand
	for k := len(m.Demands) - 1; k >= 0; k-- {
		if d := m.Demands[k]; k != best && len(d.Texts) <= maxAlso {
			also = &d
		}
	}
	for i := base; i < len(chosen); i++ {
		chosen[i].pattern, chosen[i].also = m.Pattern, also
	}
	return chosen
}

// rarest returns the entry for a text's rarest gram, and how common that is.
func (f *filing) rarest(text string, atStart bool) (e entry, count int) {
	size := gramSize(text, atStart)
	e, count = entry{text: text, size: uint8(size), atStart: atStart}, 256
	for i := range len(text) - size + 1 {
		gram := loadShort(text[i:]) & maskOf(size)
		if n := int(f.counts[f.hash(gram)]); n < count {
			e.gram, e.offset, count = gram, uint8(i), n
		}
	}
	return e, count
}

// costOf guesses how often an entry is met, in no particular unit. Each byte of
// ordinary text makes that a few times rarer, and so does being at the start.
func costOf(e *entry, count int) float64 {
	length := min(len(e.text), 12)
	if e.atStart {
		length += 2
	}
	return float64(count) / float64(int(1)<<length)
}

// file sorts the entries by head, by counting.
func (f *filing) file(chosen []entry) {
	f.heads = make([]int32, len(f.counts)>>hashesPerHead+1)
	for i := 0; i < len(chosen) && f.meter.Spend(8); i++ {
		e := &chosen[i]
		hash, sizes := f.hash(e.gram), &f.sizes
		f.filter[hash/64] |= 1 << (hash % 64)
		f.heads[hash>>hashesPerHead]++
		if e.atStart && e.offset == 0 {
			sizes = &f.starts
		}
		if !slices.Contains(*sizes, int(e.size)) {
			*sizes = append(*sizes, int(e.size))
		}
		if e.size < 4 && !e.atStart && len(f.short) <= maxShort && !slices.ContainsFunc(f.short, func(s entry) bool { return s.text == e.text }) {
			f.short = append(f.short, *e)
		}
	}
	if len(f.short) > maxShort {
		f.short = nil
	}
	for i := 1; i < len(f.heads); i++ {
		f.heads[i] += f.heads[i-1]
	}
	f.entries = make([]entry, len(chosen))
	for i := 0; i < len(chosen) && f.meter.Spend(4); i++ {
		head := &f.heads[f.hash(chosen[i].gram)>>hashesPerHead]
		*head--
		f.entries[*head] = chosen[i]
	}
}
