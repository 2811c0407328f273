package tests

import (
	"context"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/testenv/engines"
	"github.com/lpcregexp/lpcregexp/mudlib/expect"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// pieces is a reader that gives one string for each Read.
type pieces []string

func (p *pieces) Read(buf []byte) (int, error) {
	if len(*p) == 0 {
		return 0, io.EOF
	}
	n := copy(buf, (*p)[0])
	*p = (*p)[1:]
	return n, nil
}

// plainExpect is Expect on a text without escape sequences. It searches all that it holds after each read.
type plainExpect struct {
	pieces
	maxText int
	text    string
	start   int
}

func (p *plainExpect) firstThatFits(end int) int {
	first := max(p.start, end-p.maxText)
	for n := 0; first > p.start && n < 3 && !utf8.RuneStart(p.text[first]); n++ {
		first++
	}
	return first
}

func (p *plainExpect) expect(patterns []*regexp.Regexp, bytes bool) expect.Match {
	for hasEnded := false; ; {
		text := p.text
		for i := max(len(text)-3, p.start); i < len(text) && !hasEnded && !bytes; i++ {
			if !utf8.FullRuneInString(text[i:]) {
				text = text[:i]
			}
		}
		match, best := expect.Match{Index: -1}, []int{len(p.text), 0}
		for i, re := range patterns {
			if spans, _ := re.FindContext(context.Background(), text, regexp.Search{Start: p.start}); spans != nil && (match.Index < 0 || spans[0] < best[0]) {
				match.Index, best = i, spans
			}
		}
		if match.Index >= 0 || hasEnded {
			first := p.firstThatFits(best[0])
			match.Before, match.Skipped = p.text[first:best[0]], int64(first)
			if match.Index >= 0 {
				for span := range slices.Chunk(best, 2) {
					match.Groups = append(match.Groups, text[max(span[0], 0):max(span[1], 0)])
				}
				p.text, p.start = p.text[best[1]:], 0
			}
			return match
		}
		p.start = p.firstThatFits(len(p.text))
		buf := make([]byte, 4096)
		n, err := p.Read(buf)
		p.text += string(buf[:n])
		hasEnded = err != nil
	}
}

func TestExpectAgreesWithSearchingAfterEachRead(t *testing.T) {
	t.Parallel()
	perl := regexp.Options{Syntax: regexp.Perl}
	edges := []string{`\b`, `\B`, `\A`, `\z`, `\Z`, "^", "$", `\R`, `\w`, `(?:\K)`, "a", "é", `\n`, "."}
	letters := []string{"a", "a", "é", " ", "\n", "\r", "\xc3"}
	for _, c := range []struct {
		opt            regexp.Options
		atoms, letters []string
		nested         bool
	}{
		{regexp.Options{}, plainAtoms, plainLetters, false},
		{regexp.Options{Syntax: regexp.ERE, Newline: true, IgnoreCase: true}, wideAtoms, wideLetters, false},
		{regexp.Options{Bytes: true, WholeWord: true}, wideAtoms, wideLetters, false},
		{regexp.Options{Syntax: regexp.Lua, Bytes: true}, []string{"a", "b", "%a", ".", "^", "$"}, plainLetters, false},
		{perl, wordAtoms, wordLetters, false},
		{perl, edges, letters, false},
		{perl, plainAtoms, plainLetters, true},
		{regexp.Options{Syntax: regexp.Perl, Newline: true}, edges, letters, false},
	} {
		g := newGenerator(c.atoms, c.letters)
		g.posix, g.perl, g.nested = c.opt.Syntax == regexp.ERE, c.opt.Syntax == regexp.Perl, c.nested
		for range rounds(200) {
			engine := streamEngines[g.IntN(len(streamEngines))]
			var ours, plain []*regexp.Regexp
			for want := 1 + g.IntN(2); len(ours) < want; {
				pattern := g.pattern().String()
				if g.oneIn(2) { // so that fewer match at once
					pattern = g.pick(c.atoms) + g.pick(c.atoms) + pattern + g.pick(c.atoms)
				}
				if errorOf(regexp.CompileWith(pattern, c.opt)) == nil {
					ours = append(ours, engine.MustCompile(t, pattern, c.opt))
					plain = append(plain, engines.Backtracker.MustCompile(t, pattern, c.opt))
				}
			}
			text := g.subject(20) + strings.Repeat(g.pick(c.letters), g.IntN(40)) + g.subject(20)
			var cut pieces
			for rest, most := text[:min(len(text), 250)], 1+g.IntN(2)*g.IntN(50); rest != ""; {
				n := min(len(rest), 1+g.IntN(most))
				cut, rest = append(cut, rest[:n]), rest[n:]
			}
			oracle := plainExpect{pieces: cut, maxText: []int{4, 9, 1000, 1000}[g.IntN(4)]}
			source := cut
			r := expect.New(&source, expect.Config{MaxText: oracle.maxText})
			for range 8 {
				got, _ := r.Expect(context.Background(), ours...)
				if want := oracle.expect(plain, c.opt.Bytes); !reflect.DeepEqual(got, want) {
					t.Fatalf("%q, %+v, on %q with room for %d:\n got %#v\nwant %#v", ours, c.opt, cut, oracle.maxText, got, want)
				}
			}
		}
	}
}
