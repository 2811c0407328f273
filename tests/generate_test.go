package tests

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// An expr is a random pattern, as a tree that owes nothing to the product's parser.
type expr struct {
	kind     exprKind
	text     string // of an atom
	subs     []*expr
	min, max int // max is -1 for no limit
	group    int
	opener   string // of a group, if it is more than (
	suffix   string // of a repetition: ? or +
}

type exprKind int

const (
	atomExpr exprKind = iota
	groupExpr
	repeatExpr
	branchExpr
	choiceExpr
)

// A generator makes patterns and subjects.
type generator struct {
	*rand.Rand
	atoms   []string
	letters []string // what subjects are made of
	posix   bool     // bounds, and no empty branches
	groups  int

	perl      bool // lazy repetition, and groups that do not capture
	nested    bool // lookaround, atomic groups and possessive repetition
	behind    int  // how many lookbehinds it is in; those have no groups and nothing atomic
	referable bool // back-references
}

// The vocabularies are small, so that random patterns often match.
var (
	plainAtoms   = []string{"a", "a", "b", "b", "c", ".", "[ab]", "[^a]", "^", "$"}
	plainLetters = []string{"a", "a", "b", "b", "c"}
	wideAtoms    = []string{"a", "b", "k", "S", "é", "世", "𝄞", " ", "\n", ".", "[a-é]", "[^a世]", "[世界]", "[^\n]", `\.`, "^", "$"}
	wideLetters  = []string{"a", "b", "k", "K", "\u212a", "s", "ſ", "é", "É", "世", "界", "𝄞", " ", "\n", ".", "\xff", "\xe4\xb8", "\x96", "\x00"}
	wordAtoms    = []string{"ab", "abc", "abcab", "ba", "bca", "cab", "cc", "aab", "[ab]c", "c", "世界", "k", ".", "[^a]", "$", "^"}
	wordLetters  = []string{"ab", "abc", "c", "b", "ca", "----------------", "-", "世界", "\u212a", "\n"}
	edgeAtoms    = []string{`\b`, `\B`, `\<`, `\>`, `\w`, `\W`, `\s`, "a", "é", " ", "^", "$"}
)

func newGenerator(atoms, letters []string) *generator {
	return &generator{Rand: rand.New(rand.NewPCG(*seed, 0)), atoms: atoms, letters: letters}
}

func (g *generator) pick(from []string) string { return from[g.IntN(len(from))] }
func (g *generator) oneIn(n int) bool          { return g.IntN(n) == 0 }

func (g *generator) subject(most int) string {
	var b strings.Builder
	for range g.IntN(most + 1) {
		b.WriteString(g.pick(g.letters))
	}
	return b.String()
}

func (g *generator) pattern() *expr {
	g.groups = 0
	return g.choice(g.IntN(4))
}

func (g *generator) choice(depth int) *expr {
	e := &expr{kind: choiceExpr}
	for range []int{1, 1, 1, 1, 2, 2, 3, 6}[g.IntN(8)] {
		branch := &expr{kind: branchExpr}
		for n := g.IntN(4); n > 0 || len(branch.subs) == 0 && (g.posix || !g.oneIn(3)); n-- {
			branch.subs = append(branch.subs, g.piece(depth))
		}
		e.subs = append(e.subs, branch)
	}
	return e
}

func (g *generator) piece(depth int) *expr {
	atom := &expr{kind: atomExpr, text: g.pick(g.atoms)}
	if depth > 0 && g.oneIn(3) {
		atom = g.group(depth)
	} else if g.referable && g.groups > 0 && g.behind == 0 && g.oneIn(4) {
		atom.text, atom.group = fmt.Sprintf(`\g{%d}`, g.groups), g.groups
	}
	counts := [][2]int{{0, -1}, {1, -1}, {0, 1}}
	if g.posix || g.perl {
		counts = append(counts, [][2]int{{0, 0}, {2, 2}, {0, 2}, {1, 3}, {2, -1}}[g.IntN(5)])
	}
	if !g.oneIn(3) && (atom.kind == atomExpr || g.oneIn(2)) || g.posix && atom.text == "^" || g.perl && atom.isPlace() {
		return atom
	}
	count := counts[g.IntN(len(counts))]
	repeat := &expr{kind: repeatExpr, subs: []*expr{atom}, min: count[0], max: count[1]}
	if g.perl && g.oneIn(3) {
		repeat.suffix = "?"
	} else if g.nested && g.behind == 0 && g.oneIn(4) {
		repeat.suffix = "+"
	}
	return repeat
}

func (g *generator) group(depth int) *expr {
	e := &expr{kind: groupExpr}
	switch {
	case g.behind > 0:
		e.opener = g.pick([]string{"(?:", "(?:", "(?=", "(?!", "(?<=", "(?<!"})
	case g.nested:
		e.opener = g.pick([]string{"", "", "", "(?:", "(?>", "(?>", "(?=", "(?=", "(?!", "(?<=", "(?<!"})
	case g.perl:
		e.opener = g.pick([]string{"", "", "(?:", "(?:"})
	}
	if e.opener == "" {
		g.groups++
		e.group = g.groups
	}
	if strings.HasPrefix(e.opener, "(?<") {
		g.behind++
		defer func() { g.behind-- }()
	}
	e.subs = []*expr{g.choice(depth - 1)}
	return e
}

func (e *expr) isPlace() bool {
	return e.kind == atomExpr && slices.Contains([]string{"^", "$", `\b`, `\B`, `\A`, `\z`, `\Z`}, e.text)
}

func (e *expr) isLook() bool { return strings.ContainsAny(e.opener, "=!") }

func (e *expr) nullable() bool {
	switch e.kind {
	case atomExpr:
		return e.isPlace() || e.group > 0
	case branchExpr:
		return !slices.ContainsFunc(e.subs, func(sub *expr) bool { return !sub.nullable() })
	}
	return e.isLook() || e.kind == repeatExpr && e.min == 0 || slices.ContainsFunc(e.subs, (*expr).nullable)
}

func (e *expr) loopsOverEmpty() bool {
	return e.kind == repeatExpr && e.max < 0 && e.subs[0].nullable() || slices.ContainsFunc(e.subs, (*expr).loopsOverEmpty)
}

func (e *expr) String() string {
	var subs []string
	for _, sub := range e.subs {
		subs = append(subs, sub.String())
	}
	switch e.kind {
	case groupExpr:
		return cmp.Or(e.opener, "(") + subs[0] + ")"
	case branchExpr:
		return strings.Join(subs, "")
	case choiceExpr:
		return strings.Join(subs, "|")
	case repeatExpr:
		if op, ok := map[[2]int]string{{0, -1}: "*", {1, -1}: "+", {0, 1}: "?"}[[2]int{e.min, e.max}]; ok {
			return subs[0] + op + e.suffix
		}
		return subs[0] + strings.Replace(fmt.Sprintf("{%d,%d}", e.min, e.max), "-1", "", 1) + e.suffix
	}
	return e.text
}
