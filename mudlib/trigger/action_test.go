package trigger_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// act writes the input to a stream, and returns its lines as an action has decided them.
func act(t *testing.T, s *trigger.Stream, input string, action trigger.Action) (lines []trigger.Line) {
	t.Helper()
	s.Write([]byte(input))
	for {
		line, ok, err := s.NextFunc(ctx, action)
		if err != nil {
			t.Fatal(err)
		} else if !ok {
			return lines
		}
		lines = append(lines, line)
	}
}

// bySuffix declines a match that ends in a minus, and stops at one that ends in an exclamation mark.
func bySuffix(_ trigger.Line, hit trigger.Hit) trigger.Verdict {
	return map[byte]trigger.Verdict{'-': trigger.Decline, '!': trigger.Stop}[hit.Groups[0][len(hit.Groups[0])-1]]
}

func TestVerdicts(t *testing.T) {
	type triggers = []trigger.Trigger
	for name, c := range map[string]struct {
		triggers    triggers
		input, want string
	}{
		"each hit has its own": {
			triggers{{Pattern: `a\S`, All: true}, {Pattern: `b`}}, "a1 a- a2 b\na1 a! a2 b\n", "0:1 [a1] 0:1 [a2] 0:2 [b] 1:1 [a1] 1:1 [a!]"},
		"a declined hit spends no Once": {
			triggers{{Pattern: `a\S`, Once: true}}, "a-\na1\na2\n", "1:1 [a1]"},
		"nor does a skipped one": {
			triggers{{Pattern: `a!`}, {Pattern: `b`, Once: true}}, "a! b\nb\nb\n", "0:1 [a!] 1:2 [b]"},
		"nor OncePerHit": {
			triggers{{Pattern: `a`}, {Pattern: `b\S`, After: 1, Within: 9, OncePerHit: true}}, "a\nb-\nb1\nb2\n", "0:1 [a] 2:2 [b1]<[a]"},
		"a declined hit opens nothing": {
			triggers{{Pattern: `a\S`}, {Pattern: `b`, After: 1, Within: 1}, {Pattern: `c`, After: 2}}, "a- b c\nb c\n", ""},
		"nor does a skipped one open": {
			triggers{{Pattern: `x!`}, {Pattern: `a`}, {Pattern: `b`, After: 2, Within: 1}}, "x! a\nb\n", "0:1 [x!]"},
		"the hit before a declined one still counts": {
			triggers{{Pattern: `a\S`, All: true}, {Pattern: `b`, After: 1, Within: 2}},
			"a1\na- b\na2 a- b\nb\n", "0:1 [a1] 1:2 [b]<[a1] 2:1 [a2] 2:2 [b]<[a2] 3:2 [b]<[a2]"},
	} {
		s := tableOf(t, trigger.Config{}, c.triggers...).NewStream()
		if got := showLines(act(t, s, c.input, bySuffix)); got != c.want {
			t.Errorf("%s:\n got %q\nwant %q", name, got, c.want)
		}
	}
}

func TestAnActionSeesItsLineAndTheHitsSoFar(t *testing.T) {
	table := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: `a\S`, All: true})
	var calls []string
	action := func(line trigger.Line, hit trigger.Hit) trigger.Verdict {
		calls = append(calls, fmt.Sprintf("%q %s %s", line.Text, line.Style.Foreground, show(line.Hits)))
		return bySuffix(line, hit)
	}
	act(t, table.NewStream(), colours("~[31m\na1 a- a2\n"), action)
	hits, err := table.MatchFunc(ctx, "a- a3", action)
	want := `"a1 a- a2\n" 31 |"a1 a- a2\n" 31 1 [a1] [0 2]|"a1 a- a2\n" 31 1 [a1] [0 2]|"a- a3"  |"a- a3"  `
	if got := strings.Join(calls, "|"); got != want || show(hits) != "1 [a3] [3 5]" || err != nil {
		t.Errorf("got %s, and then %s, %v", got, show(hits), err)
	}
}

func TestAnActionMayChangeTheTable(t *testing.T) {
	table := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: `a`, All: true}, trigger.Trigger{Pattern: `b`}, trigger.Trigger{Pattern: `c`}, trigger.Trigger{Pattern: `d`})
	lines := act(t, table.NewStream(), "aabcde\nabcde\n", func(_ trigger.Line, hit trigger.Hit) trigger.Verdict {
		if hit.ID == 1 {
			table.Remove(1)
			table.Remove(2)
			table.Enable(3, false)
			add(t, table, trigger.Trigger{Pattern: "e"})
		}
		return trigger.Accept
	})
	if got := showLines(lines); got != "0:1 [a] 0:4 [d] 1:4 [d] 1:5 [e]" {
		t.Errorf("got %s", got)
	}
}

