package literal

// This file makes a Finder for the index of many patterns, which adds their texts one at a time.

// NewGramFinder returns a Finder that finds nothing yet. It is for texts of at least so many bytes.
func NewGramFinder(size int) *Finder {
	f := &Finder{width: min(size, maxWidth)}
	for i := range f.probes {
		f.probes[i].offset = int64(min(i, f.width-1))
	}
	f.rarest = [2]probe{f.probes[0], f.probes[f.width-1]}
	f.barEverything()
	return f
}

// AddGram adds a text to a Finder made by NewGramFinder, which will then also report the places
// where the first bytes of that text may stand. n is the number of texts added before, and spreads
// them over the Finder's buckets. With anyCase, the Finder ignores bit 0x20 of each byte, which
// is all that differs between the two cases of an ASCII letter.
func (f *Finder) AddGram(text string, n int, anyCase bool) {
	bucket := byte(1) << (n % numBuckets)
	for i := range f.probes {
		p := &f.probes[i]
		b := text[p.offset]
		p.low[b&15] |= bucket
		p.high[b>>4] |= bucket
		if anyCase {
			p.high[(b^0x20)>>4] |= bucket
		}
	}
	f.rarest = [2]probe{f.probes[0], f.probes[f.width-1]}
	for i := range f.width {
		p := &f.probes[i]
		bit := uint32(bucket) << (8 * i)
		for high, allowed := range p.high {
			for low := 0; low < 16 && allowed&bucket != 0; low++ {
				if p.low[low]&bucket != 0 {
					f.barred[high<<4|low] &^= bit
				}
			}
		}
	}
}
