package pike

import (
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/nfa"
	"github.com/lpcregexp/lpcregexp/internal/testenv/cases"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// With no memory to spare, it finds the groups one at a time.
func TestAnswers(t *testing.T) {
	for _, c := range cases.For(t, Supports) {
		for _, memory := range []int{0, 1 << 20} {
			var m Matcher
			meter, slots := new(work.Meter), make([]int, max(len(c.Spans), 2))
			m.Reset(nfa.New(c.Prog, nil, meter), c.Text, false, memory, meter)
			_, verdict := m.Find(0, slots)
			c.Check(t, slots, verdict == work.Yes)
		}
	}
}
