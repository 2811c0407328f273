package syntax

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

func parseIn(s Syntax, pattern string) (Tree, *fault.Fault) {
	opt, meter := Options{Settings: Settings{Syntax: s, BackRefs: true}}, new(work.Meter)
	opt.Fill(false)
	tree := Parse(pattern, &opt, meter)
	f, _ := meter.Err().(*fault.Fault)
	return tree, f
}

func show(n *Node) string {
	var subs []string
	for _, sub := range n.Subs {
		subs = append(subs, show(sub))
	}
	switch n.Kind {
	case Literal:
		return n.Text + when(n.Fold, "/i")
	case Set:
		return n.Set.String()
	case Assert:
		return fmt.Sprint("@", uint8(n.Assert))
	case BackRef:
		return fmt.Sprint(when(n.Negated, "!"), `\`, n.Index)
	case Group:
		return fmt.Sprintf("%d(%s)", n.Index, subs[0])
	case Repeat:
		return fmt.Sprintf("%s{%d,%d}%s", subs[0], n.Min, n.Max, when(n.Lazy, "?"))
	case Alternate:
		return "<" + strings.Join(subs, "|") + ">"
	case Look:
		return fmt.Sprintf("%s%s(%s)", when(n.Negated, "!"), map[bool]string{false: "ahead", true: "behind"}[n.Behind], subs[0])
	case Atomic:
		return "atomic(" + subs[0] + ")"
	case Balanced:
		return "balanced" + n.Text
	}
	return strings.Join(subs, " ")
}

func TestEverySyntaxSpellsOneTree(t *testing.T) {
	for want, spellings := range map[string]map[Syntax]string{
		"@0 ab 1([^]{0,-1}) @1": {
			LPC: "^ab(.*)$", MudOS: "^ab(.*)$", LDMud: "^ab(.*)$", ERE: "^ab(.{0,})$", BRE: `^ab\(.*\)$`, Go: "(?s)^ab(.*)$", Lua: "^ab(.*)$", Wildcard: "ab*",
		},
		"@0 1([^]{0,-1}?) * @1":   {Lua: "^(.-)%*$", Wildcard: `*\*`, Go: `(?sU)^(.*)\*$`},
		"a b{1,-1} [0-9]{0,1}":    {LPC: "ab+[0-9]?", Perl: `a\x62+\d?`, Go: `ab+\d?`, Lua: "ab+%d?"},
		"a?":                      {LDMud: "a?", BRE: "a?", Verbatim: "a?", Perl: `\Qa?`},
		`1(a) \1`:                 {LPC: `(a)\1`, BRE: `\(a\)\1`, Perl: `(?<n>a)\k<n>`, Lua: "(a)%1"},
		`1(a) 2(b) <\1|!\1 \2>`:   {Perl: `(?<n>a)(?<n>b)\k<n>`},
		"<a|>":                    {LPC: "a|", Perl: "(?x) a | # b"},
		"!behind([a]) ahead([a])": {Perl: "(?<![a])(?=[a])", Lua: "%f[a]"},
		"atomic(a{2,3}) b/i":      {Perl: "a{2,3}+(?i)b"},
		"balanced()":              {Lua: "%b()"},
		"1(a){0,-1}":              {Go: "(?:(a)*)*"},
	} {
		for s, pattern := range spellings {
			if tree, f := parseIn(s, pattern); f != nil {
				t.Errorf("%v, %s: %v", s, pattern, f)
			} else if got := show(tree.Root); got != want {
				t.Errorf("%v, %s: got %s, want %s", s, pattern, got, want)
			}
		}
	}
}

func TestErrorsHaveACodeAndAPlace(t *testing.T) {
	for _, c := range []struct {
		syntax  Syntax
		pattern string
		code    fault.Code
		offset  int
	}{
		{LPC, "a(b", fault.Paren, 1}, {LPC, "ab**", fault.BadRepeat, 3}, {LPC, "a[b", fault.Bracket, 1}, {ERE, "a|", fault.Empty, 2},
		{ERE, "a{2,1}", fault.BadBound, 1}, {BRE, `a\1`, fault.Subreg, 1}, {Perl, `a\p{No such}`, fault.Class, 1}, {Perl, `(?=\K)`, fault.BadPattern, 3},
		{Lua, "ab%", fault.Escape, 2}, {Go, `ab\y`, fault.Escape, 2}, {Go, `a[z-a]`, fault.Range, 2}, {Wildcard, strings.Repeat("*", 1001), fault.Space, 1000},
	} {
		if _, f := parseIn(c.syntax, c.pattern); f == nil || f.Code != c.code || f.Offset != c.offset {
			t.Errorf("%v, %.20s: got %+v", c.syntax, c.pattern, f)
		}
	}
}

func TestWhatATreeSaysOfItself(t *testing.T) {
	for pattern, want := range map[string]string{
		`^a|\Gbc`: "true false 1 2", `(?:^a)?b$`: "false true 1 2", `(a$|b\z){2}`: "false true 2 2", `(?m)^a+$`: fmt.Sprint("false false 1 ", Endless),
	} {
		tree, _ := parseIn(Perl, pattern)
		if got := fmt.Sprint(tree.Anchored, tree.EndAnchored, tree.Root.Length.Min, tree.Root.Length.Max); got != want {
			t.Errorf("%s: got %s, want %s", pattern, got, want)
		}
	}
}

func TestTheLengthOfAMatch(t *testing.T) {
	for pattern, want := range map[string]Length{
		``:                     {0, 0, 0},
		`剑é`:                   {2, 2, 5},
		`(?i)剑é`:               {2, 2, 2},
		`(?i)剑`:                {1, 1, 3},
		`剑|ab`:                 {1, 2, 2},
		`(?:é.){2,5}(?=abc)\b`: {4, 10, 6},
		`(?:ab*){0}`:           {0, 0, 0},
		`(?>a+)b`:              {2, Endless, 2},
		`(?:a{60000}){60000}`:  {Endless, Endless, Endless},
	} {
		if tree, _ := parseIn(Perl, pattern); tree.Root.Length != want {
			t.Errorf("%s: got %v, want %v", pattern, tree.Root.Length, want)
		}
	}
}
