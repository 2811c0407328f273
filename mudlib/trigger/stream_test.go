package trigger_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
)

// flush stands for a call of Flush in the input of a test.
const flush = "|"

func drain(t testing.TB, s *trigger.Stream) (lines []trigger.Line) {
	t.Helper()
	for {
		line, ok, err := s.Next(ctx)
		if err != nil {
			t.Fatal(err)
		} else if !ok {
			return lines
		}
		lines = append(lines, line)
	}
}

// play writes the input to a stream in pieces of the sizes that size gives, and asks for lines when eager says so.
func play(t testing.TB, s *trigger.Stream, input string, size func() int, eager func() bool) (lines []trigger.Line) {
	for i, part := range strings.Split(input, flush) {
		if i > 0 {
			s.Flush()
		}
		for part != "" {
			if eager() {
				lines = append(lines, drain(t, s)...)
			}
			n := min(size(), len(part))
			s.Write([]byte(part[:n]))
			part = part[n:]
		}
	}
	return append(lines, drain(t, s)...)
}

func playWhole(t testing.TB, table *trigger.Table, input string) []trigger.Line {
	return play(t, table.NewStream(), colours(input), func() int { return len(input) }, func() bool { return false })
}

func tableOf(t *testing.T, config trigger.Config, triggers ...trigger.Trigger) *trigger.Table {
	table := trigger.New(config)
	for _, tr := range triggers {
		tr.Options = perl
		add(t, table, tr)
	}
	return table
}

func TestLinesAndPrompts(t *testing.T) {
	// Each line is given as its text, a > if it is a prompt, and in brackets what a trigger has seen of it.
	for _, c := range []struct {
		input   string
		maxLine int
		want    string
	}{
		{"a\r\n\r\nb\nhalf", 0, "a\r\n[a] \r\n[] b\n[b] "},
		{"a\n\rb\n\r|\n\r", 0, "a\n[a] \rb\n[b] \r> \n[] "},
		{"|HP: ||\r\n\r\nHP: |hit\n", 0, "HP: >[HP: ] \r\n \r\n[] HP: >[HP: ] hit\n[hit] "},
		{"HP: |~[0m|~[0m\r\n", 0, "HP: >[HP: ] ~[0m> ~[0m\r\n "},
		{"a~[3|1|mb|", 0, "a>[a] ~[31mb>[b] "},
		{"a~]0;t|it~|\\b\n", 0, "a>[a] ~]0;tit~\\b\n[b] "},
		{"a\xe5\x89|\x91|\xff|", 0, "a>[a] 剑>[剑] \xff>[\xff] "},
		{"~]0;cut\nshown\n", 0, "~]0;cut\n[] shown\n[shown] "},

		// A line that is written over a prompt is a line of its own.
		{"HP> \r~[Ka\r~[0Kb~[2K\rc\r~[2K\r\n", 0, "HP> >[HP> ] \r~[Ka>[a] \r~[0Kb>[b] ~[2K\rc>[c] \r~[2K\r\n[] "},
		{"~[1m\r~[K\r~[Ka\r~[1Kb~[K\r\n", 0, "~[1m\r~[K\r~[Ka\r~[1Kb~[K\r\n[ab] "},
		{"HP> |\r~[K\r\n", 0, "HP> >[HP> ] \r~[K\r\n[] "},
		{"a~]0;\r~[Kb\n", 0, "a~]0;\r~[Kb\n[ab] "},

		{"abcde\nabcdef\n", 6, "abcde\n[abcde] abcdef[abcdef] \n "},
		{"abcdef|abcdefg|", 6, "abcdef>[abcdef] abcdef[abcdef] g>[g] "},
		{"abcd剑ab~[31mc\n", 6, "abcd[abcd] 剑ab[剑ab] ~[31mc[c] \n "},
		{"a~]0;long |title~\\b\n", 6, "a[a] ~]0;lo ng tit le~\\ b\n[b] "},
		{"~]0;a~\\b~]0;abc~[1mc\n", 6, "~]0;a ~\\ b[b] ~]0;ab c ~[1mc\n[c] "},
	} {
		got := ""
		for _, line := range playWhole(t, tableOf(t, trigger.Config{MaxLine: c.maxLine}, trigger.Trigger{Pattern: `^.*$`}), c.input) {
			got += line.Text
			if line.Prompt {
				got += ">"
			}
			for _, h := range line.Hits {
				got += "[" + h.Groups[0] + "]"
			}
			got += " "
		}
		if got != colours(c.want) {
			t.Errorf("%q:\n got %q\nwant %q", c.input, got, c.want)
		}
	}
}

