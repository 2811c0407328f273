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

	// The rarest byte of each of a few of the pattern's literals, which EarliestStart looks for too.
	numOthers uint8
	others    [5]byte
}

// maxNeedle keeps the search for a text that nearly occurs everywhere cheap.
const maxNeedle = 64

// A text's score guesses how often a scan for it stops: it is the frequency of its rarest byte, times
// these weights. They say only which of a pattern's literals is chosen, so their ratios are what matters.
var weightByLength = [...]int{1: 12, 2: 6, 3: 4, 4: 3} // 12 divided by the length, for up to four bytes

// weightIfInside makes a literal that starts the match preferred to one that is up to four times
// as rare, because finding that one also finds where to search.
const weightIfInside = 4

// consider makes text the needle if it scores no worse than the best so far, and returns the new best.
func (n *needle) consider(text string, startsMatch bool, best int) int {
	rare, score := char.RarestByte(text)
	n.addOther(text[rare])
	score *= weightByLength[min(len(text), len(weightByLength)-1)]
	if !startsMatch {
		score *= weightIfInside
	}
	if score <= best {
		n.text = text
		n.rare = uint8(rare)
		n.startsMatch = startsMatch
	}
	return min(score, best)
}

// addOther notes one more byte that every match holds. If the list is full, it replaces the last,
// because the pattern's last literal is the likeliest to be missing from a text that nearly matches.
func (n *needle) addOther(b byte) {
	if n.numOthers > 0 && n.others[n.numOthers-1] == b {
		return
	}
	n.numOthers = min(n.numOthers+1, uint8(len(n.others)))
	n.others[n.numOthers-1] = b
}

// Steps of work, for a scan by IndexByte.
const (
	bytesPerScanStep = 64
	stepsPerFalseHit = 4
	// strings.Index takes this many, and takes over once the false hits have cost more.
	bytesPerIndexStep = 16
	freeFalseHits     = 4
)

// index returns the offset of the needle in s, or -1, and the steps that it took. It skips
// from one occurrence of the rare byte to the next, for as long as those lie far apart.
func (n *needle) index(s string) (i, steps int) {
	if n.text == "" {
		return 0, 0
	}
	last := len(s) - len(n.text)
	for ; i <= last && steps <= freeFalseHits*stepsPerFalseHit+i/bytesPerIndexStep; i, steps = i+1, steps+stepsPerFalseHit {
		skip := strings.IndexByte(s[i+int(n.rare):last+int(n.rare)+1], n.text[n.rare])
		if skip < 0 {
			return -1, steps + len(s)/bytesPerScanStep
		}
		i += skip
		if s[i:i+len(n.text)] == n.text {
			return i, steps + i/bytesPerScanStep
		}
	}
	if skip := indexAmongNearMisses(s[i:], n.text); skip >= 0 {
		return i + skip, steps + skip/bytesPerIndexStep
	}
	return -1, steps + len(s)/bytesPerIndexStep
}

const (
	// minToAim is the shortest text for which it pays to aim a Finder, which takes about 200 ns.
	minToAim = 1024
	// freeAims is how often the Finder is aimed anew, beside once for each minToAim bytes that it has passed.
	freeAims = 4
)

// indexAmongNearMisses is strings.Index for a text that is full of parts of the literal, as a log is
// full of lines that start alike. A Finder looks for four bytes of the literal. When those turn out
// to be in a near miss, it is aimed at the four that end where that one differed.
func indexAmongNearMisses(s, literal string) int {
	pos := 0 // the literal starts no earlier
	if len(s) >= minToAim && len(literal) > 1 {
		var f Finder
		width := min(len(literal), maxWidth)
		offset := len(literal) - width
		for aims := 0; aims < freeAims+pos/minToAim && pos+len(literal) <= len(s); aims++ {
			f.aimAt(literal[offset : offset+width])
			i := f.Index(s[pos+offset : len(s)-len(literal)+offset+width])
			if i < 0 {
				return -1
			}
			pos += i
			same := 0
			for same < len(literal) && s[pos+same] == literal[same] {
				same++
			}
			if same == len(literal) {
				return pos
			}
			offset = max(same+1-width, 0)
			pos++
		}
	}
	if i := strings.Index(s[pos:], literal); i >= 0 {
		return pos + i
	}
	return -1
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
