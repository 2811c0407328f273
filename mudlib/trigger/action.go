package trigger

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/table"
)

// A Verdict is what an [Action] decides about a hit.
type Verdict int

// A hit that is declined, or is skipped after a Stop, is not among the line's Hits. It spends no Once and no
// OncePerHit, and it opens nothing for After. A later hit on the same line that depended on it is dropped.
const (
	Accept  Verdict = iota // the hit counts
	Decline                // it is as if the trigger had not matched here
	Stop                   // accept this hit, and no later one on the line
)

// An Action is called for each hit in turn, by [Stream.NextFunc] or [Table.MatchFunc]. The line's Hits are
// those accepted so far. A nil Action accepts every hit.
//
// An action may change the table. A trigger that it removes or disables does not fire again, even on
// this line. It may call any method of its own stream but Next and NextFunc, which fail with [regexp.INVARG].
type Action func(line Line, hit Hit) Verdict

// offer returns the hits of a line that an action accepts.
func offer(r *table.Result, from *table.Line, act Action) []Hit {
	var c copier
	c.init(r)
	if act == nil {
		c.acceptAll(r)
	} else {
		c.ask(r, from, act)
	}
	if len(c.hits) == 0 {
		return nil
	}
	return c.hits
}

// acceptAll copies every hit that counts, for a caller with no action. If the result's Meter stops, c.hits is incomplete.
func (c *copier) acceptAll(r *table.Result) {
	r.Offer(nil)
	for k := range r.Firings {
		f := &r.Firings[k]
		for i := 0; f.IsAccepted(i) && r.Meter.Spend(32); i++ {
			c.add(f, i)
		}
	}
}

func (c *copier) ask(r *table.Result, from *table.Line, act Action) {
	var line Line
	line.set(from)
	r.Offer(func(f *table.Firing, i int) table.Verdict {
		accepted := len(c.hits)
		if accepted > 0 {
			line.Hits = slices.Clip(c.hits)
		}
		c.add(f, i)
		verdict := act(line, c.hits[accepted])
		if verdict == Decline {
			c.hits = c.hits[:accepted]
		}
		return table.Verdict{Declines: verdict == Decline, Stops: verdict == Stop}
	})
}
