package prog

import (
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

func parse(pattern string) []syntax.Tree {
	opt := syntax.Options{Dialect: syntax.Perl, BackRefs: true, MaxPattern: 100, MaxNesting: 10, MaxGroups: 10}
	return []syntax.Tree{syntax.Parse(pattern, &opt, new(work.Meter))}
}

func oneLine(p *Program) string { return strings.ReplaceAll(strings.TrimSpace(p.String()), "\n", "; ") }

func TestPrograms(t *testing.T) {
	for pattern, want := range map[string]string{
		"^a[0-9]":      "0 assert the start of the text; 1 char a; 2 set [{30 39}]; 3 match 0",
		"a|b":          "0 split 1 3; 1 char a; 2 jump 4; 3 char b; 4 match 0",
		"a+":           "0 char a; 1 star 2 4; 2 char a; 3 jump 1; 4 match 0",
		"a{1,3}":       "0 char a; 1 split 2 5; 2 char a; 3 split 4 5; 4 char a; 5 match 0",
		"(a)*":         "0 split 1 5; 1 save 2; 2 char a; 3 save 3; 4 jump 0; 5 match 0",
		"()*":          "0 split 1 4; 1 save 2; 2 save 3; 3 split 1 4; 4 match 0",
		"a*?b??":       "0 lazy 3 1; 1 char a; 2 jump 0; 3 split 5 4; 4 char b; 5 match 0",
		"(?!a)(?>b)":   "0 absent 3; 1 char a; 2 leave; 3 atomic 6; 4 char b; 5 leave; 6 match 0",
		"(?<=ab|cd?)":  "0 present 10; 1 split 2 6; 2 back 2; 3 char a; 4 char b; 5 jump 9; 6 split 7 8; 7 behind char d; 8 behind char c; 9 leave; 10 match 0",
		`(\1)+`:        "0 save 4; 1 save 5; 2 save 6; 3 backref 1; 4 copy 2 6; 5 save 3; 6 progress 4 8; 7 split 1 8; 8 match 0",
		"xb|xa|xc|xbd": "0 char x; 1 switch a:7 b:2 c:9; 2 char b; 3 split 4 5; 4 jump 6; 5 char d; 6 jump 10; 7 char a; 8 jump 10; 9 char c; 10 match 0",
	} {
		var p Program
		p.Compile(parse(pattern), 100, new(work.Meter))
		if oneLine(&p) != want {
			t.Errorf("%s:\n got %s\nwant %s", pattern, oneLine(&p), want)
		}
	}
}

func TestABackwardProgramTakesTheLastCharacterFirst(t *testing.T) {
	var p Program
	p.CompileBackward(parse("aéb?"), 100, new(work.Meter))
	if got, want := oneLine(&p), "0 split 1 2; 1 char b; 2 char é; 3 char a; 4 match 0"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
