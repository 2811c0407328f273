package trigger_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
	"github.com/lpcregexp/lpcregexp/regexp"
)

var (
	ctx  = context.Background()
	perl = regexp.Options{Syntax: regexp.Perl}
)

// colours lets a test write ESC as a tilde.
func colours(text string) string { return strings.ReplaceAll(text, "~", "\x1b") }

func add(t *testing.T, table *trigger.Table, tr trigger.Trigger) trigger.ID {
	t.Helper()
	id, err := table.Add(ctx, tr)
	if err != nil {
		t.Fatal(err)
	}
	return id
}

func show(hits []trigger.Hit) (text string) {
	for _, h := range hits {
		text += fmt.Sprint(h.ID, h.Groups, h.Spans)
	}
	return text
}

func TestWhatATriggerSeesAndWhere(t *testing.T) {
	for _, c := range []struct {
		trigger    trigger.Trigger
		line, want string
	}{
		{trigger.Trigger{Pattern: `\bLamp\b`, Options: perl}, "~[34mLamp~[0m", "1 [Lamp] [5 9]"},
		{trigger.Trigger{Pattern: `\d+`, Options: perl, All: true}, "~[31m7 ~[1m1~(B2", "1 [7] [5 6]1 [12] [11 16]"},
		{trigger.Trigger{Pattern: `\d+m`, Options: perl, Raw: true}, "~[31m7m", "1 [31m] [2 5]"},
		{trigger.Trigger{Pattern: `()a()(x)?`}, "~[1ma~[0mb", "1 [a   ] [4 5 4 4 5 5 -1 -1]"},
		{trigger.Trigger{Pattern: `$`}, "a~[0m", "1 [] [1 1]"},
		{trigger.Trigger{Pattern: `^$`}, "~[0m~]0;title", "1 [] [0 0]"},
		{trigger.Trigger{Pattern: `You get * coins`, Options: regexp.Options{Syntax: regexp.Wildcard}}, "You get 5 coins", "1 [You get 5 coins 5] [0 15 8 9]"},
		{trigger.Trigger{Pattern: `(%d+)`, Options: regexp.Options{Syntax: regexp.Lua}, Once: true, All: true}, "1 2", "1 [1 1] [0 1 0 1]1 [2 2] [2 3 2 3]"},
	} {
		table := trigger.New(trigger.Config{})
		add(t, table, c.trigger)
		if hits, err := table.Match(ctx, colours(c.line)); show(hits) != c.want || err != nil {
			t.Errorf("%s on %s: got %s, %v; want %s", c.trigger.Pattern, c.line, show(hits), err, c.want)
		}
	}
}

func TestControlsAreInvisibleUnlessThePatternNamesOne(t *testing.T) {
	wildcard, lua, golang := regexp.Options{Syntax: regexp.Wildcard}, regexp.Options{Syntax: regexp.Lua}, regexp.Options{Syntax: regexp.Go}
	for _, c := range []struct {
		pattern    string
		opt        regexp.Options
		line, want string
	}{
		{"You get * coins.", wildcard, "You get 5 coins.\r\n", "You get 5 coins.|5"},
		{"k *", wildcard, "k orc\n\r", "k orc|orc"},
		{`^It dies$`, perl, "\r\a\x00It\x0f dies~[0m\n~[0m", "It dies"},
		{`^An orc`, perl, "~]0;title~[0mAn orc attacks", "An orc"},
		{`(?s)^.*`, perl, "a\tb\r\nc\n\n", "a\tb\nc\n"},
		{`\S+\s*\W*[^a]*\D*`, perl, "x \r\n", "x "},
		{`\S+\s*`, golang, "x \r\n", "x "},
		{`x%s*.*`, lua, "x \r\n", "x "},

		{`a\r\n`, perl, "~[1ma\r\n", "a\r\n"},
		{`a\R.`, perl, "a\r\n\a", "a\r\n\a"},
		{`\a`, perl, "a\a", "\a"},
		{`[^\n]+`, perl, "a\r\n", "a\r"},
		{`[\s\r]+`, perl, "a\r\n", "\r\n"},
		{`[^\r\n]+`, golang, "a\ab\r\n", "a\ab"},
		{`[[:cntrl:]]+`, perl, "a\r\n", "\r\n"},
		{`%c+`, lua, "a\a\r\n", "\a\r\n"},
		{"*\r\n", wildcard, "a\r\n", "a\r\n|a"},
	} {
		table := trigger.New(trigger.Config{})
		add(t, table, trigger.Trigger{Pattern: c.pattern, Options: c.opt})
		if hits, _ := table.Match(ctx, colours(c.line)); len(hits) != 1 || strings.Join(hits[0].Groups, "|") != c.want {
			t.Errorf("%q on %q: got %q, want %q", c.pattern, c.line, show(hits), c.want)
		}
	}
}

