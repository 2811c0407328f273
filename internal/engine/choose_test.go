package engine

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/syntax"
)

func compile(s *Search, pattern string, maxDFA, maxMemory int) *Pattern {
	config := &Config{Options: syntax.Options{MaxPattern: 1000, MaxNesting: 10, MaxGroups: 10}, MaxMemory: maxMemory}
	config.Budget.Limit = maxDFA
	p := new(Pattern)
	s.Compile(p, []string{pattern}, config, nil)
	return p
}

func coinFlips(n int) string {
	r, text := rand.New(rand.NewPCG(1, 1)), make([]byte, n)
	for i := range text {
		text[i] = "ab"[r.IntN(2)]
	}
	return string(text)
}

var exploding = "a" + strings.Repeat("[ab]", 20) + "[^ab]"

// The tests in other packages rely on the limits of 1 to choose an engine.
func TestWhichEngineEndsUpWithTheText(t *testing.T) {
	const roomy = 1 << 22
	long := strings.Repeat("ab", 5000)
	for _, c := range []struct {
		name, pattern, text string
		maxDFA, maxMemory   int
		want                stage
	}{
		{"a short text", "b+", "ab", roomy, roomy, onBacktracker},
		{"a long text", "b+", long, roomy, roomy, onDFA},
		{"no room for a DFA", "b+", long, 1, roomy, onBacktracker},
		{"no room at all", "b", "ab", 1, 1, onPike},
		{"a stack that outgrows the limit", "(a|b)*", long, 1, 4096, onPike},
		{"a memo that outgrows the limit", ".*a?b?[^ab]", long, 1, 4096, onPike},
		{"a memo that slides along", "a?b?a?b?[^ab]", long, 1, 4096, onBacktracker},
		{"a DFA that overflows", exploding, coinFlips(10000), 1 << 16, roomy, onBacktracker},
		{"a DFA that reads far past each match", ".*c|.", long, roomy, roomy, onBacktracker},
	} {
		s := NewSearch()
		s.Start(compile(s, c.pattern, c.maxDFA, c.maxMemory), c.text, Span)
		for from := 0; from < len(c.text) && s.Find(from); from = s.Slots[1] {
		}
		if s.stage != c.want {
			t.Errorf("%s: got stage %d, want %d", c.name, s.stage, c.want)
		}
	}
}

func TestAWarmPatternSprintsOverAShortTextIfItCan(t *testing.T) {
	for _, c := range []struct {
		name, pattern, text string
		want                stage
	}{
		{"a line", "([a-z]+) (.*)", "go north", onSprint},
		{"too many steps", "(a|aa)*[bc]$", strings.Repeat("a", 30) + "b-", onDFA},
		{"too deep a stack", "(a|b)*", strings.Repeat("ab", 50), onDFA},
		{"a loop that needs the memo", "(a*)*", "aa", onDFA},
	} {
		s := NewSearch()
		p := compile(s, c.pattern, 1<<22, 1<<22)
		s.Matches(p, coinFlips(5000))
		s.Start(p, c.text, Groups)
		s.Find(0)
		if s.stage != c.want {
			t.Errorf("%s: got stage %d, want %d", c.name, s.stage, c.want)
		}
	}
}

func TestADFAThatKeepsOverflowingIsEmptiedEverMoreRarely(t *testing.T) {
	const budget = 1 << 15
	s, text := NewSearch(), coinFlips(budget)
	p, emptied, used := compile(s, exploding, budget, 1<<20), 0, 0
	p.config.Budget.Notify = func() {
		now := p.config.Budget.Used()
		if now < used {
			emptied++
		}
		used = now
		if used > budget {
			t.Errorf("%d bytes are in use", used)
		}
	}
	for range 40 {
		s.Matches(p, text)
	}
	if emptied != 5 { // after 1, 2, 4, 8 and 16 more texts
		t.Errorf("it was emptied %d times", emptied)
	}
}
