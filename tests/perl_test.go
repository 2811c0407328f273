package tests

import (
	"context"
	"errors"
	stdregexp "regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv/engines"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func TestPerlAgreesWithGo(t *testing.T) {
	t.Parallel()
	atoms := slices.Concat(wideAtoms, []string{`\b`, `\B`, `\A`, `\z`, `\d`, `\s`, `\pL`, `\P{Han}`, `\x61`, `[\d\n-a]`, `(?i:k)`, `(?-i:é)`, `(?s:.)`, `\Q.\E`})
	g := newGenerator(atoms, append(wideLetters[:15:15], "1"))
	g.perl = true
	for range rounds(1500) {
		flags := g.pick([]string{"", "", "(?i)", "(?s)", "(?U)"})
		tree := g.pattern()
		if tree.loopsOverEmpty() {
			continue // Go has Spencer's rule for those
		}
		pattern := flags + tree.String()
		oracle := stdregexp.MustCompile(strings.ReplaceAll(pattern, "$", `\z`))
		subjects := []string{g.subject(3), g.subject(8), g.subject(40)}
		for _, e := range engines.All {
			re := e.MustCompile(t, pattern, regexp.Options{Syntax: regexp.Perl, ASCII: true})
			for _, s := range subjects {
				s = strings.TrimRight(s, "\n") // where Go's $ differs
				if got, want := re.FindAllStringSubmatchIndex(s, -1), oracle.FindAllStringSubmatchIndex(s, -1); !equalSpans(got, want) {
					t.Fatalf("%s: %q on %q:\n got %v\nwant %v", e.Name, pattern, s, got, want)
				}
			}
		}
	}
}

// plain is a backtracker with no memo and no shortcuts, over ASCII.
type plain struct {
	subject string
	steps   int
}

// A path is a way through the pattern so far.
type path struct {
	pos    int
	groups []int
}

func (p path) to(pos int) path { return path{pos, p.groups} }

// match reports whether e matches from p in
// some way that then accepts.
func (m *plain) match(e *expr, p path, then func(path) bool) bool {
	m.steps--
	if m.steps < 0 {
		return false
	}
	switch e.kind {
	case atomExpr:
		end, ok := m.atom(e, p)
		return ok && then(p.to(end))
	case branchExpr:
		return m.sequence(e.subs, p, then)
	case choiceExpr:
		return slices.ContainsFunc(e.subs, func(sub *expr) bool { return m.match(sub, p, then) })
	case repeatExpr:
		if e.suffix == "+" {
			return m.group(&expr{opener: "(?>", subs: []*expr{{kind: repeatExpr, subs: e.subs, min: e.min, max: e.max}}}, p, then)
		}
		return m.repeat(e, 0, p, then)
	}
	return m.group(e, p, then)
}

func (m *plain) atom(e *expr, p path) (end int, ok bool) {
	rest := m.subject[p.pos:]
	switch {
	case e.group > 0:
		start, end := p.groups[2*e.group], p.groups[2*e.group+1]
		return p.pos + end - start, start >= 0 && strings.HasPrefix(rest, m.subject[start:end])
	case e.text == "^":
		return p.pos, p.pos == 0
	case e.text == "$":
		return p.pos, rest == "" || rest == "\n"
	case rest == "":
		return 0, false
	case e.text == ".":
		return p.pos + 1, rest[0] != '\n'
	}
	return p.pos + 1, strings.Contains(e.text, rest[:1]) != strings.HasPrefix(e.text, "[^")
}

func (m *plain) sequence(pieces []*expr, p path, then func(path) bool) bool {
	if len(pieces) == 0 {
		return then(p)
	}
	return m.match(pieces[0], p, func(p path) bool { return m.sequence(pieces[1:], p, then) })
}

// repeat has PCRE2's rule for a loop with no bound: from its last needed round on,
// a round that takes no text ends it.
func (m *plain) repeat(e *expr, count int, p path, then func(path) bool) bool {
	again := func() bool {
		return m.match(e.subs[0], p, func(q path) bool {
			if e.max < 0 && count+1 >= e.min && q.pos == p.pos {
				return then(q)
			}
			return m.repeat(e, count+1, q, then)
		})
	}
	switch {
	case count < e.min:
		return again()
	case count == e.max:
		return then(p)
	case e.suffix == "?":
		return then(p) || again()
	}
	return again() || then(p)
}

func (m *plain) group(e *expr, p path, then func(path) bool) bool {
	if e.opener == "" || e.opener == "(?:" {
		return m.match(e.subs[0], p, func(q path) bool {
			if e.group > 0 {
				q.groups = slices.Clone(q.groups)
				q.groups[2*e.group], q.groups[2*e.group+1] = p.pos, q.pos
			}
			return then(q)
		})
	}
	var first path
	behind := strings.HasPrefix(e.opener, "(?<")
	found := false
	for start := p.pos; start >= 0 && !found && (behind || start == p.pos); start-- {
		found = m.match(e.subs[0], path{pos: start, groups: p.groups}, func(q path) bool {
			first = q
			return !behind || q.pos == p.pos
		})
	}
	switch {
	case strings.HasSuffix(e.opener, "!"):
		return !found && then(p)
	case !found:
		return false
	case e.opener == "(?>":
		p = p.to(first.pos)
	}
	p.groups = first.groups
	return then(p)
}

// all is an adjacent scan. It is not complete if the steps have run out.
func (m *plain) all(e *expr, groups int) (all [][]int) {
	for start := 0; start <= len(m.subject); start++ {
		m.match(e, path{pos: start, groups: slices.Repeat([]int{-1}, 2*groups+2)}, func(p path) bool {
			all = append(all, slices.Concat([]int{start, p.pos}, p.groups[2:], []int{0}))
			start = max(start, p.pos-1)
			return true
		})
	}
	return all
}

func TestPerlAgreesWithAPlainBacktracker(t *testing.T) {
	t.Parallel()
	g := newGenerator(plainAtoms, append(plainLetters[:5:5], "a", "b", "\n"))
	g.perl, g.nested = true, true
	for range rounds(4000) {
		g.referable = g.oneIn(4)
		tree := g.pattern()
		for _, s := range []string{g.subject(5), g.subject(12)} {
			oracle := plain{s, 20000}
			want := oracle.all(tree, g.groups)
			for _, e := range engines.All {
				var got [][]int
				scanner := e.MustCompile(t, tree.String(), regexp.Options{Syntax: regexp.Perl, BackRefs: true, MaxSteps: 1e5}).Scan(s, regexp.Search{Adjacent: true})
				for scanner.Next(context.Background()) {
					got = append(got, append(slices.Clone(scanner.Spans()), 0))
				}
				if oracle.steps >= 0 && !errors.Is(scanner.Err(), regexp.ESPACE) && !equalSpans(got, want) {
					t.Fatalf("%s: %q on %q:\n got %v, %v\nwant %v", e.Name, tree, s, got, scanner.Err(), want)
				}
			}
		}
	}
}
