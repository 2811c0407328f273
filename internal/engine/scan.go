package engine

import "github.com/lpcregexp/lpcregexp/internal/dfa"

// A Scan says how a Search steps through the matches of its text, which do not overlap.
type Scan struct {
	From     int  // where the next search starts; past the end when there can be no more
	Rest     bool // the text begins there, as far as assertions can tell
	Adjacent bool // an empty match just where the last one ended counts

	afterMatch bool // From is the end of a match that was not empty
}

// Next finds the next match of s.Scan, and sets s.Slots and s.Which.
func (s *Search) Next() bool {
	for scan := &s.Scan; scan.From <= len(s.Text.S); {
		from := scan.From
		if scan.Rest {
			s.Text.Begin = from
		}
		verdict := dfa.Unsure
		if s.stage == onSprint && len(s.Slots) == 2 && s.Meter.Err() == nil { // the commonest case, spared two calls
			s.Which = s.runner.Find(s.fast.course, &s.Text, from)
			s.Slots[0], s.Slots[1] = s.runner.Span()
			verdict = s.sprintVerdict()
		}
		if verdict == dfa.No || verdict == dfa.Unsure && !s.Find(from) {
			break
		}
		start, end := s.Slots[0], s.Slots[1]
		skip := end == from && scan.afterMatch && !scan.Adjacent
		scan.From, scan.afterMatch = end, start < end
		if start == end {
			scan.From = s.Text.Align(s.Text.S, end+1)
		}
		if !skip {
			return true
		}
	}
	return false
}
