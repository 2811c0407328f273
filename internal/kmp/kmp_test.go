package kmp

import (
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/testenv/cases"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

func TestWhatItRuns(t *testing.T) {
	long := strings.Repeat("a", minLength)
	for pattern, want := range map[string]bool{long: true, long[1:]: false, `(?i)\b` + long + "$": true, "^" + long: false, long + ".": false, long + `\K`: false} {
		if Supports(cases.Compile(t, syntax.Perl, pattern)) != want {
			t.Errorf("%s: want %v", pattern, want)
		}
	}
}

func TestAnswers(t *testing.T) {
	run := strings.Repeat("ab", minLength)
	for _, c := range []struct {
		pattern, text string
		start, end    int
	}{
		{run + "c", "ab" + run + "c", 2, len(run) + 3},
		{"(?i)k" + run, "k\u212a" + strings.ToUpper(run), 1, len(run) + 4},
		{run + `\b`, run + "abab-", 4, len(run) + 4},
		{run + "c", run + "ac", -1, -1},
	} {
		meter := new(work.Meter)
		start, end, found := New(cases.Compile(t, syntax.Perl, c.pattern), meter).Find(&char.Text{S: c.text}, 0, meter)
		if found != (c.start >= 0) || found && (start != c.start || end != c.end) {
			t.Errorf("%.9s: got %d, %d, %v", c.pattern, start, end, found)
		}
	}
}
