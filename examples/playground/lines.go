package main

import (
	"context"
	"strings"

	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
)

// This file reads the lines, and cuts them into the pieces that the page draws.

// A line is the text that the pattern sees, and how a terminal would show it.
type line struct {
	text  string
	looks map[int]look // by the offset in text from which each holds
}

// A segment is a stretch of a line that is drawn in one way. An empty one is an empty match.
type segment struct {
	Text  string `json:"text"`
	Match int    `json:"match,omitempty"` // counted from 1 in its line, or 0 outside the matches
	Group int    `json:"group,omitempty"` // the last that holds it, which of nested groups is the innermost
	look
}

// readLines cuts a text into lines as a stream does, and gives what a trigger sees of each.
func readLines(ctx context.Context, text string) (lines []line, err error) {
	stream := trigger.New(trigger.Config{}).NewStream()
	stream.Write([]byte(text))
	stream.Flush()
	looks := make(map[trigger.Style]look)
	for {
		next, ok, err := stream.Next(ctx)
		if !ok {
			return lines, err
		}
		var visible strings.Builder
		l := line{looks: make(map[int]look)}
		for run, style := range next.Runs(0, len(next.Text)) {
			if _, known := looks[style]; !known {
				looks[style] = lookOf(style)
			}
			l.looks[visible.Len()] = looks[style]
			visible.WriteString(run)
		}
		l.text = visible.String()
		if l.text != "" || !next.Prompt { // or else it is only what follows the last line, such as the CR of an LF CR
			lines = append(lines, l)
		}
	}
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
