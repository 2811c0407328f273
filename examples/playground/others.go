package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file compares the chosen syntax with the others.

// Each other syntax gets the chosen syntax's time limit divided by otherSyntaxShare.
const otherSyntaxShare = 5

// A reading is what some other syntaxes make of the pattern on these lines.
type reading struct {
	Syntaxes   []regexp.Syntax `json:"syntaxes"`
	Difference string          `json:"difference"` // from the chosen syntax; "" if there is none
}

// otherReadings tries each other syntax, and puts together those that differ in the same way. Those
// that match something else come first, since that is the mistake that nothing else would show.
func otherReadings(ctx context.Context, pattern string, opt regexp.Options, lines []line, own outcome, limit time.Duration) []reading {
	var differing, missing, refusing, agreeing []reading
	for syntax, chosen := regexp.LPC, opt.Syntax; syntax <= regexp.LuaUTF8; syntax++ {
		opt.Syntax = syntax
		if syntax == chosen {
			continue
		}
		limited, cancel := context.WithTimeout(ctx, limit)
		other := search(limited, pattern, opt, lines)
		cancel()
		list := &differing
		how := difference(own, other, lines)
		if other.err != nil {
			list = &refusing
		} else if how == "" {
			list = &agreeing
		} else if other.count == 0 {
			list = &missing
		}
		if i := slices.IndexFunc(*list, func(r reading) bool { return r.Difference == how }); i >= 0 {
			(*list)[i].Syntaxes = append((*list)[i].Syntaxes, syntax)
		} else {
			*list = append(*list, reading{[]regexp.Syntax{syntax}, how})
		}
	}
	return slices.Concat(differing, missing, refusing, agreeing)
}

// difference says how another outcome differs from our own, on the first line where it does.
func difference(own, other outcome, lines []line) string {
	bad := new(regexp.Error)
	switch {
	case errors.As(other.err, &bad):
		cause, hasPlace := causeOf(bad)
		if hasPlace {
			return fmt.Sprintf("An error at offset %d: %s.", bad.Offset, cause)
		}
		return "An error: " + cause + "."
	case other.err != nil:
		return "Not compared, because it is slow on these lines."
	case own.err != nil:
		return fmt.Sprintf("No error, and %s.", countOf(other.count))
	case other.count == 0 && own.count > 0:
		return "No match on any line."
	}
	for i, l := range lines {
		ours, theirs := own.lines[i].all, other.lines[i].all
		same := 0
		for same < min(len(ours), len(theirs)) && ours[same] == theirs[same] {
			same++
		}
		switch {
		case same == len(ours) && same == len(theirs):
			if own.lines[i].groups != other.lines[i].groups {
				return fmt.Sprintf("On line %d the matches are the same, but their groups differ.", i+1)
			}
		case same < maxQuoted:
			return fmt.Sprintf("On line %d it matches %s instead of %s.", i+1, quoteMatches(l.text, theirs), quoteMatches(l.text, ours))
		default:
			return fmt.Sprintf("On line %d, after the same %s, it matches %s instead of %s.",
				i+1, countOf(same), quoteMatches(l.text, theirs[same:]), quoteMatches(l.text, ours[same:]))
		}
	}
	return ""
}

func countOf(matches int) string {
	if matches == 1 {
		return "1 match"
	}
	return strconv.Itoa(matches) + " matches"
}

const maxQuoted = 3

// quoteMatches lists the first few matches of a line.
func quoteMatches(text string, matches [][2]int) string {
	var quoted []string
	for _, spans := range matches[:min(len(matches), maxQuoted)] {
		quoted = append(quoted, fmt.Sprintf("%.40q", text[spans[0]:spans[1]]))
	}
	switch {
	case len(matches) == 0:
		return "nothing"
	case len(matches) > maxQuoted:
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(matches)-maxQuoted)
	}
	return strings.Join(quoted, ", ")
}
