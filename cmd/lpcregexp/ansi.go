package main

import (
	"math"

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
