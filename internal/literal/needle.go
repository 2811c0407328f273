package literal

import (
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

	// The rarest byte of each of a few of the pattern's literals, which LacksLiteral looks for too.
	numOthers uint8
	others    [5]byte
}

// maxNeedle keeps the search for a text that nearly occurs everywhere cheap.
const maxNeedle = 64

// consider makes text the needle if it scores no worse than the best so far, and returns the new
// best. A text scores by its rarest byte, and then by its length. One that starts the match is
// preferred, because finding that also finds where to search.
func (n *needle) consider(text string, startsMatch bool, best int) int {
	const startBonus = 4
	rare, score := char.RarestByte(text)
	if int(n.numOthers) == len(n.others) {
		n.numOthers-- // the last literal is the likeliest to be missing from a text that nearly matches
	}
	n.others[n.numOthers], n.numOthers = text[rare], n.numOthers+1
	if score = score * [...]int{1: 12, 6, 4, 3}[min(len(text), 4)]; !startsMatch {
		score *= startBonus
	}
	if score <= best {
		n.text, n.rare, n.startsMatch = text, uint8(rare), startsMatch
	}
	return min(score, best)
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