func TestTheFirstPatternThatMatchesGivesTheHits(t *testing.T) {
	table := trigger.New(trigger.Config{})
	id := add(t, table, trigger.Trigger{Pattern: "elf", All: true})
	for _, pattern := range []string{`(?<who>orc)`, `\d`} {
		if err := table.AddPattern(ctx, id, pattern, perl); err != nil {
			t.Fatal(err)
		}
	}
	if bad, unknown := table.AddPattern(ctx, id, "(", perl), table.AddPattern(ctx, 9, "a", perl); !errors.Is(bad, regexp.EPAREN) || !errors.Is(unknown, regexp.INVARG) {
		t.Errorf("got %v and %v", bad, unknown)
	}
	for line, want := range map[string]string{"1 orc, 2 orcs": "1 orc,1 orc,", "an orc, an elf": "0 ,", "12": "2 ,2 ,", "(": ""} {
		hits, _ := table.Match(ctx, line)
		got := ""
		for _, h := range hits {
			got += fmt.Sprint(h.Pattern, " ", h.Named("who"), ",")
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
	table.Remove(id)
	if hits, _ := table.Match(ctx, "1 orc"); hits != nil {
		t.Errorf("after Remove: got %v", hits)
	}
}

func TestAllListsTheTriggersAsTheyFire(t *testing.T) {
	table := trigger.New(trigger.Config{})
	given := []trigger.Trigger{
		{Pattern: "a", Priority: 1, Disabled: true, Group: "g"},
		{Pattern: "b", Options: regexp.Options{Syntax: regexp.Perl, MaxSteps: 5}, All: true, Once: true, Raw: true},
		{Pattern: "c", Lines: 2, After: 1, Within: 3, OncePerHit: true},
		{Pattern: "d", Priority: 2},
	}
	for _, tr := range given {
		add(t, table, tr)
	}
	table.Enable(3, false)
	given[2].Disabled = true
	var order []trigger.ID
	for id, tr := range table.All() {
		order = append(order, id)
		if tr != given[id-1] {
			t.Errorf("got %+v, want %+v", tr, given[id-1])
		}
		table.Remove(4)
	}
	if hits, _ := table.Match(ctx, "ac"); !slices.Equal(order, []trigger.ID{2, 3, 1}) || hits != nil {
		t.Errorf("got %v and %v", order, hits)
	}
}

func TestBadRules(t *testing.T) {
	table := trigger.New(trigger.Config{})
	for _, tr := range []trigger.Trigger{{After: 1}, {Lines: -1}, {Lines: 201}, {Within: -1}} {
		if id, err := table.Add(ctx, tr); !errors.Is(err, regexp.INVARG) || id != 0 || table.Len() != 0 {
			t.Errorf("%+v: got %v", tr, err)
		}
	}
}

func TestTheHitsOfALineAreBoundedTogether(t *testing.T) {
	const limit = 4 << 20
	table, line := trigger.New(trigger.Config{}), strings.Repeat("a", 10_000)
	for range 100 {
		add(t, table, trigger.Trigger{Pattern: ".", All: true, Options: regexp.Options{MaxResult: limit}})
	}
	last := add(t, table, trigger.Trigger{Pattern: "^a"})
	var hits []trigger.Hit
	var err error
	bytes := testenv.Allocated(func() { hits, err = table.Match(ctx, line) })
	if len(hits) != 2*len(line)+1 || hits[len(hits)-1].ID != last || !errors.Is(err, regexp.ESPACE) || bytes > 2*limit && !testenv.Race {
		t.Errorf("got %d hits in %d bytes, and %.200v", len(hits), bytes, err)
	}
}

// Wherever the deadline falls, even while the hits are being copied, no trigger is spent.
func TestEveryStageOfALineLooksAtTheDeadline(t *testing.T) {
	table, line := trigger.New(trigger.Config{}), strings.Repeat(colours("~[1ma"), 2000)
	add(t, table, trigger.Trigger{Pattern: `.`, All: true})
	counter := testenv.NewCounter(0)
	table.Match(counter, line)
	add(t, table, trigger.Trigger{Pattern: `^a`, Once: true})
	for poll := int64(1); poll < counter.Polls()*3/4; poll++ {
		if hits, err := table.Match(testenv.NewCounter(poll), line); hits != nil || err != context.Canceled || table.Len() != 2 {
			t.Fatalf("at poll %d: got %d hits, %v", poll, len(hits), err)
		}
	}
	for _, unit := range []string{"~[1m", "\r", "~", "~]0;" + strings.Repeat("a", 1e6), "~[" + strings.Repeat("1", 1e6)} {
		if _, err := table.Match(testenv.NewCounter(10), strings.Repeat(colours(unit), 1e6/len(unit)+1)); err != context.Canceled {
			t.Errorf("stripping %.10q: got %v", unit, err)
		}
	}
}

func TestNamed(t *testing.T) {
	table := trigger.New(trigger.Config{})
	add(t, table, trigger.Trigger{Pattern: `(?<who>Ann)|(?<who>Bob)(!)`, Options: perl})
	if hits, _ := table.Match(ctx, "Bob!"); hits[0].Named("who") != "Bob" || hits[0].Named("") != "" || hits[0].Named("what") != "" {
		t.Errorf("got %v", hits)
	}
}

// A plain is a trigger of the loop that a table is held to.
type plain struct {
	trigger.Trigger
	id  trigger.ID
	re  *regexp.Regexp
	off bool
}

func randomWords(r *rand.Rand, most int, between ...string) (text string) {
	words := []string{"orc", "elf", "a", "Ok", "the dark tower of", "You see", "ſK", "剑", "É", "x1", "gold coins", "31m", "\n"}
	for range 1 + r.IntN(most) {
		text += words[r.IntN(len(words))] + between[r.IntN(len(between))]
	}
	return text
}

func randomTrigger(r *rand.Rand) trigger.Trigger {
	tr := trigger.Trigger{Priority: r.IntN(3) - 1, Group: []string{"", "a", "b", "c"}[r.IntN(4)], All: r.IntN(3) == 0, Once: r.IntN(9) == 0, Raw: r.IntN(5) == 0}
	tr.Options = regexp.Options{Syntax: regexp.Perl, IgnoreCase: r.IntN(3) == 0, Bytes: r.IntN(9) == 0}
	tr.Pattern = []string{"", "^"}[r.IntN(2)] + randomWords(r, 3, "", " ", " ", "(.*)", "|", "?") + []string{"", "$"}[r.IntN(2)]
	if r.IntN(5) == 0 {
		tr.Options.Syntax, tr.Pattern = regexp.Wildcard, "*"+randomWords(r, 2, " ", "*")
	}
	return tr
}

func TestATableAgreesWithALoop(t *testing.T) {
	r, table := rand.New(rand.NewPCG(1, 1)), trigger.New(trigger.Config{})
	var loop []*plain
	for range 4000 {
		switch choice, before := r.IntN(400), len(loop); {
		case choice < 150 || len(loop) == 0:
			tr := randomTrigger(r)
			loop = append(loop, &plain{tr, add(t, table, tr), regexp.MustCompileWith(tr.Pattern, tr.Options), false})
			slices.SortStableFunc(loop, func(a, b *plain) int { return cmp.Compare(a.Priority, b.Priority) })
		case choice < 200:
			i := r.IntN(len(loop))
			if !table.Remove(loop[i].id) || table.Remove(loop[i].id) || table.Enable(loop[i].id, true) {
				t.Fatal("a trigger was not removed just once")
			}
			loop = slices.Delete(loop, i, i+1)
		case choice < 230:
			p := loop[r.IntN(len(loop))]
			p.off = !p.off
			table.Enable(p.id, !p.off)
		case choice < 234:
			for _, p := range loop {
				p.off = p.Group == "a" && choice%2 == 0 || p.Group != "a" && p.off
			}
			table.EnableGroup("a", choice%2 != 0)
		case choice == 234:
			loop = slices.DeleteFunc(loop, func(p *plain) bool { return p.Group == "b" })
			if got := table.RemoveGroup("b") + table.RemoveGroup(""); got != before-len(loop) {
				t.Fatalf("%d were removed, not %d", got, before-len(loop))
			}
		default:
			line := colours(randomWords(r, 5, "", "", " ", " ", "~[31m"))
			if r.IntN(4) == 0 {
				line = strings.ToUpper(line)
			}
			var got, want string
			loop = slices.DeleteFunc(loop, func(p *plain) bool {
				matches := p.matches(line)
				for _, groups := range matches {
					want += fmt.Sprint(p.id, groups)
				}
				return p.Once && matches != nil
			})
			hits, err := table.Match(ctx, line)
			for _, h := range hits {
				got += fmt.Sprint(h.ID, h.Groups)
			}
			if got != want || err != nil || table.Len() != len(loop) {
				t.Fatalf("%q: %v\n got %q\nwant %q", line, err, got, want)
			}
		}
	}
}

func (p *plain) matches(line string) [][]string {
	if !p.Raw {
		line = trigger.Visible(line)
		if !strings.Contains(p.Pattern, "\n") {
			line = strings.TrimSuffix(line, "\n")
		}
	}
	switch {
	case p.off:
		return nil
	case p.All:
		return p.re.FindAllStringSubmatch(line, -1)
	}
	return p.re.FindAllStringSubmatch(line, 1)
}

func TestChangesWhileOthersMatch(t *testing.T) {
	table := trigger.New(trigger.Config{})
	steady := add(t, table, trigger.Trigger{Pattern: "an orc", Priority: -9})
	var group sync.WaitGroup
	var fired atomic.Int64
	for seed := range uint64(4) {
		group.Add(1)
		go func() {
			defer group.Done()
			r := rand.New(rand.NewPCG(seed, 1))
			for range 500 {
				table.Add(ctx, trigger.Trigger{Pattern: "orc is (here)", Once: true})
				id, _ := table.Add(ctx, randomTrigger(r))
				hits, err := table.Match(ctx, colours("~[1man orc is here"))
				if err != nil || hits[0].ID != steady {
					t.Errorf("got %v, %v", hits, err)
				}
				for _, h := range hits {
					if h.Groups[0] == "orc is here" && slices.Contains(h.Groups, "here") {
						fired.Add(1)
					}
				}
				table.EnableGroup("a", r.IntN(2) == 0)
				table.Remove(id - trigger.ID(r.IntN(2))*id)
			}
		}()
	}
	group.Wait()
	if fired.Load() != 2000 {
		t.Errorf("2000 triggers that fire once fired %d times", fired.Load())
	}
}

func TestLimits(t *testing.T) {
	for _, config := range []trigger.Config{{MaxTriggers: 3}, {MaxBytes: 4000}} {
		table := trigger.New(config)
		var id trigger.ID
		var err error
		for i := 0; i < 9 && err == nil; i++ {
			id, err = table.Add(ctx, trigger.Trigger{Pattern: "gold"})
		}
		if hits, _ := table.Match(ctx, "gold"); !errors.Is(err, regexp.ESPACE) || id != 0 || len(hits) != table.Len() || len(hits) < 3 {
			t.Errorf("%+v: got %v and %d hits", config, err, len(hits))
		}
		table.Remove(1)
		if add(t, table, trigger.Trigger{Pattern: "gold"}) != trigger.ID(table.Len()+1) {
			t.Errorf("%+v: an ID was skipped, or used twice", config)
		}
	}
	if _, err := trigger.New(trigger.Config{MaxBytes: -1}).Add(ctx, trigger.Trigger{}); !errors.Is(err, regexp.INVARG) {
		t.Errorf("a negative limit: got %v", err)
	}
}

func TestOneThatGivesUpDoesNotSilenceTheOthers(t *testing.T) {
	table := trigger.New(trigger.Config{})
	add(t, table, trigger.Trigger{Pattern: `^(a*)*\1b`, Options: regexp.Options{BackRefs: true, MaxSteps: 1000}, Once: true})
	add(t, table, trigger.Trigger{Pattern: `a`, Options: regexp.Options{MaxResult: 1000}, All: true})
	add(t, table, trigger.Trigger{Pattern: `-b`})
	hits, err := table.Match(ctx, strings.Repeat("a", 40)+"-b")
	if failure := new(trigger.Error); show(hits) != "3 [-b] [40 42]" || !errors.Is(err, regexp.ESPACE) || !errors.As(err, &failure) || failure.ID != 1 ||
		!strings.Contains(err.Error(), "trigger 2: ") || table.Len() != 3 {
		t.Errorf("got %s, %v", show(hits), err)
	}
}

func TestADeadlineSpendsNoTrigger(t *testing.T) {
	table := trigger.New(trigger.Config{})
	add(t, table, trigger.Trigger{Pattern: `^a`, Once: true})
	add(t, table, trigger.Trigger{Pattern: `[ab]`, All: true})
	if hits, err := table.Match(testenv.NewCounter(8), strings.Repeat("a", 1e4)); hits != nil || err != context.Canceled || table.Len() != 2 {
		t.Errorf("got %d hits, %v", len(hits), err)
	}
}

func TestMemory(t *testing.T) {
	table := trigger.New(trigger.Config{MaxBytes: 64 << 10})
	add(t, table, trigger.Trigger{Pattern: `(?i)an orc.*dies$`, Options: perl})
	quiet := colours("~[1mAn orc~[0m é dies not")
	for i := range 5000 { // which would be past MaxBytes if any were left behind
		id := add(t, table, trigger.Trigger{Pattern: fmt.Sprintf("[a-z]+ number %d", i), Group: fmt.Sprint(i)})
		table.Match(ctx, quiet)
		table.Remove(id)
	}
	if got := testing.AllocsPerRun(100, func() { table.Match(ctx, quiet) }); got != 0 && !testenv.Race {
		t.Errorf("a line that fires nothing takes %v allocations", got)
	}
}

func TestAHitOutlivesTheNextLine(t *testing.T) {
	for _, tr := range []trigger.Trigger{{Pattern: "(orc|elf)"}, {Pattern: "(orc|elf)", All: true}, {Pattern: "(orc|elf)", Raw: true}} {
		table := trigger.New(trigger.Config{})
		add(t, table, tr)
		first, _ := table.Match(ctx, colours("~[31morc"))
		second, _ := table.Match(ctx, colours("~[1melf"))
		if got := show(first) + "; " + show(second); got != "1 [orc orc] [5 8 5 8]; 1 [elf elf] [4 7 4 7]" {
			t.Errorf("%+v: got %s", tr, got)
		}
	}
}

// The orc shares a chain of the index with more triggers than a removal looks at.
func TestRemovingATriggerLosesNoOther(t *testing.T) {
	for _, position := range []int{0, 1, 47, 48, 49, 75, 129} {
		table := trigger.New(trigger.Config{})
		var ids []trigger.ID
		for i := range 130 {
			if i == position {
				add(t, table, trigger.Trigger{Pattern: "orc"})
			}
			ids = append(ids, add(t, table, trigger.Trigger{Pattern: "kkx"}))
		}
		for removed, id := range ids {
			table.Remove(id)
			if hits, _ := table.Match(ctx, "an orc and a kkx"); len(hits) != 130-removed {
				t.Fatalf("with the orc after %d, and %d removed: got %d hits", position, removed+1, len(hits))
			}
		}
	}
}

func TestSetPattern(t *testing.T) {
	table := trigger.New(trigger.Config{})
	id := add(t, table, trigger.Trigger{Pattern: "rat", Group: "prey", Loose: true})
	table.AddPattern(ctx, id, "cat", perl)
	add(t, table, trigger.Trigger{Pattern: "dies", After: id})
	for _, bad := range []error{table.SetPattern(ctx, id, "(", perl), table.SetPattern(ctx, 9, "a", perl)} {
		if hits, _ := table.Match(ctx, "cat"); bad == nil || len(hits) != 1 {
			t.Errorf("got %v, and then %s", bad, show(hits))
		}
	}
	if err := table.SetPattern(ctx, id, `(?<who>ör\w)`, perl); err != nil {
		t.Fatal(err)
	}
	hits, _ := table.Match(ctx, "rat cat orc dies")
	if show(hits) != "1 [orc orc] [8 11 8 11]2 [dies] [12 16]" || !slices.Equal(hits[0].Names(), []string{"", "who"}) || !slices.Equal(hits[1].Names(), []string{""}) {
		t.Errorf("got %s", show(hits))
	}
	for _, tr := range table.All() {
		if want := (trigger.Trigger{Pattern: `(?<who>ör\w)`, Options: perl, Group: "prey", Loose: true}); tr != want {
			t.Errorf("got %+v", tr)
		}
		break
	}
}

func TestMaxBytesIsCloseToTheRealHeap(t *testing.T) {
	for _, format := range []string{
		`x%d`, `^You get (\d+) coins from number %d\.$`, `(?i)\b(?<who>\w+) (?:hits|kicks|bites) %d`, `[a-f]{2,%d}x`, `[\p{Greek}%d]+`,
		`%d|north|south|east|west`, `(?<=a)(?:b|[cd]+)%d(?!e)`, `(?i)[а-я]+ пишет %d`,
	} {
		for _, limit := range []int64{1 << 20, 3 << 20} {
			before := testenv.LiveHeap(2)
			table := trigger.New(trigger.Config{MaxBytes: int(limit)})
			var err error
			for i := 2; err == nil; i++ {
				_, err = table.Add(ctx, trigger.Trigger{Pattern: fmt.Sprintf(format, i%999+2), Options: perl, Group: strings.Repeat(fmt.Sprint(i), i%2)})
			}
			held := testenv.LiveHeap(2) - before
			if count := table.Len(); held > limit*110/100 || held < limit*70/100 {
				t.Errorf("%s: %d triggers hold %d bytes of %d", format, count, held, limit)
			}
		}
	}
}
