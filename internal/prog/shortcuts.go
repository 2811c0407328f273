package prog

import (
	"slices"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// maxMust keeps the search for a text that nearly occurs everywhere cheap.
const maxMust = 32

// findShortcuts works out what lets the backtracker pass over hopeless lines
// and positions. They carry a pattern until it has earned its accelerators.
func (p *Program) findShortcuts(trees []syntax.Tree, meter *work.Meter) {
	p.Anchored = true
	for _, tree := range trees {
		p.Anchored = p.Anchored && (tree.AtStart || tree.Root.Anchored())
		p.Nullable = p.Nullable || tree.Root.Nullable
		p.addFirst(tree.Root, meter)
	}
	if len(trees) > 1 || p.BackRefs { // which are searched in full, and meet MaxSteps whatever text they need
		return
	}
	p.Led = p.startsWithLoop()
	if !p.Mode.Fold {
		must := longestText(trees[0].Root, meter)
		p.Must = must[:min(len(must), maxMust)]
	}
}

// startsWithLoop reports whether all that comes before the first loop is rounds of it.
func (p *Program) startsWithLoop() bool {
	head := p.Insts[:min(len(p.Insts), maxFollowed)]
	end := slices.IndexFunc(head, func(inst Inst) bool { return inst.Op != Save && inst.Op != Char && inst.Op != Set })
	if end < 0 || head[end].Op != Star && head[end].Op != Lazy {
		return false
	}
	return !slices.ContainsFunc(head[:end], func(inst Inst) bool { return inst.Op != Save && inst != p.Insts[end+1] })
}

// AdmitsStart reports whether a text may hold a match, to judge by its first byte.
func (p *Program) AdmitsStart(text string) bool {
	return !p.Anchored || p.Nullable || text != "" && p.First.Has(text[0])
}

// Keep narrows picks, which are indices of short lines, to those that may hold a match.
func (p *Program) Keep(lines []string, picks []uint16) []uint16 {
	kept := picks[:0]
	for _, i := range picks {
		if p.AdmitsStart(lines[i]) && p.hasMust(lines[i]) {
			kept = append(kept, i)
		}
	}
	return kept
}

func (p *Program) hasMust(text string) bool {
	if p.Must == "" {
		return true
	}
	first := strings.IndexByte(text, p.Must[0]) // on a line, several times as fast as Contains
	return first >= 0 && strings.Contains(text[first:], p.Must)
}

// Admits reports whether a text may hold a match. It reads no further than a
// search would, so asking before each match of a text stays linear.
func (p *Program) Admits(text string, meter *work.Meter) bool {
	for len(text) > work.Interval {
		if p.Anchored || strings.Contains(text[:work.Interval], p.Must) || !meter.Spend(work.Interval/4) {
			return true
		}
		text = text[work.Interval-len(p.Must):]
	}
	return p.AdmitsStart(text) && p.hasMust(text)
}

// NextStart passes over the bytes that no match can start with. If that is all
// of them, it returns a place past the end of the text.
func (p *Program) NextStart(text string, pos int, meter *work.Meter) int {
	if p.Nullable || p.Anchored {
		return pos
	}
	for pos < len(text) {
		chunk := text[pos:min(len(text), pos+work.Interval)]
		for i := range len(chunk) {
			if p.First.Has(chunk[i]) {
				meter.Spend(i)
				return pos + i
			}
		}
		pos += len(chunk)
		if !meter.Spend(len(chunk)) {
			break
		}
	}
	return len(text) + 1
}

// AfterFailure returns the next start that is worth trying after one has failed.
// If the program is Led, a start further along the run of its first loop could
// reach only what this one did. It reads at most work.Interval bytes.
func (p *Program) AfterFailure(text string, start int) int {
	run := 0
	if p.Led {
		run = p.Loops[0].Span(text[start:min(len(text), start+work.Interval)])
	}
	return p.Mode.Align(text, start+max(run, 1))
}

// addFirst adds the bytes that a match of n can start with to First.
func (p *Program) addFirst(n *syntax.Node, meter *work.Meter) {
	switch n.Kind {
	case syntax.Literal:
		first, _ := p.Mode.First(n.Text)
		p.First = p.First.Union(p.Mode.FirstBytes(first))
	case syntax.Set:
		p.First = p.First.Union(n.Set.FirstBytes(p.Mode))
	case syntax.BackRef:
		p.First = char.AllBytes
	case syntax.Look:
		return
	}
	for _, sub := range n.Subs {
		p.addFirst(sub, meter)
		if n.Kind == syntax.Concat && !sub.Nullable || !meter.Spend(4) {
			break
		}
	}
}

// longestText returns the longest literal that no match of n can avoid.
func longestText(n *syntax.Node, meter *work.Meter) string {
	if n.Kind == syntax.Literal {
		return n.Text
	}
	longest := ""
	if n.Kind != syntax.Alternate && !n.Nullable {
		for i := 0; i < len(n.Subs) && meter.Spend(1); i++ {
			if text := longestText(n.Subs[i], meter); len(text) >= len(longest) {
				longest = text
			}
		}
	}
	return longest
}
