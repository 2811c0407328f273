package main

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file compares the chosen syntax with the others.

// A reading is what some other syntaxes make of the pattern on these lines.
type reading struct {
	Syntaxes   []regexp.Syntax `json:"syntaxes"`
	Difference string          `json:"difference"` // from the chosen syntax; "" if there is none
}

// otherReadings tries each other syntax, and puts together those that differ in the same way. Those
// that match something else come first, since that is the mistake that nothing else would show.
func otherReadings(ctx context.Context, pattern string, opt regexp.Options, lines []line, own outcome) []reading {
	var differing, missing, refusing, agreeing []reading
	for syntax, chosen := regexp.LPC, opt.Syntax; syntax <= regexp.LuaUTF8; syntax++ {
		opt.Syntax = syntax
		if syntax == chosen {
			continue
		}
		other := search(ctx, pattern, opt, lines)
		if ctx.Err() != nil {
			return nil
		}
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
	switch {
	case other.err != nil:
		if _, cause, hasPlace := strings.Cut(other.err.Error(), " at offset "); hasPlace {
			return "An error at offset " + cause + "."
		}
		return "An error: " + other.err.Error() + "."
	case own.err != nil:
		return fmt.Sprintf("No error, and %s.", countOf(other.count))
	case other.count == 0 && own.count > 0:
		return "No match on any line."
	}
	for i, l := range lines {
		if reflect.DeepEqual(own.matches[i], other.matches[i]) {
			continue
		}
		if slices.EqualFunc(own.matches[i], other.matches[i], func(a, b []int) bool { return [2]int(a) == [2]int(b) }) {
			return fmt.Sprintf("On line %d the matches are the same, but their groups differ.", i+1)
		}
		return fmt.Sprintf("On line %d it matches %s instead of %s.", i+1, quoteMatches(l.text, other.matches[i]), quoteMatches(l.text, own.matches[i]))
	}
	if own.count != other.count {
		return fmt.Sprintf("In all, %s instead of %d.", countOf(other.count), own.count)
	}
	return ""
}

func countOf(matches int) string {
	if matches == 1 {
		return "1 match"
	}
	return strconv.Itoa(matches) + " matches"
}

// quoteMatches lists the first few matches of a line.
func quoteMatches(text string, matches [][]int) string {
	const most = 3
	var quoted []string
	for _, spans := range matches[:min(len(matches), most)] {
		quoted = append(quoted, fmt.Sprintf("%.40q", text[spans[0]:spans[1]]))
	}
	switch {
	case len(matches) == 0:
		return "nothing"
	case len(matches) > most:
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(matches)-most)
	}
	return strings.Join(quoted, ", ")
}
