package prog

import (
	"fmt"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

var opNames = [...]string{
	Byte: "byte", Text: "text", Folded: "folded", Set: "set", Greedy: "greedy", Lazy: "lazy", Assert: "assert",
	Start: "assert", End: "assert",
	Save: "save", SaveNoUndo: "save-no-undo", Jump: "jump", Count: "count", Split: "split", Switch: "switch", Match: "match",
	Atomic: "atomic", Look: "look", NegativeLook: "negative-look", Leave: "leave", Peek: "peek", Back: "back",
	Behind: "behind", Balance: "balance", BackRef: "backref", Copy: "copy", Progress: "progress",
}

// String lists the instructions, one a line.
func (p *Program) String() string {
	var b strings.Builder
	for pc, inst := range p.Insts {
		fmt.Fprintf(&b, "%d %s\n", pc, p.describe(inst))
	}
	return b.String()
}

func (p *Program) describe(inst Inst) string {
	name := opNames[inst.Op]
	if inst.Leftward {
		name += " left"
	}
	if inst.Negated {
		name += " not"
	}
	return strings.TrimSpace(name + " " + p.operands(inst))
}

func (p *Program) operands(inst Inst) string {
	switch inst.Op {
	case Byte:
		return string(inst.Arg)
	case Text, Folded:
		return inst.Text
	case Set, Peek:
		return p.Sets[inst.Arg].String()
	case Greedy, Lazy:
		loop := &p.Loops[inst.Arg]
		text := strings.Replace(fmt.Sprintf("{%d,%d}", loop.Min, loop.Max), "-1", "", 1)
		if loop.Possessive && inst.Op == Greedy {
			text += "+"
		}
		return loop.Set.String() + text
	case Assert, Start, End:
		return char.Assertion(inst.Arg).String()
	case Jump:
		return fmt.Sprint(inst.To)
	case Split:
		return fmt.Sprint(inst.To, inst.Else)
	case Switch:
		var cases []string
		for _, k := range p.Cases[inst.Arg].List {
			cases = append(cases, fmt.Sprintf("%c:%d", k.Key, k.To))
		}
		return strings.Join(cases, " ")
	case Atomic, Look, NegativeLook, BackRef:
		return fmt.Sprint(inst.Arg, inst.To, inst.Else)
	case Leave, Count:
		return ""
	case Behind:
		return p.describe(Inst{Op: Op(inst.To), Arg: inst.Arg, Text: inst.Text})
	case Balance:
		return inst.Text
	case Copy:
		return fmt.Sprint(inst.Arg, inst.To)
	case Progress:
		return fmt.Sprint(inst.Arg, inst.Else)
	}
	return fmt.Sprint(inst.Arg)
}
