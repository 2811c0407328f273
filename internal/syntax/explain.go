package syntax

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Explain shows the tree in plain words, one construct a line, each indented
// under the one that holds it. Past so many bytes it stops the work.
func (t Tree) Explain(limit int, meter *work.Meter) string {
	var b strings.Builder
	var explain func(n *Node, depth int)
	explain = func(n *Node, depth int) {
		b.WriteString(strings.Repeat("  ", min(depth, maxIndent)) + t.describe(n) + "\n")
		if b.Len() > limit {
			meter.Stop(fault.Result(limit))
		}
		for i := 0; i < len(n.Subs) && n.Kind != Balanced && meter.Spend(128); i++ {
			explain(n.Subs[i], depth+1)
		}
	}
	if meter.Err() == nil {
		explain(t.Root, 0)
	}
	return b.String()
}

// maxIndent keeps the output linear in the pattern.
const maxIndent = 40

func (t Tree) describe(n *Node) string {
	switch n.Kind {
	case Literal:
		return "the text " + strconv.Quote(n.Text) + when(n.Fold, ", in any case")
	case Set:
		return t.describeSet(n)
	case Assert:
		return n.Assert.String()
	case BackRef:
		if n.Negated {
			return fmt.Sprintf("nothing, if group %d took no part", n.Index)
		}
		return fmt.Sprintf("the text of group %d again", n.Index) + when(n.Fold, ", in any case")
	case Group:
		return fmt.Sprintf("group %d%s:", n.Index, when(n.Text != "", ", named "+n.Text))
	case Repeat:
		return describeRepeat(n.Min, n.Max) + when(n.Lazy && n.Min != n.Max, ", as few as will do") + ":"
	case Look:
		if n.Behind {
			return "a place that is " + when(n.Negated, "not ") + "preceded by (lookbehind):"
		}
		return "a place that is " + when(n.Negated, "not ") + "followed by (lookahead):"
	case Balanced:
		return fmt.Sprintf("the text from %q to the %q that balances it", n.Text[:n.Index], n.Text[n.Index:])
	case Atomic:
		return "the first way that this matches, giving nothing back (atomic):"
	case Alternate:
		if t.Longest {
			return "whichever of these gives the longest match:"
		}
		return "the first of these that leads to a match:"
	}
	if len(n.Subs) == 0 {
		return "the empty string"
	}
	return "in order:"
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

func describeRepeat(least, most int32) string {
	switch {
	case least == 0 && most == 1:
		return "optionally"
	case most == Unbounded:
		return fmt.Sprintf("%d or more times", least)
	case least == most:
		return fmt.Sprintf("exactly %d times", least)
	}
	return fmt.Sprintf("%d to %d times", least, most)
}

// maxListed is the most ranges that are worth listing.
const maxListed = 16

// describeSet lists the members, since the spelling is what misleads.
func (t Tree) describeSet(n *Node) string {
	set, lead := n.Set, "one of "
	if set.Has(char.Invalid) {
		set, lead = set.Complement(), "any character but "
	}
	ranges := set.Ranges()
	switch {
	case len(ranges) == 0 && set != n.Set:
		return "any character"
	case len(ranges) == 0:
		return "no character at all"
	case len(ranges) > maxListed && n.Text == "":
		return fmt.Sprintf("one character of a class with %d ranges", len(n.Set.Ranges()))
	case len(ranges) > maxListed:
		return "one character of " + n.Text
	}
	quote := func(c rune) string { return strconv.Quote(string(t.Mode.Append(nil, c))) }
	var members []string
	for _, r := range ranges {
		switch r.Hi - r.Lo {
		case 0:
			members = append(members, quote(r.Lo))
		case 1:
			members = append(members, quote(r.Lo), quote(r.Hi))
		default:
			members = append(members, quote(r.Lo)+" to "+quote(r.Hi))
		}
	}
	return lead + strings.Join(members, ", ")
}
