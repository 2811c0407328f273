package ansi

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/work"
)

// escapes lets a test write ESC as a tilde.
func escapes(text string) string { return strings.ReplaceAll(text, "~", "\x1b") }

func TestWhatIsVisible(t *testing.T) {
	for line, want := range map[string]string{
		"a~[1;31mb~[mc":  "abc",
		"~[?25l~[2 qorc": "orc",
		"~(Bo~7r~#8c":    "orc",

		// The five control strings: OSC, DCS, SOS, PM and APC.
		`~]0;hidden~\orc`: "orc", "~]0;hidden\aorc": "orc", `~Phidden~\orc`: "orc", `~Xhidden~\orc`: "orc", `~^hidden~\orc`: "orc", `~_hidden~\orc`: "orc",
		`~]a\b~\orc`: "orc",
		// The sequences next to those in the table have no string.
		`~Oa~Qb~Wc~Yd~\e~` + "`f": "abcdef",

		// A terminal gives up on a control string at these bytes, and shows what follows.
		"~]0;title~[0morc": "orc", "~]0;a\x18orc": "\x18orc", "~Pa\x1aorc": "\x1aorc", "~]0;a\norc": "\norc", "~]0;a\rb\aorc": "orc",

		// A sequence that is cut off, or broken by a byte that it cannot hold.
		"orc~": "orc", "orc~[3": "orc", "orc~]0;title": "orc", "~[3é": "é", "~~[1morc": "orc",
	} {
		var v View
		v.Read(escapes(line), HideEscapes, new(work.Meter))
		if v.Text != want {
			t.Errorf("%q: got %q, want %q", line, v.Text, want)
		}
	}
}

func TestPlacingSpansInTheLine(t *testing.T) {
	var v View
	v.Read(escapes("~[1mab~[0mcd~[4m"), HideEscapes, new(work.Meter))
	for _, c := range []struct{ spans, want []int }{
		{[]int{0, 2}, []int{4, 6}},
		{[]int{1, 3}, []int{5, 11}},
		{[]int{2, 4, -1, -1}, []int{10, 12, -1, -1}},
		{[]int{2, 2}, []int{10, 10}},           // an empty match lies before the next character,
		{[]int{4, 4}, []int{12, 12}},           // or else after the last
		{[]int{0, 2, 2, 2}, []int{4, 6, 6, 6}}, // an empty group stays within its match
	} {
		got := slices.Clone(c.spans)
		v.Place(got)
		if !slices.Equal(got, c.want) {
			t.Errorf("%v: got %v, want %v", c.spans, got, c.want)
		}
	}
}

// Each line starts with the style in force, and its x is replaced by a text that changes that.
func TestTheStyleIsRestoredAfterANewText(t *testing.T) {
	for _, c := range []struct{ style, change, restore string }{
		{"30", "97", "39;30"}, {"37", "90", "39;37"}, {"90", "31", "39;90"}, {"97", "31", "39;97"},
		{"40", "107", "49;40"}, {"47", "100", "49;47"}, {"100", "41", "49;100"}, {"107", "41", "49;107"},
		{"107", "31", "39"}, {"97", "41", "49"}, {"31;39", "32", "39"}, {"31;32", "33", "39;32"},

		// The arguments of a colour are not settings of their own.
		{"38;5;1", "1", "22"}, {"48;5;1", "1", "22"}, {"58;5;1", "1", "22"}, {"58;2;1;1;1", "1", "22"}, {"58:5:1", "1", "22"},
		{"58;5;1;1", "2", "22;1"}, {"58;5;1", "58;5;2", "59;58;5;1"}, {"38;2;1;2;3", "31", "39;38;2;1;2;3"},

		{"1;4;31", "0", "0;1;4;31"}, {"1;0;4", "", "0;4"}, {"01;031", "22", "22;1"}, {"4:3", "4", "24;4:3"}, {"1", "200", "0;1"},
	} {
		line, text := escapes("~["+c.style+"mxy"), escapes("~["+c.change+"mA")
		got := rewrite(line, []Edit{{len(line) - 2, len(line) - 1, text}})
		if want := line[:len(line)-2] + text + escapes("~["+c.restore+"my"); got != want {
			t.Errorf("%s in %s: got %q, want %q", c.change, c.style, got, want)
		}
	}
}

func TestOfTwoEditsThatOverlapTheFirstWins(t *testing.T) {
	for _, c := range []struct {
		edits []Edit
		want  string
	}{
		{[]Edit{{1, 3, "1"}, {2, 4, "2"}}, "a1d"},
		{[]Edit{{2, 4, "1"}, {1, 3, "2"}}, "ab1"},
		{[]Edit{{2, 3, "1"}, {0, 4, "2"}}, "ab1d"},
		{[]Edit{{2, 4, "1"}, {0, 2, "2"}}, "21"},
		{[]Edit{{1, 2, "1"}, {1, 1, "2"}, {2, 2, "3"}}, "a213cd"},
		{[]Edit{{-1, -1, "1"}, {3, 5, "2"}}, "abcd"},
	} {
		if got := rewrite("abcd", c.edits); got != c.want {
			t.Errorf("%v: got %q, want %q", c.edits, got, c.want)
		}
	}
}

func rewrite(line string, edits []Edit) string {
	return (&Line{Text: line}).Render(edits, nil, math.MaxInt, new(work.Meter))
}

// The style after a line is read from its last reset on, so nothing else may be taken for one.
func TestOnlyAResetHidesTheSequencesBeforeIt(t *testing.T) {
	for parameters, isReset := range map[string]bool{"": true, "0": true, "0;1": true, "01": false, "01;31": false, "04": false, "10": false} {
		const first = "\x1b[44ma"
		var v View
		v.Read(first+"\x1b["+parameters+"mb", HideControls, new(work.Meter))
		if got := v.StyleFrom() == len(first); got != isReset {
			t.Errorf("with %q, the style is read from offset %d", parameters, v.StyleFrom())
		}
	}
}
