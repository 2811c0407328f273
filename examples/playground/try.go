package main

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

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
	Problem     *problem  `json:"problem,omitempty"`
	Hints       []string  `json:"hints"`
	Others      []reading `json:"others"`
	Explanation string    `json:"explanation"`

	Coloured   bool        `json:"coloured"` // the lines have escape sequences
	Lines      [][]segment `json:"lines"`
	GroupNames []string    `json:"groupNames"` // from group 0 on; "" for one with no name
	Matches    []matchRow  `json:"matches"`    // the first maxShownMatches
	MatchCount int         `json:"matchCount"`

	Returned string `json:"returned"` // by regexp(lines, pattern, flag), as LPC writes an array
	Go       string `json:"go"`
	Lua      string `json:"lua"`
}

// A problem is an error, and if it has a place, the pattern cut before and after the character there.
type problem struct {
	Message string   `json:"message"`
	Place   []string `json:"place,omitempty"`
}

// A matchRow is one match, for the table of groups.
type matchRow struct {
	Line   int       `json:"line"`
	Groups []*string `json:"groups"` // nil for one that took no part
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

// try answers a question.
func try(ctx context.Context, q *question, opt regexp.Options) *answer {
	a := &answer{Coloured: strings.Contains(q.Text, "\x1b")}
	hints, _ := regexp.HintsContext(ctx, q.Pattern, opt) // compiling meets the same limits, and reports them
	for _, hint := range hints {
		a.Hints = append(a.Hints, hint.Message)
	}
	lines, err := readLines(ctx, q.Text, a.Coloured)
	if err != nil {
		return &answer{Problem: problemOf(err, q.Pattern)}
	}
	own := search(ctx, q.Pattern, opt, lines)
	if err = own.err; err == nil {
		a.showMatches(lines, own)
		err = a.showCall(ctx, q, opt, lines)
	}
	a.Others = otherReadings(ctx, q.Pattern, opt, lines, own)
	if err == nil {
		err = ctx.Err()
	}
	if err != nil {
		return &answer{Problem: problemOf(err, q.Pattern), Hints: a.Hints, Others: a.Others}
	}
	return a
}

// An outcome is what one syntax makes of the pattern on the lines.
type outcome struct {
	names   []string
	matches [][][]int // for each line, the spans of each match that is shown
	count   int       // of all the matches
	err     error
}

func search(ctx context.Context, pattern string, opt regexp.Options, lines []line) (o outcome) {
	re, err := regexp.CompileContext(ctx, pattern, opt)
	if err != nil {
		return outcome{err: err}
	}
	o.names = re.SubexpNames()
	o.matches = make([][][]int, len(lines))
	for i, l := range lines {
		scanner := re.Scan(l.text, regexp.Search{})
		for ; scanner.Next(ctx); o.count++ {
			if o.count < maxShownMatches {
				o.matches[i] = append(o.matches[i], slices.Clone(scanner.Spans()))
			}
		}
		if scanner.Err() != nil {
			return outcome{err: scanner.Err()}
		}
	}
	return o
}

func (a *answer) showMatches(lines []line, o outcome) {
	a.GroupNames, a.MatchCount = o.names, o.count
	for i, l := range lines {
		a.Lines = append(a.Lines, l.segments(o.matches[i]))
		for _, spans := range o.matches[i] {
			row := matchRow{Line: i + 1, Groups: make([]*string, len(spans)/2)}
			for group := range row.Groups {
				if spans[2*group] >= 0 {
					text := l.text[spans[2*group]:spans[2*group+1]]
					row.Groups[group] = &text
				}
			}
			a.Matches = append(a.Matches, row)
		}
	}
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

func problemOf(err error, pattern string) *problem {
	bad := new(regexp.Error)
	if !errors.As(err, &bad) {
		return &problem{Message: fmt.Sprintf("This took too long, and the page gave up (%v). Try a simpler pattern or fewer lines.", err)}
	}
	p := &problem{Message: bad.Error()}
	if bad.Code == regexp.ESPACE {
		p.Message = "This page has far lower limits than a program does, and one is reached: " + p.Message
	} else if bad.Offset < len(pattern) {
		start := bad.Offset
		for start > 0 && !utf8.RuneStart(pattern[start]) {
			start--
		}
		_, width := utf8.DecodeRuneInString(pattern[start:])
		p.Place = []string{pattern[:start], pattern[start : start+width], pattern[start+width:]}
	}
	return p
}
