package core

import (
	"errors"
	"io"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
)

// A Stream is regexp.Stream, which describes its methods.
type Stream struct {
	scan    engine.Stream
	expr    string
	reader  *reader // nil if the text comes from Write
	found   bool    // there is a current match
	err     error
	isFatal bool    // err is not one that the Stream can go on after
	spans   []int64 // is reused by each call of Spans
}

// Init makes s an empty Stream of the matches of re. If r is not nil, the text comes from that.
func (s *Stream) Init(re *Regexp, r io.Reader) error {
	if construct := re.c.pattern.Unstreamable(); construct != "" {
		return Invalid(re.expr, "a stream cannot match "+construct)
	}
	s.scan.Init(&re.c.pattern)
	if s.expr = re.expr; r != nil {
		s.reader = &reader{source: r, buf: make([]byte, minReadSize)}
	}
	return nil
}

// Write adds text.
func (s *Stream) Write(p []byte) (int, error) {
	switch {
	case s.isFatal:
		return 0, s.err
	case s.reader != nil:
		return 0, Invalid("", "a stream that has a reader cannot be written to")
	case s.scan.Closed():
		return 0, Invalid("", "the stream is closed, and cannot be written to")
	}
	s.scan.Write(reuse.AsString(p))
	return len(p), nil
}

// Close says that the text has ended.
func (s *Stream) Close() { s.scan.Close() }

// Next moves to the next match that is final.
func (s *Stream) Next(limits Limits) bool {
	for !s.isFatal {
		if s.found, s.err = s.scan.Next(limits); s.found {
			return true
		}
		if s.err != nil {
			_, s.isFatal = s.err.(*fault.Fault)
			s.err = WithPattern(s.err, s.expr)
			break
		}
		if s.reader == nil || s.scan.Closed() {
			break
		}
		text, err := s.reader.read(limits)
		if s.scan.Write(reuse.AsString(text)); err == io.EOF {
			s.scan.Close()
		} else if err != nil {
			var timeout interface{ Timeout() bool }
			s.err, s.isFatal = err, !(err == limits.Err() || errors.As(err, &timeout) && timeout.Timeout())
			break
		}
	}
	return false
}

// Spans returns the spans of the current match, which are valid until the next, or nil.
func (s *Stream) Spans() []int64 {
	if !s.found {
		return nil
	}
	spans, in := s.scan.Match()
	if s.spans == nil {
		s.spans = make([]int64, len(spans))
	}
	for i, offset := range spans {
		if s.spans[i] = int64(offset); offset >= 0 {
			s.spans[i] += in.Base
		}
	}
	return s.spans
}

// Groups returns the texts of the current match and its groups, or nil.
func (s *Stream) Groups() []string {
	if !s.found {
		return nil
	}
	spans, in := s.scan.Match()
	first := spans[0]
	for _, offset := range spans {
		if offset >= 0 { // a group may come before a \K
			first = min(first, offset)
		}
	}
	text, groups := strings.Clone(in.Text[first:spans[1]]), make([]string, len(spans)/2)
	for i := range groups {
		if spans[2*i] >= 0 {
			groups[i] = text[spans[2*i]-first : spans[2*i+1]-first]
		}
	}
	return groups
}

// Settled returns an offset before which no match that is still to come starts.
func (s *Stream) Settled() int64 { return s.scan.Settled() }

// Err returns why the last call of Next failed, or nil.
func (s *Stream) Err() error { return s.err }
