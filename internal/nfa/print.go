package nfa

import (
	"fmt"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

var opNames = [...]string{
	Char: "char", Set: "set", Assert: "assert", Save: "save", Jump: "jump", Split: "split", Switch: "switch", Match: "match",
	Peek: "peek", Look: "look", Leave: "leave",
}

// String lists the states, one a line.
func (n *NFA) String() string {
	var b strings.Builder
	for i, s := range n.States {
		fmt.Fprintf(&b, "%d %s", i, opNames[s.Op])
		if s.Fold {
			b.WriteString(" folded")
		}
		if s.Leftward {
			b.WriteString(" left")
		}
		if s.Negated {
			b.WriteString(" not")
		}
		b.WriteString(strings.TrimRight(" "+n.operands(s), " ") + "\n")
	}
	return b.String()
}

func (n *NFA) operands(s State) (text string) {
	switch s.Op {
	case Char:
		return string(s.Arg)
	case Set, Peek:
		return n.Sets[s.Arg].String()
	case Assert:
		return char.Assertion(s.Arg).String()
	case Save, Match:
		return fmt.Sprint(s.Arg)
	case Jump:
		return fmt.Sprint(s.To)
	case Split:
		return fmt.Sprint(s.To, s.Else)
	case Look:
		return fmt.Sprint(s.Arg, s.To)
	case Switch:
		for _, k := range n.Cases[s.Arg].List {
			text += fmt.Sprintf("%c:%d ", k.Key, k.To)
		}
	}
	return text
}
