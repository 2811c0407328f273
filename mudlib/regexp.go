package mudlib

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/lpcregexp/lpcregexp/regexp"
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
	var flags REFlag
	if l.driver.regexpTakesREFlags {
		flags, flag = REFlag(flag), 0
	}
	re, err := l.compileWithFlags(pattern, flags)
	if err != nil {
		return Result{}, err
	}
	return l.filter(re, lines, flag, l.config.LineFirst)
}

func (l *Library) filter(re *regexp.Regexp, lines []string, flag Flag, lineFirst bool) (Result, error) {
	t := tallies.Get().(*tally)
	defer t.release()
	t.reset(len(lines))
	for base := 0; base < len(lines); base += len(t.indices) {
		some := lines[base:min(base+len(t.indices), len(lines))]
		indices, err := re.FilterContext(l.ctx, t.indices[:0], some, flag&Invert != 0)
		if err != nil {
			return Result{}, err
		}
		t.add(base, indices)
	}

	result := Result{Lines: make([]string, t.count), lineFirst: lineFirst}
	if flag&Indices != 0 {
		result.Indices = make([]int, t.count)
	}
	t.fill(&result, lines)
	return result, nil
}

// A tally notes the chosen lines, a bit each, so that the result can be
// allocated once and at its exact size.
type tally struct {
	chosen  []uint64
	count   int
	indices [4096]int
}

var tallies = sync.Pool{New: func() any { return new(tally) }}

// maxKeptWords is enough for four million lines.
const maxKeptWords = 64 << 10

func (t *tally) reset(lines int) {
	words := (lines + 63) / 64
	t.chosen, t.count = slices.Grow(t.chosen[:0], words)[:words], 0
	clear(t.chosen)
}

func (t *tally) add(base int, indices []int) {
	for _, i := range indices {
		t.chosen[uint(base+i)/64] |= 1 << (uint(base+i) % 64)
	}
	t.count += len(indices)
}

func (t *tally) fill(result *Result, lines []string) {
	n := 0
	for w, word := range t.chosen {
		for ; word != 0; word &= word - 1 {
			i := 64*w + bits.TrailingZeros64(word)
			if result.Lines[n] = lines[i]; result.Indices != nil {
				result.Indices[n] = i + 1
			}
			n++
		}
	}
}

func (t *tally) release() {
	if cap(t.chosen) <= maxKeptWords {
		tallies.Put(t)
	}
}
