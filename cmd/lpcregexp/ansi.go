package main

import (
	"math"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file is --ansi, with which the patterns see a line as a trigger does.

func strip(line string) *ansi.View {
	view := new(ansi.View)
	view.Read(line, ansi.HideControls, new(work.Meter))
	return view
}

func appendStripped(dst, lines []string) []string {
	var view ansi.View
	for _, line := range lines {
		view.Read(line, ansi.HideControls, new(work.Meter))
		dst = append(dst, view.Keep())
	}
	return dst
}

// carryStyles makes each line set the style that it starts in, and end in the default one. So it keeps
// its colours whichever lines are printed, and whatever is painted before or within it.
func carryStyles(lines []string, style *ansi.Style) {
	var plain ansi.Style
	for i, line := range lines {
		start := plain.ChangeTo(style)
		style.Advance(line, 0, len(line), new(work.Meter))
		style.KeepLink(nil)
		text, hasCR := strings.CutSuffix(line, "\r")
		lines[i] = start + text + style.ChangeTo(&plain)
		if hasCR {
			lines[i] += "\r"
		}
	}
}

// paintMatches returns a line with its matches marked, and its own colours kept around them.
func paintMatches(m *matcher, line string) (string, error) {
	view := strip(line)
	var paints []ansi.Paint
	err := m.eachMatch(view.Text, func(start, end int) {
		span := []int{start, end}
		view.Place(span)
		paints = append(paints, ansi.Paint{Start: span[0], End: span[1], SGR: matchColor})
	})
	return (&ansi.Line{Text: line}).Render(nil, paints, math.MaxInt, new(work.Meter)), err
}
