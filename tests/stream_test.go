package tests

import (
	"context"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/testenv/engines"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// A streamRun is a Stream, and what it has given so far.
type streamRun struct {
	testing.TB
	*regexp.Stream
	text    string // all that is to be written
	matches [][]int64
	settled int64
}

func newStreamRun(t testing.TB, re *regexp.Regexp, text string) *streamRun {
	s, err := re.NewStream()
	if err != nil {
		t.Fatal(err)
	}
	return &streamRun{TB: t, Stream: s, text: text}
}

// take notes up to n matches, and checks their groups and the promises of Settled.
func (r *streamRun) take(ctx context.Context, n int) {
	for more := true; more && n > 0; n-- {
		more = r.Next(ctx)
		if more {
			spans := slices.Clone(r.Spans())
			for i, group := range r.Groups() {
				if group != r.text[max(spans[2*i], 0):max(spans[2*i+1], 0)] {
					r.Fatalf("%v in %q has the group %q", spans, r.text, group)
				}
			}
			r.matches = append(r.matches, spans)
			if spans[0] < r.settled {
				r.Fatalf("%v in %q starts before %d, which was settled", spans, r.text, r.settled)
			}
		}
		if r.Settled() < r.settled || r.Err() != nil && r.Err() != context.Canceled {
			r.Fatalf("in %q, Settled went from %d to %d, with %v", r.text, r.settled, r.Settled(), r.Err())
		}
		r.settled = r.Settled()
	}
}

func (r *streamRun) drain() { r.take(context.Background(), len(r.text)+2) }

func wholeMatches(re *regexp.Regexp, text string) (all [][]int64) {
	for scanner := re.Scan(text, regexp.Search{}); scanner.Next(context.Background()); {
		var spans []int64
		for _, offset := range scanner.Spans() {
			spans = append(spans, int64(offset))
		}
		all = append(all, spans)
	}
	return all
}

// streamEngines have the Tracker run without a table, with one, and with one that fills up.
var streamEngines = []engines.Engine{engines.Backtracker, engines.Pike, engines.Cold, engines.Warm, engines.Cramped}

// checkStream checks that any cutting of a text gives the backtracker's matches, and gives each as early.
func checkStream(t testing.TB, pattern string, opt regexp.Options, text string, r *rand.Rand) {
	t.Helper()
	want := wholeMatches(engines.Backtracker.MustCompile(t, pattern, opt), text)
	for _, e := range streamEngines {
		re := e.MustCompile(t, pattern, opt)
		for _, most := range []int{1, 4, len(text) + 1} {
			run, pos := newStreamRun(t, re, text), 0
			for pos < len(text) {
				end := min(len(text), pos+1+r.IntN(most))
				run.Write([]byte(text[pos:end]))
				pos = end
				if r.IntN(4) == 0 { // so that the next write comes between two matches
					run.take(context.Background(), r.IntN(3))
					continue
				}
				run.drain()
				if r.IntN(4) == 0 {
					uncut := newStreamRun(t, re, text)
					uncut.Write([]byte(text[:pos]))
					uncut.drain()
					if len(uncut.matches) != len(run.matches) || uncut.settled != run.settled {
						t.Fatalf("%s: %q %+v after %q: got %v and %d settled, but in one write %v and %d",
							e.Name, pattern, opt, text[:pos], run.matches, run.settled, uncut.matches, uncut.settled)
					}
				}
			}
			run.Close()
			run.drain()
			if !reflect.DeepEqual(run.matches, want) || run.settled != int64(len(text)) {
				t.Fatalf("%s: %q %+v on %q in pieces of up to %d:\n got %v\nwant %v", e.Name, pattern, opt, text, most, run.matches, want)
			}
		}
	}
}

func TestAnyCuttingAgreesWithScan(t *testing.T) {
	t.Parallel()
	perl := regexp.Options{Syntax: regexp.Perl}
	perlEdges := []string{`\b`, `\B`, `\A`, `\z`, `\Z`, "^", "$", `\R`, `\w`, `(?:\K)`, "a", "é", `\n`, "."}
	edgeLetters := []string{"a", "a", "é", " ", "\n", "\n", "\r", "\xc3"}
	for _, c := range []struct {
		opt            regexp.Options
		atoms, letters []string
	}{
		{regexp.Options{}, plainAtoms, plainLetters},
		{regexp.Options{Syntax: regexp.ERE}, plainAtoms, plainLetters},
		{regexp.Options{Syntax: regexp.ERE, Newline: true, IgnoreCase: true}, wideAtoms, wideLetters},
		{regexp.Options{Syntax: regexp.MudOS, Shorthands: true}, edgeAtoms, edgeLetters},
		{regexp.Options{Bytes: true, WholeWord: true}, wideAtoms, wideLetters},
		{regexp.Options{Syntax: regexp.Go, IgnoreCase: true}, wideAtoms, wideLetters},
		{perl, plainAtoms, plainLetters},
		{perl, wordAtoms, wordLetters},
		{perl, perlEdges, edgeLetters},
		{regexp.Options{Syntax: regexp.Perl, Newline: true}, perlEdges, edgeLetters},
	} {
		g := newGenerator(c.atoms, c.letters)
		g.posix, g.perl = c.opt.Syntax == regexp.ERE, c.opt.Syntax == regexp.Perl
		for range rounds(80) {
			if pattern := g.pattern().String(); errorOf(regexp.CompileWith(pattern, c.opt)) == nil {
				checkStream(t, pattern, c.opt, g.subject(48), g.Rand)
			}
		}
	}
}

func FuzzStream(f *testing.F) {
	f.Add("(a|ab)(c|bcd)*$", "abcd\nac\nxabcdc", uint16(0), uint64(1))
	f.Add("(a|ab)(c|bcd)(d*)|世*", "abcd世世abc\xe4", uint16(regexp.ERE), uint64(2))
	f.Add(`\(a*\)*b\{2\}`, "aabbb", uint16(regexp.BRE), uint64(3))
	f.Add(`(?s)<.*?>|\b\w+\K\d$`, "<a\n> b1\n", uint16(regexp.Perl), uint64(4))
	f.Add("^()%a-(%d+)", "ab12 c3", uint16(regexp.Lua), uint64(5))
	f.Add("a.b", "a.a.b", uint16(regexp.Literal), uint64(6))
	f.Add("(a|)b?", "ab?b?", uint16(regexp.LDMud), uint64(7))
	f.Add("* says *", "a says b\n", uint16(1<<15|1), uint64(8))
	f.Fuzz(func(t *testing.T, pattern, text string, bits uint16, seed uint64) {
		opt, _ := fuzzOptions(bits)
		re, err := regexp.CompileWith(pattern, opt)
		if len(pattern) > 100 || len(text) > 200 || err != nil {
			return
		}
		if _, err := re.NewStream(); err == nil {
			checkStream(t, pattern, opt, text, rand.New(rand.NewPCG(seed, 1)))
		} else if strings.HasSuffix(err.Error(), "cannot match this pattern") {
			t.Errorf("%v does not name the construct", err)
		}
	})
}

// streamThrough writes a text in pieces of one size, and returns the matches.
func streamThrough(t *testing.T, ctx context.Context, re *regexp.Regexp, text string, size int) [][]int64 {
	run := newStreamRun(t, re, text)
	for piece := range slices.Chunk([]byte(text), size) {
		run.Write(piece)
		run.take(ctx, len(text)+2)
	}
	run.Close()
	run.take(ctx, len(text)+2)
	return run.matches
}

func TestAStreamIsLinearHoweverItIsCut(t *testing.T) {
	t.Parallel()
	type family struct {
		pattern string
		text    func(int) string
	}
	all := []family{
		{`(?s)a.*?END`, repeated("a", "END")},                                      // one long match stays open
		{`(?s)a*b|a|a.*z`, repeated("a", "c")},                                     // every match waits for the end
		{`(?s)a.{0,30}z|b`, coinFlips},                                             // the horizon moves at every byte
		{`(?s)(x.*z)|a`, func(n int) string { return "x" + repeated("a", "")(n) }}, // many matches wait behind one
	}
	for _, f := range families {
		all = append(all, family{f.pattern, f.text})
	}
	for _, f := range all {
		for _, maxDFA := range []int{0, 10 << 10} {
			for _, size := range []int{1, 100} {
				cost := func(n int) int64 {
					re, counter := regexp.MustCompileWith(f.pattern, regexp.Options{Syntax: regexp.Perl, MaxDFA: maxDFA}), testenv.NewCounter(0)
					if got, want := streamThrough(t, counter, re, f.text(n), size), wholeMatches(re, f.text(n)); !reflect.DeepEqual(got, want) {
						t.Fatalf("%s: got %d matches, want %d", f.pattern, len(got), len(want))
					}
					return counter.Polls()
				}
				if short, long := cost(2000), cost(16000); long > 14*(short+1) {
					t.Errorf("%s with MaxDFA %d in writes of %d: %d polls became %d", f.pattern, maxDFA, size, short, long)
				}
			}
		}
	}
}

func TestAStreamGoesOnWhereverADeadlineFalls(t *testing.T) {
	t.Parallel()
	text := strings.Repeat(strings.Repeat("ab ", 3000)+"<"+coinFlips(20000)+"é> k=12;\n", 12) + "k=3"
	for _, pattern := range []string{`(\w+)=(\d+)`, `(?s)<(.*?)>|\d$`, `a[ab]{12}é`} {
		for _, e := range streamEngines[2:] {
			e.MaxMemory = 0
			re := e.MustCompile(t, pattern, regexp.Options{Syntax: regexp.Perl})
			run, stops := newStreamRun(t, re, text), 0
			for poll, pieces := int64(1), slices.Collect(slices.Chunk([]byte(text), 150_000)); run.settled < int64(len(text)); poll++ {
				if len(pieces) == 0 {
					run.Close()
				} else if poll%5 == 1 {
					run.Write(pieces[0])
					pieces = pieces[1:]
				}
				run.take(testenv.NewCounter(poll), len(text))
				if run.Err() != nil {
					stops++
				}
			}
			run.drain()
			if !reflect.DeepEqual(run.matches, wholeMatches(re, text)) || stops == 0 {
				t.Errorf("%s, %s: got %d matches after %d stops", e.Name, pattern, len(run.matches), stops)
			}
		}
	}
}

func TestALongStreamHoldsLittle(t *testing.T) {
	for _, c := range []struct{ pattern, unit string }{
		{`[a-z]{1,30}=(\d+);`, "abcdefgh"},
		{`\w+\s+\w+=(\d+);`, "ab cdefg"}, // some thread is always alive
		{`(?s)=.*?;|^x.*y`, "ab\ncdefg"}, // any text could be the rest of a match
	} {
		run := newStreamRun(t, regexp.MustCompileWith(c.pattern, regexp.Options{Syntax: regexp.Perl}), "")
		piece, matches, before := []byte(strings.Repeat(c.unit, 8<<10)), 0, testenv.LiveHeap(2)
		for i := range 160 {
			run.Write(piece)
			if i%50 == 0 {
				fmt.Fprint(run, "=1;")
			}
			for run.Next(context.Background()) {
				matches++
			}
		}
		if held := testenv.LiveHeap(2) - before; matches != 4 || held > 256<<10 || run.Settled() < 160*int64(len(piece))-30 {
			t.Errorf("%s: %d matches, %d bytes held, and %d settled", c.pattern, matches, held, run.Settled())
		}
	}
}
