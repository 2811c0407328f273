package char

import (
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Range is the characters from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// lowEnd divides the characters that a Set keeps as bits from the rest.
const lowEnd = 256

// A Set is a set of characters. Fill it with Add and AddSet and then call
// Finish, after which it does not change.
type Set struct {
	low  ByteSet
	high []Range // once normal: ascending, and no two touch
}

// Add puts the characters from lo to hi in the set.
func (s *Set) Add(lo, hi rune) {
	for ; lo <= hi && lo < lowEnd; lo++ {
		s.low.Add(byte(lo))
	}
	if lo <= hi {
		s.high = append(s.high, Range{lo, hi})
	}
}

// AddSet puts the members of t in the set.
func (s *Set) AddSet(t *Set) {
	s.low = s.low.Union(t.low)
	s.high = append(s.high, t.high...)
}

// Finish adds the other cases of the members if the mode folds, and then takes
// the complement if negate is set. It returns s.
func (s *Set) Finish(m Mode, negate bool) *Set { return s.FinishMetered(m, negate, new(work.Meter)) }

// FinishMetered is Finish for a set that may be huge. It is useless if the work is stopped.
func (s *Set) FinishMetered(m Mode, negate bool, meter *work.Meter) *Set {
	s.normalize(meter)
	if m.Fold && meter.Err() == nil {
		s.addCases(m)
		s.normalize(meter)
	}
	if negate {
		s.negate()
	}
	return s
}

func (s *Set) normalize(meter *work.Meter) {
	if len(s.high) < 2 {
		return
	}
	work.Sort(s.high, func(r Range) rune { return r.Lo }, meter)
	merged := s.high[:1]
	for _, r := range s.high[1:] {
		if last := &merged[len(merged)-1]; r.Lo <= last.Hi+1 {
			last.Hi = max(last.Hi, r.Hi)
		} else {
			merged = append(merged, r)
		}
	}
	s.high = slices.Clone(merged)
}

func (s *Set) negate() {
	for i := range s.low {
		s.low[i] = ^s.low[i]
	}
	gaps := make([]Range, 0, len(s.high)+1)
	next := rune(lowEnd)
	for _, r := range s.high {
		if r.Lo > next {
			gaps = append(gaps, Range{next, r.Lo - 1})
		}
		next = r.Hi + 1
	}
	if next <= Max {
		gaps = append(gaps, Range{next, Max})
	}
	s.high = gaps
}

// Complement returns the characters that a finished set lacks.
func (s *Set) Complement() *Set {
	t := *s
	t.negate()
	return &t
}

// Has reports whether c is in the set. None never is.
func (s *Set) Has(c rune) bool {
	if uint32(c) < lowEnd {
		return s.low.Has(byte(c))
	}
	return s.hasHigh(c)
}

func (s *Set) hasHigh(c rune) bool {
	for ranges := s.high; len(ranges) > 0; {
		switch mid := len(ranges) / 2; {
		case c < ranges[mid].Lo:
			ranges = ranges[:mid]
		case c > ranges[mid].Hi:
			ranges = ranges[mid+1:]
		default:
			return true
		}
	}
	return false
}

// Ranges returns the members as ascending ranges.
func (s *Set) Ranges() []Range {
	var ranges []Range
	for b := range s.low.All() {
		if c, n := rune(b), len(ranges); n > 0 && ranges[n-1].Hi+1 == c {
			ranges[n-1].Hi = c
		} else {
			ranges = append(ranges, Range{c, c})
		}
	}
	return append(ranges, s.high...)
}

// Weight returns the number of ranges that the set keeps beside its bits.
func (s *Set) Weight() int { return len(s.high) }

// HasAllWide reports whether the set holds every character beyond ASCII.
func (s *Set) HasAllWide() bool {
	return s.low[2]&s.low[3] == 1<<64-1 && len(s.high) == 1 && s.high[0] == Range{lowEnd, Max}
}

// Narrow returns the members that are always one byte of text, and whether
// there are any others.
func (s *Set) Narrow(m Mode) (narrow ByteSet, wide bool) {
	if m.Bytes {
		return s.low, false
	}
	return ByteSet{s.low[0], s.low[1]}, s.low[2]|s.low[3] != 0 || len(s.high) > 0
}

// FirstBytes returns the bytes that a member can start with, and some others.
func (s *Set) FirstBytes(m Mode) ByteSet {
	narrow, wide := s.Narrow(m)
	if wide {
		return narrow.Union(HighBytes)
	}
	return narrow
}
