package literal

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

// A Finder looks for the windows of a windowSet, and may find some more besides.
//
// It shares the windows among eight buckets. For each byte of a window there
// are two tables, indexed by a byte's low and high four bits, of the buckets
// that allow those bits. A place is a candidate if some bucket allows all its
// bytes. Tables of 16 are what one vector instruction can look up 32 times; the
// idea is that of Hyperscan's Teddy.
type Finder struct {
	probes [maxWidth]probe // the assembly knows their layout
	rarest [2]probe        // of those, which are enough to pass over most of a text
	skims  bool            // those two are seldom met together, so it pays to look for them first
	width  int

	// If hashed is not nil, the Finder uses only that and the width, which may then be up to 8.
	hashed bloomFilter

	// exact says that comparing is enough, and cheaper than the tables.
	exact bool

	// If hasRare, every window holds the byte rare, which is seldom met.
	hasRare bool
	rare    byte

	// barred is the tables in the form that plain Go wants: for each byte,
	// bit 8*i+k is set if bucket k does not allow it at offset i.
	barred [256]uint32
}

// A probe tests one byte of a window. A narrow window repeats its last probe.
type probe struct {
	low, high     [16]byte
	offset        int64
	ignore, value byte // if exact, the test is b|ignore == value
}

const numBuckets = 8

// A bucket is the values of the low and high four bits that it allows, as bit
// sets, at each offset.
type bucket [maxWidth]struct{ low, high uint16 }

func newFinder(c windowSet) *Finder {
	f := &Finder{width: c.width, exact: len(c.windows) == 1}
	buckets := fillBuckets(c)
	for i := range f.probes {
		p := &f.probes[i]
		offset := min(i, c.width-1)
		p.offset = int64(offset)
		for k, b := range buckets {
			for nibble := range 16 {
				p.low[nibble] |= byte(b[offset].low >> nibble & 1 << k)
				p.high[nibble] |= byte(b[offset].high >> nibble & 1 << k)
			}
		}
		f.exact = f.exact && p.compareWith(c.windows[0][offset])
	}
	for b := range f.barred {
		for i, p := range f.probes[:c.width] {
			f.barred[b] |= uint32(^(p.low[b&15] & p.high[b>>4])) << (8 * i)
		}
	}
	f.findRare(c)
	byOdds := slices.Clone(f.probes[:c.width])
	slices.SortStableFunc(byOdds, func(a, b probe) int {
		return cmp.Compare(c.windows[0][a.offset].Frequency(), c.windows[0][b.offset].Frequency())
	})
	f.rarest = [2]probe{byOdds[0], byOdds[min(1, c.width-1)]}
	f.skims = c.windows[0][f.rarest[0].offset].Frequency()*c.windows[0][f.rarest[1].offset].Frequency() < maxSkimOdds
	return f
}

// maxSkimOdds is how often the two rarest probes may be met, for skimming to pay. Each time costs a
// mispredicted branch, which is about as long as it takes to test all the probes on 500 bytes.
const maxSkimOdds = 0.001

// aimAt makes f a Finder of just one text, of up to maxWidth bytes.
func (f *Finder) aimAt(text string) {
	f.width = len(text)
	f.exact = true
	for i := range f.probes {
		offset := min(i, len(text)-1)
		f.probes[i] = probe{offset: int64(offset), value: text[offset]}
	}
	f.barEverything()
	for i := range len(text) {
		f.barred[text[i]] &^= 1 << (8 * i)
	}
}

func (f *Finder) barEverything() {
	for b := range f.barred {
		f.barred[b] = ^uint32(0) >> (32 - 8*f.width)
	}
}

// maxRare is the share of text, in parts of 100,000, of the commonest byte that is worth skipping to.
const maxRare = 2500

func (f *Finder) findRare(c windowSet) {
	shared := char.AllBytes
	for i := range c.windows {
		var own char.ByteSet
		for _, set := range c.windows[i][:c.width] {
			if set.Len() == 1 {
				own.AddAll(set)
			}
		}
		shared = shared.Intersection(own)
	}
	if bytes := slices.Collect(shared.All()); bytes != nil {
		at, share := char.RarestByte(string(bytes))
		f.hasRare = share < maxRare
		f.rare = bytes[at]
	}
}

// compareWith sets the probe to compare, and reports whether that tests for
// exactly the set: one byte, say, or both cases of a letter.
func (p *probe) compareWith(set char.ByteSet) bool {
	common := byte(0xff)
	for b := range set.All() {
		common &= b
		p.value |= b
	}
	p.ignore = p.value &^ common
	return set.Len() == 1<<bits.OnesCount8(p.ignore)
}

// fillBuckets puts each window where it adds the fewest false candidates.
func fillBuckets(c windowSet) (buckets [numBuckets]bucket) {
	var odds [numBuckets]float64
	for _, w := range c.windows {
		var alone bucket
		for i, set := range w[:c.width] {
			for b := range set.All() {
				alone[i].low |= 1 << (b & 15)
				alone[i].high |= 1 << (b >> 4)
			}
		}
		best, bestOdds := -1, 0.0
		for k := range buckets {
			if joint := buckets[k].with(alone).odds(c.width); best < 0 || joint-odds[k] < bestOdds-odds[best] {
				best, bestOdds = k, joint
			}
			if odds[k] == 0 {
				break // the rest are empty too
			}
		}
		buckets[best] = buckets[best].with(alone)
		odds[best] = bestOdds
	}
	return buckets
}

func (b bucket) with(other bucket) bucket {
	for i := range b {
		b[i].low |= other[i].low
		b[i].high |= other[i].high
	}
	return b
}

func (b bucket) odds(width int) float64 {
	var w window
	for i := range width {
		for high := range 16 {
			w[i][high/4] |= uint64(b[i].low*(b[i].high>>high&1)) << (16 * (high % 4))
		}
	}
	return w.odds(width)
}
