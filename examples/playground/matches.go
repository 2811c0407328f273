package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file finds the matches, and picks as many as the page can draw at once.

// These bound what is drawn. The page says what has been left out.
const (
	maxShownMatches  = 500
	maxShownCells    = 5000    // in the table of groups
	maxCellBytes     = 200     // of the text in each
	maxMarkedBytes   = 4 << 20 // in the groups of the shown matches, which in a lookahead may each cover the whole line
	maxShownLines    = 2000
	maxShownSegments = 15_000
)

// An outcome is what one syntax makes of the pattern on the lines.
type outcome struct {
	names []string
	lines []lineMatches
	count int // of all the matches
	err   error
}

type lineMatches struct {
	all    [][2]int // the start and end of each
	groups uint64   // a hash of the spans of all their groups
	shown  [][]int  // the spans of those that are drawn
}

const fnvPrime = 1099511628211

func search(ctx context.Context, pattern string, opt regexp.Options, lines []line) (o outcome) {
	re, err := regexp.CompileContext(ctx, pattern, opt)
	if err != nil {
		return outcome{err: err}
	}
	o.names = re.SubexpNames()
	o.lines = make([]lineMatches, len(lines))
	marked := 0
	for i, l := range lines {
		m := &o.lines[i]
		scanner := re.Scan(l.text, regexp.Search{})
		for ; scanner.Next(ctx); o.count++ {
			spans := scanner.Spans()
			m.all = append(m.all, [2]int(spans))
			for _, offset := range spans {
				m.groups = (m.groups ^ uint64(offset)) * fnvPrime
			}
			if o.count < min(maxShownMatches, maxShownCells/len(o.names)) && marked < maxMarkedBytes {
				m.shown = append(m.shown, slices.Clone(spans))
				for span := range slices.Chunk(spans, 2) {
					marked += span[1] - span[0]
				}
			}
		}
		if scanner.Err() != nil {
			return outcome{err: scanner.Err()}
		}
	}
	return o
}

// A matchRow is one match, for the table of groups.
type matchRow struct {
	Line   int     `json:"line"`
	Groups []*cell `json:"groups"` // nil for one that took no part
}

// A cell is the text of a group, or the start of a long one.
type cell struct {
	Text    string `json:"text"`
	LeftOut int    `json:"leftOut,omitempty"` // bytes
}

func cellOf(text string) *cell {
	if len(text) <= maxCellBytes {
		return &cell{Text: text}
	}
	start := strings.ToValidUTF8(text[:maxCellBytes], "")
	return &cell{start, len(text) - len(start)}
}

func (a *answer) showMatches(lines []line, o outcome) {
	a.GroupNames, a.MatchCount = o.names, o.count
	for i, l := range lines {
		for _, spans := range o.lines[i].shown {
			row := matchRow{Line: i + 1, Groups: make([]*cell, len(spans)/2)}
			for group := range row.Groups {
				if spans[2*group] >= 0 {
					row.Groups[group] = cellOf(l.text[spans[2*group]:spans[2*group+1]])
				}
			}
			a.Matches = append(a.Matches, row)
		}
	}
}

func (a *answer) showLines(lines []line, o outcome) {
	room := maxShownSegments
	for i, l := range lines {
		if i == maxShownLines {
			a.LeftOut = fmt.Sprintf("Only the first %d of the %d lines are drawn. All of them are searched.", i, len(lines))
			return
		}
		segments := l.segments(o.lines[i].shown)
		a.Lines = append(a.Lines, segments[:min(len(segments), room)])
		room -= len(segments)
		if room < 0 {
			a.LeftOut = fmt.Sprintf("There are too many colours and groups to draw, so the drawing stops within line %d. All the lines are searched.", i+1)
			return
		}
	}
}
