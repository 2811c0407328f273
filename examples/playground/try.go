package main

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// A question is what the user has typed and chosen.
type question struct {
	Pattern  string        `json:"pattern"`
	Text     string        `json:"text"`
	Syntax   regexp.Syntax `json:"syntax"`
	Switches []string      `json:"switches"` // by their names in Lua
	Flag     mudlib.Flag   `json:"flag"`
}

// An answer is all that the page shows. With a Problem, only Hints and Others may be there too.
type answer struct {
	Problem     *remark   `json:"problem,omitempty"`
	Hints       []remark  `json:"hints"`
	Others      []reading `json:"others"`
	Explanation string    `json:"explanation"`

	Coloured   bool        `json:"coloured"` // the lines have escape sequences
	Stripped   bool        `json:"stripped"` // they have those, or other characters that the pattern does not see
	Lines      [][]segment `json:"lines"`
	LeftOut    string      `json:"leftOut"`    // says which of them are not drawn
	GroupNames []string    `json:"groupNames"` // from group 0 on; "" for one with no name
	Matches    []matchRow  `json:"matches"`    // the first ones
	MatchCount int         `json:"matchCount"`

	Returned string `json:"returned"` // by regexp(lines, pattern, flag), as LPC writes an array
	Go       string `json:"go"`
	Lua      string `json:"lua"`
}

// A switchField is a boolean field of regexp.Options.
type switchField struct{ goName, luaName string }

var switchFields = func() (all []switchField) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[regexp.Options]()) {
		if field.Type.Kind() == reflect.Bool {
			all = append(all, switchField{field.Name, field.Tag.Get("lua")})
		}
	}
	return all
}()

// switches returns the fields that the question turns on.
func (q *question) switches() []switchField {
	return slices.DeleteFunc(slices.Clone(switchFields), func(f switchField) bool { return !slices.Contains(q.Switches, f.luaName) })
}

func (q *question) setOptions(opt *regexp.Options) error {
	on := q.switches()
	if len(on) != len(q.Switches) || q.Flag&^(mudlib.Indices|mudlib.Invert) != 0 {
		return errors.New("it has an unknown switch or flag")
	}
	opt.Syntax = q.Syntax
	for _, f := range on {
		reflect.ValueOf(opt).Elem().FieldByName(f.goName).SetBool(true)
	}
	return nil
}

// try answers a question. The time limit is for the chosen syntax.
func try(ctx context.Context, q *question, opt regexp.Options, limit time.Duration) *answer {
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	lines, err := readLines(limited, q.Text)
	if err != nil {
		return &answer{Problem: problemOf(err, q, limit)}
	}
	if lines == nil {
		lines = []line{{}}
	}
	hints, _ := regexp.HintsContext(limited, q.Pattern, opt) // compiling meets the same limits, and reports them
	own := search(limited, q.Pattern, opt, lines)
	a := new(answer)
	if err = own.err; err == nil {
		err = a.showCall(limited, q, opt, lines)
	}
	if err != nil {
		a = &answer{Problem: problemOf(err, q, limit)}
	} else {
		a.Coloured = strings.Contains(q.Text, "\x1b")
		a.Stripped = strings.ContainsFunc(q.Text, func(c rune) bool { return c < ' ' && c != '\t' && c != '\n' })
		a.showMatches(lines, own)
		a.showLines(lines, own)
	}
	a.Hints = remarksOf(hints, q.Pattern)
	a.Others = otherReadings(ctx, q.Pattern, opt, lines, own, limit/otherSyntaxShare)
	return a
}

// showCall fills in the explanation, what the efun returns, and the code that calls it.
func (a *answer) showCall(ctx context.Context, q *question, opt regexp.Options, lines []line) (err error) {
	a.Explanation, err = regexp.ExplainContext(ctx, q.Pattern, opt)
	if err != nil {
		return err
	}
	var texts, elements []string
	for _, l := range lines {
		texts = append(texts, l.text)
	}
	result, err := mudlib.New(mudlib.Config{Options: opt, CacheBytes: -1}).WithContext(ctx).Regexp(texts, q.Pattern, q.Flag)
	for i, text := range result.Lines {
		if q.Flag&mudlib.Indices != 0 {
			elements = append(elements, strconv.Itoa(result.Indices[i]))
		}
		elements = append(elements, strconv.Quote(text))
	}
	a.Returned = "({ " + strings.Join(elements, ", ") + " })"
	a.Go = goCode(q, texts)
	a.Lua = luaCode(q, texts)
	return err
}
