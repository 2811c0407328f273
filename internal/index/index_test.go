package index

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

func summaryOf(t *testing.T, pattern string) *literal.Summary {
	summary := new(literal.Scratch).Summarize([]syntax.Tree{testenv.Tree(t, syntax.Perl, pattern)}, new(work.Meter))
	return &summary
}

func search(x *Index, patterns int, line string) []int32 {
	var hits Candidates
	hits.Reset(patterns, 0)
	x.Search(&hits, line, new(work.Meter))
	hits.Sort()
	return hits.Patterns
}

func TestAnIndexFindsEachLengthAtEachPlace(t *testing.T) {
	const alphabet = "abcdefghijklmnopqrstuvwxyzéжθ0123456789"
	for length := range 34 {
		text := string([]rune(alphabet)[34-length:][:min(length+1, 39-34+length)])
		for _, form := range []string{"%s", "(?i)%s", "^%s", "%s$"} {
			x := Index{spared: fewPatterns}
			x.Add(0, summaryOf(t, fmt.Sprintf(form, text)).Requirements(), new(work.Meter))
			for _, before := range []int{0, 1, 2, 3, 4, 9, work.Interval - 9, work.Interval - 3, work.Interval} {
				for _, after := range []string{"", "\n", "---------"} {
					line := strings.Repeat("-", before) + text + after
					if form == "(?i)%s" {
						line = "é" + line[:before] + strings.ToUpper(line[before:])
					}
					if must := (form[0] != '^' || before == 0) && (form != "%s$" || len(after) < 2); must && search(&x, 1, line) == nil {
						t.Errorf("%s of %q, after %d bytes and before %q, is missed", form, text, before, after)
					}
				}
			}
			if got := search(&x, 1, strings.Repeat("-", 50)+text[1:]); got != nil {
				t.Errorf("%s of %q is found where it is not", form, text)
			}
		}
	}
}

func TestASecondLiteralRulesOutOnlyWhatLacksIt(t *testing.T) {
	var x Index
	for i, pattern := range []string{`^You see the .*(orc|goblin)`, `^You see the .*(?i)ORC`, `^You see the .*(a|b|elf)`} {
		x.Add(int32(i), summaryOf(t, pattern).Requirements(), new(work.Meter))
	}
	for line, want := range map[string]string{"goblin": "[0 1 2]", "orc": "[0 1 2]", "elf": "[1 2]", strings.Repeat("-", 9000) + "orc": "[0 1 2]"} {
		if got := fmt.Sprint(search(&x, 3, "You see the "+line)); got != want {
			t.Errorf("%.9s: got %s, want %s", line, got, want)
		}
	}
}

func TestAnIndexGrowsAndShrinks(t *testing.T) {
	const n = 3000
	var x Index
	var registrations []Registration
	word := func(i int) string { return fmt.Sprintf("<word %d>", i/2) }
	for i := range n {
		registrations = append(registrations, x.Add(int32(i), []literal.Requirement{{Texts: []string{word(i)}}}, new(work.Meter)))
		if i%3 == 2 {
			x.Remove(registrations[i/3])
		}
		for _, k := range []int{i / 4, i / 3, i / 2, i} {
			if there := slices.Contains(search(&x, n, word(k)), int32(k)); there != (k >= (i+1)/3) {
				t.Fatalf("after %d, pattern %d is there: %v", i, k, there)
			}
		}
	}
	for _, f := range registrations[n/3:] {
		x.Remove(f)
	}
	if x.numHashed != 0 || slices.Max(x.buckets) != 0 || len(x.entries) > 3*n {
		t.Errorf("%d of %d entries are left", x.numHashed, len(x.entries))
	}
}

func TestRemovingFromALongChainLosesNoOther(t *testing.T) {
	var x Index
	add := func(pattern int, text string) Registration {
		return x.Add(int32(pattern), []literal.Requirement{{Texts: []string{text}, Place: literal.AtStart}}, new(work.Meter))
	}
	const common = "same"
	neighbour := ""
	for i, p := 1000, &shapes[shapeFor(common, literal.AtStart)]; neighbour == ""; i++ {
		if a, b := p.hash(common), p.hash(fmt.Sprint(i)); a%64 == b%64 && filterBits(a) != filterBits(b) {
			neighbour = fmt.Sprint(i)
		}
	}
	add(0, neighbour)
	for i := range maxLoad + 1 {
		add(1+i, common)
	}
	if x.Remove(add(63, common)); !slices.Equal(search(&x, 64, neighbour), []int32{0}) {
		t.Errorf("%s is lost", neighbour)
	}
}
