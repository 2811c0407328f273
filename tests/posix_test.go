package tests

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv/engines"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// exhaustive is the POSIX rules and nothing else: for each part, in order of
// priority, it tries every length from the longest down.
type exhaustive struct {
	subject string
	failed  map[attempt]bool
}

type attempt struct {
	e                 *expr
	count, start, end int
}

type groups map[int][2]int

func (x exhaustive) find(e *expr, numGroups int) []int {
	for start := 0; start <= len(x.subject); start++ {
		for end := len(x.subject); end >= start; end-- {
			if found := x.match(e, 0, start, end); found != nil {
				spans := append([]int{start, end}, slices.Repeat([]int{-1}, 2*numGroups)...)
				for group, span := range found {
					copy(spans[2*group:], span[:])
				}
				return spans
			}
		}
	}
	return nil
}

// match returns the groups if e, after count pieces or rounds, matches just so much.
func (x exhaustive) match(e *expr, count, start, end int) (found groups) {
	if x.failed[attempt{e, count, start, end}] {
		return nil
	}
	defer func() { x.failed[attempt{e, count, start, end}] = found == nil }()
	switch e.kind {
	case atomExpr:
		if x.atom(e.text, start, end) {
			return groups{}
		}
	case groupExpr:
		found = x.match(e.subs[0], 0, start, end)
		if found != nil {
			found[e.group] = [2]int{start, end}
		}
	case choiceExpr:
		for i := 0; i < len(e.subs) && found == nil; i++ {
			found = x.match(e.subs[i], 0, start, end)
		}
	case branchExpr:
		if count == len(e.subs) && start == end {
			return groups{}
		}
		for mid := end; count < len(e.subs) && mid >= start; mid-- {
			if first, rest := x.match(e.subs[count], 0, start, mid), x.match(e, count+1, mid, end); first != nil && rest != nil {
				maps.Copy(first, rest)
				return first
			}
		}
	case repeatExpr:
		return x.rounds(e, count, start, end)
	}
	return found
}

func (x exhaustive) rounds(e *expr, count, start, end int) groups {
	if start == end && count >= e.min {
		if empty := x.match(e.subs[0], 0, start, end); empty != nil && count == 0 && e.max != 0 {
			return empty
		}
		return groups{}
	}
	for mid := end; count != e.max && (mid > start || mid == start && count < e.min); mid-- {
		if round, rest := x.match(e.subs[0], 0, start, mid), x.match(e, count+1, mid, end); round != nil && rest != nil {
			if len(rest) > 0 { // only the last round is reported
				return rest
			}
			return round
		}
	}
	return nil
}

func (x exhaustive) atom(atom string, start, end int) bool {
	switch text := x.subject[start:end]; {
	case atom == "^":
		return end == 0
	case atom == "$":
		return start == len(x.subject)
	case len(text) != 1:
		return false
	default:
		return atom == "." || strings.Contains(atom, text) != strings.HasPrefix(atom, "[^")
	}
}

func TestEveryEngineAgreesWithAnExhaustivePOSIXSearch(t *testing.T) {
	t.Parallel()
	g := newGenerator(plainAtoms, plainLetters)
	g.posix = true
	for range rounds(1500) {
		tree := g.pattern()
		for _, s := range []string{g.subject(4), g.subject(8)} {
			want := exhaustive{s, map[attempt]bool{}}.find(tree, g.groups)
			for _, e := range engines.All {
				if got := e.MustCompile(t, tree.String(), regexp.Options{Syntax: regexp.ERE}).FindStringSubmatchIndex(s); !slices.Equal(got, want) {
					t.Fatalf("%s: %q on %q:\n got %v\nwant %v", e.Name, tree, s, got, want)
				}
			}
		}
	}
}

// A reference to an empty group changes nothing but the engine that runs. The
// exception is Spencer's rules for a loop over the empty string, which depend on
// the memo; docs/syntax.md has it.
func TestTheBackReferenceEngineAgreesWithTheBacktracker(t *testing.T) {
	for _, syntax := range []regexp.Syntax{regexp.LPC, regexp.ERE} {
		g := newGenerator(plainAtoms, plainLetters)
		g.posix = syntax == regexp.ERE
		opt := regexp.Options{Syntax: syntax, BackRefs: true, MaxSteps: 20000}
		for range rounds(5000) {
			tree, s := g.pattern(), g.subject(6)
			if syntax == regexp.LPC && tree.loopsOverEmpty() {
				continue
			}
			pattern := fmt.Sprintf("()(%s)", tree)
			want := engines.Backtracker.MustCompile(t, pattern, opt).FindStringSubmatchIndex(s)
			got, err := engines.Backtracker.MustCompile(t, pattern+`\1`, opt).FindContext(context.Background(), s, regexp.Search{})
			if !errors.Is(err, regexp.ESPACE) && !slices.Equal(got, want) {
				t.Errorf("%v %q on %q:\n got %v, %v\nwant %v", syntax, pattern, s, got, err, want)
			}
		}
	}
}

// The splitter keeps its rows in blocks, whose edges only a long match has.
func TestPOSIXGroupsOfALongMatch(t *testing.T) {
	re := engines.Backtracker.MustCompile(t, "^(世|世界|a)*(界?b+)(.*)$", regexp.Options{Syntax: regexp.ERE})
	for pad := range 8 {
		head := strings.Repeat("a", pad) + strings.Repeat("世界", 3000)
		s := head + strings.Repeat("b", 5000) + strings.Repeat("𝄞", 3000)
		want := []int{0, len(s), len(head) - 6, len(head), len(head), len(head) + 5000, len(head) + 5000, len(s)}
		if got := re.FindStringSubmatchIndex(s); !slices.Equal(got, want) {
			t.Errorf("after %d a's: got %v, want %v", pad, got, want)
		}
	}
}

// These have few loops over the empty string, so most of them are left to the
// backtracker, which must know when its groups are not POSIX's.
func TestTheQuickWaysToPOSIXGroupsAgreeWithTheSplitter(t *testing.T) {
	t.Parallel()
	g := newGenerator([]string{"a", "b", ".", "[ab]", "a+", "b*", ".*", "a?", "ab", "(a|ab)", "(ab|a)", "(a+)", "(.*)", "(b?)"}, plainLetters)
	for range rounds(3000) {
		pattern := ""
		for range 1 + g.IntN(4) {
			piece := g.pick(g.atoms)
			if g.oneIn(2) {
				piece = "(" + piece + g.pick([]string{"", "", "|"}) + g.pick(g.atoms) + ")" + g.pick([]string{"", "", "?", "*", "{2}", "{1,2}"})
			}
			pattern += piece
		}
		opt := regexp.Options{Syntax: regexp.ERE}
		splitter := engines.Pike.MustCompile(t, pattern, opt)
		for _, e := range []engines.Engine{engines.Backtracker, engines.Warm} {
			re := e.MustCompile(t, pattern, opt)
			for range 6 {
				s := g.subject(8)
				if got, want := re.FindStringSubmatchIndex(s), splitter.FindStringSubmatchIndex(s); !slices.Equal(got, want) {
					t.Fatalf("%s: %q on %q:\n got %v\nwant %v", e.Name, pattern, s, got, want)
				}
			}
		}
	}
}
