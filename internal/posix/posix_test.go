package posix

import (
	"slices"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

func TestEachPieceTakesTheLongestTextThatItCan(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		spans         []int
	}{
		{`(a|ab)(c|bcd)?(d*)`, "abcd", []int{0, 4, 0, 2, 2, 3, 3, 4}},
		{`((a)|b)+`, "ab", []int{0, 2, 1, 2, -1, -1}},
		{`(a*)*`, "b", []int{0, 0, 0, 0}},
		{`(a|aa)*(a*)`, "aaa", []int{0, 3, 2, 3, 3, 3}},
		{`(é|éé){2}(.*)`, "éééx", []int{0, 7, 4, 6, 6, 7}},
		{`(a|ab)(b?)c\1`, "abcab", []int{0, 5, 0, 2, 2, 2}},
		{`(a*)b\1`, "aaba", []int{1, 4, 1, 2}},
	} {
		tree, text, meter := testenv.Tree(t, syntax.ERE, c.pattern), &char.Text{S: c.text}, new(work.Meter)
		got := make([]int, len(c.spans))
		m := Matcher{Text: text, Meter: meter, MaxSteps: 1e6, MaxMemory: 1 << 20}
		m.Find([]syntax.Tree{tree}, 0, got)
		if !slices.Equal(got, c.spans) {
			t.Errorf("%s, by walking the tree: got %v, want %v", c.pattern, got, c.spans)
		}
		if tree.BackRefs {
			continue
		}
		clear(got[2:])
		new(Splitter).Split(NewOutline(tree, 1000, meter), text, got, 1<<20, meter)
		if !slices.Equal(got, c.spans) {
			t.Errorf("%s, by splitting: got %v, want %v", c.pattern, got, c.spans)
		}
	}
}
