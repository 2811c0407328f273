package index

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/literal"
)

// To hash every gram of a line takes about 15 instructions for each, however few texts there are to find.
// So while a shape has few texts, a vector search for their grams picks the places to hash instead.
// That takes a fifth off the real triggers' row of the sets in tests/bench.

// maxFew returns the most texts for which that search proposes few enough false places to pay.
// The longer a shape's stride, the cheaper it is to hash instead.
func (p *shape) maxFew() int { return min(32, 48/p.stride) }

// maxStale is how many texts that have been removed a finder may go on finding, until it is made anew.
const maxStale = 8

// fewTexts is the texts of one shape that may stand anywhere in a line, as long as they are few.
type fewTexts struct {
	finder  *literal.Finder // nil if the shape has no texts, or has had too many
	entries []int32         // one of each text
	added   int             // how many texts the finder has been given
}

// addToFew notes the first entry of a text.
func (x *Index) addToFew(i int32) {
	e := &x.entries[i]
	few := &x.few[e.shape]
	switch isFirst := x.inUse[e.shape] == 1; {
	case !isFirst && few.finder == nil:
		return
	case len(few.entries) == shapes[e.shape].maxFew():
		*few = fewTexts{}
		return
	case isFirst || few.added > len(few.entries)+maxStale:
		few.finder = literal.NewGramFinder(shapes[e.shape].size)
		few.added = 0
		for _, old := range few.entries {
			few.add(&x.entries[old])
		}
	}
	few.add(e)
	few.entries = append(few.entries, i)
}

func (few *fewTexts) add(e *entry) {
	few.finder.AddGram(e.text[e.offset:], few.added, e.caseRule != exact)
	few.added++
}

// remove forgets an entry, if it is one of those.
func (few *fewTexts) remove(entry int32) {
	if i := slices.Index(few.entries, entry); i >= 0 {
		few.entries = slices.Delete(few.entries, i, i+1)
	}
}

// lookUpFew looks up the grams of a shape at the places that its finder proposes, up to last.
func (l *lookup) lookUpFew(shape, last int) {
	p := &shapes[shape]
	finder := l.few[shape].finder
	for pos := 0; pos <= last; pos++ {
		skipped := finder.Index(l.padded[pos:])
		pos += skipped
		if skipped < 0 || pos > last {
			return
		}
		if hash := p.hashWord(char.Load(l.padded[pos:])); l.mayHave(hash) {
			l.confirm(shape, pos, hash)
		}
	}
}
