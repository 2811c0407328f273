package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file reads the lines, and cuts them into the pieces that the page draws.

// A line is the text that the pattern sees, and how a terminal would show it.
type line struct {
	text  string
	looks map[int]look // by the offset in text from which each holds
}

// A look is a terminal's style, with its colours as CSS writes them.
type look struct {
	Colour     string `json:"colour,omitempty"`
	Background string `json:"background,omitempty"`
	Attributes string `json:"attributes,omitempty"` // such as "bold underline"
}

// A segment is a stretch of a line that is drawn in one way. An empty one is an empty match.
type segment struct {
	Text  string `json:"text"`
	Match int    `json:"match,omitempty"` // counted from 1 in its line, or 0 outside the matches
	Group int    `json:"group,omitempty"` // the last that holds it, which of nested groups is the innermost
	look
}

// readLines cuts a text into lines. If it is coloured, each is what a trigger sees.
func readLines(ctx context.Context, text string, coloured bool) (lines []line, err error) {
	text = strings.TrimSuffix(text, "\n")
	if !coloured {
		for _, plain := range strings.Split(text, "\n") {
			lines = append(lines, line{text: plain})
		}
		return lines, nil
	}
	// A trigger that takes each character shows which are visible, and where they are.
	table := trigger.New(trigger.Config{})
	if _, err := table.Add(ctx, trigger.Trigger{Pattern: ".", Options: regexp.Options{Syntax: regexp.LPC}, All: true}); err != nil {
		return nil, err
	}
	stream := table.NewStream()
	stream.Write([]byte(text + "\n"))
	for {
		next, ok, err := stream.Next(ctx)
		if !ok {
			return lines, err
		}
		lines = append(lines, visibleLine(next))
	}
}

// visibleLine makes a line of the characters that are its hits.
func visibleLine(from trigger.Line) line {
	var text strings.Builder
	looks := map[int]look{0: lookOf(from.Style)}
	style := from.Style
	end := 0
	for _, hit := range from.Hits {
		if hidden := from.Text[end:hit.Spans[0]]; hidden != "" {
			style = trigger.Line{Text: hidden, Style: style}.StyleAt(len(hidden))
			looks[text.Len()] = lookOf(style)
		}
		text.WriteString(hit.Groups[0])
		end = hit.Spans[1]
	}
	return line{text.String(), looks}
}

func lookOf(s trigger.Style) look {
	l := look{Colour: cssColour(s.Foreground), Background: cssColour(s.Background)}
	var names []string
	for i, on := range []bool{s.Bold, s.Faint, s.Italic, s.Underline, s.Reverse} {
		if on {
			names = append(names, []string{"bold", "faint", "italic", "underline", "reverse"}[i])
		}
	}
	l.Attributes = strings.Join(names, " ")
	return l
}

// cssColour converts SGR parameters such as "31" or "38;5;208". The page's style sheet has the sixteen basic colours.
func cssColour(sgr string) string {
	var n []int
	for _, field := range strings.FieldsFunc(sgr, func(c rune) bool { return c == ';' || c == ':' }) {
		number, _ := strconv.Atoi(field)
		n = append(n, number)
	}
	rgb := func(r, g, b int) string { return fmt.Sprintf("rgb(%d, %d, %d)", r, g, b) }
	switch {
	case len(n) == 1:
		return fmt.Sprintf("var(--ansi-%d)", n[0]%10+n[0]/90*8)
	case len(n) >= 5:
		return rgb(n[len(n)-3], n[len(n)-2], n[len(n)-1])
	case len(n) != 3:
		return ""
	case n[2] < 16:
		return fmt.Sprintf("var(--ansi-%d)", n[2])
	case n[2] < 232: // a cube of six levels each of red, green and blue
		level := []int{0, 95, 135, 175, 215, 255}
		return rgb(level[(n[2]-16)/36], level[(n[2]-16)/6%6], level[(n[2]-16)%6])
	}
	grey := 8 + 10*(n[2]-232)
	return rgb(grey, grey, grey)
}

// segments cuts the line wherever its look, its match or its group changes.
func (l line) segments(matches [][]int) []segment {
	type owner struct{ match, group int }
	owners := make([]owner, len(l.text))
	emptyAt := make(map[int]int)
	for i, spans := range matches {
		if spans[0] == spans[1] {
			emptyAt[spans[0]] = i + 1
		}
		for group := range len(spans) / 2 {
			for pos := max(spans[2*group], 0); pos < spans[2*group+1]; pos++ {
				owners[pos] = owner{i + 1, group}
			}
		}
	}
	segments := []segment{}
	start := 0
	var current segment
	for pos := range l.text + " " { // each character, and the end
		next := segment{look: current.look}
		if changed, ok := l.looks[pos]; ok {
			next.look = changed
		}
		if pos < len(l.text) {
			next.Match = owners[pos].match
			next.Group = owners[pos].group
		}
		if pos > start && (next != current || emptyAt[pos] > 0 || pos == len(l.text)) {
			current.Text = l.text[start:pos]
			start = pos
			segments = append(segments, current)
		}
		current = next
		if emptyAt[pos] > 0 {
			segments = append(segments, segment{Match: emptyAt[pos]})
		}
	}
	return segments
}
