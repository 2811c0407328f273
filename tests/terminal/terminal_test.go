// Package terminal holds Line.Render and Line.Gag to an independent terminal emulator. It is a
// module of its own, so that the emulator is no dependency of the product.
package terminal

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/vt"

	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
)

const width, height = 80, 40

var sgrs = strings.Split(",0,1,2,3,4,4:3,4:0,5,6,7,8,9,22,23,24,25,27,28,29,31,032,39,44,49,91,103,"+
	"38;5;1,48;5;0,38:5:208,38;2;0;1;22,48:2::9:8:7,58;5;3,59,0;1;33,1;38;5;22;4,7;;3", ",")

var otherSequences = []string{"\x1b]8;;http://a\x1b\\", "\x1b]8;id=1;http://b\a", "\x1b]8;;\x1b\\", "\x1b]0;title\a", "\x1b[?25l"}

// A token is one character or one escape sequence.
type token string

func (t token) isChar() bool { return t[0] != '\x1b' }

func randomTokens(r *rand.Rand, most int) (tokens []token) {
	for range r.IntN(most) {
		switch choice := r.IntN(10); {
		case choice < 3:
			tokens = append(tokens, token("\x1b["+sgrs[r.IntN(len(sgrs))]+"m"))
		case choice == 3:
			tokens = append(tokens, token(otherSequences[r.IntN(len(otherSequences))]))
		default:
			tokens = append(tokens, token([]rune("abcmé")[r.IntN(5)]))
		}
	}
	return tokens
}

func join(tokens []token) (text string) {
	for _, t := range tokens {
		text += string(t)
	}
	return text
}

// An oracle says how characters should look, by asking a second emulator. For each character it
// sends every sequence that has come before, then the paints over it, and then the character.
type oracle struct {
	emulator  *vt.Emulator
	sequences string
	rows      [][]uv.Cell
}

func (o *oracle) show(char token, own string, paints []trigger.Paint, offset int) {
	text := "\x1b[0m\x1b]8;;\a\r" + o.sequences + own
	for _, p := range paints {
		if p.Start <= offset && offset < p.End {
			text += "\x1b[" + p.SGR + "m"
		}
	}
	o.emulator.WriteString(text + string(char))
	o.rows[len(o.rows)-1] = append(o.rows[len(o.rows)-1], *o.emulator.CellAt(0, 0))
}

// A script is a line, and what is done to it.
type script struct {
	tokens []token
	gagged bool
	edits  []trigger.Edit
	paints []trigger.Paint
}

// randomScript makes a line, and tells the oracle what should be seen of it.
func randomScript(r *rand.Rand, o *oracle) (s script) {
	s.tokens, s.gagged = randomTokens(r, 16), r.IntN(5) == 0
	length := len(join(s.tokens))
	for range r.IntN(4) {
		start := r.IntN(length + 1)
		s.paints = append(s.paints, trigger.Paint{Start: start, End: start + r.IntN(length+1-start), SGR: sgrs[1+r.IntN(len(sgrs)-1)]})
	}
	if !s.gagged {
		o.rows = append(o.rows, nil)
	}
	offset, replaced := 0, 0
	for _, t := range s.tokens {
		switch {
		case !t.isChar():
			o.sequences += string(t)
		case s.gagged:
		case replaced > 0:
			s.edits[len(s.edits)-1].End, replaced = offset+len(t), replaced-1
		case r.IntN(5) > 0:
			o.show(t, "", s.paints, offset)
		default:
			text, own := randomTokens(r, 6), ""
			for _, t := range text {
				if t.isChar() {
					o.show(t, own, s.paints, offset)
				} else {
					own += string(t)
				}
			}
			s.edits, replaced = append(s.edits, trigger.Edit{Start: offset, End: offset + len(t), Text: join(text)}), r.IntN(3)
		}
		offset += len(t)
	}
	r.Shuffle(len(s.edits), func(i, k int) { s.edits[i], s.edits[k] = s.edits[k], s.edits[i] })
	return s
}

func TestATerminalShowsEveryOtherCharacterAsItWouldHave(t *testing.T) {
	screen, scratch := vt.NewEmulator(width, height), vt.NewEmulator(4, 1)
	for seed := range uint64(300) {
		r, o := rand.New(rand.NewPCG(seed, 1)), oracle{emulator: scratch}
		stream, log := trigger.New(trigger.Config{}).NewStream(), ""
		lineEnd := []string{"\r\n", "\n\r"}[seed%2]
		screen.WriteString("\x1b[0m\x1b]8;;\a\x1b[2J\x1b[H")
		for n := range height - 1 {
			s := randomScript(r, &o)
			stream.Write([]byte(join(s.tokens) + lineEnd))
			line, ok, err := stream.Next(context.Background())
			if !ok || err != nil {
				t.Fatal(ok, err)
			}
			if lineEnd == "\n\r" && n > 0 { // the line starts with the CR of the one before
				shift(&s)
			}
			shown := line.Render(s.edits, s.paints)
			if s.gagged {
				shown = line.Gag()
			}
			screen.WriteString(shown)
			log += fmt.Sprintf("%q with %#v and %v: %q\n", line.Text, s.edits, s.paints, shown)
		}
		for y, row := range o.rows {
			for x, want := range row {
				if got := screen.CellAt(x, y); !got.Equal(&want) {
					t.Fatalf("%sseed %d, row %d, column %d:\n got %+v\nwant %+v", log, seed, y, x, *got, want)
				}
			}
			if rest := screen.CellAt(len(row), y).Content; rest != " " {
				t.Fatalf("%sseed %d: row %d goes on with %q", log, seed, y, rest)
			}
		}
	}
}

func shift(s *script) {
	for i := range s.edits {
		s.edits[i].Start++
		s.edits[i].End++
	}
	for i := range s.paints {
		s.paints[i].Start++
		s.paints[i].End++
	}
}
