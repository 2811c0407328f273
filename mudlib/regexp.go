package mudlib

import (
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/public"
)

// Flag is the third argument of [Regexp]. Other bits are ignored. Under [LDMud]
// it holds an [REFlag] instead.
type Flag int

const (
	Indices Flag = 1 // also give each line's 1-based position
	Invert  Flag = 2 // give the lines that do not match
)

// Result is what [Regexp] gives.
type Result struct {
	Lines   []string
	Indices []int // nil without the Indices flag

	lineFirst bool
}

// Mixed returns the LPC array: the lines alone, or with the Indices flag, index,
// line, index, line and so on. With [Config.LineFirst] each line comes first.
func (r Result) Mixed() []any {
	mixed := make([]any, 0, len(r.Lines)+len(r.Indices))
	for i, line := range r.Lines {
		switch {
		case r.Indices == nil:
			mixed = append(mixed, line)
		case r.lineFirst:
			mixed = append(mixed, line, r.Indices[i])
		default:
			mixed = append(mixed, r.Indices[i], line)
		}
	}
	return mixed
}

// Regexp returns the lines that hold a match of the pattern, in order. A bad
// pattern is an error even if there are no lines.
func Regexp(lines []string, pattern string, flag Flag) (Result, error) {
	return std.Regexp(lines, pattern, flag)
}

// Regexp is the function [Regexp], with l's configuration.
func (l *Library) Regexp(lines []string, pattern string, flag Flag) (Result, error) {
	config := l.core().Config()
	flags := 0
	if config.LDMud {
		flags, flag = int(flag), 0
	}
	re, err := l.core().CompileWithFlags(pattern, flags)
	if err != nil {
		return Result{}, public.Error(err)
	}
	return l.filter(re, lines, flag, config.LineFirst)
}

func (l *Library) filter(re *core.Regexp, lines []string, flag Flag, lineFirst bool) (Result, error) {
	texts, indices, err := re.Select(l.core().Limits(), lines, flag&Invert != 0, flag&Indices != 0)
	if err != nil {
		return Result{}, public.Error(err)
	}
	if texts == nil {
		texts = []string{}
	}
	return Result{texts, indices, lineFirst}, nil
}
