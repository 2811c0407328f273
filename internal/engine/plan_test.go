package engine

import (
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

func TestPlans(t *testing.T) {
	for _, c := range []struct {
		syntax        syntax.Syntax
		pattern, want string
		warm          bool
	}{
		{syntax.LPC, `gold`, `length 4, text "gold"; backtracker, Pike VM; backtracker, Pike VM; backtracker, Pike VM`, false},
		{syntax.LPC, `gold`, `length 4, finder; DFA, backtracker, Pike VM; budgeted backtracker, DFA, backtracker, Pike VM; backtracker, Pike VM`, true},
		{syntax.LPC, `[a-z]+ing$`, `length 4, tail "ing", finder; backward DFA, DFA, backtracker, Pike VM; backward DFA, budgeted backtracker, DFA, backtracker, Pike VM; backtracker, Pike VM`, true},
		{syntax.Perl, `^You (?!die)`, `length 4, head "You "; backtracker, Pike VM; backtracker, Pike VM; backtracker, Pike VM`, true},
		{syntax.Lua, `^%b()`, `length 2, head "(", finder; backtracker; backtracker; backtracker`, true},
		{syntax.ERE, `((a)|b)*`, `nothing; DFA, backtracker, Pike VM; budgeted backtracker, DFA, backtracker, Pike VM; splitter`, true},
		{syntax.BRE, `\(a*\)\1`, `nothing; POSIX back-references; POSIX back-references; POSIX back-references`, true},
	} {
		var p Pattern
		var config Config
		config.Syntax, config.BackRefs = c.syntax, true
		config.Fill(false)
		config.Budget.Limit = config.MaxDFA
		w := NewWorker(work.NoLimits)
		w.Compile(&p, []string{c.pattern}, &config, nil)
		length := int(p.warmUp()) - 1 // the most that leaves it cold
		if c.warm {
			length++
		}
		w.Start(&p, strings.Repeat("-", length), new(Query))
		if got := strings.NewReplacer("prefilter: ", "", "\ndecide:", ";", "\nfind:", ";", "\ngroups:", ";").Replace(p.Plan().String()); got != c.want || w.Release() != nil {
			t.Errorf("%s:\n got %s\nwant %s", c.pattern, got, c.want)
		}
	}
}