// showLines gives each hit as its line's number, its ID and its groups, and then the groups of the hits before it.
func showLines(lines []trigger.Line) string {
	var hits []string
	for i, line := range lines {
		for _, h := range line.Hits {
			text := fmt.Sprint(i, ":", h.ID, h.Groups)
			for before := h.Before; before != nil; before = before.Before {
				text += fmt.Sprint("<", before.Groups)
			}
			hits = append(hits, text)
		}
	}
	return strings.Join(hits, " ")
}

func TestChainsAndSeveralLines(t *testing.T) {
	type triggers = []trigger.Trigger
	for name, c := range map[string]struct {
		triggers    triggers
		input, want string
	}{
		"on the same line, whatever their order": {
			triggers{{Pattern: `a\d`, All: true}, {Pattern: `b`, After: 1, Priority: -1}, {Pattern: `c`, After: 2, Priority: -2}},
			"b c\na1 a2 b c\nb c\n", "1:3 [c]<[b]<[a2] 1:2 [b]<[a2] 1:1 [a1] 1:1 [a2]"},
		"within two more lines": {
			triggers{{Pattern: `a`}, {Pattern: `b`, After: 1, Within: 2}, {Pattern: `b`, After: 1, Within: 1}},
			"a\nb\nb\nb\n", "0:1 [a] 1:2 [b]<[a] 1:3 [b]<[a] 2:2 [b]<[a]"},
		"once for each hit": {
			triggers{{Pattern: `a\d`}, {Pattern: `b`, After: 1, Within: 9, OncePerHit: true, All: true}},
			"a1\nbb\nb\na2 b\nb\na3\nb\n", "0:1 [a1] 1:2 [b]<[a1] 1:2 [b]<[a1] 3:1 [a2] 3:2 [b]<[a2] 5:1 [a3] 6:2 [b]<[a3]"},
		"after a trigger that is spent": {
			triggers{{Pattern: `a`, Once: true}, {Pattern: `b`, After: 1, Within: 1}}, "a\nb\na b\n", "0:1 [a] 1:2 [b]<[a]"},
		"the end of a prompt is no line": {
			triggers{{Pattern: `a`}, {Pattern: `b`, After: 1, Within: 1}, {Pattern: `a\nb`, Lines: 2}},
			"a|\r\nb\r\n", "0:1 [a] 2:2 [b]<[a] 2:3 [a\nb]"},
		"a match fires once": {
			triggers{{Pattern: `a\nb`, Lines: 4}, {Pattern: `(?m)^a$`, Lines: 4}},
			"a\r\n~[1mb\r\na\r\nb\r\n", "0:2 [a] 1:1 [a\nb] 2:2 [a] 3:1 [a\nb]"},
		"an old match hides no new one": {
			triggers{{Pattern: `\d\n\d`, Lines: 3}, {Pattern: `^\d\n\d`, Lines: 3}}, "1\n2\n3\n4\n", "1:1 [1\n2] 1:2 [1\n2] 2:1 [2\n3] 3:1 [3\n4]"},
		"only so many lines": {
			triggers{{Pattern: `(?s)^a.*z`, Lines: 3}}, "a\nb\nz\na\nb\nc\nz\n", "2:1 [a\nb\nz]"},
		"a blank line ends a block": {
			triggers{{Pattern: `a\n$`, Lines: 2}}, "a\n\nb\n", "1:1 [a\n]"},
		"raw lines keep their ends": {
			triggers{{Pattern: `a\r\n\e\[1mb`, Lines: 2, Raw: true}, {Pattern: `a\r\n`, Lines: 2, Raw: true}, {Pattern: `\r`}, {Pattern: `\a`, Raw: true}},
			"a\r\n~[1mb\r\n\a|", "0:2 [a\r\n] 1:1 [a\r\n~[1mb] 2:4 [\a]"},
	} {
		if got := showLines(playWhole(t, tableOf(t, trigger.Config{}, c.triggers...), c.input)); got != colours(c.want) {
			t.Errorf("%s:\n got %q\nwant %q", name, got, c.want)
		}
	}
}

