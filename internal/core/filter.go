package core

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/lpcregexp/lpcregexp/internal/engine"
)

// Filter goes through the lines a batch at a time. It calls visit with where each
// batch starts, and the offsets from there of the lines that hold a match, or with
// invert, of those that do not.
func (re *Regexp) Filter(limits Limits, lines []string, invert bool, visit func(base int, picks []uint16)) error {
	w := engine.NewWorker(limits)
	for base := 0; base < len(lines) && w.Meter.Err() == nil; base += engine.BatchLines {
		if picks := w.Filter(&re.c.pattern, lines[base:min(base+engine.BatchLines, len(lines))], invert); len(picks) > 0 {
			visit(base, picks)
		}
	}
	return re.Release(w)
}

// Select returns the lines that Filter picks, or nil, and if asked their numbers from 1. It
// first finds out which they are, so that the result can be allocated once and at its exact size.
func (re *Regexp) Select(limits Limits, lines []string, invert, withNumbers bool) (texts []string, numbers []int, err error) {
	var few [2]uint64
	chosen, count := few[:], 0 // a bit for each line
	if len(lines) > 64*len(few) {
		t := lineBitmaps.Get().(*lineBitmap)
		defer t.release()
		chosen = t.reset(len(lines))
	}
	err = re.Filter(limits, lines, invert, func(base int, picks []uint16) {
		setBits(chosen[base/64:], picks)
		count += len(picks)
	})
	if err != nil {
		return nil, nil, err
	}
	if withNumbers {
		numbers = make([]int, count)
	}
	if count > 0 {
		texts = make([]string, count)
		fill(texts, numbers, lines, chosen)
	}
	return texts, numbers, nil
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

func fill(texts []string, numbers []int, lines []string, chosen []uint64) {
	n := 0
	for w, word := range chosen {
		for ; word != 0; word &= word - 1 {
			i := 64*w + bits.TrailingZeros64(word)
			texts[n] = lines[i]
			if numbers != nil {
				numbers[n] = i + 1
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
