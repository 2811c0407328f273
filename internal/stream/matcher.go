// Package stream finds the matches of one pattern in a text that arrives in pieces. Its Matcher is regexp.Stream,
// and its Watch is the heart of package expect.
//
// A Matcher works in rounds, each over the text that has arrived. A dfa.Tracker finds the horizon, before
// which no text to come can change anything. An ordinary scan then gives the matches that start
// before the horizon, so they are Scan's own. The text before the horizon is then dropped.
//
// The Tracker is far slower than a scan with a good prefilter, so it reads as little as it can.
// A look back from the end usually shows that the horizon is within a word or a line
// of there. The scan then goes first, and the Tracker starts afresh from that bound.
//
// The total time is linear in the text. The Tracker reads each byte once. The scan reads a byte
// again only in a round where the horizon moves forward but does not pass that byte. The horizon
// then moves to the start of an attempt that was under way at that byte, and there is at most one
// such attempt for each NFA state.
package stream

import (
	"errors"
	"io"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Matcher searches one text. The documentation of regexp.Stream describes its methods.
type Matcher struct {
	re      core.Regexp // a copy, because UnmarshalText may overwrite the caller's
	lookout             // for re
	reader  *Reader     // nil if the text comes from Write
	meter   work.Meter  // is lent to the Worker during a round

	text     reuse.Queue // from a character before settled on
	base     int64       // the offset of that in the stream
	incoming reuse.Queue // what is written during a round, while text may not move
	examined int64       // where the last round that was finished ends
	closed   bool
	ended    bool // it is closed, and has given its last match

	settled    int64 // where the next search starts
	afterMatch bool  // the last match ends there

	round

	found   bool // there is a current match
	err     error
	isFatal bool    // err is not one that the Matcher can go on after
	spans   []int64 // is reused by each call of Spans
}

// Init makes m an empty Matcher of the matches of re. If r is not nil, the text comes from that.
func (m *Matcher) Init(re *core.Regexp, r io.Reader) error {
	if construct := re.Pattern().Unstreamable(); construct != "" {
		return core.Invalid(re.String(), "a stream cannot match "+construct)
	}
	m.re = *re
	m.pattern = re.Pattern()
	if r != nil {
		m.reader = NewReader(r)
	}
	return nil
}

// Write adds text.
func (m *Matcher) Write(p []byte) (int, error) {
	switch {
	case m.isFatal:
		return 0, m.err
	case m.reader != nil:
		return 0, core.Invalid("", "a stream that has a reader cannot be written to")
	case m.closed:
		return 0, core.Invalid("", "the stream is closed, and cannot be written to")
	}
	m.push(p)
	return len(p), nil
}

func (m *Matcher) push(text []byte) {
	if m.worker != nil {
		m.incoming.Push(reuse.AsString(text))
	} else {
		m.text.Push(reuse.AsString(text))
	}
}

// Close says that the text has ended.
func (m *Matcher) Close() { m.closed = true }

// Next moves to the next match that is final.
func (m *Matcher) Next(limits work.Limits) bool {
	for !m.isFatal {
		m.found, m.err = m.nextAtHand(limits)
		if m.found {
			return true
		}
		if m.err != nil {
			_, m.isFatal = m.err.(*fault.Fault)
			m.err = core.WithPattern(m.err, m.re.String())
			break
		}
		if m.reader == nil || m.closed {
			break
		}
		text, err := m.reader.Read(limits)
		m.push(text)
		if err == io.EOF {
			m.Close()
		} else if err != nil {
			var timeout interface{ Timeout() bool }
			m.err = err
			m.isFatal = !(err == limits.Err() || errors.As(err, &timeout) && timeout.Timeout())
			break
		}
	}
	return false
}

// Spans returns the spans of the current match, which are valid until the next, or nil.
func (m *Matcher) Spans() []int64 {
	if !m.found {
		return nil
	}
	spans := m.worker.Spans
	if m.spans == nil {
		m.spans = make([]int64, len(spans))
	}
	for i, offset := range spans {
		m.spans[i] = int64(offset)
		if offset >= 0 {
			m.spans[i] += m.atHand.Base
		}
	}
	return m.spans
}

// Groups returns the texts of the current match and its groups, or nil.
func (m *Matcher) Groups() []string {
	if !m.found {
		return nil
	}
	return CopyGroups(m.atHand.Text, m.worker.Spans)
}

// CopyGroups returns the texts of a match and its groups, which share one copy of the part of the text that they cover.
func CopyGroups(text string, spans []int) []string {
	start, end := core.Covered(spans)
	own := strings.Clone(text[start:end])
	groups := make([]string, len(spans)/2)
	for i := range groups {
		if spans[2*i] >= 0 {
			groups[i] = own[spans[2*i]-start : spans[2*i+1]-start]
		}
	}
	return groups
}

// Settled returns an offset before which no match that is still to come starts.
func (m *Matcher) Settled() int64 { return m.settled }

// Err returns why the last call of Next failed, or nil.
func (m *Matcher) Err() error { return m.err }