func TestSpansAreThePartInTheNewestLine(t *testing.T) {
	table := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: `(?<old>a)(b\nc)(d)(x)?`, Lines: 2})
	h := playWhole(t, table, "ab\r\n~[1mc~[0md\r\n")[1].Hits[0]
	if want := []int{4, 10, -1, -1, 4, 5, 9, 10, -1, -1}; !slices.Equal(h.Spans, want) || h.Named("old") != "a" {
		t.Errorf("got %v and %q, want %v", h.Spans, h.Named("old"), want)
	}
}

func TestAChangeHoldsForTheNextLineOfTheSameWrite(t *testing.T) {
	table := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: `knock`}, trigger.Trigger{Pattern: `door`, Disabled: true})
	s := table.NewStream()
	s.Write([]byte("knock\ndoor\n"))
	s.Next(ctx)
	table.Enable(2, true)
	add(t, table, trigger.Trigger{Pattern: `door`, After: 1, Within: 1})
	if got := showLines(drain(t, s)); got != "0:2 [door] 0:3 [door]<[knock]" {
		t.Errorf("got %s", got)
	}
}

func TestADeadlineLosesNoLine(t *testing.T) {
	table := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: `a`}, trigger.Trigger{Pattern: `(?s)^a\n(?:b+)$`, Lines: 2, After: 1, Within: 1, Once: true})
	s := table.NewStream()
	s.Write([]byte("a\n" + strings.Repeat(colours("~[1mb"), 5000) + "\n"))
	s.Next(ctx)
	for poll := int64(1); ; poll++ {
		line, ok, err := s.Next(testenv.NewCounter(poll))
		if ok {
			if poll < 5 || err != nil || len(line.Hits) != 1 || len(line.Hits[0].Groups[0]) != 5002 || line.Style != (trigger.Style{}) {
				t.Errorf("after %d tries: got %d hits in %+v, and %v", poll, len(line.Hits), line.Style, err)
			}
			return
		} else if err != context.Canceled {
			t.Fatalf("got %v", err)
		}
	}
}

func TestTheStyleOfEachLine(t *testing.T) {
	const link = "~]8;;http://a~\\"
	lines := playWhole(t, trigger.New(trigger.Config{}),
		"~[01;031m\n~[22;38;5;208;48;2;1;2;3;2;3;4:3;6;7m\n~[m~[9m"+link+"\n~[29m\n~]8;;\a\n~[1m~c\n~[4;4:0;38;5;999m\n\n")
	for i, want := range map[int]trigger.Style{0: {}, 1: {Foreground: "31", Bold: true}, 5: {}, 6: {}, 7: {}} {
		if lines[i].Style != want {
			t.Errorf("line %d: got %+v, want %+v", i, lines[i].Style, want)
		}
	}
	if s := lines[2].Style; s.Foreground != "38;5;208" || s.Background != "48;2;1;2;3" || s.Bold || !(s.Faint && s.Italic && s.Underline && s.Blink && s.Reverse) {
		t.Errorf("line 2: got %+v", s)
	}
	if lines[3].Style == lines[4].Style || lines[4].Style == (trigger.Style{}) {
		t.Errorf("the strike or the link is lost: %+v", lines[3:5])
	}
	for i, line := range lines[:len(lines)-1] {
		if line.StyleAt(-1) != line.Style || line.StyleAt(1) != line.Style || line.StyleAt(len(line.Text)+1) != lines[i+1].Style {
			t.Errorf("line %d: StyleAt gives %+v at its end", i, line.StyleAt(len(line.Text)))
		}
	}
}

func TestFieldsAfterAColourAreIgnored(t *testing.T) {
	for _, sgr := range []string{"38:2::10:20:30::", "38:2::10:20:30:0:999:1", "38:2::10:20:30"} {
		line := trigger.Line{Text: "\x1b[" + sgr + ";1mx"}
		if got := line.StyleAt(len(line.Text)); got != (trigger.Style{Foreground: "38:2::10:20:30", Bold: true}) {
			t.Errorf("%s: got %+v", sgr, got)
		}
	}
}

