package engine

import (
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

func TestAPatternEarnsItsTablesByWorkAndNotByLength(t *testing.T) {
	text := strings.Repeat("some words of text ", 5000)
	for pattern, wantWarm := range map[string]bool{
		`^other`: false, `^(\w+) `: false, `words`: false, `Gandalf`: false, `\w+@\w+`: false, // a few bytes or one quick scan decide
		`\w+ \w+ \d`: true, `[A-Z]\d`: true,
	} {
		p := compile(t, syntax.Perl, pattern)
		p.Search(&Call{Text: text}, nil)
		if p.Plan().warm != wantWarm {
			t.Errorf("%s: warm is %v after one long text", pattern, p.Plan().warm)
		}
		for range 600 {
			p.Search(&Call{Text: "other words"}, nil)
		}
		if !p.Plan().warm {
			t.Errorf("%s is cold after 600 lines", pattern)
		}
	}
}

func allSpans(p *Pattern, text string, q Query) (all []int) {
	w := NewWorker(work.NoLimits)
	defer w.Release()
	for w.Start(p, text, &q); w.Next(); {
		all = append(all, w.Spans...)
	}
	return all
}

func TestTheAnswersDoNotDependOnWhenThePlanChanges(t *testing.T) {
	text := strings.Repeat("ab aab é", 40) + "c" + strings.Repeat("ba ", 60) + "aac"
	for _, c := range []struct {
		syntax  syntax.Syntax
		pattern string
	}{
		{syntax.Perl, `(a*)(b|c)`}, {syntax.Perl, `\b\w*?c$`}, {syntax.Perl, `(?<=a)(.)\K\w|^.`}, {syntax.Perl, `\G(\w*)\W`}, {syntax.Perl, `(a)\1.`},
		{syntax.Perl, `(?:\w| )*d|a?`}, {syntax.LPC, `(a*)*c`}, {syntax.ERE, `(a|ab)(b*| a)`}, {syntax.Lua, `%bac`},
	} {
		for _, q := range []Query{{}, {Want: Span, Adjacent: true}, {View: char.View{Start: 1, Rest: true}}} {
			record := compile(t, c.syntax, c.pattern)
			record.config.Only = Backtracker
			record.resetWarmUp(0)
			want := allSpans(record, text, q)
			for left := int64(1); left < 5000; left += 1 + left/4 {
				scanned, searched := compile(t, c.syntax, c.pattern), compile(t, c.syntax, c.pattern)
				scanned.addWork(scanned.stepsUntilWarm() - left)
				searched.addWork(searched.stepsUntilWarm() - left)
				first, _ := searched.Search(&Call{Query: q, Text: text}, nil)
				if got := allSpans(scanned, text, q); !slices.Equal(got, want) || !slices.Equal(first, want[:min(len(want), record.spansFor(q.Want))]) {
					t.Fatalf("%s %+v, %d steps before warming: got %v, and first %v; want %v", c.pattern, q, left, got, first, want)
				}
			}
		}
	}
}

func TestADotThatRunsToTheEndCostsTheSameForAnyLength(t *testing.T) {
	p := compile(t, syntax.Go, `^id=(?s:.+)$`)
	p.warmUp(new(work.Meter))
	steps := func(length int) int64 {
		c := Call{Query: Query{Want: Existence}, Text: "id=" + strings.Repeat("x", length)}
		if _, found := p.Search(&c, nil); !found {
			t.Errorf("no match in %d bytes", length)
		}
		return c.Meter.Steps()
	}
	if short, long := steps(1000), steps(1_000_000); long > short {
		t.Errorf("%d steps for 1,000 bytes, and %d for a million", short, long)
	}
}
