// Package expect waits for patterns in what a server or a shell sends. It is for bots, and for tests.
//
// The text that has arrived is searched as if it ended there, so a prompt such as `\$ $` or `Password:\s*` matches
// at once. That also means that `\d+` may match only the digits that have arrived, so end such a pattern with what follows it, as in `(\d+) coins`.
// To find matches that do not depend on how a text is cut, use a [regexp.Stream].
package expect

import (
	"cmp"
	"context"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/dfa"
	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/stream"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// Config says how a Reader treats its text. The zero Config is the usual one.
type Config struct {
	// Raw keeps the escape sequences, such as colours. By default they are taken out. Other control
	// characters, such as CR and LF, always stay.
	Raw bool
	// MaxText is how many bytes of unconsumed text are held; by default 1 MiB. Older text that
	// has not matched is dropped. A value below 4 counts as 4, so that a character fits.
	MaxText int
}

const defaultMaxText = 1 << 20

// A Match is what [Reader.Expect] has found.
type Match struct {
	// Index says which pattern has matched, from 0. It is -1 on an error.
	Index int
	// Groups is the match and its groups; "" for one that took no part.
	Groups []string
	// Before is the text before the match, such as a command's output. On an error it is all that is held.
	Before string
	// Skipped is how many bytes before that were dropped at [Config.MaxText].
	Skipped int64
}

// A Reader holds the text that has been read and not yet consumed. It serves one goroutine. Make one with [New].
type Reader struct {
	source   *stream.Reader
	stripper ansi.Stripper
	maxText  int
	invalid  error // what was wrong with the arguments of New

	text    reuse.Queue
	start   int   // where the unconsumed text starts. The bytes before that are the last that were dropped
	skipped int64 // the bytes that have been dropped since the latest match
}

// maxContext is how many dropped bytes are still there for ^, \b and a lookbehind to see.
const maxContext = 256

// New returns a Reader of r. It reads ahead, so r is of no use to anything else. The host must have taken out telnet's commands.
func New(r io.Reader, config Config) *Reader {
	reader := &Reader{stripper: ansi.Stripper{Keeps: config.Raw}, maxText: max(cmp.Or(config.MaxText, defaultMaxText), utf8.UTFMax)}
	switch {
	case r == nil:
		reader.invalid = core.Invalid("", "the reader is nil")
	case config.MaxText < 0:
		reader.invalid = core.Invalid("", "Config.MaxText is negative")
	default:
		reader.source = stream.NewReader(r)
	}
	return reader
}

// Expect reads until one of the patterns matches, and consumes the text up to the end of that match. The earliest
// match wins, and then the first pattern. ^ holds where the unconsumed text starts, and $ where it ends for
// now. An unfinished character or escape sequence waits for its rest.
//
// An error consumes nothing, and the next call, with any patterns, goes on from there. The error is the context's, or the
// reader's, or a [*regexp.Error] if a pattern gives up at a limit. At the end of the text it is [io.EOF], so with no patterns Expect reads all the rest.
//
// Expect returns when its context is done, even if the reader is blocked. That Read is then left running, and
// the next call takes its result. Close the reader to end it. A panic in Read reaches the caller of Expect.
//
// A call takes linear time, even with reads of one byte, if [regexp.Regexp.NewStream] accepts
// its patterns. Any other pattern is searched for in all the text that is held, after each read.
func (r *Reader) Expect(ctx context.Context, patterns ...*regexp.Regexp) (Match, error) {
	watches, err := r.watchesFor(patterns)
	limits := core.Limited(ctx)
	hasEnded := false
	for err == nil {
		var index int
		var spans []int
		index, spans, err = r.find(limits, watches, hasEnded)
		switch {
		case err != nil:
		case spans != nil:
			return r.consume(index, spans), nil
		case hasEnded:
			err = io.EOF
		default:
			r.dropExcess()
			hasEnded, err = r.read(limits)
		}
	}
	match := Match{Index: -1}
	match.Before, match.Skipped = r.before(r.text.Len())
	return match, public.Error(err)
}

func (r *Reader) watchesFor(patterns []*regexp.Regexp) ([]stream.Watch, error) {
	if r.invalid != nil {
		return nil, r.invalid
	}
	watches := make([]stream.Watch, len(patterns))
	for i, re := range patterns {
		if re == nil {
			return nil, core.Invalid("", "a pattern is nil")
		}
		watches[i] = stream.NewWatch(core.Cast[core.Regexp](re))
	}
	return watches, nil
}

// find returns the match that wins in the text so far. Its spans are nil if there is none.
func (r *Reader) find(limits core.Limits, watches []stream.Watch, hasEnded bool) (index int, best []int, err error) {
	text := dfa.Buffered{Text: r.text.Text(), Base: r.skipped - int64(r.start)}
	for i := range watches {
		spans, err := watches[i].Find(limits, text, r.start, hasEnded)
		if err != nil {
			return 0, nil, err
		}
		if spans != nil && (best == nil || spans[0] < best[0]) {
			index, best = i, spans
		}
	}
	return index, best, nil
}

// read adds what one Read gives.
func (r *Reader) read(limits core.Limits) (hasEnded bool, err error) {
	piece, err := r.source.Read(limits)
	r.stripper.Strip(&r.text, reuse.AsString(piece))
	if err == io.EOF {
		r.stripper.End(&r.text)
		return true, nil
	}
	return false, err
}

func (r *Reader) consume(index int, spans []int) Match {
	match := Match{Index: index, Groups: stream.CopyGroups(r.text.Text(), spans)}
	match.Before, match.Skipped = r.before(spans[0])
	r.text.Drop(spans[1])
	r.text.Shrink()
	r.start = 0
	r.skipped = 0
	return match
}

// before returns the unconsumed text up to an offset, as far as it fits in MaxText, and how many bytes came before that.
func (r *Reader) before(end int) (text string, skipped int64) {
	first := r.firstThatFits(end)
	return strings.Clone(r.text.Text()[first:end]), r.skipped + int64(first-r.start)
}

// firstThatFits returns the offset of the first character that is within MaxText of an offset.
func (r *Reader) firstThatFits(end int) int {
	first := end - r.maxText
	if first <= r.start {
		return r.start
	}
	for n := 1; n < utf8.UTFMax && !utf8.RuneStart(r.text.Text()[first]); n++ {
		first++
	}
	return first
}

// dropExcess drops the text that is past MaxText.
func (r *Reader) dropExcess() {
	first := r.firstThatFits(r.text.Len())
	r.skipped += int64(first - r.start)
	r.start = min(first, maxContext)
	r.text.Drop(first - r.start)
}