func TestRenderAndGag(t *testing.T) {
	type edits = []trigger.Edit
	type paints = []trigger.Paint
	green := trigger.Style{Foreground: "32"}
	for _, c := range []struct {
		text   string
		style  trigger.Style
		edits  edits
		paints paints
		want   string
	}{
		{"a gold ring", green, nil, paints{{2, 6, "33"}}, "a ~[33mgold~[32m ring"},
		{"a gold ring", green, edits{{2, 6, "~[33mgold"}}, nil, "a ~[33mgold~[39;32m ring"},
		{"~[36mAnn~[0m says\r\n", green, nil, paints{{5, 19, "4"}}, "~[36m~[4mAnn~[0m~[4m says~[24m\r\n"},
		{"abcd", trigger.Style{}, nil, paints{{1, 3, "1;31"}, {0, 2, "32"}}, "~[32ma~[1mb~[31mc~[22;39md"},
		{"abc", trigger.Style{Bold: true, Faint: true}, nil, paints{{1, 2, "0;2"}}, "a~[22;2mb~[1mc"},
		{"abc", green, edits{{1, 2, "x~[0my"}}, paints{{1, 2, "4"}}, "a~[4mx~[0m~[4my~[0;32;4m~[24mc"},
		{"ab", trigger.Style{}, edits{{1, 1, "x"}}, paints{{1, 1, "4"}}, "a~[4mx~[24mb"},
		{"剑剑", trigger.Style{}, nil, paints{{0, 1, "4"}, {4, 5, "1"}}, "~[4m剑~[24m剑"},
		{"abc", green, nil, paints{{0, 1, "31mx~[1"}, {0, 1, "red"}, {0, 1, ""}, {-1, -1, "1"}, {0, 4, "1"}}, "abc"},
		{"abc", trigger.Style{}, edits{{1, 2, "~]8;;x\ay"}}, nil, "a~]8;;x\ay~]8;;~\\c"},
		{"~]8;id=1;u\aabc", trigger.Style{}, edits{{12, 13, "~]8;;\ay"}}, nil, "~]8;id=1;u\aa~]8;;\ay~]8;id=1;u~\\c"},
		{"a\x0eb\ac", trigger.Style{}, edits{{0, 5, "x"}}, nil, "x\x0e"},
	} {
		for i := range c.edits {
			c.edits[i].Text = colours(c.edits[i].Text)
		}
		if got := (trigger.Line{Text: colours(c.text), Style: c.style}).Render(c.edits, c.paints); got != colours(c.want) {
			t.Errorf("%q with %v:\n got %q\nwant %q", c.text, c.paints, strings.ReplaceAll(got, "\x1b", "~"), c.want)
		}
	}
	for text, want := range map[string]string{
		"spam\a\r\n": "", "spam~[0m\r\n": "~[0m", "~]8;;u\aa~[5C~[K~(0\x0e~[3\n": "~]8;;u\a~(0\x0e",
		"\rspam\n": "", "\r\n": "", "\rHP: ": "\r", "\rspam\r\n": "\r", "\r~[1mspam\n": "~[1m",

		// What comes before the text may take a prompt back.
		"\r~[Kspam~[K\r\n": "\r~[K", "\r~[Kspam\n": "\r~[K", "~[2K\rspam\n": "~[2K\r", "~[A~[2Kspam\r\n": "~[A~[2K", "\b\b~[4D~[3bspam\b\n": "\b\b~[4D",

		"~[1z<b>~[4zspam~[z~[20z\r\n": "", "~[6zspam~[3z~[7z~[5z\r\n": "~[6z~[3z~[7z~[5z",
	} {
		if got := (trigger.Line{Text: colours(text)}).Gag(); got != colours(want) {
			t.Errorf("gagging %q: got %q, want %q", text, got, want)
		}
	}
}

var inputParts = strings.Split(colours("a,a,b,b,c, ,剑,\xe5,\n,\n,\r\n,\r\n,\n\r,\a,|,|,~,~[,~[0m,~[1;31m,~[38;2;1;2;3m,~]8;;u~\\,~]8;;\a,~]0;,\\,\x18,~(B,\r,\r~[K,~[2K,K"), ",")

