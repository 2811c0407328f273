package trigger_test

import (
	"math/rand/v2"
	stdregexp "regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
)

// sequence is ECMA-48's grammar, with each part that may be cut off.
var sequence = stdregexp.MustCompile(`\x1b(?:\[[ -?]*[@-~]?|[\]PX^_][^\a\x1b\x18\x1a\n]*(?:\a|\x1b\\)?|[ -/]*[0-~]?)`)

func FuzzEscapes(f *testing.F) {
	for _, line := range []string{"a~[1;31mb~(Bc~7d", "~]0;a~b\ac~P~\\d~]", "~~[~[3é~", "a~[38;5", "~[38;2;1m~[4:3mx~[>4;2m", "~\\~_\\"} {
		f.Add(colours(line), colours("~[1mx~["), 1, 3)
	}
	f.Fuzz(func(t *testing.T, line, text string, start, end int) {
		if got, want := trigger.Visible(line), sequence.ReplaceAllString(line, ""); got != want {
			t.Fatalf("%q: got %q, want %q", line, got, want)
		}
		got, want := trigger.Visible(trigger.Rewrite(line, []trigger.Edit{{Start: start, End: end, Text: text}})), trigger.Visible(line)
		if 0 <= start && start <= end && end <= len(line) {
			want = trigger.Visible(line[:start]) + trigger.Visible(text) + want[len(trigger.Visible(line[:end])):]
		}
		if noShifts := strings.NewReplacer("\x0e", "", "\x0f", ""); noShifts.Replace(got) != noShifts.Replace(want) { // an edit keeps SO and SI
			t.Errorf("%q from %d to %d by %q: got %q, want %q", line, start, end, text, got, want)
		}
	})
}

func TestRewrite(t *testing.T) {
	type edits = []trigger.Edit
	for _, c := range []struct {
		line  string
		edits edits
		want  string
	}{
		{"~[31m7 rats", edits{{5, 6, "<7>"}}, "~[31m<7> rats"},
		{"~[31m7 rats", edits{{0, 6, "~[1m7"}}, "~[31m~[1m7~[22m rats"},
		{"~[31m7 rats", edits{{5, 6, "~[32m7~[m"}}, "~[31m~[32m7~[m~[0;31m rats"},
		{"a~[1mb~]0;t\ac", edits{{0, 12, "x"}}, "x~[1m~]0;t\ac"},
		{"abcd", edits{{1, 3, "1"}, {0, 2, "2"}, {2, 2, "3"}, {1, 2, "4"}, {3, 4, "5"}, {1, 1, "6"}, {1, 1, "7"}}, "a6715"},
		{"abcd", edits{{2, 2, "1"}, {1, 3, "2"}, {-1, -1, "3"}, {3, 2, "4"}, {4, 5, "5"}}, "ab1cd"},
		{"a~[3", edits{{4, 4, "m"}}, "am~[3"},
	} {
		for i := range c.edits {
			c.edits[i].Text = colours(c.edits[i].Text)
		}
		if got := trigger.Rewrite(colours(c.line), c.edits); got != colours(c.want) {
			t.Errorf("%s: got %q, want %s", c.line, got, c.want)
		}
	}
}

// A pen is a small model of a terminal.
type pen struct {
	fore, back string
	attributes [10]bool
}

type cell struct {
	char byte
	pen
}

// write returns the cells that a text makes.
func (p *pen) write(text string) (cells []cell) {
	for text != "" {
		if text[0] != '\x1b' {
			cells, text = append(cells, cell{text[0], *p}), text[1:]
			continue
		}
		list, rest, _ := strings.Cut(text[2:], "m")
		for params := strings.Split(list, ";"); len(params) > 0; {
			params = p.obey(params)
		}
		text = rest
	}
	return cells
}

func (p *pen) obey(params []string) (rest []string) {
	code, _ := strconv.Atoi(params[0])
	n, colour := 1, &p.fore
	if code%10 == 8 && code > 30 {
		n = map[string]int{"5": 3, "2": 5}[params[1]]
	}
	if code/10 == 4 || code >= 100 {
		colour = &p.back
	}
	switch {
	case code == 0:
		*p = pen{}
	case code < 10:
		p.attributes[code] = true
	case code == 22:
		p.attributes[1], p.attributes[2] = false, false
	case code < 30:
		p.attributes[code-20] = false
	case code == 39 || code == 49:
		*colour = ""
	default:
		*colour = strings.Join(params[:n], ";")
	}
	return params[n:]
}

func randomColoured(r *rand.Rand, most int) (text string, offsets []int) {
	codes := strings.Split(",0,1,2,3,4,7,9,22,23,24,27,31,32,39,44,49,91,103,38;5;1,48;5;0,38;2;0;1;22,48;2;9;9;9,0;1;33,1;38;5;22;4", ",")
	for range r.IntN(most) {
		if r.IntN(2) == 0 {
			text += "\x1b[" + codes[r.IntN(len(codes))] + "m"
		} else {
			text, offsets = text+"abc"[r.IntN(3):][:1], append(offsets, len(text))
		}
	}
	return text, offsets
}

func TestRewriteAgainstATerminal(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		line, offsets := randomColoured(r, 24)
		var before, after pen
		cells := before.write(line)
		var edits []trigger.Edit
		var want []cell
		for i := 0; i < len(cells); {
			if r.IntN(3) != 0 {
				want, i = append(want, cells[i]), i+1
				continue
			}
			n, own := 1+r.IntN(min(3, len(cells)-i)), cells[i].pen
			text, _ := randomColoured(r, 6)
			edits = append(edits, trigger.Edit{Start: offsets[i], End: offsets[i+n-1] + 1, Text: text})
			want, i = append(want, own.write(text)...), i+n
		}
		r.Shuffle(len(edits), func(i, k int) { edits[i], edits[k] = edits[k], edits[i] })
		if got := trigger.Rewrite(line, edits); !slices.Equal(after.write(got), want) || after != before {
			t.Fatalf("%q with %#v: got %q", line, edits, got)
		}
	}
}

func TestHardLinesAreLinear(t *testing.T) {
	for _, unit := range []string{"~[1m", "~]", "~[", "~", "~[38;5;000000000000000000001ma", "~[1;2;3;4;5;6;7;8;9;77;78;79ma"} {
		cost := func(n int) int64 {
			line := colours(strings.Repeat(unit, n))
			var edits []trigger.Edit
			for i := range n {
				edits = append(edits, trigger.Edit{Start: (i+1)*len(unit) - 1, End: (i + 1) * len(unit), Text: "\x1b[m"}, trigger.Edit{End: len(line)})
			}
			return testenv.Allocated(func() { trigger.Visible(trigger.Rewrite(line, edits)) })
		}
		if short, long := cost(1000), cost(10000); long > 20*short {
			t.Errorf("%s: %d bytes became %d", unit, short, long)
		}
	}
}
