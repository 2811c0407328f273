package table

import (
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/reuse"
)

// A history is the last lines of a Connection as one filter shows them, for the triggers that see several.
type history struct {
	text    reuse.Queue // the lines, each of which ends in a line feed
	lengths []int       // of each, oldest first
	added   int         // 1 if we added the newest line's line feed, or else 0
	newest  int64       // that line's number
	kept    string      // a lasting copy of the text, or "" if none has been made since it changed
}

// add appends a line, unless it is the newest already, and forgets all but the last depth lines.
// Like append, it takes nil for an empty history and returns the result, which is nil if depth is at most 1.
func (h *history) add(line string, number int64, depth int) *history {
	switch {
	case depth <= 1:
		return nil
	case h == nil:
		h = new(history)
	case number == h.newest:
		return h
	}
	if old := len(h.lengths) + 1 - depth; old > 0 {
		h.text.Drop(sum(h.lengths[:old]))
		h.lengths = h.lengths[:copy(h.lengths, h.lengths[old:])]
	}
	h.text.Push(line)
	h.added = 0
	if !strings.HasSuffix(line, "\n") {
		h.added = 1
		h.text.Push("\n")
	}
	h.lengths = append(h.lengths, len(line)+h.added)
	h.newest = number
	h.kept = ""
	return h
}

func sum(lengths []int) (total int) {
	for _, n := range lengths {
		total += n
	}
	return total
}

// last returns up to n of the newest lines, joined. It reports false for a nil history.
func (h *history) last(n int) (text string, ok bool) {
	if h == nil {
		return "", false
	}
	text = h.text.Text()
	return text[len(text)-sum(h.lengths[max(len(h.lengths)-n, 0):]) : len(text)-h.added], true
}

// keep returns a lasting copy of what last gave, which had n bytes. All lanes share the one copy.
func (h *history) keep(n int) string {
	if h.kept == "" {
		h.kept = strings.Clone(h.text.Text())
	}
	end := len(h.kept) - h.added
	return h.kept[end-n : end]
}

// shrink lets go of what an idle Connection does not need.
func (h *history) shrink() {
	if h != nil {
		h.text.Shrink()
		h.kept = ""
	}
}
