package literal

import (
	"math"
	"slices"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A needle is a literal that every match holds. Looking for it needs no tables, so it
// serves a pattern that has not yet earned its finders.
type needle struct {
	text        string
	rare        uint8 // the offset of its rarest byte
	startsMatch bool  // every match starts with it

	// The rarest byte of each of the pattern's last few literals, which LacksLiteral looks for too.
	numOthers uint8
	others    [5]byte
}

// maxNeedle keeps the search for a text that nearly occurs everywhere cheap.
const maxNeedle = 64

// choose makes n the item's text that has the rarest byte, or of several the longest. A text
// that starts the match is preferred, because finding that also finds where to search.
func (n *needle) choose(items []item, firstStartsMatch bool) {
	const startBonus = 4
	best := math.MaxInt
	for i := len(items) - 1; i >= 0; i-- {
		text := items[i].exactText()
		if text == "" {
			continue
		}
		text = text[:min(len(text), maxNeedle)]
		rare, score := char.RarestByte(text)
		if int(n.numOthers) < len(n.others) && !slices.Contains(n.others[:n.numOthers], text[rare]) {
			n.others[n.numOthers] = text[rare]
			n.numOthers++
		}
		startsMatch := i == 0 && firstStartsMatch
		if score = startBonus * score / min(len(text), 4); startsMatch {
			score /= startBonus
		}
		if score < best {
			n.text, n.rare, n.startsMatch, best = text, uint8(rare), startsMatch, score
		}
	}
}

// Steps of work, for a scan by IndexByte.
const (
	bytesPerScanStep = 64
	stepsPerFalseHit = 4
)

// index returns the offset of the needle in s, or -1, and the steps that it took. It skips
// from one occurrence of the rare byte to the next, for as long as those lie far apart.
func (n *needle) index(s string) (i, steps int) {
	if n.text == "" {
		return 0, 0
	}
	last := len(s) - len(n.text)
	for ; i <= last && steps <= 4*stepsPerFalseHit+i/16; i, steps = i+1, steps+stepsPerFalseHit {
		skip := strings.IndexByte(s[i+int(n.rare):last+int(n.rare)+1], n.text[n.rare])
		if skip < 0 {
			return -1, steps + len(s)/bytesPerScanStep
		}
		if i += skip; s[i:i+len(n.text)] == n.text {
			return i, steps + i/bytesPerScanStep
		}
	}
	if skip := strings.Index(s[i:], n.text); skip >= 0 {
		return i + skip, steps + skip/16
	}
	return -1, steps + len(s)/16
}

// next is index for a text of any length, from an offset on.
func (n *needle) next(s string, from int, meter *work.Meter) int {
	for ; from < len(s); from += scanChunk {
		i, steps := n.index(s[from:min(len(s), from+scanChunk+len(n.text))])
		if !meter.Spend(steps) {
			break
		} else if i >= 0 {
			return from + i
		}
	}
	return -1
}
