package engine

import (
	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Query says where to search a text, and for how much.
type Query struct {
	char.View
	Want     Want
	Adjacent bool // an empty match just where the last one ended counts
}

// isPlain reports whether the search sees all of the text, as it is.
func (q *Query) isPlain() bool { return q.View == char.View{} }

// A Want is how much of a match the caller needs.
type Want uint8

const (
	Groups         Want = iota // the spans of the match and of each group
	Span                       // the span of the match alone
	Existence                  // only whether there is a match
	UnlikelyGroups             // as Groups, from a caller that expects most texts not to match
	Candidate                  // only one offset, before which no match starts
	numWants
)

// spansFor returns how many spans a match is to have.
func (p *Pattern) spansFor(want Want) int {
	switch want {
	case Groups, UnlikelyGroups:
		return 2 + 2*int(p.groups)
	case Span:
		return 2
	}
	return 0
}

// Place moves a query's Start to the next place between two characters, and reports
// whether it is within the text. Every method that takes a Query needs that.
func (p *Pattern) Place(text string, q *Query) bool {
	if uint(q.Start) > uint(len(text)) {
		return false
	}
	q.Start = p.prog.Mode.Align(text, q.Start)
	return true
}

// A scan is how far a Worker has got through the matches of its text.
type scan struct {
	from       int  // where the next search starts
	lastFrom   int  // no search that starts after this can find a match
	notBefore  int  // no match starts before this
	afterMatch bool // that is the end of a match that was not empty
	holdsMatch bool // Spans has the text's only match, which Next has yet to report
}

// Start points the Worker at a pattern and a text.
func (w *Worker) Start(p *Pattern, text string, q *Query) {
	w.pattern = p
	w.plan = p.planAfter(stepsPerMatch, &w.Meter)
	w.text.Mode, w.text.S = p.prog.Mode, text
	w.text.See(&q.View)
	w.Want = q.Want
	w.Rest = q.Rest
	w.Adjacent = q.Adjacent
	w.Anchored = q.Anchored
	w.from = w.text.Origin
	w.afterMatch = false
	w.holdsMatch = false
	w.engines = w.plan.enginesFor(q)
	w.ready = false
	w.wasted = 0
	w.notBefore = 0
	w.counted = w.Meter.Steps()
	w.direct = false
	w.lastFrom = len(text)
	if p.prog.StartsText && !q.Rest {
		w.lastFrom = 0
	}
	spans := max(p.spansFor(q.Want), 2)
	slots := p.prog.SlotsFor(spans)
	if cap(w.slots) < slots {
		w.slots = make([]int, max(slots, 32))
	}
	w.slots = w.slots[:slots]
	w.Spans = w.slots[:spans:spans]
}

// MatchesOnce reports whether a scan is no more than one search, which takes linear time.
// That is so if a match can start only where the text does.
func (p *Pattern) MatchesOnce(q *Query) bool {
	return p.prog.StartsText && !q.Rest && p.prog.Needs&(prog.MovedStart|prog.BackRefs) == 0
}

// Hold is Start for a scan whose one match has been found already.
func (w *Worker) Hold(p *Pattern, text string, spans []int) {
	w.engines = 0
	w.Which = 0
	w.slots = append(w.slots[:0], spans...)
	w.Spans = w.slots[:len(spans):len(spans)]
	w.scan = scan{lastFrom: -1, holdsMatch: true}
	w.from = max(spans[1], p.prog.Mode.Align(text, spans[0]+1))
}

// SkipTo tells the Worker, just after Start, the Candidate of its text.
func (w *Worker) SkipTo(candidate int) {
	if candidate > w.from && !w.pattern.prog.Anchored {
		w.notBefore = w.text.Align(w.text.S, candidate)
	}
}

// FollowMatch tells the Worker, just after Start, that a match that was not empty ends where the search starts.
func (w *Worker) FollowMatch() { w.afterMatch = true }

// stepsPerMatch is what it takes to start a search, however soon that is over.
const stepsPerMatch = 16

// Next finds the next match, and unless only its existence is wanted, sets w.Spans
// and w.Which. It also reports false when it is stopped.
//
// Matches do not overlap. After an empty one the search goes on from the next
// character, and one that lies just where the last match ended counts only with Adjacent.
func (w *Worker) Next() bool {
	for w.from <= w.lastFrom {
		from := w.from
		if w.Rest {
			w.text.Begin = from
		}
		if w.Anchored && from != w.text.Origin || !w.Meter.Spend(stepsPerMatch) {
			break
		}
		var verdict work.Verdict
		if w.direct {
			w.Which, verdict = w.backtracker.Find(from)
		} else {
			verdict = work.VerdictOf(w.find(max(from, w.notBefore)))
		}
		if verdict == work.GaveUp {
			w.nextEngine()
			verdict = work.VerdictOf(w.find(w.backtracker.Start()))
		}
		if verdict == work.No || w.Meter.Err() != nil {
			break
		}
		if w.Want == Existence {
			return true
		}
		start, end := w.FirstTaken(), w.slots[1]
		skip := end == from && w.afterMatch && !w.Adjacent
		w.from = end
		w.afterMatch = start < end
		w.text.Origin = end
		if start == end {
			w.from = w.text.Align(w.text.S, end+1)
		}
		if !skip {
			return true
		}
	}
	held := w.holdsMatch
	w.holdsMatch = false
	return held && w.Meter.Err() == nil
}

// From returns where the next search would start.
func (w *Worker) From() int { return w.from }
