package trigger_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
	"github.com/lpcregexp/lpcregexp/regexp"
)

var gameCodes = regexp.MustCompile(`%\^[A-Z]+%\^`)

// censor puts each match, as its trigger saw it and in brackets, in place of its span.
func censor(t *testing.T, table *trigger.Table, line string) string {
	hits, err := table.Match(ctx, line)
	if err != nil {
		t.Fatal(err)
	}
	var edits []trigger.Edit
	for _, h := range hits {
		edits = append(edits, trigger.Edit{Start: h.Spans[0], End: h.Spans[1], Text: "[" + h.Groups[0] + "]"})
	}
	return trigger.Rewrite(line, edits)
}

func TestWhatALooseTriggerSees(t *testing.T) {
	for _, c := range [][3]string{
		{`troll`, "a ｔｒóll!", "a [troll]!"},
		{`troll`, "\u200btr\u200boll\u200b", "\u200b[troll]\u200b"},
		{`troll`, "𝐭ⓡo\u0301\u0323ll\u0336\u00adé", "[troll]\u00adé"},
		{`troll`, "trol\u200dl\u200d\u0301.", "[troll]."},
		{`(?i)\btroll\b`, "TRÒLL, ｔｒｏｌｌé", "[TROLL], ｔｒｏｌｌé"},
		{`café`, "cafe café cafe\u0301", "[cafe] [cafe] [cafe]"},
		{"cafe\u0301|ｔｅａ", "cafe tea", "[cafe] [tea]"},
		{`\d+`, "①２³", "[123]"},
		{`f`, "aﬁb", "a[f]b"},
		{`й|が|한`, "й и が か 한", "[й] и [が] か [한]"},
		{`и.`, "и\u0306", "[и\u0306]"},
		{`1.`, "1\u0301", "[1\u0301]"},
		{`1`, "½ ⑴", "½ ⑴"},
		{`a.b`, "a\xffb", "[a\xffb]"},
		{`troll`, "t\x1b[1mｒoll", "[troll]\x1b[1m"},
	} {
		table := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: c[0], Loose: true, All: true})
		if got := censor(t, table, c[1]); got != c[2] {
			t.Errorf("%s on %q: got %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func TestLooseAndPlainTriggersShareATable(t *testing.T) {
	table := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: `café`}, trigger.Trigger{Pattern: `cafe`}, trigger.Trigger{Pattern: `cafe`, Loose: true},
		trigger.Trigger{Pattern: `fe\nte`, Loose: true, Lines: 2}, trigger.Trigger{Pattern: `fé\nté`, Lines: 2})
	if got := showLines(playWhole(t, table, "café\nté\n")); got != "0:1 [café] 0:3 [cafe] 1:4 [fe\nte] 1:5 [fé\nté]" {
		t.Errorf("got %q", got)
	}
}

func TestHiddenText(t *testing.T) {
	for _, c := range []struct {
		trigger    trigger.Trigger
		line, want string
	}{
		{trigger.Trigger{Pattern: `^troll$`}, "%^RED%^tr%^BOLD%^oll%^RESET%^", "%^RED%^[troll]%^RESET%^"},
		{trigger.Trigger{Pattern: `RED`}, "%^RED%^", "%^RED%^"},
		{trigger.Trigger{Pattern: `RED`, Raw: true}, "%^RED%^", "%^[RED]%^"},
		{trigger.Trigger{Pattern: `troll`, Loose: true}, "ｔ%^R\x1b[1mED%^ró\u200bll%^RED%^", "[troll]\x1b[1m%^RED%^"},
	} {
		if got := censor(t, tableOf(t, trigger.Config{Hidden: gameCodes}, c.trigger), c.line); got != c.want {
			t.Errorf("%s on %q: got %q, want %q", c.trigger.Pattern, c.line, got, c.want)
		}
	}
}

func TestAHiddenPatternThatGivesUpIsAnError(t *testing.T) {
	hidden, _ := regexp.CompileWith(`(a*)*\1b`, regexp.Options{Syntax: regexp.Perl, BackRefs: true, MaxSteps: 100})
	hits, err := tableOf(t, trigger.Config{Hidden: hidden}, trigger.Trigger{Pattern: `c`}).Match(ctx, strings.Repeat("a", 200)+"cb")
	var e *trigger.Error
	if len(hits) != 1 || !errors.As(err, &e) || e.ID != 0 {
		t.Errorf("got %s, %v", show(hits), err)
	}
}

func TestTheViewsAreLinearAndObeyTheDeadline(t *testing.T) {
	table := tableOf(t, trigger.Config{Hidden: gameCodes}, trigger.Trigger{Pattern: `a`, Loose: true, All: true})
	for _, unit := range []string{"á", "\u0301", "\u200b\u0301", "\u200b", "%^A%^", "%^A", "a%^A%^\x1b[m\u0301"} {
		polls := func(n int) int64 {
			counter := testenv.NewCounter(0)
			table.Match(counter, "a"+strings.Repeat(unit, n))
			return counter.Polls()
		}
		if small, large := polls(10_000), polls(40_000); large > 5*small {
			t.Errorf("%q: four times the text takes %d polls against %d", unit, large, small)
		}
		if _, err := table.Match(testenv.NewCounter(5), strings.Repeat(unit, 300_000)); err != context.Canceled {
			t.Errorf("%q: got %v", unit, err)
		}
	}
}