func FuzzCuttingChangesNothing(f *testing.F) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 150 {
		input := ""
		for range r.IntN(120) {
			input += inputParts[r.IntN(len(inputParts))]
		}
		f.Add(input, uint8(r.IntN(2)*r.IntN(24)), r.Uint64())
	}
	f.Fuzz(func(t *testing.T, input string, maxLine uint8, seed uint64) {
		table := tableOf(t, trigger.Config{MaxLine: int(maxLine)},
			trigger.Trigger{Pattern: `a+`, All: true}, trigger.Trigger{Pattern: `^$`}, trigger.Trigger{Pattern: `\e.`, Raw: true, Lines: 2},
			trigger.Trigger{Pattern: `(b)`, After: 1, Within: 2, OncePerHit: true}, trigger.Trigger{Pattern: `(?s)a.*(c)`, Lines: 3, After: 4, Within: 1})
		input += "\n"
		want := play(t, table.NewStream(), input, func() int { return len(input) }, func() bool { return false })
		text := ""
		for _, line := range want {
			text += line.Text
			if maxLine > 0 && len(line.Text) > max(int(maxLine), utf8.UTFMax) {
				t.Errorf("%q is past MaxLine", line.Text)
			}
		}
		if text != strings.ReplaceAll(input, flush, "") {
			t.Errorf("%q came out as %q", input, text)
		}
		r := rand.New(rand.NewPCG(seed, 1))
		for _, most := range []int{1, 3, 40} {
			got := play(t, table.NewStream(), input, func() int { return 1 + r.IntN(most) }, func() bool { return r.IntN(most) < 2 })
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("%q in pieces of up to %d:\n got %#v\nwant %#v", input, most, got, want)
			}
		}
	})
}

func TestAStreamAgreesWithMatch(t *testing.T) {
	r, table := rand.New(rand.NewPCG(2, 2)), trigger.New(trigger.Config{})
	for table.Len() < 200 {
		if tr := randomTrigger(r); !tr.Once && !strings.Contains(tr.Pattern, "\n") {
			tr.After = trigger.ID(r.IntN(table.Len()+1) * r.IntN(2))
			add(t, table, tr)
		}
	}
	input := ""
	for range 300 {
		input += randomWords(r, 5, "", " ", "~[31m", "\a") + "\r\n"
	}
	for _, line := range playWhole(t, table, input) {
		if want, _ := table.Match(ctx, line.Text); !reflect.DeepEqual(line.Hits, want) {
			t.Fatalf("%q:\n got %v\nwant %v", line.Text, line.Hits, want)
		}
	}
}

func TestALineThatTricklesInIsReadOnce(t *testing.T) {
	for _, start := range []string{"~]0;", "~[", ""} {
		s, counter := trigger.New(trigger.Config{}).NewStream(), testenv.NewCounter(0)
		s.Write([]byte(colours(start)))
		for range 50_000 {
			s.Write([]byte("1"))
			if start != "" {
				s.Flush()
			}
			s.Next(counter)
		}
		if counter.Polls() > 10 {
			t.Errorf("after %q: %d polls", start, counter.Polls())
		}
	}
}

func TestALineWithNoHitTakesOneAllocation(t *testing.T) {
	table := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: `orc.*dies$`}, trigger.Trigger{Pattern: `orc\ndies`, Lines: 3})
	for _, text := range []string{"an orc\r\n", "~[38;2;1;2;3;9man ~]8;;u\aorc\r\n", "HP: ", strings.Repeat("~[1mlong ", 500) + "\n"} {
		s, input := table.NewStream(), []byte(colours(text))
		got := testing.AllocsPerRun(500, func() {
			s.Write(input)
			s.Flush()
			for ok := true; ok; {
				_, ok, _ = s.Next(ctx)
			}
		})
		if got > 1 && !testenv.Race {
			t.Errorf("%.20q takes %v allocations", text, got)
		}
	}
}

func TestAnIdleStreamIsSmall(t *testing.T) {
	table := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: `orc`, All: true}, trigger.Trigger{Pattern: `x`, After: 1, Within: 1})
	input := []byte(colours(strings.Repeat("~[38;5;208man orc ", 300) + "\n" + strings.Repeat("quiet\r\n", 500) + "half a li"))
	streams, before := make([]*trigger.Stream, 300), testenv.LiveHeap(2)
	for i := range streams {
		streams[i] = table.NewStream()
		streams[i].Write(input)
		drain(t, streams[i])
	}
	if each := (testenv.LiveHeap(2) - before) / int64(len(streams)); each > 1024 {
		t.Errorf("a stream holds %d bytes", each)
	}
	runtime.KeepAlive(streams)
}

