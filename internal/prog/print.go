package prog

import (
	"fmt"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

// String lists the instructions, one a line.
func (p *Program) String() string {
	var b strings.Builder
	for pc, inst := range p.Insts {
		fmt.Fprintf(&b, "%d %s\n", pc, p.describe(inst))
	}
	return b.String()
}

func (p *Program) describe(inst Inst) string {
	switch inst.Op {
	case Char:
		return fmt.Sprintf("char %c", inst.Arg)
	case Set:
		return fmt.Sprintf("set %x", p.Sets[inst.Arg].Ranges())
	case Assert:
		return "assert " + char.Assertion(inst.Arg).String()
	case Jump:
		return fmt.Sprint("jump ", inst.To)
	case Split, Star, Lazy:
		return fmt.Sprint(map[Op]string{Split: "split ", Star: "star ", Lazy: "lazy "}[inst.Op], inst.To, inst.Else)
	case Switch:
		text := "switch"
		for _, k := range p.Cases[inst.Arg] {
			text += fmt.Sprintf(" %c:%d", k.Key, k.To)
		}
		return text
	case Enter:
		return fmt.Sprint([]string{Atomic: "atomic ", Present: "present ", Absent: "absent "}[inst.Arg], inst.Else)
	case Leave:
		return "leave"
	case Behind:
		return "behind " + p.describe(Inst{Op: Op(inst.To), Arg: inst.Arg})
	case Balance:
		return fmt.Sprintf("balance %c%c %d", inst.To>>8, inst.To&255, inst.Else)
	case Copy:
		return fmt.Sprint("copy ", inst.Arg, inst.To)
	case Progress:
		return fmt.Sprint("progress ", inst.Arg, inst.Else)
	}
	return fmt.Sprint(map[Op]string{Save: "save ", Back: "back ", BackRef: "backref ", Match: "match "}[inst.Op], inst.Arg)
}
