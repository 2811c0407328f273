package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file explains mistakes.

// A remark is an error or a hint.
type remark struct {
	Message string `json:"message"`
	// Place is the pattern, cut so that every second part is one to mark. It is nil if the remark has no place.
	Place []string `json:"place,omitempty"`
}

// mark adds a range of the pattern to the Place, unless it starts before the end of the last one.
func (r *remark) mark(pattern string, start, end int) {
	if r.Place == nil {
		r.Place = []string{pattern}
	}
	for start > 0 && !utf8.RuneStart(pattern[start]) {
		start--
	}
	for end < len(pattern) && !utf8.RuneStart(pattern[end]) {
		end++
	}
	last := len(r.Place) - 1
	if from := len(pattern) - len(r.Place[last]); from <= start {
		r.Place = append(r.Place[:last], pattern[from:start], pattern[start:end], pattern[end:])
	}
}

// remarksOf makes one remark of all the hints that say the same.
func remarksOf(hints []regexp.Hint, pattern string) (remarks []remark) {
	for _, hint := range hints {
		i := slices.IndexFunc(remarks, func(r remark) bool { return r.Message == hint.Message })
		if i < 0 {
			i = len(remarks)
			remarks = append(remarks, remark{Message: hint.Message})
		}
		remarks[i].mark(pattern, hint.Offset, min(hint.Offset+len(hint.Text), len(pattern)))
	}
	return remarks
}

// problemOf explains an error, which is the pattern's or else the time limit's.
func problemOf(err error, q *question, limit time.Duration) *remark {
	bad := new(regexp.Error)
	if !errors.As(err, &bad) {
		return &remark{Message: fmt.Sprintf("This took too long: the page gives a search %g s. Try a simpler pattern or fewer lines.", limit.Seconds())}
	}
	cause, hasPlace := causeOf(bad)
	if bad.Code == regexp.ESPACE {
		return &remark{Message: "This page has far lower limits than a program does, and one is reached: " + cause + "."}
	}
	problem := &remark{Message: "The pattern has an error: " + cause + "."}
	if !hasPlace || q.Pattern == "" {
		return problem
	}
	end := bad.Offset + 1
	if strings.HasPrefix(q.Pattern[bad.Offset:], `\`) && end < len(q.Pattern) {
		end++
	}
	problem.mark(q.Pattern, bad.Offset, end)
	if bad.Code == regexp.EPAREN || bad.Code == regexp.EBRACK || bad.Code == regexp.EBRACE {
		problem.Message += adviceOnPairs(q.Pattern[bad.Offset:end], q.Syntax)
	}
	return problem
}

// causeOf returns what an error says after it has quoted the pattern, in the page's own words.
func causeOf(bad *regexp.Error) (cause string, hasPlace bool) {
	cause = bad.Error()
	hasPlace = strings.HasPrefix(cause, "bad pattern ")
	if hasPlace {
		place := fmt.Sprintf(" at offset %d: ", bad.Offset)
		cause = cause[strings.LastIndex(cause, place)+len(place):]
	}
	return strings.NewReplacer("Options.BackRefs", "the switch Back-references", "; Options.", "; in a program, Options.").Replace(cause), hasPlace
}

// adviceOnPairs says what to do about a parenthesis, a bracket or a brace that has no partner. In a BRE it may follow a backslash.
func adviceOnPairs(token string, syntax regexp.Syntax) string {
	backslash, character := token[:len(token)-1], token[len(token)-1:]
	plain := syntax.Quote(character)
	if character == ")" {
		return fmt.Sprintf(" Put %s( before it, or write %s for the character itself.", backslash, plain)
	}
	if closer, ok := map[string]string{"(": ")", "[": "]", "{": "}"}[character]; ok {
		return fmt.Sprintf(" Close it with %s%s, or write %s for the character itself.", backslash, closer, plain)
	}
	return ""
}