func TestOverlappingPaintsAreNotQuadratic(t *testing.T) {
	cost := func(n int) int64 {
		var paints []trigger.Paint
		for i := range n {
			paints = append(paints, trigger.Paint{Start: i, End: 2*n - i, SGR: fmt.Sprint(31 + i%7)})
		}
		return testenv.Allocated(func() { trigger.Line{Text: strings.Repeat("a", 2*n)}.Render(nil, paints) })
	}
	if short, long := cost(2000), cost(20000); long > 20*short {
		t.Errorf("%d bytes became %d", short, long)
	}
}

func TestAMatchThatOnlyGrowsByALineFeedFiresOnce(t *testing.T) {
	for _, c := range [][3]string{
		{`Exits: (\w+)\s*`, "inn\nExits: up\ncat\nExits: in\ndog\n", "1:1 [Exits: up up] 3:1 [Exits: in in]"},
		{`Exits: \w+\n`, "Exits: up\ncat\ndog\n", "1:1 [Exits: up\n]"},
		{`a\s*`, "a\n b\n", "0:1 [a] 1:1 [a\n ]"},
		{`a\s*`, "a\n\n\nb\n", "0:1 [a]"},
	} {
		if got := showLines(playWhole(t, tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: c[0], Lines: 3}), c[1])); got != c[2] {
			t.Errorf("%s on %q: got %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func TestAKeptHitHoldsOnlyItsOwnText(t *testing.T) {
	table := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: `x\n(y)`, Lines: 100})
	input := strings.Repeat("y"+strings.Repeat(" ", 1000)+"x\n", 500)
	var kept []trigger.Hit
	before := testenv.LiveHeap(2)
	for _, line := range playWhole(t, table, input) {
		kept = append(kept, line.Hits...)
	}
	if each := (testenv.LiveHeap(2) - before) / int64(len(kept)); each > 500 {
		t.Errorf("a hit holds %d bytes", each)
	}
	runtime.KeepAlive(input)
	runtime.KeepAlive(kept)
}

func TestPendingIsWhatAFlushWouldGive(t *testing.T) {
	for input, want := range map[string]string{
		"": "", "a\n": "", "HP> ": "HP> ", "~[31ma\nb~[1mc": "b~[1mc", "a~[3": "a", "a\xe5\x89": "a", "~[32mHP> \r~[Kb": "\r~[Kb",
	} {
		s := tableOf(t, trigger.Config{}, trigger.Trigger{Pattern: `^`}).NewStream()
		s.Write([]byte(colours(input)))
		early := s.Pending()
		drain(t, s)
		late := s.Pending()
		s.Flush()
		prompt := append(drain(t, s), late)[0]
		if early.Text != colours(want) || !reflect.DeepEqual(early, late) || late.Hits != nil || prompt.Text != late.Text || prompt.Style != late.Style {
			t.Errorf("%q: got %+v, then %+v, then %+v", input, early, late, prompt)
		}
	}
}

func TestWhichLinesEndAPrompt(t *testing.T) {
	var got []string
	for _, line := range playWhole(t, tableOf(t, trigger.Config{Bytes: true}), "\nCaf\xe9|\r\n\r\n> |hit\n> |~[m|~[m\n> |\r~[K\n") {
		if line.EndsPrompt {
			got = append(got, line.Text)
		}
	}
	if want := []string{"\r\n", colours("~[m\n")}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRuns(t *testing.T) {
	line := playWhole(t, tableOf(t, trigger.Config{}), "~[31m\nab~[1m~[22mc\a~[32m~[33md~[0me~[1m\r\n")[1]
	for _, c := range []struct {
		start, end int
		want       string
	}{
		{0, len(line.Text), "abc:31 d:33 e: "}, {1, 12, "bc:31 "}, {15, 24, "d:33 "}, {-5, 1, "a:31 "}, {25, 99, "e: "}, {2, 11, ""}, {-1, -1, ""}, {5, 2, ""},
	} {
		got := ""
		for text, style := range line.Runs(c.start, c.end) {
			got += text + ":" + style.Foreground + " "
		}
		if got != c.want {
			t.Errorf("from %d to %d: got %q, want %q", c.start, c.end, got, c.want)
		}
	}
}
