package char

// frequencies is a rough guess at each byte's share of the text that a pattern
// which names it is run on. A wrong guess costs speed, never an answer.
var frequencies = func() (f [256]float64) {
	for b := range f {
		switch {
		case b < ' ':
			f[b] = 0.0002
		case b < 0x80:
			f[b] = 0.002
		case b < 0xc0: // the 64 continuation bytes of UTF-8
			f[b] = 0.012
		default: // a script uses few lead bytes, and those all the time
			f[b] = 0.1
		}
	}
	share := 0.1
	for _, b := range []byte("etaoinshrdlucmwfygpbvkxjqz") { // English, commonest first
		f[b], f[b-'a'+'A'] = share, 0.0005+share/25
		share *= 0.87
	}
	share = 0.05
	for _, c := range "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэф" { // Russian, by the last byte of each letter
		f[0x80|c&63], f[0x80|(c-0x20)&63] = max(share, 0.005), 0.004
		share *= 0.9
	}
	f[' '], f['\n'], f['.'], f[','] = 0.17, 0.02, 0.012, 0.012
	return f
}()

// Frequency guesses the share of text that is in the set.
func (s ByteSet) Frequency() float64 {
	sum := 0.0
	for b := range s.All() {
		sum += frequencies[b]
	}
	return min(sum, 1)
}

// commonness is the frequencies as whole numbers, in parts of 100,000.
var commonness = func() (c [256]uint16) {
	for b, f := range frequencies {
		c[b] = uint16(100_000 * f)
	}
	return c
}()

// Frequency guesses the odds of meeting a few bytes at a given place in text.
func Frequency(text string) float64 {
	odds := 1.0
	for i := range len(text) {
		odds *= frequencies[text[i]]
	}
	return odds
}

// WordFrequency is Frequency for a part of a word. That is commoner than its letters suggest, by a
// factor that we take to be eight.
func WordFrequency(text string) float64 { return 8 * Frequency(text) }

// RarestByte returns the offset of the byte of text that is likely to be rarest, and its share
// of text in parts of 100,000. The text must not be empty.
func RarestByte(text string) (offset, share int) {
	for i := range len(text) {
		if own := int(commonness[text[i]]); i == 0 || own < share {
			offset, share = i, own
		}
	}
	return offset, share
}
