package ansi

import (
	"iter"

	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Runs yields what HideControls leaves of line[from:to], cut wherever the style changes. The style
// must be the one in force at from, which must not lie within an escape sequence. If the work is stopped, it yields only a part.
func (st Style) Runs(line string, from, to int, meter *work.Meter) iter.Seq2[string, Description] {
	if to == len(line) && from < to && line[to-1] == '\n' {
		to--
	}
	return func(yield func(string, Description) bool) {
		var run []byte
		var style Description
		now := st
		for pos := from; pos < to; {
			start := firstVisible(line, pos, meter)
			if start >= to || !meter.Spend(32+now.DescriptionLen()) {
				break
			}
			now.Advance(line, pos, start, meter)
			var next Description
			now.Describe(&next, nil)
			if len(run) > 0 && next != style {
				if !yield(string(run), style) {
					return
				}
				run = run[:0]
			}
			style = next
			pos = nextControl(line[:to], start+1, meter)
			run = append(run, line[start:pos]...)
		}
		if len(run) > 0 {
			yield(string(run), style)
		}
	}
}