func TestOnceIsOnceWhoeverElseIsMatching(t *testing.T) {
	for range 200 {
		table := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: `a`, Once: true})
		var fired atomic.Int32
		var wg sync.WaitGroup
		for range 4 {
			wg.Add(1)
			go func() {
				defer wg.Done()
				table.MatchFunc(ctx, "a", func(trigger.Line, trigger.Hit) trigger.Verdict {
					inner, _ := table.Match(ctx, "a")
					fired.Add(int32(1 + len(inner)))
					runtime.Gosched()
					return trigger.Accept
				})
			}()
		}
		wg.Wait()
		if fired.Load() != 1 || table.Len() != 0 {
			t.Fatalf("it fired %d times, and %d triggers are left", fired.Load(), table.Len())
		}
	}
}

func TestAPanicInAnActionLosesNeitherTheLineNorTheTrigger(t *testing.T) {
	s := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: `a`, Once: true}).NewStream()
	func() {
		defer func() { recover() }()
		act(t, s, "a\n", func(trigger.Line, trigger.Hit) trigger.Verdict { panic("a bug") })
	}()
	if got := showLines(drain(t, s)); got != "0:1 [a]" {
		t.Errorf("got %s", got)
	}
}

func TestADeadlineInAnActionRunsNoActionTwice(t *testing.T) {
	s := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: `a`, All: true}).NewStream()
	s.Write([]byte("aaa\n"))
	short, cancel := context.WithCancel(ctx)
	defer cancel()
	line, ok, err := s.NextFunc(short, func(trigger.Line, trigger.Hit) trigger.Verdict {
		var e *regexp.Error
		if _, _, err := s.Next(ctx); !errors.As(err, &e) || e.Code != regexp.INVARG {
			t.Errorf("Next in an action gives %v", err)
		}
		cancel()
		return trigger.Accept
	})
	if len(line.Hits) != 1 || !ok || err != context.Canceled || len(drain(t, s)) != 0 {
		t.Errorf("got %+v, %v, %v", line, ok, err)
	}
}

func TestKeepOpen(t *testing.T) {
	// A line with "keep n" keeps trigger 1 open for n lines.
	for input, want := range map[string]string{
		"a keep 2\nb\nb\nb\n":          "1:3 [b]<[a] 2:3 [b]<[a]",
		"a keep 0\nb\n":                "",
		"a\nkeep 2\nb\nb\nb\n":         "2:3 [b]<[a] 3:3 [b]<[a]",
		"a keep 9\nb keep 0\nb\n":      "1:3 [b]<[a]",
		"keep 1\nb\nb\n":               "1:3 [b]<[]",
		"a keep 0\na\nb\nb\n":          "2:3 [b]<[a]",
		"a keep 3\nA\nquiet\nb\nb\n":   "3:3 [b]<[A]",
		"a\nquiet\nquiet\nkeep 1\nb\n": "4:3 [b]<[]",
	} {
		table := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: `^[aA]`}, trigger.Trigger{Pattern: `keep (\d)`}, trigger.Trigger{Pattern: `b`, After: 1, Within: 1})
		s := table.NewStream()
		var got []string
		for i, line := range act(t, s, input, func(_ trigger.Line, hit trigger.Hit) trigger.Verdict {
			if hit.ID == 2 {
				s.KeepOpen(1, int(hit.Groups[1][0]-'0'))
			}
			return trigger.Accept
		}) {
			for _, h := range line.Hits {
				if h.ID == 3 && h.Before.ID == 1 {
					got = append(got, fmt.Sprint(i, ":3 [b]<", h.Before.Groups))
				}
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %q, want %q", input, got, want)
		}
	}
}

func TestKeepOpenBetweenLinesCountsFromTheLatest(t *testing.T) {
	s := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: `a`}, trigger.Trigger{Pattern: `b`, After: 1}).NewStream()
	s.Write([]byte("a\nb\nb\nb\n"))
	s.Next(ctx)
	s.KeepOpen(1, 2)
	if got := showLines(drain(t, s)); got != "0:2 [b]<[a] 1:2 [b]<[a]" {
		t.Errorf("got %s", got)
	}
}

func TestAChainThatGrowsForeverIsBounded(t *testing.T) {
	table := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: `\d+`})
	s := table.NewStream()
	relay := func(_ trigger.Line, hit trigger.Hit) trigger.Verdict {
		add(t, table, trigger.Trigger{Pattern: `[0-9]+`, After: hit.ID, Within: 1})
		table.Remove(hit.ID)
		return trigger.Accept
	}
	before := testenv.LiveHeap(2)
	for i := range 3000 {
		depth := 0
		for h := act(t, s, fmt.Sprintln(i), relay)[0].Hits[0].Before; h != nil; h = h.Before {
			depth++
			if h.Groups[0] != fmt.Sprint(i-depth) {
				t.Fatalf("line %d has %q at depth %d", i, h.Groups, depth)
			}
		}
		if depth < min(i, 100) || depth > 200 {
			t.Fatalf("line %d leads back through %d hits", i, depth)
		}
	}
	if held := testenv.LiveHeap(2) - before; held > 1<<20 {
		t.Errorf("the stream holds %d bytes", held)
	}
	runtime.KeepAlive(s)
}
