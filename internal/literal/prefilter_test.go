package literal

import (
	"fmt"
	"slices"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

func parse(pattern string) syntax.Tree {
	return syntax.Parse(pattern, &syntax.Options{MaxPattern: 1000, MaxNesting: 10, MaxGroups: 10}, new(work.Meter))
}

func prefilter(pattern string) *Prefilter {
	return NewPrefilter([]syntax.Tree{parse(pattern)}, new(work.Meter))
}

func TestTheRarestClueIsFoundWhereverItStands(t *testing.T) {
	for _, c := range []struct {
		pattern, text    string
		start, candidate int
	}{
		{"the Zebra", "the the the Zebra", 8, 12},
		{".* wizard", "a wizard", 0, 2},
		{"[a-z]+ Queen", "One. red Queen", 4, 9},
		{"[0-9]+d[0-9]+", "3 dice: 12d6", 8, 9},
		{"[Gg][Oo][Ll][Dd]", "old GoLd", 4, 4},
		{"goblin|troll|ogre", "a tall ogre", 7, 7},
		{"世界", "世 界 世界", 8, 9},
		{"dragon", "no such beast", 0, -1},
	} {
		if start, candidate := prefilter(c.pattern).Skip(c.text, 0, new(work.Meter)); start != c.start || candidate != c.candidate {
			t.Errorf("%q in %q: got %d, %d; want %d, %d", c.pattern, c.text, start, candidate, c.start, c.candidate)
		}
	}
}

func TestSomePatternsHaveNoClue(t *testing.T) {
	for _, pattern := range []string{"", "x*", "dragon|.", "[a-z]+", "(dragon)?"} {
		if prefilter(pattern) != nil {
			t.Errorf("%q has a prefilter", pattern)
		}
	}
}

func TestAnOpenerFindsWhereAMatchCanStart(t *testing.T) {
	const none = -2
	for _, c := range []struct {
		pattern, text string
		want          int
	}{
		{"the Zebra", "at a the the Zebra", 5},
		{"the|and|of", "to a tall end of it", 14},
		{"(north)?east", "no, northeast", 4},
		{"[0-9]+d", "roll 12d6", 5},
		{"dragon", "no such beast", -1},
		{"[a-z]+ Queen", "", none},
		{".*dragon", "", none},
		{"dragon|", "", none},
	} {
		got := none
		if opener := NewOpener([]syntax.Tree{parse(c.pattern)}, new(work.Meter)); opener != nil {
			got = opener.Index(c.text)
		}
		if got != c.want {
			t.Errorf("%q in %q: got %d, want %d", c.pattern, c.text, got, c.want)
		}
	}
}

func TestKeepUsesTwoCluesAndSkipsOneThatRulesOutLittle(t *testing.T) {
	p := prefilter("Zebra.*Queen")
	if got := p.Keep([]string{"Zebra", "Zebra Queen", "Queen", ""}, []uint16{0, 1, 2, 3}); !slices.Equal(got, []uint16{1}) {
		t.Errorf("got %v", got)
	}
	lines, picks := append(slices.Repeat([]string{"Zebra Queen"}, sampleSize), "neither"), []uint16{}
	for i := range lines {
		picks = append(picks, uint16(i))
	}
	if got := p.Keep(lines, picks); len(got) != len(lines) {
		t.Errorf("got %v", got)
	}
}

func TestRequired(t *testing.T) {
	for pattern, want := range map[string]string{
		"^You (.*) the dragon":   "[{[ the dragon] false} {[You ] true}]",
		"(north|south)+ (a|the)": "[{[north south] false} {[ ] false} {[a the] false}]",
		"^(n|s)+ a.bb.ccc":       "[{[ccc] false} {[n s] true} {[ a] false}]",
		"^a|b":                   "[{[a b] false}]",
		"^x*a":                   "[{[a] false}]",
		"yes|[0-9]":              "[]",
		"(yes)?":                 "[]",
	} {
		var demands []string
		for _, d := range Required(parse(pattern)) {
			demands = append(demands, fmt.Sprintf("{%v %v}", d.Texts, d.AtStart))
		}
		if got := fmt.Sprint(demands); got != want {
			t.Errorf("%q: got %s, want %s", pattern, got, want)
		}
	}
}

func TestAPatternIsFiledUnderWhatTheOthersLack(t *testing.T) {
	var members []Member
	for i := range 100 {
		members = append(members, Member{int32(i), Required(parse(fmt.Sprintf("^You see a tall stranger.*at gate %d[.]", i)))})
	}
	var hits Hits
	var meter work.Meter
	hits.Reset(len(members))
	NewIndex(members, new(work.Meter)).Search(&hits, "You see a tall stranger at gate 77.", true, &meter)
	slices.Sort(hits.Patterns)
	if !slices.Equal(hits.Patterns, []int32{7, 77}) || meter.Steps() > 150 {
		t.Errorf("got %v in %d steps", hits.Patterns, meter.Steps())
	}
}
