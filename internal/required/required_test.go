package required

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

func summaryOf(t *testing.T, patterns ...string) *Summary {
	var trees []syntax.Tree
	for _, pattern := range patterns {
		trees = append(trees, testenv.Tree(t, syntax.Perl, pattern))
	}
	s := new(Summary)
	s.Read(trees, new(work.Meter))
	return s
}

// show writes each part, and after a colon the bytes that it adds to the shortest match.
func show(parts []Part) string {
	var words []string
	for _, part := range parts {
		word := strings.Repeat(part.Node.Text, int(part.Rounds))
		switch {
		case part.Kind == Choice:
			word = "choice"
		case part.Kind == Gap:
			word = "gap"
		case part.Folds:
			word = "~" + word
		}
		words = append(words, fmt.Sprint(word, ":", part.MinBytes))
	}
	return strings.Join(words, " ")
}

func TestParts(t *testing.T) {
	for pattern, want := range map[string]string{
		`^see(\w+)\.$`:      `see:3 \w:0 gap:0 \w:1 .:1`,
		`a\b(?=x)(?>b)(c)`:  `a:1 b:1 c:1`,
		`(?i)ab(?-i)c(?i)1`: `~ab:2 c:1 1:1`,
		`a(bc|d)e?`:         `a:1 choice:1 gap:0`,
		`\d{3}`:             `\d\d\d:3`,
		`é{6}`:              `éééé:0 gap:4 éééé:8`,
		`(?:ab){3,}`:        `ab:2 gap:4`,
		`(a)\1`:             `a:1 gap:0`,
		`(?:a){0}`:          ``,
	} {
		if got := show(summaryOf(t, pattern).Parts); got != want {
			t.Errorf("%s: got %s, want %s", pattern, got, want)
		}
	}
}

func TestTheBytesAtEachEdge(t *testing.T) {
	text := func(bytes char.ByteSet) string { return string(slices.Collect(bytes.All())) }
	for _, c := range []struct{ pattern, first, last string }{
		{`abc`, "a", "c"},
		{`a?b*cd?`, "abc", "cd"},
		{`\b(ab|[x-z])(?!q)`, "axyz", "bxyz"},
		{`(?i)ab`, "Aa", "Bb"},
		{`é`, "\xc3", "\xa9"},
		{`(?i)k`, "Kk\xe2", "Kk" + text(char.HighBytes)},
		{`(a)\1`, "a", text(char.AllBytes)},
	} {
		s := summaryOf(t, c.pattern)
		if first, last := text(s.First), text(s.Last(new(work.Meter))); first != c.first || last != c.last {
			t.Errorf("%s: got %q and %q, want %q and %q", c.pattern, first, last, c.first, c.last)
		}
	}
}

func TestSeveralPatternsAreOneChoice(t *testing.T) {
	s := summaryOf(t, `^abc$`, `^de`)
	if got := show(s.Parts); got != "choice:2" || !s.Anchored || s.EndAnchored || s.First.Len() != 2 {
		t.Errorf("got %s, in %+v", got, s)
	}
}
