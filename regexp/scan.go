package regexp

import (
	"context"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
)

// A Scanner finds the matches of a text one at a time. It remembers what has
// failed, so all of them together take linear time, which calling
// [Regexp.FindContext] in a loop does not promise. Between two matches it keeps
// only a small share of the text's size. It serves one goroutine.
type Scanner struct {
	re   *Regexp // or else set; both are nil once the scan has begun
	set  *Set
	call engine.Call
	scan core.Scanner
	err  error
}

// Scan returns a Scanner of the matches in s.
func (re *Regexp) Scan(s string, at Search) *Scanner {
	sc := &Scanner{re: re}
	sc.call.Text = s
	at.fill(&sc.call.Query)
	return sc
}

// Next moves to the next match. When it reports false, there is none or
// [Scanner.Err] says why the search gave up.
func (sc *Scanner) Next(ctx context.Context) bool {
	limits := core.Limited(ctx)
	if re := sc.re; re != nil {
		sc.re = nil
		if !sc.scan.Start(re.core(), limits, &sc.call) {
			return false
		}
	} else if sc.set != nil {
		sc.scan = sc.set.core().Scan(limits, sc.call.Text, sc.call.Query)
		sc.set = nil
	}
	return sc.scan.Resume(limits)
}

// Close ends the scan and returns [Scanner.Err]. It is optional, but lets the
// next search reuse the scratch space of a scan that stops early.
func (sc *Scanner) Close() error {
	sc.re, sc.set = nil, nil
	sc.scan.Close()
	return sc.Err()
}

// Spans returns the spans of the current match, as [Regexp.FindContext] does.
// They are valid until the next call of Next.
func (sc *Scanner) Spans() []int { return sc.scan.Spans() }

// Index returns which pattern of a [Set] the current match is of.
func (sc *Scanner) Index() int { return sc.scan.Index() }

// Err returns why the scan gave up, or nil.
func (sc *Scanner) Err() error {
	if sc.err == nil {
		sc.err = ours(sc.scan.Err())
	}
	return sc.err
}
