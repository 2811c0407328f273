package syntax

import (
	gosyntax "regexp/syntax"
	"slices"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// This file turns the standard library's tree into ours. golang_parse.go gets that tree, for
// the patterns that golang_plain.go does not read.

var goPlaces = [...]char.Assertion{
	gosyntax.OpBeginLine: char.LineStart, gosyntax.OpEndLine: char.LineEnd,
	gosyntax.OpBeginText: char.TextStart, gosyntax.OpEndText: char.TextEnd,
	gosyntax.OpWordBoundary: char.WordEdge, gosyntax.OpNoWordBoundary: char.NotWordEdge,
}

// A goTree is one of those being converted.
type goTree struct {
	*parser
	classes    [recentClasses]goClass
	numClasses int
	simplified bool // it is in a part that has been through Simplify
}

type goClass struct {
	runes []rune
	set   *char.Set
}

// goPattern reads all of the pattern.
func (p *parser) goPattern() *Node {
	if root := p.plainGoPattern(); root != nil {
		return root
	}
	re := p.parseGo()
	if re == nil {
		return p.join(Concat, nil)
	}
	t := goTree{parser: p}
	root := t.convert(re)
	if int(p.groups) > p.MaxGroups {
		p.stop(fault.Limit(fault.Nowhere, "the pattern has", p.MaxGroups, "groups", "MaxGroups"))
	}
	root.Groups = p.groups // Simplify may have copied some, or dropped them
	return root
}

// noteGroup counts a group, and notes its name.
func (t *goTree) noteGroup(re *gosyntax.Regexp) {
	t.groups = max(t.groups, int32(re.Cap))
	if re.Name != "" {
		t.addName(re.Name, int32(re.Cap))
	}
}

// noteGroups does so for all the groups of a part, before Simplify copies or drops any.
func (t *goTree) noteGroups(re *gosyntax.Regexp) {
	t.noteGroup(re)
	for _, sub := range re.Sub {
		t.noteGroups(sub)
	}
}

func (t *goTree) convert(re *gosyntax.Regexp) *Node {
	if !t.meter.Spend(8 + len(re.Rune)) {
		return t.join(Concat, nil)
	}
	switch re.Op {
	case gosyntax.OpLiteral:
		return t.literal(re.Rune, re.Flags&gosyntax.FoldCase != 0)
	case gosyntax.OpCharClass, gosyntax.OpNoMatch:
		return t.class(re.Rune)
	case gosyntax.OpAnyChar:
		return t.set(char.Any)
	case gosyntax.OpAnyCharNotNL:
		return t.set(char.AnyButNewline)
	case gosyntax.OpCapture:
		if !t.simplified {
			t.noteGroup(re)
		}
		return t.closeGroup(int32(re.Cap), re.Name, t.convert(re.Sub[0]))
	case gosyntax.OpStar, gosyntax.OpPlus, gosyntax.OpQuest, gosyntax.OpRepeat:
		return t.repeat(re)
	case gosyntax.OpConcat, gosyntax.OpEmptyMatch:
		return t.join(Concat, t.convertEach(re.Sub))
	case gosyntax.OpAlternate:
		return t.join(Alternate, t.convertEach(re.Sub))
	}
	return t.assert(goPlaces[re.Op])
}

func (t *goTree) convertEach(subs []*gosyntax.Regexp) []*Node {
	nodes := t.list(len(subs))
	for _, sub := range subs {
		nodes = append(nodes, t.convert(sub))
	}
	return nodes
}

func (t *goTree) repeat(re *gosyntax.Regexp) *Node {
	// Go merges a repetition with one just inside it, which can show in the groups.
	// Other bounds are left as they are, since we need not write them out.
	if op := re.Sub[0].Op; !t.simplified && gosyntax.OpStar <= op && op <= gosyntax.OpRepeat {
		t.noteGroups(re)
		t.simplified = true
		defer func() { t.simplified = false }()
		return t.convert(re.Simplify())
	}
	n := Node{Kind: Repeat, Lazy: re.Flags&gosyntax.NonGreedy != 0, Min: int32(re.Min), Max: int32(re.Max)}
	switch re.Op {
	case gosyntax.OpStar:
		n.Min, n.Max = 0, Unbounded
	case gosyntax.OpPlus:
		n.Min, n.Max = 1, Unbounded
	case gosyntax.OpQuest:
		n.Min, n.Max = 0, 1
	}
	return t.wrap(n, t.convert(re.Sub[0]))
}

// literal makes a set of each character that is not just its own bytes: U+FFFD,
// which is also every invalid byte, and those that no text can hold.
func (t *goTree) literal(runes []rune, fold bool) *Node {
	var pieces []*Node
	for len(runes) > 0 && t.meter.Spend(4) {
		var space [64]byte
		text, n := space[:0], 0
		for ; n < len(runes) && runes[n] < utf8.RuneSelf; n++ {
			text = append(text, byte(runes[n]))
		}
		for ; n < len(runes) && t.isPlain(runes[n]); n++ {
			text = t.mode.Append(text, runes[n])
		}
		var piece *Node
		if n > 0 {
			piece = t.foldedText(string(text), fold)
		} else {
			piece, n = t.class([]rune{runes[0], runes[0]}), 1
		}
		runes = runes[n:]
		if pieces == nil && len(runes) == 0 {
			return piece
		}
		pieces = append(pieces, piece)
	}
	return t.join(Concat, pieces)
}

func (t *goTree) isPlain(c rune) bool {
	return c <= 0xff || !t.mode.Bytes && c != utf8.RuneError && utf8.ValidRune(c)
}

// recentClasses is how many of a pattern's classes a new one is compared with.
const recentClasses = 8

// class makes the node for ranges, given as their ends. A set that is shared takes no
// more memory, and has its tables made once.
func (t *goTree) class(runes []rune) *Node {
	if set := findClass(goShorthands, runes); set != nil {
		return t.set(set)
	} else if set := findClass(t.classes[:min(t.numClasses, recentClasses)], runes); set != nil {
		return t.set(set)
	}
	set := goSet(runes)
	t.countSet(set, fault.Nowhere)
	t.classes[t.numClasses%recentClasses] = goClass{runes, set}
	t.numClasses++
	return t.set(set)
}

func findClass(classes []goClass, runes []rune) *char.Set {
	for i := range classes {
		if slices.Equal(classes[i].runes, runes) {
			return classes[i].set
		}
	}
	return nil
}

func goSet(runes []rune) *char.Set {
	set := new(char.Set)
	for i := 0; i < len(runes); i += 2 {
		lo, hi := runes[i], runes[i+1]
		switch {
		case hi < utf8.RuneError || lo > utf8.RuneError:
		case hi == utf8.MaxRune: // the invalid bytes come straight after
			hi = char.Max
		default:
			set.Add(char.Invalid, char.Max)
		}
		set.Add(lo, hi)
	}
	return set.Finish(char.Mode{}, false)
}

// goShorthands is \d, \s, \w and their complements.
var goShorthands = func() (classes []goClass) {
	for _, ends := range []string{"09", "\t\n\f\r  ", "09AZ__az"} {
		others := []rune{0}
		for i, c := range ends {
			others = append(others, c+rune(2*(i%2)-1))
		}
		for _, runes := range [][]rune{[]rune(ends), append(others, utf8.MaxRune)} {
			classes = append(classes, goClass{runes, goSet(runes).Share()})
		}
	}
	return classes
}()
