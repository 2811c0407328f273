package index

import (
	"math"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

// The hash table checks one requirement of a pattern. A signature checks the others roughly, by a
// pair of bytes from each text. That pays where many patterns share a literal and lines are long:
// without it, uap-core's 1,257 user-agent patterns take 15% more instructions as a set.

// A feature is a byte, or a hash of two bytes in a row. It is never 0.
type feature uint16

const (
	pairHashes          = 4096
	numFeatures         = 1 + 256 + pairHashes
	endOfList   feature = 1 << 15
)

func byteFeature(b byte) feature { return 1 + feature(b) }

func pairFeature(a, b byte) feature { return 1 + 256 + (feature(a)*37+feature(b))%pairHashes }

// addFeatures has s check the requirements, other than the one that is hashed, as far as
// it has room. A text is stood for by its rarest pair of bytes, and a single long text by two.
func (s *signature) addFeatures(requirements []requirement, hashed *requirement) {
	features := s.features[:0]
	for k := range requirements {
		r := &requirements[k]
		switch room := cap(features) - len(features); {
		case r == hashed || r.caseRule != exact || len(r.texts) > room:
		case len(r.texts) > 1:
			for _, text := range r.texts {
				features = append(features, rarestFeature(text))
			}
			features[len(features)-1] |= endOfList
		case len(r.texts[0]) > 2 && room > 1:
			text := r.texts[0]
			features = append(features, rarestFeature(text[:len(text)/2+1])|endOfList, rarestFeature(text[len(text)/2:])|endOfList)
		case len(r.texts[0]) > 1:
			features = append(features, rarestFeature(r.texts[0])|endOfList)
		}
	}
}

func rarestFeature(text string) feature {
	rarest := byteFeature(text[0])
	least := math.Inf(1)
	for i := range len(text) - 1 {
		if own := char.Frequency(text[i : i+2]); own < least {
			rarest, least = pairFeature(text[i], text[i+1]), own
		}
	}
	return rarest
}

// noteFeatures gives a new stamp to each feature of the line.
func (f *facts) noteFeatures() {
	if f.stamps == nil {
		f.stamps = new([numFeatures]uint8)
	}
	f.stamp++
	if f.stamp == 0 {
		clear(f.stamps[:])
		f.stamp = 1
	}
	stamps, stamp := f.stamps, f.stamp
	previous := byte(0)
	for _, b := range []byte(f.line) {
		stamps[byteFeature(b)] = stamp
		stamps[pairFeature(previous, b)] = stamp
		previous = b
	}
	f.noted = true
}

// hasFeatures reports whether the line has a feature of each of the signature's lists.
func (f *facts) hasFeatures(s *signature) bool {
	if len(f.line) > maxExaminedLine {
		return true
	}
	if !f.noted {
		f.noteFeatures()
	}
	found := false
	for _, feature := range &s.features {
		if feature == 0 {
			break
		}
		found = found || f.stamps[feature&^endOfList] == f.stamp
		if feature&endOfList == 0 {
			continue
		}
		if !found {
			return false
		}
		found = false
	}
	return true
}
