package index

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/required"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

func describe(t *testing.T, pattern string) *Description {
	var summary required.Summary
	summary.Read([]syntax.Tree{testenv.Tree(t, syntax.Perl, pattern)}, new(work.Meter))
	d := Describe(&summary, new(work.Meter))
	return &d
}

func TestRequirements(t *testing.T) {
	for pattern, want := range map[string]string{
		`^You see (\w+) here\.$`: "1 [You see ]; 2 [ here.]", `(gold|coins)\d`: "0 [gold coins]", `^a|b$`: "0 [a b]",
		`(?i)k\x{17f}`: "0 [KS]", `a|\d`: "", `(ab)?`: "", strings.Repeat("a", 60) + "b$": "2 [" + strings.Repeat("a", 47) + "b]",
		`([Ss]pi)\b[d]er`: "0 [spider]", `^ab+c$`: "1 [ab]; 2 [bc]", `x(ab|cd)+y`: "0 [ab cd]; 0 [x]; 0 [y]", `^x(ab|cd)$`: "2 [ab cd]; 1 [x]",
		`a-{3}b`: "0 [a---b]", `a-{2,}bc`: "0 [--bc]; 0 [a--]",
	} {
		var got []string
		for _, r := range describe(t, pattern).requirements {
			got = append(got, fmt.Sprint(r.place, r.texts))
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%s: got %q, want %s", pattern, got, want)
		}
	}
}

func TestASignatureRulesOutLinesThatCannotMatch(t *testing.T) {
	for _, c := range []struct {
		pattern string
		in, out []string
	}{
		{`^(\w+) +\((.+)\)$`, []string{"orc (3)", "orc (3)\n"}, []string{"(orc) (3)", "orc (3).", "orc [3)", "a ()"}},
		{`^\s+(\d+) (\w+)`, []string{" 12 a", "\t1 a"}, []string{"a 12 a", " no digit"}},
		{`^$`, []string{"", "\n"}, []string{"ab"}},
		{`^[a-z]\d`, []string{"a1"}, []string{"A1", ""}},
		{`(?i)^k.s$`, []string{"K-S", "\u212a-\u017f"}, []string{"a-s", "k-a"}},
		{`; ?(G1|P-)\w`, []string{"; G1a", ";P-a"}, []string{"; G2 1 P -", "; g1a"}},
		{`\t|@`, []string{"a\tb", "@", strings.Repeat("-", 70000) + "@"}, []string{"a b"}},
	} {
		var x Index
		x.Add(0, describe(t, c.pattern), new(work.Meter))
		for _, line := range slices.Concat(c.in, c.out) {
			if got := search(&x, 1, line) != nil; got != slices.Contains(c.in, line) {
				t.Errorf("%s on %.20q: got %v", c.pattern, line, got)
			}
		}
	}
}

// The stamps of the features wrap around after 255 lines.
func TestTheFeaturesOfOneLineDoNotShowInAnother(t *testing.T) {
	var x Index
	var found Candidates
	x.Add(0, describe(t, `G1`), new(work.Meter))
	for i := range 600 {
		line := map[bool]string{true: "G1", false: "1G"}[i%300 == 0]
		found.Reset(1, 0)
		x.Search(&found, line, new(work.Meter))
		if (len(found.Patterns) == 1) != (line == "G1") {
			t.Fatalf("line %d: got %v", i, found.Patterns)
		}
	}
}

func TestUnhashedPatternsComeAndGo(t *testing.T) {
	var x Index
	var registrations []Registration
	for i := range 5 {
		registrations = append(registrations, x.Add(int32(i), describe(t, `\w`), new(work.Meter)))
	}
	for _, c := range []struct {
		remove int
		want   string
	}{{1, "[0 2 3 4]"}, {4, "[0 2 3]"}, {3, "[0 2]"}, {0, "[2]"}, {2, "[]"}} {
		x.Remove(registrations[c.remove])
		if fmt.Sprint(search(&x, 5, "a")) != c.want {
			t.Errorf("without %d: got %v, want %s", c.remove, search(&x, 5, "a"), c.want)
		}
	}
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
			var x Index
			x.Add(0, describe(t, fmt.Sprintf(form, text)), new(work.Meter))
			many := x // which hashes every gram, as it would with many texts
			many.few = [len(shapes)]fewTexts{}
			for _, before := range []int{0, 1, 2, 3, 4, 9, work.Interval - 9, work.Interval - 3, work.Interval} {
				for _, after := range []string{"", "\n", "---------"} {
					line := strings.Repeat("-", before) + text + after
					if form == "(?i)%s" {
						line = "é" + line[:before] + strings.ToUpper(line[before:])
					}
					if must := (form[0] != '^' || before == 0) && (form != "%s$" || len(after) < 2); must && (search(&x, 1, line) == nil || search(&many, 1, line) == nil) {
						t.Errorf("%s of %q, after %d bytes and before %q, is missed", form, text, before, after)
					}
				}
			}
			if got := search(&x, 1, strings.Repeat("-", 50)+text[1:]); got != nil && x.numHashed > 0 {
				t.Errorf("%s of %q is found where it is not", form, text)
			}
		}
	}
}

func TestASecondLiteralRulesOutOnlyWhatLacksIt(t *testing.T) {
	var x Index
	for i, pattern := range []string{`^You see the .*(orc|goblin)`, `^You see the .*(?i)ORC`, `^You see the .*(a|b|elf)`} {
		x.Add(int32(i), describe(t, pattern), new(work.Meter))
	}
	for line, want := range map[string]string{"goblin": "[0 2]", "orc": "[0 1]", "elf": "[2]", strings.Repeat("-", 9000) + "orc": "[0 1 2]"} {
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
		registrations = append(registrations, x.Add(int32(i), describe(t, word(i)), new(work.Meter)))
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
		return x.Add(int32(pattern), describe(t, "^"+text), new(work.Meter))
	}
	const common = "same"
	neighbour := ""
	for i, p := 1000, &shapes[shapeFor(common, atStart)]; neighbour == ""; i++ {
		if a, b := p.hash(common), p.hash(fmt.Sprint(i)); a%64 == b%64 && filterBits(a) != filterBits(b) {
			neighbour = fmt.Sprint(i)
		}
	}
	add(0, neighbour)
	for i := range maxLoad + 1 {
		add(1+i, common)
	}
	x.Remove(add(63, common))
	if !slices.Equal(search(&x, 64, neighbour), []int32{0}) {
		t.Errorf("%s is lost", neighbour)
	}
}

// The number of texts of each shape goes past what a finder takes, and back to none, several times.
func TestTextsComeAndGoAroundTheLimitOfTheFew(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var x Index
	var texts []string
	live := map[int32]Registration{}
	for step := range 3000 {
		if grows := step/500%2 == 0; r.IntN(10) < 2 != grows {
			text := ""
			for range 2 + r.IntN(11) {
				text += string("abcXYZ_1~"[r.IntN(9)])
			}
			pattern := text
			if r.IntN(2) == 0 {
				pattern, text = "(?i)"+text, strings.ToLower(text)
			}
			live[int32(len(texts))], texts = x.Add(int32(len(texts)), describe(t, pattern), new(work.Meter)), append(texts, text)
		} else if ids := slices.Sorted(maps.Keys(live)); len(ids) > 0 {
			id := ids[r.IntN(len(ids))]
			x.Remove(live[id])
			delete(live, id)
		}
		for id := range live {
			if line := "-----"[id%5:] + texts[id]; int(id)%8 == step%8 && !slices.Contains(search(&x, len(texts), line), id) {
				t.Fatalf("at step %d, %q is missed", step, line)
			}
		}
	}
}
