package engine

import (
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

func compile(t *testing.T, s syntax.Syntax, pattern string) *Pattern {
	p, config := new(Pattern), new(Config)
	config.Syntax, config.BackRefs = s, true
	config.Fill(false)
	config.Budget.Limit = config.MaxDFA
	c := NewCompiler(work.Meter{})
	c.Compile(p, pattern, config, nil)
	if err := c.Release(); err != nil {
		t.Fatal(err)
	}
	return p
}

func TestPlans(t *testing.T) {
	for _, c := range []struct {
		syntax        syntax.Syntax
		pattern, want string
		warm          bool
	}{
		{syntax.LPC, `gold`, `length 4, literal "gold"; backtracker, Pike VM; backtracker, Pike VM; backtracker, Pike VM`, false},
		{syntax.LPC, `gold`, `length 4, finder; DFA, backtracker, Pike VM; budgeted backtracker, DFA, backtracker, Pike VM; backtracker, Pike VM`, true},
		{syntax.LPC, `[a-z]+ing$`, `length 4, suffix "ing", finder; backward DFA, DFA, backtracker, Pike VM; backward DFA, budgeted backtracker, DFA, backtracker, Pike VM; backtracker, Pike VM`, true},
		{syntax.Perl, `^You (?!die)`, `length 4, prefix "You "; backtracker, Pike VM; backtracker, Pike VM; backtracker, Pike VM`, true},
		{syntax.LPC, `a|e|i|o|u|t|n|sh`, `length 1; DFA, backtracker, Pike VM; DFA, backtracker, Pike VM; backtracker, Pike VM`, true},
		{syntax.Lua, `^%b()`, `length 2, prefix "(", finder; backtracker; backtracker; backtracker`, true},
		{syntax.ERE, `((a)|b)*`, `nothing; DFA, backtracker, Pike VM; budgeted backtracker, DFA, backtracker, Pike VM; splitter`, true},
		{syntax.BRE, `\(a*\)\1`, `nothing; POSIX back-references; POSIX back-references; POSIX back-references`, true},
	} {
		p := compile(t, c.syntax, c.pattern)
		steps := p.stepsUntilWarm() - 1 // the most that leaves it cold
		if c.warm {
			steps++
		}
		p.planAfter(steps, new(work.Meter))
		if got := strings.NewReplacer("prefilter: ", "", "\ndecide:", ";", "\nfind:", ";", "\ngroups:", ";").Replace(p.Plan().String()); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.pattern, got, c.want)
		}
	}
}
