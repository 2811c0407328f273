package mudlib

import (
	"math/bits"
	"slices"
	"sync"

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

// filter first finds out which lines it is to give, so that the result can be
// allocated once and at its exact size.
func (l *Library) filter(re *core.Regexp, lines []string, flag Flag, lineFirst bool) (Result, error) {
	var few [2]uint64
	chosen, count := few[:], 0 // a bit for each line
	if len(lines) > 64*len(few) {
		t := lineBitmaps.Get().(*lineBitmap)
		defer t.release()
		chosen = t.reset(len(lines))
	}
	err := re.Filter(l.core().Limits(), lines, flag&Invert != 0, func(base int, picks []uint16) {
		setBits(chosen[base/64:], picks)
		count += len(picks)
	})
	if err != nil {
		return Result{}, public.Error(err)
	}
	texts := []string{}
	indices := []int(nil)
	if flag&Indices != 0 {
		indices = make([]int, count)
	}
	if count > 0 {
		texts = make([]string, count)
		fill(texts, indices, lines, chosen)
	}
	return Result{texts, indices, lineFirst}, nil
}

// setBits builds each word in a register, where going through memory for each
// index would wait on the one before.
func setBits(words []uint64, picks []uint16) {
	var word uint64
	last := uint(0)
	for _, i := range picks {
		w := uint(i) / 64
		if w != last {
			word = 0
		}
		word |= 1 << (uint(i) % 64)
		words[w], last = word, w
	}
}

func fill(texts []string, indices []int, lines []string, chosen []uint64) {
	n := 0
	for w, word := range chosen {
		for ; word != 0; word &= word - 1 {
			i := 64*w + bits.TrailingZeros64(word)
			texts[n] = lines[i]
			if indices != nil {
				indices[n] = i + 1
			}
			n++
		}
	}
}

// A lineBitmap is the scratch space for filtering a long array.
type lineBitmap struct {
	chosen []uint64
}

var lineBitmaps = sync.Pool{New: func() any { return new(lineBitmap) }}

// maxKeptWords is enough for four million lines.
const maxKeptWords = 64 << 10

// reset returns a clear bit for each line.
func (t *lineBitmap) reset(lines int) []uint64 {
	words := (lines + 63) / 64
	t.chosen = slices.Grow(t.chosen[:0], words)[:words]
	clear(t.chosen)
	return t.chosen
}

func (t *lineBitmap) release() {
	if cap(t.chosen) <= maxKeptWords {
		lineBitmaps.Put(t)
	}
}
